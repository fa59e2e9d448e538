//! Follows imports from some entry files, and writes all that they reach as one script.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Write,
    sync::Arc,
};

use serde_json::Value;

use super::{
    embedded::{CONTENTS, ICONS},
    host,
    module::{self, Module},
    packages::{self, Package, Scripts},
    photo, syntax,
};
use crate::{
    artifact::path,
    diagnostic::{Diagnostic, Topic},
    engine::{
        content::Content,
        path::{ProjectPath, beside, is_contained},
        source::{self, Read, Source},
    },
};

pub const IMAGES: [&str; 7] = [".png", ".jpg", ".jpeg", ".webp", ".avif", ".gif", ".svg"];
/// What stack traces call the script.
pub const SCRIPT_NAME: &str = "project.js";

/// Stands for a picture wherever nothing is drawn.
const NO_PICTURE: &str = "data:,";

#[derive(Default)]
pub struct Bundle {
    pub members: BTreeMap<ProjectPath, Member>,
    /// The team's installed packages that it imports, by specifier.
    pub packages: BTreeMap<String, Package>,
    /// Their code, once the bundle is `runnable`.
    scripts: Vec<Arc<Scripts>>,
    /// Why a file that is reached could not be compiled, or what a file of the team's imports in vain.
    pub faults: Vec<Diagnostic>,
}

pub struct Member {
    pub file: Arc<Content>,
    pub module: Arc<Module>,
    /// The project's file for each specifier that names one.
    pub resolved: BTreeMap<String, ProjectPath>,
    /// For each specifier of a package that is not at hand, why.
    pub lacking: BTreeMap<String, Diagnostic>,
}

/// Whether the binary has this package, so that a team's own copy is never looked for.
pub fn is_embedded(specifier: &str) -> bool {
    ["react", "lucide-react"].contains(&specifier) || CONTENTS.libraries.contains_key(specifier)
}

/// The page has these with its React, for the team's code that asks for them.
fn comes_with_react(specifier: &str) -> bool {
    ["react-dom", "react/jsx-runtime"].contains(&specifier)
}

/// The file that an import names. The team's kit comes before the project's files, and their other files after them.
pub fn resolve(from: &str, specifier: &str, source: &dyn Source) -> Read<Option<Arc<Content>>> {
    match specifier {
        _ if is_embedded(specifier) => return Ok(None),
        _ if !host::is_outside(from) => {}
        _ if specifier.starts_with('.') => return host::file_at(&beside(from, specifier), source),
        _ => return host::aliased(from, specifier, source),
    }
    if let Some(rest) = specifier.strip_prefix(host::KIT).filter(|rest| rest.is_empty() || rest.starts_with('/'))
        && let Some(kit) = host::kit(source)?
        && let Some(file) = host::file_at(&beside(&kit, &format!(".{rest}")), source)?
    {
        return Ok(Some(file));
    }
    match own_file(from, specifier, source)? {
        None if !specifier.starts_with('.') => {
            host::kit(source)?.map_or(Ok(None), |kit| host::aliased(&kit, specifier, source))
        }
        found => Ok(found),
    }
}

/// `./x` is beside the importer, and `@/x` is from the project's root.
fn own_file(from: &str, specifier: &str, source: &dyn Source) -> Read<Option<Arc<Content>>> {
    let base = match specifier.strip_prefix("@/") {
        Some(rest) => rest.to_owned(),
        None if specifier.starts_with('.') => beside(from, specifier),
        None => return Ok(None),
    };
    let tries = match base.as_str() {
        _ if specifier == "@/routes" => vec![path::ROUTES.to_owned()],
        // A project's own file of that name comes first.
        _ if specifier == "@/store" => {
            ["store.tsx", "store.ts", "store/index.tsx", "store/index.ts", path::STORE].map(str::to_owned).to_vec()
        }
        _ if !is_contained(&base) => Vec::new(),
        _ if syntax::is_script(&base) || base.ends_with(".json") || is_image(&base) => vec![base.clone()],
        _ => [".tsx", ".ts", "/index.tsx", "/index.ts"].map(|ending| format!("{base}{ending}")).to_vec(),
    };
    tries.iter().find_map(|path| source.read(path).transpose()).transpose()
}

