//! An export into an app that is already there. It adds a folder, routes and packages, and changes nothing else.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    destination::Destination,
    journeys, moving,
    portable::{self, Portable, within},
    sources::{self, Exported, Exporting},
    styles,
};
use crate::{
    diagnostic::Diagnostic,
    engine::{content::Content, path::beside, source::Read},
    render::{embedded::CONTENTS, host},
    tokens::theme::Theme,
};

const PLAYWRIGHT: (&str, &str) = ("@playwright/test", "1.66.1");

pub struct Joined {
    pub files: Exported,
    pub manifest: Option<Arc<Content>>,
    pub steps: Vec<String>,
}

pub fn files(is_next: bool, project: &Exporting<'_>, theme: &Theme, app: &Destination) -> Read<Joined> {
    if is_next && app.range_of("next").is_none() {
        let fault = Diagnostic::usage("the folder holds an app that is not made with Next");
        return Err(fault.hint("use `design export app` to add the pages to it, or export to an empty folder").into());
    }
    let source = project.source;
    let folder = format!("{}{}/", app.code, app.name);
    // From the app's folder. A kit that is no part of the app is copied.
    let in_app = |path: &str| match path.strip_prefix(&app.way) {
        Some(rest) => rest.to_owned(),
        None => moving::way_between(&app.way, path),
    };
    let kit = host::kit(source)?.filter(|kit| host::is_outside(kit) && kit.starts_with(&app.way));
    let (sitemap, bundle) =
        if kit.is_some() { project.sources_in_place(portable::ROUTER)? } else { project.sources(portable::ROUTER)? };
    let import_of_team = |from: &str, specifier: &str, target: &str| {
        let from = format!("{folder}{from}");
        let there = host::aliased(&beside(&app.way, &from), specifier, source).ok().flatten();
        let means_the_same = !specifier.starts_with('.') && there.is_some_and(|file| file.path == target);
        (!means_the_same).then(|| moving::way_between(&from, moving::bare(&in_app(target))))
    };
    let product = Portable {
        sitemap: &sitemap,
        bundle: &bundle,
        is_next,
        has_server: app.range_of("next").is_some(),
        address_of: &portable::public_address,
        import_of_team: &import_of_team,
    };
    let mut styles = styles::files(project, theme)?;
    for (_, sheet) in styles.iter_mut().filter(|(path, _)| path == "index.css") {
        let kit = kit.as_ref().map(|kit| moving::way_between(&folder, &in_app(kit)));
        *sheet = styles::scoped(project, theme, app.has_mode_switch, kit.as_deref())?.into();
    }
    let mut files: Exported = within(&folder, [product.files()?, styles].concat()).collect();
    files.extend(portable::public_pictures(&bundle));
    let mut steps = Vec::new();
    if is_next {
        let routes = product.routes(false, &|route| moving::way_between(&format!("app/{route}"), app.name))?;
        files.extend(within(&format!("{}app/", app.code), routes));
    } else {
        steps
            .push(format!("put <Design> from {folder}design.tsx around your app, which shows each screen at its path"));
    }
    let major = app.range_of("tailwindcss").map(|range| range.trim_start_matches(|c: char| !c.is_ascii_digit()));
    if major.is_none_or(|version| version.starts_with(['1', '2', '3'])) {
        steps.push("set up Tailwind 4 in the app, without which the pages have no styles".to_owned());
    }
    let tool = if is_next { "next" } else { "vite" };
    let tests = journeys::for_guest(project, &sitemap, tool, &folder)?;
    let for_tests =
        BTreeMap::from_iter((!tests.is_empty()).then(|| (PLAYWRIGHT.0.to_owned(), PLAYWRIGHT.1.to_owned())));
    files.extend(tests);
    let mut packages = sources::packages(&bundle);
    packages.insert("lucide-react".to_owned(), CONTENTS.versions["lucide-react"].clone());
    let manifest = app.manifest_with([("dependencies", packages), ("devDependencies", for_tests)]);
    if manifest.is_some() {
        steps.insert(0, "install the packages that were added to package.json".to_owned());
    }
    Ok(Joined { files, manifest, steps })
}
