//! The checks that gate an answer before it is saved, and run again on whatever is on disk.
//! A check reads and reports; it never writes to a project, and never starts a request.

pub mod browser;
mod classes;
mod colors;
mod command;
pub mod compiler;
mod contrast;
mod hierarchy;
mod mount;
pub mod promotion;
mod references;
pub mod schema;
mod strings;
mod subject;
mod svg;
mod tsx;
mod types;
pub mod waiver;

pub use command::MIRROR_PREFIX;
pub use subject::{Subject, Tools};

use crate::{
    artifact::path,
    designfile::Check,
    diagnostic::{Findings, tidy},
    engine::source::Read,
};

pub struct BuiltinCheck {
    pub name: &'static str,
    run: fn(&Subject<'_>) -> Read<Findings>,
    /// What it reads besides its subject and that subject's imports. A request waits for these.
    pub reads: &'static [&'static str],
    /// A later round runs only if the earlier ones found no error, which it would only repeat.
    round: u8,
}

pub const BROWSER: &str = "browser";
pub const TYPES: &str = "types";

pub const BUILTINS: [BuiltinCheck; 10] = [
    BuiltinCheck { name: "schema", run: |_| Ok(Vec::new()), reads: &[], round: 1 },
    BuiltinCheck { name: "references", run: references::check, reads: &[], round: 1 },
    BuiltinCheck { name: "hierarchy", run: hierarchy::check, reads: &[], round: 1 },
    BuiltinCheck { name: "contrast", run: contrast::check, reads: &[], round: 1 },
    BuiltinCheck { name: "svg", run: svg::check, reads: &[], round: 1 },
    BuiltinCheck { name: "tsx", run: tsx::check, reads: &[], round: 1 },
    BuiltinCheck { name: "tokens", run: classes::check, reads: &[path::THEME], round: 1 },
    BuiltinCheck { name: "mount", run: mount::check, reads: &[], round: 2 },
    BuiltinCheck { name: TYPES, run: types::check, reads: &[], round: 2 },
    BuiltinCheck {
        name: BROWSER,
        run: |subject| Ok(browser::examine(subject)?.findings),
        reads: &[path::THEME, path::FONTS],
        round: 3,
    },
];

pub fn builtin(name: &str) -> Option<&'static BuiltinCheck> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

pub fn run<'a>(checks: impl Iterator<Item = &'a Check> + Clone, subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = schema::check(subject.files, subject.schemas);
    for round in 1..=3 {
        if findings.iter().any(|finding| {
            finding.is_error() && subject.files.contains_key(finding.file.as_deref().unwrap_or_default())
        }) {
            break;
        }
        for check in checks.clone() {
            match (&check.command, builtin(&check.name)) {
                (Some(argv), _) if round == 1 => findings.extend(command::check(&check.name, argv, subject)?),
                (None, Some(builtin)) if builtin.round == round => findings.extend((builtin.run)(subject)?),
                _ => {}
            }
        }
        waiver::apply(&mut findings, subject.source)?;
    }
    Ok(tidy(findings))
}
