//! The team's own codebase, read in place: where its kit lies, and which file one of its imports names.

use std::sync::Arc;

use serde_json::Value;

use super::setting::{at_setting, settings};
use crate::{
    diagnostic::{Diagnostic, Topic},
    engine::{
        content::Content,
        path::beside,
        pattern::Pattern,
        source::{self, Read, Source},
    },
    json,
};

/// How a project's code imports the kit, wherever that lies.
pub const KIT: &str = "@/components/ui";
const ENDINGS: [&str; 4] = [".tsx", ".ts", ".jsx", ".js"];
/// Of configurations that extend or refer to one another.
const MOST_CONFIGURATIONS: usize = 16;

pub fn is_outside(path: &str) -> bool {
    path.starts_with("../")
}

pub fn is_code(path: &str) -> bool {
    ENDINGS.iter().any(|ending| path.ends_with(ending))
}

/// The folder of the team's kit, with a slash at its end.
pub fn kit(source: &dyn Source) -> Read<Option<String>> {
    let Some(written) = settings(source)?.kit else { return Ok(None) };
    let written = written.replace('\\', "/");
    let folder = beside("", &written);
    if written.starts_with('/') || written.contains([':', '*']) || folder.is_empty() {
        let fault = Diagnostic::error(Topic::Kit, format!("`{written}` cannot be the kit's folder"))
            .hint("write the way to it from this project's folder, as in `kit = \"../../app/src/components/ui\"`");
        return Err(at_setting(fault, "kit", source).into());
    }
    Ok(Some(format!("{folder}/")))
}

/// The kit's modules, without their tests and stories.
pub fn kit_files(folder: &str, source: &dyn Source) -> Read<Vec<Arc<Content>>> {
    let is_aside = |path: &str| {
        [".test.", ".spec.", ".stories.", ".story.", ".d.ts", "__tests__/", "node_modules/"]
            .iter()
            .any(|mark| path[folder.len()..].contains(mark))
    };
    let mut paths = source.list(&Pattern::new(&format!("{folder}**/*")))?;
    paths.retain(|path| is_code(path) && !is_aside(path));
    if paths.is_empty() {
        let fault = Diagnostic::error(Topic::Kit, format!("there are no components in {folder}"))
            .hint("name the folder that holds your .tsx files, by the way to it from this project's folder");
        return Err(at_setting(fault, "kit", source).into());
    }
    source::all(paths.iter().map(|path| source.require(path)))
}

/// How a project imports a file of the kit in `folder`.
pub fn kit_specifier(folder: &str, path: &str) -> String {
    let name = path[folder.len()..].rsplit_once('.').map_or("", |(name, _)| name);
    format!("{KIT}/{name}").trim_end_matches("/index").to_owned()
}

/// The folder of `path` and each above it, nearest first, with a slash at the end of each but the project's own.
pub fn folders_above(path: &str, source: &dyn Source) -> Vec<String> {
    let depth = source.root().map_or(0, |root| root.ancestors().count() - 1);
    let mut folders = Vec::new();
    let mut folder = beside(path, ".");
    while folder.split('/').filter(|step| *step == "..").count() <= depth {
        let slashed = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        folder = beside(&slashed, "..");
        folders.push(slashed);
    }
    folders
}

/// The file that `base` stands for, as a bundler would find it.
pub fn file_at(base: &str, source: &dyn Source) -> Read<Option<Arc<Content>>> {
    // TypeScript has `./button.js` stand for `./button.tsx`.
    let bare = base.strip_suffix(".js").or(base.strip_suffix(".jsx")).unwrap_or(base);
    let whole = base.rsplit('/').next().is_some_and(|name| name.contains('.')).then(|| base.to_owned());
    let tries = ENDINGS.map(|ending| format!("{bare}{ending}")).into_iter().chain(whole);
    let mut tries = tries.chain(ENDINGS.map(|ending| format!("{base}/index{ending}")));
    tries.find_map(|path| source.read(&path).transpose()).transpose()
}

