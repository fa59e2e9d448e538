//! The code that an export takes from a project.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::moving;
use crate::{
    artifact::{brief::Brief, path, sitemap::Sitemap},
    designfile::{Edition, settings::Viewports},
    engine::{
        content::{Content, file_set},
        hash::Hash,
        pattern::Pattern,
        source::{self, Overlay, Read, Source},
    },
    render::{
        bundle::{self, Bundle},
        embedded::CONTENTS,
        host, routes, store,
    },
    text,
};

/// Files by their path in the export.
pub type Exported = Vec<(String, Vec<u8>)>;

pub struct Exporting<'a> {
    pub name: &'a str,
    pub source: &'a dyn Source,
    pub edition: Edition,
    pub viewports: &'a Viewports,
}

impl Exporting<'_> {
    /// What the templates of every whole app are filled from.
    pub fn context(&self, bundle: &Bundle, has_tests: bool) -> Read<Value> {
        let brief: Brief = self.source.read(path::BRIEF)?.and_then(|file| file.parse().ok()).unwrap_or_default();
        Ok(json!({
            "project": text::slug(self.name), "brief": brief, "versions": CONTENTS.versions, "has_tests": has_tests,
            "libraries": packages(bundle),
        }))
    }

    /// The sitemap, and every file that a page reaches. `router` is this export's own `router.ts`.
    pub fn sources(&self, router: &str) -> Read<(Sitemap, Bundle)> {
        let (sitemap, bundle) = self.sources_in_place(router)?;
        Ok((sitemap, moving::with_the_teams_files(bundle, self.source)?))
    }

    /// The same, with the team's own files where they lie.
    pub fn sources_in_place(&self, router: &str) -> Read<(Sitemap, Bundle)> {
        let sitemap: Sitemap = self.source.require(path::SITEMAP)?.parse()?;
        let pages = source::all(sitemap.screens.iter().map(|screen| self.source.require(&path::page(&screen.id))))?;
        // These are derived, so a fresh clone does not have them.
        let mut derived = routes::files(sitemap.clone(), self.edition);
        if self.edition > Edition::FIRST {
            derived.push(Content::new(path::ROUTER, router));
            derived.push(store::file(self.name, &sitemap, self.source, true)?);
        }
        let derived = file_set(derived);
        let replaces: Vec<_> = derived.keys().map(|path| Pattern::new(path)).collect();
        let source = Overlay { files: &derived, replaces: &replaces, below: self.source };
        let mut shared = source.read_glob("components/*.tsx")?;
        if self.edition > Edition::FIRST {
            if host::kit(&source)?.is_none() {
                shared.extend(source.read_glob("components/ui/*.tsx")?);
            }
            shared.extend(source.read_glob("data/actions/*.ts")?);
        }
        let bundle = Bundle::gather(pages.into_iter().chain(shared).chain(derived.values().cloned()), &source)?;
        bundle.faults.first().cloned().map_or(Ok((sitemap, bundle)), |fault| Err(fault.into()))
    }
}

/// The bundle's files. A bundler takes a `#` or a `?` in an import for more than a name, and knows only lower-case
/// endings, so such a picture is given another name, in its imports too.
pub fn with_plain_picture_names(bundle: &Bundle) -> Read<Exported> {
    let plain = |path: &str| {
        let (name, ending) = path.rsplit_once('.').filter(|_| bundle::is_image(path))?;
        let is_awkward = name.contains(['#', '?', '%']) || ending != ending.to_lowercase();
        is_awkward.then(|| {
            format!("{}-{}.{}", name.replace(['#', '?', '%'], "-"), &Hash::of(path).short()[..4], ending.to_lowercase())
        })
    };
    let mut files = Exported::new();
    for (path, member) in &bundle.members {
        let bytes = match member.resolved.values().any(|target| plain(target).is_some()) {
            true => moving::with_imports(member, |_, target| Some(format!("@/{}", plain(target)?)))?.into(),
            false => member.file.bytes.clone(),
        };
        files.push((plain(path).unwrap_or_else(|| path.to_string()), bytes));
    }
    Ok(files)
}

pub fn below_src(path: &str) -> &str {
    path.strip_prefix("out/").unwrap_or(path)
}

/// What a bundle needs installed besides React and the icons, with the versions that it was checked with.
pub fn packages(bundle: &Bundle) -> BTreeMap<String, String> {
    let embedded = bundle.libraries().into_iter().filter_map(|name| name.split('/').next());
    let of_the_team = bundle.packages.values().map(|package| (package.name.clone(), package.version.clone()));
    let mut all: BTreeMap<_, _> =
        embedded.map(|name| (name.to_owned(), CONTENTS.versions[name].clone())).chain(of_the_team).collect();
    all.retain(|name, _| !["react", "react-dom", "lucide-react"].contains(&name.as_str()));
    all
}

/// Links are real paths, which need no script.
pub fn with_real_links(code: &str) -> String {
    ['"', '\'', '`']
        .iter()
        .fold(code.to_owned(), |code, quote| code.replace(&format!("{quote}#/"), &format!("{quote}/")))
}
