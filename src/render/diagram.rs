//! Draws an element map as a PNG: "blocked", with labelled boxes, or "spaced", with the gaps measured in red.

use resvg::{tiny_skia, usvg};
use serde_json::{Value, json};

use super::{lettering, picture::Picture, template};
use crate::{
    artifact::{
        element_map::{ElementMap, Placed},
        layout::Direction,
    },
    diagnostic::{Diagnostic, Result, Topic},
    text,
};

const TALLEST: u32 = 6000;
/// Boxes and labels stay legible at this width, and cost a third as much to encode as at a desktop's.
const WIDEST: f32 = 960.0;
const LETTER_WIDTH: f32 = 0.58;

pub fn png(map: &ElementMap, spaced: bool) -> Result<Vec<u8>> {
    let failed = |why: String| Diagnostic::error(Topic::Map, format!("the diagram cannot be drawn: {why}"));
    let scale = (WIDEST / map.width as f32).min(1.0);
    let (height, size) = (map.height.min(TALLEST), 12.0 / scale);
    let boxes: Vec<Value> = map.elements.iter().map(|element| labelled(element, size)).collect();
    let context = json!({"map": map, "height": height, "size": size, "boxes": boxes, "spaced": spaced, "measures": measures(map, size), "shell": lettering::outline("shell", size)});
    let svg = template::fill(include_str!("diagram.svg"), &context);
    let tree = usvg::Tree::from_str(&svg, &usvg::Options::default(), &usvg::Resolvers::default())
        .map_err(|error| failed(error.to_string()))?;
    let (width, height) = ((map.width as f32 * scale) as u32, (height as f32 * scale) as u32);
    let mut pixmap = tiny_skia::Pixmap::new(width, height).ok_or_else(|| failed("it has no size".to_owned()))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    Picture { width, height, rgba: pixmap.take() }.encode().map_err(|error| failed(error.to_string()))
}

fn labelled(element: &Placed, size: f32) -> Value {
    let most_letters = ((element.width - 16.0) / (size * LETTER_WIDTH)).max(1.0) as usize;
    let fitted = |label: String| lettering::outline(&text::shorten(&label, most_letters), size);
    let measure = format!("{} × {}", element.width, element.height);
    let detail = if element.component.is_empty() {
        measure
    } else {
        format!("<{}> {measure}", text::pascal_case(&element.component))
    };
    json!({"at": element, "name": fitted(element.id.clone()), "detail": fitted(detail)})
}

/// A line for each padding, and for each gap between neighbours.
fn measures(map: &ElementMap, size: f32) -> Vec<Value> {
    let mut lines = Vec::new();
    let mut add = |x: f32, y: f32, across: f32, down: f32| {
        if across + down >= 1.0 {
            let label = lettering::outline(&(across + down).round().to_string(), size);
            lines.push(json!({"x": x, "y": y, "dx": across, "dy": down, "label": label}));
        }
    };
    for parent in map.elements.iter().filter(|element| !element.leaf) {
        add(parent.x + parent.width / 2.0, parent.y, 0.0, parent.padding);
        add(parent.x, parent.y + parent.height / 2.0, parent.padding, 0.0);
        let children: Vec<_> = map.elements.iter().filter(|child| child.parent == parent.id && !child.free).collect();
        for (a, b) in children.iter().zip(children.iter().skip(1)) {
            if parent.flow == Direction::Row || parent.flow == Direction::Grid && b.x > a.x {
                add(a.x + a.width, a.y.max(b.y) + a.height.min(b.height) / 2.0, b.x - a.x - a.width, 0.0);
            } else {
                add(b.x + a.width.min(b.width) / 2.0, a.y + a.height, 0.0, b.y - a.y - a.height);
            }
        }
    }
    lines
}
