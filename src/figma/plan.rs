//! What a project's frames are built as: pages, their sections and shared components. It is made by rule,
//! so the same frames give the same plan, and a change in one section shows in that section's skeleton alone.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use super::{
    element::{self, Attribute, Converter, Element},
    flow,
    jsx::Writer,
    list::numbered,
    palette::Palette,
    screens::{self, Sources},
    sections,
    shared::{self, Shared},
};
use crate::{
    artifact::{
        path,
        sitemap::{Screen, Sitemap},
    },
    diagnostic::Result,
    engine::{
        content::{Content, FileSet, file_set},
        hash::Hash,
        source::{Read, Source},
    },
    recent::Recent,
    text,
    tokens::{dtcg, theme::Theme},
};

pub struct Plan {
    pub name: String,
    pub pages: Vec<Page>,
    pub shared: Vec<Shared>,
}

pub struct Page {
    pub id: String,
    name: String,
    /// The narrowest first.
    pub frames: Vec<Shown>,
    pub root: Element,
}

/// A frame, as a window that shows it.
pub struct Shown {
    pub name: String,
    pub viewport: String,
    pub size: (u32, u32),
}

/// What one node builds.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Page(&'a Page),
    Section(&'a Page, &'a str, &'a Element),
    Shared(&'a Page, &'a Shared),
}

impl Page {
    pub fn sections(&self) -> Vec<(&Element, String)> {
        let mut all: Vec<(&Element, String)> = Vec::new();
        for element in self.root.all().into_iter().filter(|element| element.layer().is_section) {
            let base = shared::id_of(&element.layer().name, "text");
            let is_free =
                |id: &str| all.iter().all(|(_, other)| super::jsx::section_name(other) != super::jsx::section_name(id));
            all.push((element, numbered(&base, is_free)));
        }
        all
    }

    pub fn section_path(&self, id: &str) -> String {
        format!("pages/{}/components/{id}.tsx", self.id)
    }
}

pub fn shared_path(id: &str) -> String {
    format!("components/{id}.tsx")
}

impl Plan {
    /// With the project's tokens in its classes.
    pub fn read(source: &dyn Source) -> Read<Arc<Self>> {
        static MADE: Recent<Arc<Plan>, 4> = Recent::new();
        let (sources, tokens) = (Sources::read(source)?, source.require(path::TOKENS)?);
        let key = Hash::of_all(sources.frames.iter().flatten().chain([&sources.file, &tokens]).map(|file| file.hash));
        Ok(MADE.get_or_make(key, || Self::new(&sources, &*dtcg::theme_of(&tokens)?).map(Arc::new))?)
    }

    /// For what is made before the tokens are. Its classes name none.
    pub fn unstyled(source: &dyn Source) -> Read<Self> {
        Ok(Self::new(&Sources::read(source)?, &Theme::default())?)
    }

    fn new(sources: &Sources, theme: &Theme) -> Result<Self> {
        let listed = &sources.listed.screens;
        let name = |screen: &screens::Screen| {
            if screen.name.trim().is_empty() {
                text::capitalise(&screen.id.replace('-', " "))
            } else {
                screen.name.clone()
            }
        };
        let parsed = sources.parsed()?;
        let mut targets = HashMap::new();
        for (screen, frames) in listed.iter().zip(&parsed) {
            targets.extend(frames.iter().map(|(_, frame)| (frame.id.clone(), (screen.id.clone(), name(screen)))));
        }
        let mut pages = Vec::new();
        for (screen, frames) in listed.iter().zip(parsed) {
            let (mut shown, mut root): (Vec<Shown>, Option<Element>) = (Vec::new(), None);
            for (index, (own_name, mut frame)) in frames.into_iter().enumerate() {
                sections::mark(&mut frame.root);
                flow::infer(&mut frame.root);
                let element = Converter { palette: Palette(theme), screens: &targets, frame: index }.element(
                    &frame.root,
                    None,
                    (0.0, 0.0),
                );
                match &mut root {
                    Some(narrower) => narrower.merge(element),
                    None => root = Some(element),
                }
                let width = screens::width(&frame);
                let viewport =
                    numbered(screens::device(width), |name| shown.iter().all(|other| other.viewport != name));
                shown.push(Shown { name: own_name, viewport, size: (width, frame.root.bounds[3] as u32) });
            }
            let mut root = root.unwrap_or_default();
            root.settle(&element::breakpoints(&shown.iter().map(|frame| frame.size.0).collect::<Vec<_>>()), 0);
            pages.push(Page { id: screen.id.clone(), name: name(screen), frames: shown, root });
        }
        let shared = shared::gather(&pages.iter().map(|page| &page.root).collect::<Vec<_>>());
        Ok(Self { name: sources.listed.name.clone(), pages, shared })
    }

