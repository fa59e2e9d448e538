//! `upgrade`: what it changes, and what the next build will then ask.

use crate::designfile::Edition;

pub fn advice(edition: Edition) -> String {
    format!("this workspace is of edition {edition}; `design upgrade --dry-run` shows what {} changes", Edition::LATEST)
}
