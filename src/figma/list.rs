//! Adds frames to `figma/screens.toml`, pairing them by name and width.

use std::{collections::BTreeMap, sync::Arc};

use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, Table, value};

use super::{
    layer::Frame,
    screens::{self, Screens},
};
use crate::{
    designfile::settings::PROJECT_FILE,
    diagnostic::Result,
    engine::{content::Content, files::Files, path::is_device},
    text,
};

const HEADING: &str =
    "# Each screen, with its frames of figma/frames/: one for each width. The first screen is where the site opens.
# Rename, reorder, regroup or delete them as you like. An import only adds the frames that are new.\n";

pub fn numbered(base: &str, is_free: impl Fn(&str) -> bool) -> String {
    let names = (1..).map(|number| if number == 1 { base.to_owned() } else { format!("{base}-{number}") });
    names.into_iter().find(|name| is_free(name) && !is_device(name)).unwrap_or_default()
}

/// `screens.toml` as it grows. What people have written there stays as it is.
pub struct List {
    document: DocumentMut,
    /// Each listed frame's screen by its name, its width and its height.
    pub sizes: BTreeMap<String, (String, u32, u32)>,
}

impl List {
    pub fn new(present: Option<&Content>, name: &str, project: &Files) -> Result<Self> {
        let Some(file) = present else {
            let document = format!("{HEADING}name = {}\n", toml_edit::Value::from(name)).parse().expect("this is TOML");
            return Ok(Self { document, sizes: BTreeMap::new() });
        };
        let mut sizes = BTreeMap::new();
        for name in
            Screens::parse(file)?.screens.iter().flat_map(|screen| &screen.frames).filter(|name| text::is_slug(name))
        {
            if let Some(Ok(frame)) = project.read(&screens::frame_path(name))?.map(|file| file.parse::<Frame>()) {
                sizes.insert(
                    name.clone(),
                    (screens::screen_name(&frame.root.name, ""), screens::width(&frame), frame.root.bounds[3] as u32),
                );
            }
        }
        Ok(Self { document: file.text()?.parse().expect("it has been parsed"), sizes })
    }

    /// A frame joins the screen of its name that has none for its kind of device.
    pub fn add(&mut self, frame: &str, name: &str, [_, _, width, height]: [f64; 4]) {
        let width = width.round() as u32;
        let all = self.document.entry("screens").or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
        if let Ok(tables) = all.clone().into_array_of_tables() {
            *all = Item::ArrayOfTables(tables);
        }
        let Some(all) = all.as_array_of_tables_mut() else { return };
        let frames_of = |table: &Table| -> Vec<String> {
            table["frames"]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(|name| name.as_str().map(str::to_owned))
                .collect()
        };
        if all.iter().any(|table| frames_of(table).iter().any(|listed| listed == frame)) {
            return;
        }
        let takes_it = |table: &&mut Table| {
            let others: Vec<_> = frames_of(table).iter().filter_map(|other| self.sizes.get(other)).collect();
            let is_named = table
                .get("name")
                .and_then(Item::as_str)
                .into_iter()
                .chain(others.iter().map(|(name, ..)| name.as_str()));
            is_named.map(str::to_lowercase).any(|own| own == name.to_lowercase())
                && others.iter().all(|(_, other, _)| screens::device(*other) != screens::device(width))
        };
        let joined = all
            .iter_mut()
            .find(takes_it)
            .and_then(|table| table["frames"].as_array_mut())
            .map(|frames| frames.push(frame));
        if joined.is_none() {
            let slug = Some(text::slug(name)).filter(|slug| !slug.is_empty()).unwrap_or_else(|| "screen".to_owned());
            let id = numbered(&slug, |id| all.iter().all(|table| table["id"].as_str() != Some(id)));
            all.push(Table::from_iter([
                ("id", value(id)),
                ("name", value(name)),
                ("frames", value(Array::from_iter([frame]))),
            ]));
        }
        self.sizes.insert(frame.to_owned(), (name.to_owned(), width, height as u32));
    }

    pub fn file(&self) -> Result<Arc<Content>> {
        let file = Content::new(screens::FILE, self.document.to_string());
        Screens::parse(&file).map(|_| file)
    }

    /// The gallery's prototype opens at the frames' own widths.
    pub fn settings(&self) -> Arc<Content> {
        let window = |width: u32, height: u32| height.clamp(200, if width < 600 { 844 } else { 900 });
        let sizes: BTreeMap<_, _> = self
            .sizes
            .values()
            .rev()
            .map(|(_, width, height)| (screens::device(*width), [*width, window(*width, *height)]))
            .collect();
        let lines: String = sizes.iter().map(|(name, size)| format!("{name} = {size:?}\n")).collect();
        Content::new(PROJECT_FILE, format!("[viewports]\n{lines}"))
    }
}
