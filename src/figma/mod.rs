//! Figma frames as a project's source. `import` writes them as compact files, and is the only part that calls Figma.
//! From those files come the tokens, and a plan of pages, sections and shared components, each with a skeleton.

mod api;
mod classes;
mod compact;
mod drawing;
mod element;
pub mod expected;
mod flow;
pub mod import;
mod jsx;
mod layer;
mod list;
mod paint;
mod palette;
mod pictures;
pub mod plan;
mod saved;
pub mod screens;
mod sections;
mod shared;

pub use palette::add_tokens;
