//! The checks that gate an answer before it is saved, and run again on whatever is on disk.
//! A check reads and reports; it never writes to a project, and never starts a request.

pub mod browser;
mod classes;
mod colors;
mod command;
mod contrast;
mod hierarchy;
mod mount;
pub mod promotion;
mod references;
pub mod schema;
mod strings;
mod svg;
mod tsx;
pub mod types;
pub mod waiver;

use std::{path::Path, sync::Arc};

pub use command::MIRROR_PREFIX;
use serde::de::DeserializeOwned;

use crate::{
    artifact::path,
    designfile::{
        Check,
        settings::{Tolerances, Viewports},
    },
    diagnostic::Diagnostic,
    engine::{
        content::{Content, FileSet},
        pattern::Pattern,
        source::{Read, Source},
        store::Store,
    },
    render::{browser::Browser, bundle::Bundle, syntax},
};

pub type Findings = Vec<Diagnostic>;

pub struct Builtin {
    pub name: &'static str,
    run: fn(&Subject<'_>) -> Read<Findings>,
    /// What it reads besides its subject and that subject's imports. A request waits for these.
    pub reads: &'static [&'static str],
    /// A later round runs only if the earlier ones found no error, which it would only repeat.
    round: u8,
}

pub const BROWSER: &str = "browser";
pub const TYPES: &str = "types";

pub const BUILTINS: [Builtin; 10] = [
    Builtin { name: "schema", run: |_| Ok(Vec::new()), reads: &[], round: 1 },
    Builtin { name: "references", run: references::check, reads: &[], round: 1 },
    Builtin { name: "hierarchy", run: hierarchy::check, reads: &[], round: 1 },
    Builtin { name: "contrast", run: contrast::check, reads: &[], round: 1 },
    Builtin { name: "svg", run: svg::check, reads: &[], round: 1 },
    Builtin { name: "tsx", run: tsx::check, reads: &[], round: 1 },
    Builtin { name: "tokens", run: classes::check, reads: &[path::THEME], round: 1 },
    Builtin { name: "mount", run: mount::check, reads: &[], round: 2 },
    Builtin { name: TYPES, run: types::check, reads: &[], round: 2 },
    Builtin {
        name: BROWSER,
        run: |subject| Ok(browser::examine(subject)?.findings),
        reads: &[path::THEME, path::FONTS],
        round: 3,
    },
];

pub fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// What a project's checks may use.
pub struct Tools {
    pub store: Store,
    pub browser: Option<Arc<Browser>>,
    pub typescript: Option<types::Compiler>,
    pub viewports: Viewports,
    pub tolerances: Tolerances,
    pub runtime: tokio::runtime::Handle,
}

/// One node's files, in a project that may differ from the disk by just those files.
pub struct Subject<'a> {
    pub files: &'a FileSet,
    pub item: &'a str,
    pub schemas: &'a [(Pattern, Arc<schema::Validator>)],
    pub source: &'a dyn Source,
    pub root: &'a Path,
    pub tools: &'a Tools,
}

impl Subject<'_> {
    /// Its files that have the built-in schema of this name.
    fn artifacts<T: DeserializeOwned>(&self, schema: &str) -> Read<Vec<(&Content, T)>> {
        let has_schema = |path: &str| {
            self.schemas.iter().any(|(pattern, validator)| validator.name == schema && pattern.matches(path))
        };
        self.files.values().filter(|file| has_schema(&file.path)).map(|file| Ok((&**file, file.parse()?))).collect()
    }

    fn scripts(&self) -> impl Iterator<Item = &Arc<Content>> {
        self.files.values().filter(|file| syntax::is_script(&file.path))
    }

    fn bundle(&self, entry: &Arc<Content>) -> Read<Bundle> {
        Bundle::gather([entry.clone()], self.source)
    }

    /// Another artifact, if it is there and sound. If it is not, its own checks say so.
    fn other<T: DeserializeOwned>(&self, path: &str) -> Read<Option<T>> {
        Ok(self.source.read(path)?.and_then(|file| file.parse().ok()))
    }

    /// The first of `places` that is in the subject's own files, else the first of all, else the top of `entry`.
    fn blame(&self, places: &[(String, u32)], entry: &str, finding: Diagnostic) -> Diagnostic {
        let own = places.iter().find(|(path, _)| self.files.contains_key(path));
        own.or(places.first())
            .map_or_else(|| finding.clone().in_file(entry), |(path, line)| finding.clone().at(path, *line))
    }
}

pub fn is_page(path: &str) -> bool {
    path.ends_with("/page.tsx")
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

/// Errors first, then by place, each once.
pub fn tidy(mut findings: Findings) -> Findings {
    findings.sort_by(|a, b| (a.severity, &a.file, a.line, &a.message).cmp(&(b.severity, &b.file, b.line, &b.message)));
    findings.dedup();
    findings
}
