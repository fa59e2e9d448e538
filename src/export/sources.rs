//! The code that an export takes from a project.

use std::collections::BTreeSet;

use crate::{
    artifact::{path, sitemap::Sitemap},
    designfile::{Edition, settings::Viewports},
    engine::{
        content::{Content, file_set},
        hash::Hash,
        pattern::Pattern,
        source::{self, Overlay, Read, Source},
    },
    render::{
        bundle::{self, Bundle},
        routes, store,
    },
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
    /// The sitemap, and every file that a page reaches. `router` is this export's own `router.ts`.
    pub fn sources(&self, router: &str) -> Read<(Sitemap, Bundle)> {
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
            shared.extend(source.read_glob("components/ui/*.tsx")?);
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
        let mut bytes = member.file.bytes.clone();
        let mut renamed =
            member.resolved.iter().filter_map(|(specifier, target)| Some((specifier, plain(target)?))).peekable();
        if renamed.peek().is_some() {
            let rename = |text: String, (old, new): (&String, String)| {
                ['"', '\''].iter().fold(text, |text, quote| {
                    text.replace(&format!("{quote}{old}{quote}"), &format!("{quote}@/{new}{quote}"))
                })
            };
            bytes = renamed.fold(member.file.text()?.to_owned(), rename).into_bytes();
        }
        files.push((plain(path).unwrap_or_else(|| path.to_string()), bytes));
    }
    Ok(files)
}

pub fn below_src(path: &str) -> &str {
    path.strip_prefix("out/").unwrap_or(path)
}

/// The packages that these embedded libraries come from.
pub fn packages<'a>(libraries: impl IntoIterator<Item = &'a str>) -> BTreeSet<&'a str> {
    libraries.into_iter().filter_map(|name| name.split('/').next()).collect()
}