    pub fn sitemap(&self) -> Sitemap {
        let screen = |page: &Page| {
            let attributes = page.root.all().into_iter().flat_map(|element| &element.attributes);
            let links = attributes
                .filter_map(|(_, value)| if let Attribute::Screen(id) = value { Some(id.clone()) } else { None });
            let frames: Vec<_> = page.frames.iter().map(|frame| format!("{} pixels", frame.size.0)).collect();
            Screen {
                id: page.id.clone(),
                name: page.name.clone(),
                purpose: format!("Designed at {}.", frames.join(" and ")),
                links: links.filter(|id| *id != page.id).collect::<BTreeSet<_>>().into_iter().collect(),
                nav: true,
                ..Screen::default()
            }
        };
        Sitemap { screens: self.pages.iter().map(screen).collect(), ..Sitemap::default() }
    }

    pub fn page(&self, id: &str) -> Option<&Page> {
        self.pages.iter().find(|page| page.id == id)
    }

    /// Calls `with` for the part that this file is.
    pub fn with_part<T>(&self, path: &str, with: impl FnOnce(Part<'_>) -> T) -> Option<T> {
        if let Some(shared) = self.shared.iter().find(|shared| shared_path(&shared.id) == path) {
            return Some(with(Part::Shared(&self.pages[shared.first.1], shared)));
        }
        let page = self.page(path.split('/').nth(1)?)?;
        if path == path::page(&page.id) {
            return Some(with(Part::Page(page)));
        }
        let (element, id) = page.sections().into_iter().find(|(_, id)| page.section_path(id) == path)?;
        Some(with(Part::Section(page, &id, element)))
    }

    /// A part's TSX, without a shared component's preview; and the files that it imports, which other nodes write.
    pub fn skeleton(&self, part: Part<'_>) -> (String, Vec<String>) {
        match part {
            Part::Page(page) => {
                let sections = page.sections();
                let named = sections.iter().map(|(element, id)| (*element, id.as_str())).collect();
                (
                    Writer::new(&[]).page(&page.root, named),
                    sections.iter().map(|(_, id)| page.section_path(id)).collect(),
                )
            }
            Part::Section(_, id, element) => {
                let mut writer = Writer::new(&self.shared);
                (writer.section(element, id), writer.used.iter().map(|id| shared_path(id)).collect())
            }
            Part::Shared(_, shared) => (Writer::component(shared), Vec::new()),
        }
    }

    pub fn preview(part: Part<'_>) -> Option<String> {
        if let Part::Shared(_, shared) = part { Some(Writer::preview(shared)) } else { None }
    }

    /// This file and all that it imports, as the conversion writes them.
    pub fn converted(&self, path: &str) -> FileSet {
        let (mut files, mut pending) = (Vec::new(), vec![path.to_owned()]);
        while let Some(path) = pending.pop() {
            if let Some(((text, imports), preview)) =
                self.with_part(&path, |part| (self.skeleton(part), Self::preview(part)))
            {
                files.push(Content::new(&path, with_preview(&text, &preview.unwrap_or_default())));
                pending.extend(imports);
            }
        }
        file_set(files)
    }
}

/// A skeleton and its preview as one file, with all the imports at the top.
pub fn with_preview(skeleton: &str, preview: &str) -> String {
    let (imports, function) = preview.split_at(preview.find("export function").unwrap_or(0));
    let gap = if skeleton.starts_with("import ") { "\n" } else { "\n\n" };
    let whole = format!("{}{gap}{}\n\n{}", imports.trim(), skeleton.trim(), function.trim());
    format!("{}\n", whole.trim())
}
