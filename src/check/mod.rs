//! The checks that gate an answer before it is saved, and run again on whatever is on disk.
//! A check reads and reports; it never writes to a project, and never starts a request.

pub mod browser;
mod classes;
mod colors;
mod command;
mod compat;
pub mod compiler;
mod contrast;
mod controls;
mod data;
mod figma;
mod hierarchy;
mod journey;
mod kit;
mod mount;
pub mod promotion;
mod references;
mod roles;
pub mod schema;
mod stage;
mod store;
mod strings;
mod subject;
mod svg;
mod tsx;
mod types;
pub mod waiver;

pub use mount::is_left_to_browser;
pub use stage::Examined;
pub use subject::{Origin, Subject, Tools};

use crate::{
    artifact::path,
    designfile::{Check, Rule},
    diagnostic::{Findings, tidy},
    engine::{inputs::Input, source::Read},
};

pub struct BuiltinCheck {
    pub name: &'static str,
    run: Run,
    /// What it reads besides its subject and that subject's imports. A request waits for these.
    pub reads: &'static [&'static str],
    /// A later round runs only if the earlier ones found no error, which it would only repeat.
    round: u8,
    /// What an author is shown of the running product. It is in the request but not in the node's key,
    /// because the check itself says when the answer no longer fits.
    pub briefing: Option<Briefing>,
}

enum Run {
    Plain(fn(&Subject<'_>) -> Read<Findings>),
    InBrowser(fn(&Subject<'_>) -> Read<Examined>),
}

pub type Briefing = fn(&Subject<'_>) -> Read<Vec<Input>>;

pub const TYPES: &str = "types";

const fn plain(name: &'static str, run: fn(&Subject<'_>) -> Read<Findings>, round: u8) -> BuiltinCheck {
    BuiltinCheck { name, run: Run::Plain(run), reads: &[], round, briefing: None }
}

const fn in_browser(name: &'static str, run: fn(&Subject<'_>) -> Read<Examined>, round: u8) -> BuiltinCheck {
    BuiltinCheck { name, run: Run::InBrowser(run), reads: &[path::THEME, path::FONTS], round, briefing: None }
}

pub const BUILTINS: [BuiltinCheck; 18] = [
    plain("schema", |_| Ok(Vec::new()), 1),
    plain("references", references::check, 1),
    plain("hierarchy", hierarchy::check, 1),
    plain("contrast", contrast::check, 1),
    plain("roles", roles::check, 1),
    plain("svg", svg::check, 1),
    plain("tsx", tsx::check, 1),
    BuiltinCheck { reads: &[path::THEME], ..plain("tokens", classes::check, 1) },
    BuiltinCheck { reads: &[path::THEME], ..plain("compat", compat::check, 1) },
    plain("data", data::check, 1),
    BuiltinCheck { reads: &[path::STORE, path::ROUTES], ..plain("store", store::check, 1) },
    plain("kit", kit::check, 1),
    plain("mount", mount::check, 2),
    plain(TYPES, types::check, 2),
    in_browser("browser", browser::examine, 3),
    in_browser("figma", figma::examine, 3),
    in_browser("controls", controls::examine, 3),
    BuiltinCheck {
        reads: &[path::THEME, path::FONTS, "pages/*/page.tsx"],
        briefing: Some(journey::briefing),
        ..in_browser("journey", journey::examine, 3)
    },
];

pub fn builtin(name: &str) -> Option<&'static BuiltinCheck> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// The rule's built-in checks. A command of the user's may have the name of one.
pub fn builtins_of(rule: &Rule) -> impl Iterator<Item = &'static BuiltinCheck> {
    rule.checks.iter().filter(|check| check.command.is_none()).filter_map(|check| builtin(&check.name))
}

pub fn is_in_browser(check: &Check) -> bool {
    check.command.is_none() && builtin(&check.name).is_some_and(|builtin| matches!(builtin.run, Run::InBrowser(_)))
}

pub fn needs_browser(rule: &Rule) -> bool {
    rule.checks.iter().any(is_in_browser)
}

/// Runs those of the rule's checks that use the browser, for their screenshots too.
pub fn examine(rule: &Rule, subject: &Subject<'_>) -> Read<Examined> {
    let mut all = Examined::default();
    for builtin in builtins_of(rule) {
        if let Run::InBrowser(examine) = builtin.run {
            let mut examined = examine(subject)?;
            all.findings.append(&mut examined.findings);
            all.shots.append(&mut examined.shots);
            all.is_new |= examined.is_new;
        }
    }
    waiver::apply(&mut all.findings, subject.source)?;
    Ok(all)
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
                (Some(argv), _) if round == 1 => findings.extend(command::check(check, argv, subject)?),
                (None, Some(builtin)) if builtin.round == round => findings.extend(match builtin.run {
                    Run::Plain(check) => check(subject)?,
                    Run::InBrowser(examine) => examine(subject)?.findings,
                }),
                _ => {}
            }
        }
        waiver::apply(&mut findings, subject.source)?;
    }
    Ok(tidy(findings))
}
