//! A shadcn registry: `registry.json`, and in `r/` one item with its content for the theme, each shared component and each page.

use serde_json::{Value, json};

use super::sources::{self, Exported, Exporting, below_src};
use crate::{
    artifact::path,
    designfile::Edition,
    engine::{
        path::{ProjectPath, stem},
        source::Read,
    },
    json,
    render::{
        bundle::{self, Bundle},
        embedded::CONTENTS,
    },
    text,
    tokens::theme::Theme,
};

const SCHEMAS: &str = "https://ui.shadcn.com/schema";

pub fn files(project: &Exporting<'_>, theme: &Theme) -> Read<Exported> {
    let (sitemap, bundle) = project.sources(include_str!("hash-router.ts.tpl"))?;
    let mut items = vec![json!({"name": "theme", "type": "registry:theme", "cssVars": variables(theme)})];
    let shared = bundle.members.keys().filter(|path| path.starts_with("components/")).map(|path| {
        let is_of_kit = project.edition > Edition::FIRST && path.starts_with(path::KIT);
        (format!("{}{}", if is_of_kit { "ui-" } else { "" }, stem(path)), "registry:component", path.clone())
    });
    let pages = sitemap
        .screens
        .iter()
        .map(|screen| (format!("page-{}", screen.id), "registry:page", ProjectPath::new(path::page(&screen.id))));
    for (name, kind, entry) in shared.chain(pages) {
        // An item has all that it imports, since a dependency by name would be looked up in shadcn's own registry.
        let reached = reached(&entry, &bundle);
        let files = reached.iter().copied().filter(|path| !bundle::is_image(path)).map(|path| {
            let kind = if entry == path { kind } else { "registry:file" };
            Ok(json!({"path": format!("src/{}", below_src(path)), "type": kind, "target": format!("~/src/{}", below_src(path)), "content": bundle.members[path].file.text()?}))
        });
        let imports = reached.iter().flat_map(|path| &bundle.members[*path].module.imports);
        let libraries =
            imports.map(|import| import.specifier.as_str()).filter(|name| CONTENTS.libraries.contains_key(*name));
        let packages = sources::packages(libraries.chain(["lucide-react"]));
        let dependencies: Vec<_> = packages.iter().map(|name| format!("{name}@{}", CONTENTS.versions[*name])).collect();
        items.push(json!({"name": name, "type": kind, "dependencies": dependencies, "registryDependencies": [], "files": files.collect::<Read<Vec<_>>>()?}));
    }
    let mut files = Exported::new();
    for item in &mut items {
        let mut whole = json!({"$schema": format!("{SCHEMAS}/registry-item.json")});
        if let Some(whole) = whole.as_object_mut() {
            whole.extend(item.as_object().cloned().unwrap_or_default());
        }
        files.push((format!("r/{}.json", item["name"].as_str().unwrap_or_default()), json::pretty(&whole).into()));
        for file in
            item.get_mut("files").and_then(Value::as_array_mut).into_iter().flatten().filter_map(Value::as_object_mut)
        {
            file.shift_remove("content");
        }
    }
    files.extend(
        bundle.members.iter().map(|(path, member)| (format!("src/{}", below_src(path)), member.file.bytes.clone())),
    );
    let registry = json!({"$schema": format!("{SCHEMAS}/registry.json"), "name": text::slug(project.name), "homepage": "", "items": items});
    files.push(("registry.json".to_owned(), json::pretty(&registry).into()));
    Ok(files)
}

fn reached<'a>(entry: &'a str, bundle: &'a Bundle) -> Vec<&'a str> {
    let mut found = vec![entry];
    let mut next = 0;
    while let Some(member) = found.get(next).map(|path| &bundle.members[*path]) {
        for path in member.resolved.values() {
            if !found.contains(&path.as_str()) {
                found.push(path);
            }
        }
        next += 1;
    }
    found
}

/// shadcn names colours without a prefix, and everything else as Tailwind does.
fn variables(theme: &Theme) -> Value {
    let (colors, others): (Vec<_>, Vec<_>) = theme.roles.iter().partition(|role| role.split().0 == "color");
    let mode = |dark: bool| {
        colors
            .iter()
            .map(|role| (text::slug(role.split().1), json!(role.dark.as_ref().filter(|_| dark).unwrap_or(&role.value))))
            .collect::<Value>()
    };
    json!({"theme": others.iter().map(|role| (role.variable()[2..].to_owned(), json!(role.css(&role.value)))).collect::<Value>(), "light": mode(false), "dark": mode(true)})
}
