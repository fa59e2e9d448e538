//! The npm packages that a team has installed. Each is bundled once, by their own esbuild or Vite, into a module that runs
//! only where a project's own code does.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex},
};

use serde_json::json;

use super::{embedded, host};
use crate::{
    diagnostic::{Diagnostic, Doing, Result, Topic},
    engine::{
        disk,
        hash::Hash,
        source::{Read, Source},
        store::Store,
    },
    process,
    recent::Recent,
    sync::locked,
    text,
};

pub const NOT_INSTALLED: &str = "is listed, but not installed";
/// From a project's folder.
const WORKSPACE: &str = "../../";
const LISTS: [&str; 4] = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
/// Each lock file, with the program that writes it.
const LOCKS: [(&str, &str); 4] =
    [("package-lock.json", "npm"), ("pnpm-lock.yaml", "pnpm"), ("yarn.lock", "yarn"), ("bun.lock", "bun")];
const BUNDLERS: [&str; 2] = ["esbuild", "vite"];

/// The bodies of CommonJS modules by specifier: a package's own, and those of the packages that it shares with others.
pub type Scripts = BTreeMap<String, String>;

#[derive(Clone, Debug)]
pub struct Package {
    pub name: String,
    /// The folder of the `package.json` that lists it, from the project's.
    pub home: String,
    /// The folder whose `node_modules` has it.
    pub installed_in: String,
    pub version: String,
    /// It changes with the package and with the lock file.
    pub key: Hash,
}

/// The package that an import is from, if it can be from one.
pub fn name_in(specifier: &str) -> Option<&str> {
    let steps = if specifier.starts_with('@') { 2 } else { 1 };
    let name = specifier.match_indices('/').nth(steps - 1).map_or(specifier, |(end, _)| &specifier[..end]);
    let is_step = |step: &str| {
        step.starts_with(|c: char| c.is_ascii_alphanumeric())
            && step.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
    };
    let is_sound = name.trim_start_matches('@').split('/').all(is_step) && !specifier.contains("..");
    is_sound.then_some(name)
}

/// Where a `package.json` counts for the file at `from`: above it or the kit, and in or above the workspace.
fn homes(from: &str, source: &dyn Source) -> Read<Vec<String>> {
    let own = if host::is_outside(from) { Some(from.to_owned()) } else { host::kit(source)? };
    let starts = own.iter().map(String::as_str).chain([WORKSPACE]);
    Ok(starts.flat_map(|start| host::folders_above(start, source)).collect())
}

/// The package, or else why the file at `from` cannot import it, with the cure.
pub fn find(name: &str, from: &str, source: &dyn Source) -> Read<Result<Package>> {
    let mut nearest = None;
    for home in homes(from, source)? {
        let Some(list) = source.read(&format!("{home}package.json"))? else { continue };
        let list = list.json()?;
        if LISTS.iter().any(|kind| list[kind][name].is_string()) {
            return Ok(match installed(name, &home, source)? {
                Some(package) => Ok(package),
                None => Err(Diagnostic::error(Topic::Tsx, format!("the package `{name}` {NOT_INSTALLED}"))
                    .hint(format!("run `{} install` {}", manager(&home, source)?.0, in_folder(&home)))),
            });
        }
        nearest.get_or_insert(home);
    }
    let home = nearest.unwrap_or_else(|| WORKSPACE.to_owned());
    // A team's own file may lean on a package that another brought along.
    if host::is_outside(from)
        && let Some(package) = installed(name, &home, source)?
    {
        return Ok(Ok(package));
    }
    let hint = format!(
        "import only react, lucide-react, radix-ui, the project's files and the packages that it has; to add this one, {}",
        adding(name, &home, source)?
    );
    Ok(Err(Diagnostic::error(Topic::Tsx, format!("the package `{name}` is not available")).hint(hint)))
}

fn installed(name: &str, home: &str, source: &dyn Source) -> Read<Option<Package>> {
    for folder in host::folders_above(home, source) {
        let Some(manifest) = source.read(&format!("{folder}node_modules/{name}/package.json"))? else { continue };
        let version = manifest.json()?["version"].as_str().unwrap_or_default().to_owned();
        let key = Hash::of_all([manifest.hash].into_iter().chain(manager(home, source)?.1));
        let (name, home) = (name.to_owned(), home.to_owned());
        return Ok(Some(Package { name, home, installed_in: folder, version, key }));
    }
    Ok(None)
}

