//! Turns sources into things that can be seen: compiled TSX, Tailwind CSS, mounts, screenshots and diagrams.
//! It reports faults but does not decide what they mean for a build.

pub mod browser;
pub mod bundle;
mod chromium;
mod config;
mod declarations;
mod devtools;
pub mod diagram;
pub mod difference;
pub mod embedded;
pub mod fonts;
pub mod host;
pub mod host_sheet;
pub mod installation;
pub mod interface;
pub mod lettering;
pub mod module;
pub mod outline;
pub mod own_kit;
pub mod packages;
pub mod photo;
pub mod picture;
pub mod routes;
pub mod sandbox;
pub mod setting;
pub mod store;
pub mod syntax;
pub mod template;
pub mod token_files;
