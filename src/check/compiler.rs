//! Finds the workspace's TypeScript compiler.

use std::path::Path;

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::hash::Hash,
    process,
    process::Tool,
};

pub const SETTING: &str = "DESIGN_TSC";

pub fn find(workspace: &Path) -> Result<Option<Tool>> {
    let name = if cfg!(windows) { "node_modules/.bin/tsc.cmd" } else { "node_modules/.bin/tsc" };
    let program = match std::env::var_os(SETTING).filter(|value| !value.is_empty()) {
        Some(chosen) => {
            Some(process::find(chosen.as_ref()).and_then(|path| std::path::absolute(path).ok()).ok_or_else(|| {
                Diagnostic::usage(format!("{SETTING} names {}, which is not there", chosen.display()))
                    .hint("set it to the path of `tsc`, or unset it")
            })?)
        }
        // `tsc` is started by Node.
        None => workspace
            .ancestors()
            .map(|folder| folder.join(name))
            .find(|path| path.is_file() && process::find("node".as_ref()).is_some()),
    };
    Ok(program.map(|program| {
        let manifest = std::fs::read(program.with_file_name("../typescript/package.json"));
        let contents = manifest.or_else(|_| std::fs::read(&program));
        Tool::with_contents(program, contents.ok().map(Hash::of))
    }))
}