pub fn is_image(path: &str) -> bool {
    IMAGES.iter().any(|ending| path.to_lowercase().ends_with(ending))
}

impl Bundle {
    pub fn gather(entries: impl IntoIterator<Item = Arc<Content>>, source: &dyn Source) -> Read<Self> {
        let mut bundle = Self::default();
        let mut seen = BTreeSet::new();
        let mut pending: Vec<_> = entries.into_iter().collect();
        while let Some(file) = pending.pop() {
            if !seen.insert(file.path.clone()) {
                continue;
            }
            let compiled = match file.path.as_str() {
                path if is_image(path) => Ok(Module::of_value(&NO_PICTURE.into())),
                _ if file.is_json() => file.json().map(Module::of_value),
                // Only Tailwind's classes are shown, and a team's style sheet is left out.
                path if !host::is_code(path) => Ok(Module::of_value(&Value::Object(Default::default()))),
                _ => module::compile(&file),
            };
            let module = match compiled {
                Ok(module) => module,
                Err(fault) => {
                    bundle.faults.push(fault);
                    continue;
                }
            };
            let targets =
                source::all(module.imports.iter().map(|import| resolve(&file.path, &import.specifier, source)))?;
            let found = module
                .imports
                .iter()
                .zip(&targets)
                .filter_map(|(import, to)| Some((import.specifier.clone(), to.as_ref()?.path.clone())));
            let resolved = found.collect();
            pending.extend(targets.into_iter().flatten());
            let mut member = Member { file, module, resolved, lacking: BTreeMap::new() };
            bundle.find_packages(&mut member, source)?;
            bundle.members.insert(member.file.path.clone(), member);
        }
        Ok(bundle)
    }

    fn find_packages(&mut self, member: &mut Member, source: &dyn Source) -> Read<()> {
        let from = &member.file.path;
        for import in &member.module.imports {
            let specifier = &import.specifier;
            let is_teams = host::is_outside(from);
            if is_embedded(specifier)
                || member.resolved.contains_key(specifier)
                || is_teams && comes_with_react(specifier)
            {
                continue;
            }
            let found = match packages::name_in(specifier) {
                Some(name) => packages::find(name, from, source)?,
                None if is_teams => Err(Diagnostic::error(Topic::Tsx, format!("there is no file for `{specifier}`"))
                    .hint("correct it, or give its alias under `paths` in the nearest tsconfig.json")),
                None => continue,
            };
            match found {
                Ok(package) => drop(self.packages.insert(specifier.clone(), package)),
                // No check has the team's file for its subject, so whoever uses it says so.
                Err(_) if is_teams && import.is_of_types => {}
                Err(fault) if is_teams => self.faults.push(fault.at(from, import.line)),
                Err(fault) => drop(member.lacking.insert(specifier.clone(), fault)),
            }
        }
        Ok(())
    }

    /// With the code of its packages. One that cannot be bundled is a fault at its import.
    pub fn runnable(mut self, source: &dyn Source) -> Read<Self> {
        for (specifier, package) in self.packages.iter().filter(|(specifier, _)| !comes_with_react(specifier)) {
            let mut imports = self
                .members
                .iter()
                .flat_map(|(path, member)| member.module.imports.iter().map(move |import| (path, import)));
            let Some((path, import)) =
                imports.find(|(_, import)| import.specifier == *specifier && !import.is_of_types)
            else {
                continue;
            };
            match package.scripts(specifier, source)? {
                Ok(scripts) => self.scripts.push(scripts),
                Err(fault) => self.faults.push(fault.at(path, import.line)),
            }
        }
        Ok(self)
    }

    /// Whether every import names something, so that running it can tell anything new.
    pub fn is_linked(&self) -> bool {
        let is_found = |member: &Member, import: &module::Import| match member.resolved.get(&import.specifier) {
            Some(_) => true,
            None if import.specifier == "lucide-react" => {
                import.names.iter().all(|name| name == "*" || ICONS.drawing(name).is_some())
            }
            None => {
                is_embedded(&import.specifier)
                    || self.packages.contains_key(&import.specifier)
                    || host::is_outside(&member.file.path)
                    || import.names.is_empty()
            }
        };
        self.faults.is_empty()
            && self.members.values().all(|member| member.module.imports.iter().all(|import| is_found(member, import)))
    }