/// The package manager that is used there, and the hash of its lock file.
fn manager(home: &str, source: &dyn Source) -> Read<(&'static str, Option<Hash>)> {
    for folder in host::folders_above(home, source) {
        for (lock, program) in LOCKS {
            if let Some(hash) = source.version(&format!("{folder}{lock}"))? {
                return Ok((program, Some(hash)));
            }
        }
    }
    Ok(("npm", None))
}

fn adding(words: &str, home: &str, source: &dyn Source) -> Read<String> {
    let (program, _) = manager(home, source)?;
    Ok(format!("run `{program} {} {words}` {}", if program == "npm" { "install" } else { "add" }, in_folder(home)))
}

fn in_folder(home: &str) -> String {
    match home.strip_prefix(WORKSPACE) {
        Some("") => "in the workspace".to_owned(),
        Some(folder) => format!("in {folder}"),
        None => format!("in {home}, from the project's folder"),
    }
}

impl Package {
    /// What will bundle it.
    pub fn bundler(&self, source: &dyn Source) -> Read<Result<Package>> {
        for home in [self.home.as_str(), WORKSPACE] {
            for name in BUNDLERS {
                if let Some(bundler) = installed(name, home, source)? {
                    return Ok(Ok(bundler));
                }
            }
        }
        let message = format!("the package `{}` cannot be shown without esbuild or Vite", self.name);
        Ok(Err(Diagnostic::error(Topic::Tsx, message).hint(adding("-D esbuild", &self.home, source)?)))
    }

    pub fn scripts(&self, specifier: &str, source: &dyn Source) -> Read<Result<Arc<Scripts>>> {
        static KNOWN: Recent<Arc<Scripts>, 128> = Recent::new();
        /// Many nodes ask for the same package at once.
        static TURN: Mutex<()> = Mutex::new(());
        let bundler = match self.bundler(source)? {
            Ok(bundler) => bundler,
            Err(fault) => return Ok(Err(fault)),
        };
        let root = source.root().expect("packages are found only on a disk");
        let program = embedded::text("bundler.js");
        let key = Hash::of_all([self.key, bundler.key, Hash::of(specifier), Hash::of(program)]);
        let scripts = KNOWN.get_or_make(key, || {
            let _turn = locked(&TURN);
            let store = Store::in_workspace(&root.join(WORKSPACE));
            let bundle = || {
                let scratch = store.paths.scratch();
                std::fs::create_dir_all(&scratch).doing("make", &scratch)?;
                let folder = tempfile::tempdir_in(&scratch).doing("write in", &scratch)?;
                let order = json!({"specifier": specifier, "home": root.join(&self.home), "bundler": bundler.name, "bundlerHome": root.join(&bundler.installed_in)});
                disk::replace(&folder.path().join("bundler.mjs"), program.as_bytes())?;
                let argv = ["node".to_owned(), "bundler.mjs".to_owned(), order.to_string()];
                let finished = process::run(&argv, folder.path(), folder.path())
                    .map_err(|fault| fault.hint("install Node.js, which runs your bundler"))?;
                let written = disk::read(&folder.path().join("scripts.json"))?;
                written.and_then(|bytes| serde_json::from_slice(&bytes).ok()).ok_or_else(|| {
                    let said = text::shorten(finished.output.trim(), 400);
                    Diagnostic::error(Topic::Tsx, format!("{} cannot bundle `{specifier}`: {said}", bundler.name))
                        .hint("import a part of the package that exists and is made for browsers")
                })
            };
            store.memo(key, bundle).map(|(scripts, _)| Arc::new(scripts))
        });
        match scripts {
            // A machine's want of Node is no finding, which would be remembered.
            Err(fault) if fault.check == Topic::Command => Err(fault.into()),
            other => Ok(other),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_npm_could_publish_names_a_package() {
        assert_eq!(
            ["motion/react", "@base-ui/react/dialog", "clsx"].map(name_in),
            [Some("motion"), Some("@base-ui/react"), Some("clsx")]
        );
        assert_eq!(
            ["@/lib/utils", "~/x", "#lib/x", "./x", "node:fs", "https://a.test/x", "a/../../b", ""].map(name_in),
            [None; 8]
        );
    }
}
