//! Vector art as SVG: drawn from a node's own outlines, or cleaned of all but paths where Figma exported it.

use std::fmt::Write;

use resvg::usvg;
use serde_json::Value;

use super::{
    layer::Bounds,
    paint::{hex, number, visible, word},
};
use crate::{engine::content::Content, json::items, render::photo};

const VECTORS: [&str; 5] = ["VECTOR", "BOOLEAN_OPERATION", "STAR", "REGULAR_POLYGON", "POLYGON"];

pub fn bounds(node: &Value) -> Bounds {
    ["x", "y", "width", "height"].map(|side| number(&node["absoluteBoundingBox"][side]))
}

/// Whether no box of CSS could stand for it.
pub fn is_vector(node: &Value) -> bool {
    let arc = &node["arcData"];
    let sweep = number(&arc["endingAngle"]) - number(&arc["startingAngle"]);
    VECTORS.contains(&word(&node["type"]))
        || arc.is_object() && (number(&arc["innerRadius"]) > 0.0 || sweep.abs() < std::f64::consts::TAU - 0.01)
}

/// Itself, and all that shows below it.
pub fn all(node: &Value) -> Vec<&Value> {
    [node].into_iter().chain(visible(&node["children"]).flat_map(all)).collect()
}

/// Scripts, links, foreign objects and whatever names another file do not come through.
pub fn cleaned(svg: &[u8]) -> Option<String> {
    let tree = photo::drawing(&Content::new("drawing.svg", svg))?;
    Some(tree.to_string(&usvg::WriteOptions {
        coordinates_precision: 3,
        indent: usvg::Indent::None,
        ..Default::default()
    }))
}

/// The SVG, and how far it reaches beyond the node's box. `None` if the outlines are not there, or do not say it all.
pub fn from_outlines(node: &Value) -> Option<(String, f64)> {
    let [x, y, width, height] = bounds(node);
    let strokes = all(node).into_iter().filter(|part| visible(&part["strokes"]).next().is_some());
    let widest = strokes.map(|part| number(&part["strokeWeight"]).ceil()).fold(0.0, f64::max);
    let bleed = if node["clipsContent"] == true || width < 1.0 || height < 1.0 { 0.0 } else { widest };
    let (width, height) = (width + 2.0 * bleed, height + 2.0 * bleed);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.1}" height="{height:.1}" viewBox="0 0 {width:.1} {height:.1}" preserveAspectRatio="none">"#
    );
    draw(node, [1.0, 0.0, 0.0, 1.0], (x - bleed, y - bleed), true, &mut svg)?;
    Some((svg + "</svg>\n", bleed))
}

fn draw(node: &Value, above: [f64; 4], origin: (f64, f64), is_top: bool, svg: &mut String) -> Option<()> {
    if node["isMask"] == true || visible(&node["effects"]).next().is_some() {
        return None;
    }
    let own = node["relativeTransform"].as_array().map_or([1.0, 0.0, 0.0, 1.0], |_| {
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(row, column)| number(&node["relativeTransform"][row][column]))
    });
    let [a, b, c, d] = [
        above[0] * own[0] + above[2] * own[1],
        above[1] * own[0] + above[3] * own[1],
        above[0] * own[2] + above[2] * own[3],
        above[1] * own[2] + above[3] * own[3],
    ];
    // Its box says where it lies, whichever node its own transform is relative to.
    let [x, y, width, height] = bounds(node);
    let (width, height) = (node["size"]["x"].as_f64().unwrap_or(width), node["size"]["y"].as_f64().unwrap_or(height));
    let left = x - origin.0 - (a * width).min(0.0) - (c * height).min(0.0);
    let top = y - origin.1 - (b * width).min(0.0) - (d * height).min(0.0);
    let opacity = node["opacity"].as_f64().filter(|_| !is_top).unwrap_or(1.0);
    write!(svg, r#"<g opacity="{opacity:.2}">"#).ok()?;
    for (paints, outlines) in [("fills", "fillGeometry"), ("strokes", "strokeGeometry")] {
        for paint in visible(&node[paints]) {
            // The outline of a stroke that lies to one side is twice as wide, and left for a mask to halve.
            let is_lopsided =
                paints == "strokes" && node["strokeAlign"] != "CENTER" && number(&node["strokeWeight"]) > 1.0;
            if paint["type"] != "SOLID" || is_lopsided {
                return None;
            }
            let opacity = paint["opacity"].as_f64().unwrap_or(1.0) * paint["color"]["a"].as_f64().unwrap_or(1.0);
            for outline in items(node.get(outlines)?) {
                let path = word(&outline["path"])
                    .replace(|letter: char| !letter.is_ascii_alphanumeric() && !" .,+-".contains(letter), "");
                let rule = if outline["windingRule"] == "EVENODD" { "evenodd" } else { "nonzero" };
                let (place, fill) =
                    (format!("matrix({a:.4} {b:.4} {c:.4} {d:.4} {left:.1} {top:.1})"), hex(&paint["color"]));
                write!(svg, r#"<path transform="{place}" d="{path}" fill="{fill}" fill-opacity="{opacity:.2}" fill-rule="{rule}"/>"#).ok()?;
            }
        }
    }
    // A boolean operation's own outline is the result of its children's.
    for child in visible(&node["children"]).filter(|_| node["type"] != "BOOLEAN_OPERATION") {
        draw(child, [a, b, c, d], origin, false, svg)?;
    }
    write!(svg, "</g>").ok()
}