/// The file that one of the aliases in force at `from` gives: `paths` and `baseUrl` of the nearest TypeScript
/// configuration, or `imports` of the nearest package.
pub fn aliased(from: &str, specifier: &str, source: &dyn Source) -> Read<Option<Arc<Content>>> {
    let mut bases = Vec::new();
    let mut base_url = None;
    let configurations = configurations(from, source)?;
    for file in &configurations {
        let own = file.json()?["compilerOptions"]["baseUrl"].as_str();
        base_url = base_url.or(own.map(|folder| format!("{}/", beside(&file.path, folder))));
    }
    for file in &configurations {
        let targets = mapped(&file.json()?["compilerOptions"]["paths"], specifier);
        bases.extend(targets.iter().map(|target| beside(base_url.as_deref().unwrap_or(&file.path), target)));
    }
    if specifier.starts_with('#')
        && let Some(file) = nearest(from, &["package.json"], source)?
    {
        bases.extend(mapped(&file.json()?["imports"], specifier).iter().map(|target| beside(&file.path, target)));
    }
    bases.extend(base_url.map(|folder| beside(&folder, specifier)));
    bases.retain(|base| !base.contains("node_modules/"));
    bases.iter().find_map(|base| file_at(base, source).transpose()).transpose()
}

pub fn nearest(from: &str, names: &[&str], source: &dyn Source) -> Read<Option<Arc<Content>>> {
    let folders = folders_above(from, source);
    let mut paths = folders.iter().flat_map(|folder| names.iter().map(move |name| format!("{folder}{name}")));
    paths.find_map(|path| source.read(&path).transpose()).transpose()
}

/// The nearest, and then those that it extends or refers to.
fn configurations(from: &str, source: &dyn Source) -> Read<Vec<Arc<Content>>> {
    let mut files = Vec::from_iter(nearest(from, &["tsconfig.json", "jsconfig.json"], source)?);
    let mut next = 0;
    while let Some(file) = files.get(next).filter(|_| next < MOST_CONFIGURATIONS).cloned() {
        let json = file.json()?;
        let referred = json::items(&json["references"]).iter().map(|reference| &reference["path"]);
        let named = [&json["extends"]].into_iter().chain(json::items(&json["extends"])).chain(referred);
        for name in named.filter_map(Value::as_str).filter(|name| name.starts_with('.') || !name.contains('/')) {
            let path = beside(&file.path, name);
            let tries = match path.ends_with(".json") {
                true => vec![path],
                false => vec![format!("{path}.json"), format!("{path}/tsconfig.json")],
            };
            files.extend(tries.iter().find_map(|path| source.read(path).transpose()).transpose()?);
        }
        next += 1;
    }
    Ok(files)
}

/// What a table such as `{ "@/*": ["./src/*"] }` makes of a specifier. The longest pattern that fits is the one.
fn mapped(table: &Value, specifier: &str) -> Vec<String> {
    let fits = table.as_object().into_iter().flatten().filter_map(|(pattern, targets)| match pattern.split_once('*') {
        Some((start, end)) => Some((start.len(), specifier.strip_prefix(start)?.strip_suffix(end)?, targets)),
        None => (pattern == specifier).then_some((usize::MAX, "", targets)),
    });
    let Some((_, rest, targets)) = fits.max_by_key(|(length, ..)| *length) else { return Vec::new() };
    let all = [targets, &targets["default"]].into_iter().chain(json::items(targets));
    all.filter_map(Value::as_str).map(|target| target.replace('*', rest)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::content::file_set;

    #[test]
    fn aliases_are_found_through_references_bases_and_package_imports() {
        let found = |files: &[(&str, &str)], specifier: &str| {
            let target = ("app/src/lib/utils.ts", "");
            let source = file_set(files.iter().chain([&target]).map(|(path, text)| Content::new(path, *text)));
            aliased("app/src/ui/button.tsx", specifier, &source).unwrap().is_some()
        };
        let paths =
            r#"{ /* Vite's */ "compilerOptions": { "paths": { "@/*": ["./src/*"], "~u": ["./src/lib/utils"] }, } }"#;
        let refers = ("app/tsconfig.json", r#"{ "references": [{ "path": "./tsconfig.app.json" }] }"#);
        assert!(
            ["@/lib/utils", "~u", "@/lib/utils.js"]
                .iter()
                .all(|name| found(&[refers, ("app/tsconfig.app.json", paths)], name))
        );
        assert!(!found(&[refers, ("app/tsconfig.app.json", paths)], "lib/utils"));
        let base = ("base.json", r#"{ "compilerOptions": { "baseUrl": "app/src" } }"#);
        assert!(found(&[("app/tsconfig.json", r#"{ "extends": ["../base"] }"#), base], "lib/utils"));
        assert!(found(&[("app/package.json", r##"{ "imports": { "#lib/*": "./src/lib/*.ts" } }"##)], "#lib/utils"));
        assert!(!found(&[("app/tsconfig.json", r#"{ "extends": "./tsconfig.json" }"#)], "@/lib/utils"));
    }
}
