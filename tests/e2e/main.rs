//! Tests that run the real binary, by topic. `scripts/test` installs the outside tools that they start.
//! They need Unix's links and signals; `tests/smoke.rs` runs everywhere.
#![cfg(unix)]

mod rig;

mod agent;
mod answers;
mod astro;
mod browser;
mod cache;
mod checks;
mod commands;
mod compat;
mod crashes;
mod documents;
mod editions;
mod edits;
mod export;
mod figma;
mod figma_import;
mod formatting;
mod freshness;
mod gallery;
mod hand_edits;
mod hosted;
mod input;
mod journeys;
mod lasting_edits;
mod life;
mod limits;
mod lock;
mod losses;
mod merging;
mod money;
mod own_files;
mod own_kit;
mod own_tokens;
mod peers;
mod product;
mod program;
mod providers;
mod repairs;
mod review;
mod rules;
mod services;
mod stages;
mod structure;
mod surroundings;
mod upgrade;
mod watch;
