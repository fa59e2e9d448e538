//! Brings frames into a project. It works out every file before it writes one, and replaces only what has changed.

use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    api::{Api, Place},
    compact::Reader,
    drawing::bounds,
    layer::Frame,
    list::{List, numbered},
    paint::{Names, word},
    pictures::Pictures,
    saved::{self, Answer, Found},
    screens,
};
use crate::{
    designfile::settings::PROJECT_FILE,
    diagnostic::{Diagnostic, Result},
    engine::{content::Content, files::Files, path::stem, pattern::Pattern},
    json,
    render::photo,
    text::{self, count},
};

const RECORD: &str = "figma/imported.json";

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    /// For each link that has been imported whole, the file's version then.
    versions: BTreeMap<String, String>,
    /// The frames whose renders are older than their trees, or missing.
    unrendered: Vec<String>,
    pictures: BTreeMap<String, String>,
}

#[derive(Default)]
pub struct Imported {
    /// To be written in this order, so that no file names one that is not there yet.
    pub files: Vec<Arc<Content>>,
    pub new: Vec<String>,
    pub changed: Vec<String>,
    pub same: usize,
    pub notes: Vec<String>,
    /// What kept some pictures from arriving. The rest is imported all the same.
    pub fault: Option<Diagnostic>,
}

/// One frame on its way in.
struct Arriving<'a> {
    found: Found<'a>,
    name: String,
    present: Option<Value>,
    render: Option<Vec<u8>>,
}

struct Import<'a> {
    project: &'a Files,
    record: Record,
    frames: Vec<Arriving<'a>>,
    names: Names,
    pictures: Pictures,
}

/// `kept` is a folder for what Figma answers. `None` if the file is at the version that was last imported.
pub async fn run(source: &str, project: &Files, kept: PathBuf) -> Result<Option<Imported>> {
    let record: Record = project.read(RECORD)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let Some(place) = Place::of(source).transpose()? else {
        let path = Path::new(source);
        let answer = Answer::read(path)?;
        let mut import = Import::new(project, record, &answer)
            .map_err(|fault| Diagnostic { file: fault.file.clone().or(Some(source.to_owned())), ..fault })?;
        import.look_beside(&Path::new(".").join(path).with_file_name(""));
        return import.finish(&answer, None).map(Some);
    };
    let link = [Some(place.key.clone()), place.node.clone()].into_iter().flatten().collect::<Vec<_>>().join(" ");
    let mut api = Api::new(place, kept)?;
    let version = api.ask_version().await?;
    if version.is_some()
        && version == record.versions.get(&link).map(String::as_str)
        && project.read(screens::FILE)?.is_some()
    {
        return Ok(None);
    }
    let answer = api.file().await?;
    let mut import = Import::new(project, record, &answer)?;
    // Without them the tokens would be named otherwise, and every section that uses one revised.
    if import.frames.iter().any(|frame| frame.found.node.to_string().contains("VARIABLE_ALIAS")) {
        import.names.extend(api.variable_names().await?);
    }
    let fault = import.fetch(&api).await.err();
    import.record.versions.remove(&link);
    import.record.versions.extend(api.version().filter(|_| fault.is_none()).map(|version| (link, version.to_owned())));
    import.finish(&answer, fault).map(Some)
}

