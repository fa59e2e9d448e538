//! `design` is a build system for UI design: a brief goes in, and React and Tailwind pages come out.
//!
//! Its interface is the command line. This library exists for the binary, and exposes only its entry point.

mod artifact;
mod build;
mod check;
mod cli;
mod designfile;
mod diagnostic;
mod document;
mod draft;
mod edits;
mod engine;
mod export;
mod figma;
mod frontmatter;
mod gallery;
mod json;
mod mcp;
mod meaning;
mod process;
mod project;
mod provider;
mod recent;
mod render;
mod script;
mod stages;
mod steer;
mod stock;
mod sync;
mod text;
mod tokens;
mod watch;
mod workspace;

pub use cli::main;