    /// The embedded libraries that it imports.
    pub fn libraries(&self) -> Vec<&'static str> {
        let imports = || self.members.values().flat_map(|member| &member.module.imports);
        let names = CONTENTS.libraries.keys().map(String::as_str);
        names.filter(|name| imports().any(|import| import.specifier == *name)).collect()
    }

    /// Everything that might be a Tailwind class.
    pub fn words(&self) -> Vec<String> {
        self.members
            .values()
            .flat_map(|member| &member.module.words)
            .cloned()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// An object literal of the modules by path. Each body starts on a line of its own.
    pub fn modules(&self) -> String {
        self.script(|file| photo::data_url(file).to_string())
    }

    /// The same for an engine that draws nothing, and has no room for photos.
    pub fn modules_without_pictures(&self) -> String {
        self.script(|_| NO_PICTURE.to_owned())
    }

    fn script(&self, address: impl Fn(&Content) -> String) -> String {
        let mut script = String::from("{");
        for (path, Member { module, resolved, file, .. }) in &self.members {
            let module = if is_image(path) { &Module::of_value(&address(file).into()) } else { module };
            let path = Value::from(path.as_str());
            let resolved = crate::json::value(resolved);
            let _ = write!(
                script,
                "{path}(__load, __exports) {{ const __require = (id) => __load({resolved}[id] ?? id);\n{}\n}},",
                wrapped(module)
            );
        }
        // They come last, where they move no line of the project's.
        for (specifier, code) in self.scripts.iter().flat_map(|scripts| scripts.iter()).collect::<BTreeMap<_, _>>() {
            let _ = write!(
                script,
                "{}(require, __exports) {{ const module = {{ exports: {{}} }}; ((exports, process) => {{\n{code}\n}})(module.exports, {{ env: {{}} }});\
                 Object.assign(Object.defineProperty(__exports, '__esModule', {{ value: true }}), module.exports.all); }},",
                Value::from(specifier.as_str())
            );
        }
        script + "}"
    }

    /// An object literal of the icons that are imported.
    pub fn icons(&self) -> String {
        let imports = self
            .members
            .values()
            .flat_map(|member| &member.module.imports)
            .filter(|import| import.specifier == "lucide-react");
        let mut names: BTreeSet<&str> = imports.flat_map(|import| &import.names).map(String::as_str).collect();
        if names.contains("*") {
            names.extend(ICONS.names.keys());
        }
        let entries: Vec<_> =
            names.iter().filter_map(|name| Some(format!("\"{name}\":{}", ICONS.drawing(name)?))).collect();
        format!("{{{}}}", entries.join(","))
    }

    /// Whether the innermost frame of a stack trace lies in a package.
    pub fn is_thrown_by_package(&self, stack: &str) -> bool {
        let innermost = stack.lines().find(|line| line.contains(SCRIPT_NAME));
        !self.scripts.is_empty() && innermost.is_some_and(|line| self.locate(line).is_empty())
    }

    /// The source file and line of each frame in a stack trace that lies in `modules()`, innermost first.
    pub fn locate(&self, stack: &str) -> Vec<(ProjectPath, u32)> {
        let frames = stack.split(&format!("{SCRIPT_NAME}:")).skip(1).map(str::to_owned).collect::<Vec<_>>();
        let place = |frame: &String| {
            let mut numbers = frame.split(|c: char| !c.is_ascii_digit()).map(|digits| digits.parse::<u32>().ok());
            let mut line = numbers.next()??.checked_sub(2)?;
            let column = numbers.next().flatten().unwrap_or(1);
            self.members.iter().find_map(|(path, member)| {
                let length = member.module.body.matches('\n').count() as u32 + 2;
                let found =
                    (line < length).then(|| (path.clone(), member.module.source_line(line, column.saturating_sub(1))));
                line = line.saturating_sub(length);
                found
            })
        };
        frames.iter().filter_map(place).collect()
    }
}

/// A function of its own makes the module's `"use strict"` count, and hides the loader from it.
fn wrapped(module: &Module) -> String {
    format!("(() => {{ {} }})();", module.body)
}