impl<'a> Import<'a> {
    fn new(project: &'a Files, mut record: Record, answer: &'a Answer) -> Result<Self> {
        let mut present = BTreeMap::new();
        for (path, file) in project.read_all(&[Pattern::new(screens::FRAMES)])? {
            present.insert(stem(&path).to_owned(), file.json().ok().cloned());
        }
        let mut frames: Vec<Arriving> = Vec::new();
        for found in answer.frames()? {
            let (node, width) = (found.node, bounds(found.node)[2].round());
            // Ids are a file's own, so a frame of another file may have the same one.
            let is_same = |old: &Value| {
                old["id"] == node["id"]
                    && (old["root"]["name"] == word(&node["name"]).trim()
                        || old["root"]["box"][2].as_f64() == Some(width))
            };
            let known = present.iter().find(|(_, old)| old.as_ref().is_some_and(is_same));
            let screen = Some(text::slug(&screens::screen_name(word(&node["name"]), found.group)))
                .filter(|slug| !slug.is_empty());
            let base = format!("{}-{}", screen.as_deref().unwrap_or("screen"), screens::device(width as u32));
            // A file that cannot be read, as after a merge, gives way.
            let is_free = |name: &str| {
                present.get(name).is_none_or(Option::is_none) && frames.iter().all(|other| other.name != name)
            };
            let name = known.map_or_else(|| numbered(&base, is_free), |(name, _)| name.clone());
            frames.push(Arriving { present: known.and_then(|(_, old)| old.clone()), found, name, render: None });
        }
        record.pictures.retain(|_, path| project.stamp(path).is_ok_and(|stamp| stamp.is_some()));
        let pictures = Pictures { known: std::mem::take(&mut record.pictures), ..Pictures::default() };
        Ok(Self { project, record, frames, names: answer.style_names(), pictures })
    }

    fn look_beside(&mut self, folder: &Path) {
        let is_alone = self.frames.len() == 1;
        for frame in &mut self.frames {
            frame.render = saved::render_beside(folder, frame.found.node, is_alone);
        }
        self.pictures.images = saved::mapped(&folder.join("images"));
        self.pictures.exported = saved::mapped(&folder.join("vectors"));
    }

    /// Only what the project lacks: the renders of frames that have changed, and pictures that it has never had.
    async fn fetch(&mut self, api: &Api) -> Result<()> {
        let mut unrendered = Vec::new();
        for index in 0..self.frames.len() {
            let tree = self.tree(index)?;
            let frame = &self.frames[index];
            let lacks_render = self.record.unrendered.contains(&frame.name)
                || self.project.stamp(&screens::render_path(&frame.name))?.is_none();
            unrendered.extend(
                (lacks_render || frame.present.as_ref() != Some(&tree))
                    .then(|| word(&frame.found.node["id"]).to_owned()),
            );
        }
        let images: Vec<_> = self.pictures.wanted_images.iter().cloned().collect();
        let drawings: Vec<_> = self.pictures.wanted_drawings.values().cloned().collect();
        let filled = api.pictures("fills", &images, &mut self.pictures.images).await;
        let mut renders = HashMap::new();
        let rendered = api.pictures("png", &unrendered, &mut renders).await;
        for frame in &mut self.frames {
            frame.render = renders.remove(word(&frame.found.node["id"]));
        }
        rendered?;
        api.pictures("svg", &drawings, &mut self.pictures.exported).await.and(filled)
    }

    fn tree(&mut self, index: usize) -> Result<Value> {
        let frame = &self.frames[index];
        let node = frame.found.node;
        let earlier = self.project.read(&screens::render_path(&frame.name))?.map(|file| file.bytes.clone());
        // An earlier render may show what is no longer there, but it keeps the pieces cut from it as they were.
        let render = frame.render.as_ref().or(earlier.as_ref()).and_then(|bytes| photo::decode(bytes));
        self.pictures.render = render
            .and_then(|render| saved::area_of(node, (render.width(), render.height())).map(|area| (render, area)));
        let root = Reader { names: &self.names, pictures: &mut self.pictures }.frame(node);
        let mut tree = json::value(&Frame { id: word(&node["id"]).to_owned(), root });
        settle(&mut tree, frame.present.as_ref().unwrap_or(&Value::Null), "");
        Ok(tree)
    }

