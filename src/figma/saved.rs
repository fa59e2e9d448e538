//! What Figma has answered, in any of its shapes: a whole file, a nodes response, or one node, bare or under `document`.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use serde_json::Value;

use super::{
    drawing::{self, bounds},
    layer::Bounds,
    paint::{Names, number, visible, word},
};
use crate::{
    diagnostic::{Diagnostic, Doing, Result},
    engine::{disk, path::is_contained},
    render::photo,
    text,
};

pub const MOST_BYTES: u64 = 300 << 20;
/// On a page, anything smaller is a loose part or a note, and no screen.
const SMALLEST: f64 = 200.0;
const LARGEST: [f64; 2] = [4000.0, 40_000.0];

pub struct Answer(pub Value);

/// A frame, and the name of the set of variants or the section that it lies in.
pub struct Found<'a> {
    pub node: &'a Value,
    pub group: &'a str,
}

impl Answer {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.to_string_lossy();
        let fault = |message: &str, hint: &str| Diagnostic::usage(message).in_file(&name).hint(hint);
        let how =
            "give a link to the file or the frame, or what the REST API answers for `files/KEY` or `files/KEY/nodes`";
        let about =
            path.metadata().ok().filter(|about| about.is_file()).ok_or_else(|| fault("there is no such file", how))?;
        if about.len() > MOST_BYTES {
            return Err(fault(
                "this is larger than 300 MB",
                "save the frames that you need, with `files/KEY/nodes?ids=`",
            ));
        }
        let bytes = std::fs::read(path).doing("read", path)?;
        if bytes.starts_with(b"PK") || bytes.starts_with(b"fig-") {
            return Err(fault("this is Figma's own format or an archive, which cannot be read", how));
        }
        let text = text::decode(&bytes).map_err(|fault| fault.in_file(&name).hint(how))?;
        serde_json::from_str(&text).map(Self).map_err(|error| {
            let hint = if error.is_eof() { "it was cut short: save it again" } else { how };
            fault(&format!("this is not JSON that can be read: {error}"), hint).on_line(error.line() as u32)
        })
    }

    fn entries(&self) -> Vec<&Value> {
        self.0["nodes"].as_object().map_or(vec![&self.0], |nodes| nodes.values().collect())
    }

    /// The file's, where it is said.
    pub fn name(&self) -> Option<&str> {
        self.0["name"].as_str().filter(|_| self.0.get("type").is_none())
    }

    pub fn is_whole_file(&self) -> bool {
        self.0["document"]["type"] == "DOCUMENT"
    }

    pub fn style_names(&self) -> Names {
        let styles = self.entries().into_iter().filter_map(|entry| entry["styles"].as_object()).flatten();
        styles.filter_map(|(id, style)| Some((id.clone(), style["name"].as_str()?.to_owned()))).collect()
    }

    pub fn frames(&self) -> Result<Vec<Found<'_>>> {
        if let Some(said) = self.0["err"].as_str().or(self.0["message"].as_str().filter(|_| self.0["error"] == true)) {
            return Err(Diagnostic::usage(format!("this is a refusal of Figma's: {}", text::shorten(said, 200)))
                .hint("fetch the file again"));
        }
        if let Some((id, _)) =
            self.0["nodes"].as_object().and_then(|nodes| nodes.iter().find(|(_, entry)| entry.is_null()))
        {
            return Err(
                Diagnostic::usage(format!("the file has no node {id}")).hint("copy the link to the frame again")
            );
        }
        let mut found = Vec::new();
        for entry in self.entries() {
            gather(entry.get("document").unwrap_or(entry), "", true, &mut found);
        }
        // A page of a kit has its components beside its screens.
        if self.is_whole_file() && found.iter().any(|one| one.node["type"] == "FRAME") {
            found.retain(|one| one.node["type"] == "FRAME");
        }
        if found.is_empty() {
            return Err(Diagnostic::usage("there is no frame in this that could be a screen").hint(
                "it must be a Figma design, fetched without `depth`, with a frame of 200 to 4000 pixels' width",
            ));
        }
        Ok(found)
    }
}

fn gather<'a>(node: &'a Value, group: &'a str, is_named: bool, found: &mut Vec<Found<'a>>) {
    let [_, _, width, height] = bounds(node);
    let fits = (SMALLEST..=LARGEST[0]).contains(&width)
        && (if is_named { 1.0 } else { SMALLEST }..=LARGEST[1]).contains(&height);
    match word(&node["type"]) {
        "DOCUMENT" | "CANVAS" => visible(&node["children"]).for_each(|child| gather(child, "", false, found)),
        "SECTION" | "COMPONENT_SET" => {
            visible(&node["children"]).for_each(|child| gather(child, word(&node["name"]), false, found))
        }
        "GROUP" if !is_named => {
            visible(&node["children"]).for_each(|child| gather(child, word(&node["name"]), false, found))
        }
        "FRAME" | "COMPONENT" | "INSTANCE" | "GROUP" if fits && visible(&node["children"]).next().is_some() => {
            found.push(Found { node, group })
        }
        _ => {}
    }
}

/// Files that `folder/mapping.json` lists by the ids of their nodes.
pub fn mapped(folder: &Path) -> HashMap<String, Vec<u8>> {
    let listed = std::fs::read(folder.join("mapping.json")).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
    let listed: HashMap<String, String> = listed.unwrap_or_default();
    let read = |(id, name): (String, String)| {
        Some((id, std::fs::read(folder.join(Some(&name).filter(|name| is_contained(name))?)).ok()?))
    };
    listed.into_iter().filter_map(read).collect()
}

/// The part of the canvas that a picture of this size shows, if it can be a render of the frame.
pub fn area_of(node: &Value, (width, height): (u32, u32)) -> Option<Bounds> {
    let painted = ["x", "y", "width", "height"].map(|side| number(&node["absoluteRenderBounds"][side]));
    [drawing::bounds(node), painted].into_iter().find(|[_, _, across, down]| {
        let scale = f64::from(width) / across;
        (0.25..=4.1).contains(&scale) && (down * scale - f64::from(height)).abs() <= 2.0 * scale.max(1.0)
    })
}

/// A PNG in the folder that has the frame's proportions and its name. For a lone frame, the proportions are enough.
pub fn render_beside(folder: &Path, node: &Value, is_alone: bool) -> Option<Vec<u8>> {
    let is_png = |path: &PathBuf| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("png"));
    let fits = |path: &PathBuf| image::image_dimensions(path).is_ok_and(|size| area_of(node, size).is_some());
    let fitting: Vec<_> = disk::entries(folder).into_iter().filter(is_png).filter(fits).collect();
    let is_named = |path: &&PathBuf| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let name = text::slug(name.split('@').next().unwrap_or_default());
        [word(&node["name"]), word(&node["id"])].iter().any(|own| text::slug(own) == name)
    };
    let chosen = fitting.iter().find(is_named).or(fitting.first().filter(|_| is_alone && fitting.len() == 1))?;
    std::fs::read(chosen).ok().filter(|bytes| photo::decode(bytes).is_some())
}
