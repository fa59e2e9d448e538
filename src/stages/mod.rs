//! All that a build knows of design: the views, the builtins, the brief, `tokens.json`, and what a reviewer is shown.
//! Each is a plain function of a `Source`. It knows nothing of tasks, keys or providers.

pub mod assets;
pub mod brief;
pub mod builtins;
pub mod call;
pub mod figma;
pub mod own_kit;
pub mod own_tokens;
pub mod pictures;
pub mod references;
pub mod sources;
pub mod specs;
pub mod style;
pub mod typical;
pub mod views;