    fn finish(mut self, answer: &Answer, fault: Option<Diagnostic>) -> Result<Imported> {
        let mut imported = Imported { fault, ..Imported::default() };
        let listed = self.project.read(screens::FILE)?;
        let mut list = List::new(
            listed.as_deref(),
            answer.name().unwrap_or(word(&self.frames[0].found.node["name"])),
            self.project,
        )?;
        (self.pictures.cut, self.pictures.lacking) = (0, 0);
        self.pictures.files.clear();
        let mut sources = Vec::new();
        for index in 0..self.frames.len() {
            let tree = self.tree(index)?;
            let frame = &self.frames[index];
            let is_same = frame.present.as_ref() == Some(&tree);
            match &frame.present {
                None => imported.new.push(frame.name.clone()),
                Some(_) if is_same => imported.same += 1,
                Some(_) => imported.changed.push(frame.name.clone()),
            }
            if frame.present.is_none() || listed.is_none() {
                list.add(
                    &frame.name,
                    &screens::screen_name(word(&frame.found.node["name"]), frame.found.group),
                    bounds(frame.found.node),
                );
            }
            let render = frame
                .render
                .as_ref()
                .zip(self.pictures.render.as_ref())
                .and_then(|(bytes, shown)| cropped(bytes, shown, frame.found.node));
            let was_unrendered = self.record.unrendered.extract_if(.., |name| *name == frame.name).count() > 0;
            self.record
                .unrendered
                .extend((render.is_none() && (was_unrendered || !is_same)).then(|| frame.name.clone()));
            sources.extend(render.map(|png| Content::new(&screens::render_path(&frame.name), png)));
            sources.extend(
                (!is_same).then(|| Content::new(&screens::frame_path(&frame.name), json::compact(&tree) + "\n")),
            );
        }
        imported.notes = self.notes(answer, &list);
        imported.files.extend(self.pictures.files.iter().map(|(path, bytes)| Content::new(path, bytes.clone())));
        imported.files.append(&mut sources);
        imported.files.extend(self.project.read(PROJECT_FILE)?.is_none().then(|| list.settings()));
        imported.files.push(list.file()?);
        self.record.pictures = self.pictures.known;
        self.record.unrendered.sort();
        imported.files.push(Content::new(RECORD, json::pretty(&self.record)));
        Ok(imported)
    }

    fn notes(&self, answer: &Answer, list: &List) -> Vec<String> {
        let is_here = |name: &&String| self.frames.iter().any(|frame| frame.name == **name);
        let unrendered: Vec<_> = self.record.unrendered.iter().filter(is_here).map(String::as_str).collect();
        let gone: Vec<_> =
            list.sizes.keys().filter(|name| answer.is_whole_file() && !is_here(name)).map(String::as_str).collect();
        let Pictures { cut, lacking, .. } = self.pictures;
        let notes = [
            (!unrendered.is_empty()).then(|| {
                format!(
                    "no present render of {}: export each as a PNG to figma/frames/, under that name",
                    unrendered.join(", ")
                )
            }),
            (cut > 0).then(|| format!("{} had no file, and are cut from the render", count(cut, "picture"))),
            (lacking > 0).then(|| {
                format!(
                    "{} had no file, and are plain shapes; an import by link fetches them",
                    count(lacking, "picture")
                )
            }),
            (!gone.is_empty()).then(|| {
                format!("not in this file: {}; to drop a screen, delete it in {}", gone.join(", "), screens::FILE)
            }),
        ];
        notes.into_iter().flatten().collect()
    }
}

/// A render covers shadows and overflow too, and is kept as the frame's own box.
fn cropped(bytes: &[u8], (render, area): &(image::DynamicImage, [f64; 4]), node: &Value) -> Option<Vec<u8>> {
    let own = bounds(node);
    if own == *area && bytes.starts_with(b"\x89PNG") {
        return Some(bytes.to_vec());
    }
    let scale = f64::from(render.width()) / area[2];
    let [x, y, width, height] =
        [own[0] - area[0], own[1] - area[1], own[2], own[3]].map(|length| (length * scale).round() as u32);
    photo::png(&render.crop_imm(x, y, width, height))
}

/// Figma keeps places on the canvas with few digits, so moving a frame may tip a rounding. The old number stands.
fn settle(new: &mut Value, old: &Value, key: &str) {
    match new {
        Value::Object(members) => members.iter_mut().for_each(|(key, member)| settle(member, &old[key], key)),
        Value::Array(all) => all.iter_mut().enumerate().for_each(|(index, member)| settle(member, &old[index], key)),
        Value::Number(number) => {
            let number = number.as_f64().unwrap_or_default();
            if key == "box" && old.as_f64().is_some_and(|old| (old - number).abs() < 0.11) {
                *new = old.clone();
            } else if number.fract() == 0.0 {
                *new = (number as i64).into();
            }
        }
        _ => {}
    }
}
