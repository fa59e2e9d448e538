//! A shadcn registry: `registry.json`, and in `r/` one item with its content for the theme, each shared component and each page.

use serde_json::{Value, json};

use super::{
    portable::{self, Portable, within},
    sources::{self, Exported, Exporting},
    styles,
};
use crate::{
    artifact::path,
    designfile::Edition,
    engine::{path::stem, source::Read},
    json,
    render::{embedded::CONTENTS, photo},
    text,
    tokens::theme::{Role, Theme},
};

const SCHEMAS: &str = "https://ui.shadcn.com/schema";

pub fn files(project: &Exporting<'_>, theme: &Theme) -> Read<Exported> {
    let (sitemap, bundle) = project.sources(portable::ROUTER)?;
    // A registry holds only text, so pictures and fonts are written into the code.
    let product = Portable {
        sitemap: &sitemap,
        bundle: &bundle,
        is_next: false,
        has_server: true,
        address_of: &|file| photo::data_url(file).to_string(),
        import_of_team: &|_, _, _| None,
    };
    let sheets = vec![
        ("index.css".to_owned(), styles::scoped(project, theme, true, None)?.into()),
        ("fonts.css".to_owned(), styles::embedded_fonts(project, theme)?.into()),
    ];
    let mut code: Exported = within("design/", [product.files()?, sheets].concat()).collect();
    // shadcn passes over a route in an app that is not made with Next.
    code.extend(within("app/", product.routes(false, &|_| "@/design".to_owned())?));
    let listed = |is_wanted: &dyn Fn(&str) -> bool| {
        let entry = |(path, bytes): &(String, Vec<u8>)| {
            let kind = if path.starts_with("app/") { "registry:page" } else { "registry:file" };
            json!({"path": format!("src/{path}"), "type": kind, "target": path, "content": String::from_utf8_lossy(bytes)})
        };
        code.iter().filter(|(path, _)| is_wanted(path)).map(entry).collect::<Vec<_>>()
    };
    let mut packages = sources::packages(&bundle);
    packages.insert("lucide-react".to_owned(), CONTENTS.versions["lucide-react"].clone());
    let item = |name: String, kind: &str, files: Vec<Value>| {
        let is_imported = |package: &str| {
            files.iter().any(|file| {
                ['"', '\''].iter().any(|quote| {
                    file["content"].as_str().is_some_and(|code| code.contains(&format!("{quote}{package}")))
                })
            })
        };
        let needed = packages.iter().filter(|(name, _)| is_imported(name));
        let dependencies: Vec<_> = needed.map(|(name, version)| format!("{name}@{version}")).collect();
        json!({"name": name, "type": kind, "dependencies": dependencies, "registryDependencies": [], "files": files})
    };
    let mut items = vec![json!({
        "name": "theme", "type": "registry:theme", "cssVars": variables(theme), "css": keyframes(theme),
        "files": listed(&|path| path == "design/fonts.css"), "docs": "Import design/fonts.css from your style sheet.",
    })];
    // An item has all that it imports, since a dependency by name would be looked up in shadcn's own registry.
    for path in bundle.members.keys().filter(|path| path.starts_with("components/")) {
        let is_of_kit = project.edition > Edition::FIRST && path.starts_with(path::KIT);
        let reached: Vec<_> = portable::reached(path, &bundle)
            .into_iter()
            .map(|path| format!("design/{}", portable::place(path)))
            .collect();
        let files = listed(&|path| reached.iter().any(|own| own == path));
        items.push(item(format!("{}{}", if is_of_kit { "ui-" } else { "" }, stem(path)), "registry:component", files));
    }
    // A page leads to the other screens, and so brings them.
    for screen in &sitemap.screens {
        let mut page = item(format!("page-{}", screen.id), "registry:page", listed(&|_| true));
        page["docs"] =
            format!("Open /{}. Without Next, first put <Design> from design/design.tsx around your app.", screen.id)
                .into();
        items.push(page);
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
    files.extend(within("src/", code));
    let registry = json!({"$schema": format!("{SCHEMAS}/registry.json"), "name": text::slug(project.name), "homepage": "", "items": items});
    files.push(("registry.json".to_owned(), json::pretty(&registry).into()));
    Ok(files)
}

/// The theme's animations, each written on one line of the sheet for each of its frames.
fn keyframes(theme: &Theme) -> Value {
    let css = theme.tailwind();
    let frame = |line: &str| {
        let (name, declarations) = line.split_once('{')?;
        let pairs = declarations.split(';').filter_map(|declaration| declaration.split_once(':'));
        Some((
            name.trim().to_owned(),
            pairs.map(|(property, value)| (property.trim(), value.trim())).collect::<Value>(),
        ))
    };
    let animation = |block: &str| {
        let (name, frames) = block.split_once(" {\n")?;
        Some((format!("@keyframes {name}"), frames.lines().map_while(frame).collect::<Value>()))
    };
    css.split("@keyframes ").skip(1).filter_map(animation).collect()
}

/// shadcn names colours without a prefix, and everything else as Tailwind does.
fn variables(theme: &Theme) -> Value {
    let (colors, others): (Vec<_>, Vec<_>) = theme.roles.iter().partition(|role| role.split().0 == "color");
    let name = |role: &Role| text::slug(role.split().1);
    let light: Value = colors.iter().map(|role| (name(role), json!(role.value))).collect();
    // A project with no dark mode says nothing of the app's.
    let dark: Value = colors
        .iter()
        .filter(|_| theme.has_dark())
        .map(|role| (name(role), json!(role.dark.as_ref().unwrap_or(&role.value))))
        .collect();
    let css = theme.tailwind();
    let animations =
        css.lines().filter_map(|line| line.trim().strip_prefix("--")?.trim_end_matches(';').split_once(": "));
    let animations = animations
        .filter(|(name, _)| name.starts_with("animate-"))
        .map(|(name, value)| (name.to_owned(), json!(value)));
    let scales = others.iter().map(|role| (role.variable()[2..].to_owned(), json!(role.css(&role.value))));
    json!({"theme": scales.chain(animations).collect::<Value>(), "light": light, "dark": dark})
}
