//! Finds a file for each image and each drawing, from the best source at hand, and notes what is still wanted.
//! A file is named by its content, so its path is the same for as long as it is.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use image::DynamicImage;
use serde_json::Value;

use super::{
    drawing::{self, bounds},
    layer::Bounds,
    paint::{number, word},
};
use crate::{engine::hash::Hash, render::photo, text};

pub const FOLDER: &str = "assets/figma/";

#[derive(Default)]
pub struct Pictures {
    /// By `imageRef`, or by the id of the node that shows it.
    pub images: HashMap<String, Vec<u8>>,
    /// Exported SVG, by the id of its node.
    pub exported: HashMap<String, Vec<u8>>,
    /// The project's file for each image and drawing that has ever arrived, by its `imageRef` or its likeness.
    pub known: BTreeMap<String, String>,
    /// New files, by their path in the project.
    pub files: BTreeMap<String, Vec<u8>>,
    pub wanted_images: BTreeSet<String>,
    /// One node's id for each likeness.
    pub wanted_drawings: BTreeMap<String, String>,
    /// How many have been cut out of a render, and how many have no picture at all.
    pub cut: usize,
    pub lacking: usize,
    /// The present frame's render with the part of the canvas that it shows, and where its texts lie.
    pub render: Option<(DynamicImage, Bounds)>,
    pub texts: Vec<Bounds>,
}

impl Pictures {
    fn keep(&mut self, name: &str, ending: &str, bytes: Vec<u8>) -> String {
        let tail = format!("-{}.{ending}", &Hash::of(&bytes).short()[..8]);
        if let Some(same) = self.files.keys().chain(self.known.values()).find(|path| path.ends_with(&tail)) {
            return same.clone();
        }
        let name = Some(text::slug(name.rsplit('/').next().unwrap_or_default())).filter(|name| !name.is_empty());
        let path = format!("{FOLDER}{}{tail}", name.as_deref().unwrap_or("picture"));
        self.files.insert(path.clone(), bytes);
        path
    }

    pub fn image(&mut self, node: &Value, paint: &Value) -> Option<String> {
        let reference = word(&paint["imageRef"]);
        if let Some(known) = self.known.get(reference) {
            return Some(known.clone());
        }
        let bytes = self.images.get(reference).or(self.images.get(word(&node["id"])));
        let Some((media_type, bytes)) = bytes.and_then(|bytes| photo::for_model(bytes)) else {
            self.wanted_images.extend((!reference.is_empty()).then(|| reference.to_owned()));
            return self.cut_out(node);
        };
        let path = self.keep(word(&node["name"]), &media_type["image/".len()..].replace("jpeg", "jpg"), bytes);
        self.known.extend((!reference.is_empty()).then(|| (reference.to_owned(), path.clone())));
        Some(path)
    }

    /// Its file, and how far that reaches beyond its box. `None` if its parts had better be taken one by one.
    pub fn drawing(&mut self, node: &Value) -> Option<(String, f64)> {
        let (name, likeness) = (word(&node["name"]), likeness(node));
        let exported = self.wanted_drawings.get(&likeness).map_or(word(&node["id"]), String::as_str);
        if let Some(svg) = self.exported.get(exported).and_then(|svg| drawing::cleaned(svg)) {
            let path = self.keep(name, "svg", svg.into());
            self.known.insert(likeness, path.clone());
            return Some((path, 0.0));
        }
        if let Some((svg, bleed)) = drawing::from_outlines(node) {
            return Some((self.keep(name, "svg", svg.into()), bleed));
        }
        if let Some(known) = self.known.get(&likeness) {
            return Some((known.clone(), 0.0));
        }
        if self.has_part_of(node) {
            return None;
        }
        self.wanted_drawings.entry(likeness).or_insert_with(|| word(&node["id"]).to_owned());
        self.cut_out(node).map(|path| (path, 0.0))
    }

    pub fn has_part_of(&self, node: &Value) -> bool {
        drawing::all(node).iter().any(|part| self.exported.contains_key(word(&part["id"])))
    }

    /// What the render shows of it, unless words lie over it there.
    fn cut_out(&mut self, node: &Value) -> Option<String> {
        let [x, y, width, height] = bounds(node);
        let overlaps = |[left, top, across, down]: &Bounds| {
            x + 1.0 < left + across && left + 1.0 < x + width && y + 1.0 < top + down && top + 1.0 < y + height
        };
        let (render, [left, top, across, down]) = self.render.as_ref().filter(|_| !self.texts.iter().any(overlaps))?;
        let is_inside =
            x + 0.5 >= *left && y + 0.5 >= *top && x + width <= left + across + 0.5 && y + height <= top + down + 1.5;
        let scale = f64::from(render.width()) / across;
        let [x, y, width, height] = [x - left, y - top, width, height].map(|length| (length * scale).round() as u32);
        let piece = (is_inside && width > 0 && height > 0).then(|| render.crop_imm(x, y, width, height))?;
        let png = photo::png(&piece)?;
        self.cut += 1;
        Some(self.keep(word(&node["name"]), "png", png))
    }
}

/// The same for two nodes that look alike, wherever they lie.
fn likeness(node: &Value) -> String {
    let [x, y, ..] = bounds(node);
    let describe = |part: &&Value| {
        let [left, top, width, height] = bounds(part);
        let place =
            [left - x, top - y, width, height, number(&part["rotation"]) * 10.0].map(|length| (length + 0.13).round());
        let fields =
            ["type", "fills", "strokes", "strokeWeight", "effects", "opacity", "fillGeometry", "strokeGeometry"];
        // With no outlines to tell them apart, two shapes are alike only if they come from one layer of one component.
        let origin = part.get("fillGeometry").is_none().then(|| word(&part["id"]).rsplit(';').next());
        format!("{place:?} {origin:?} {}", fields.map(|field| part[field].to_string()).join(" "))
    };
    Hash::of_all(drawing::all(node).iter().map(describe)).short()
}
