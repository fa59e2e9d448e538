//! Reads a node's colours, strokes, effects and lettering, as Figma's REST API gives them.

use std::collections::HashMap;

use serde_json::Value;

use super::layer::{Align, Color, Lettering, Paint, Shadow, Stroke, Text, rounded};
use crate::json::items;

/// The names of styles and variables, by their ids.
pub type Names = HashMap<String, String>;

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(0.0)
}

pub fn word(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Those of a list of nodes, paints or effects that show.
pub fn visible(list: &Value) -> impl DoubleEndedIterator<Item = &Value> + Clone {
    items(list).iter().filter(|one| one["visible"] != false && one["opacity"].as_f64() != Some(0.0))
}

/// A node's style of this kind is `fill` in some files and `fills` in others.
fn style_name(node: &Value, kind: &str, names: &Names) -> Option<String> {
    let id = node["styles"].get(kind).or(node["styles"].get(format!("{kind}s")))?;
    names.get(word(id)).cloned()
}

pub fn hex(color: &Value) -> String {
    let [red, green, blue] = ["r", "g", "b"].map(|channel| (number(&color[channel]) * 255.0).round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// `holder` is a paint or a stop of a gradient.
fn color(holder: &Value, opacity: f64, name: Option<String>, names: &Names) -> Color {
    let percent = (holder["color"]["a"].as_f64().unwrap_or(1.0) * opacity * 100.0).round() as u8;
    let variable = names.get(word(&holder["boundVariables"]["color"]["id"])).cloned();
    Color { hex: hex(&holder["color"]), opacity: (percent < 100).then_some(percent), name: variable.or(name) }
}

/// One colour for a paint: a gradient's first.
fn plain(paint: &Value, name: Option<String>, names: &Names) -> Option<Color> {
    let opacity = paint["opacity"].as_f64().unwrap_or(1.0);
    match items(&paint["gradientStops"]).first() {
        Some(stop) => Some(color(stop, opacity, None, names)),
        None => paint["color"].is_object().then(|| color(paint, opacity, name, names)),
    }
}

/// The topmost of its `fill` or `stroke` paints.
pub fn top_color(node: &Value, kind: &str, names: &Names) -> Option<Color> {
    let paints = visible(&node[format!("{kind}s")]);
    let name = style_name(node, kind, names).filter(|_| paints.clone().count() == 1);
    paints.rev().find_map(|paint| plain(paint, name.clone(), names))
}

/// `None` for a picture.
pub fn fill(node: &Value, paint: &Value, [width, height]: [f64; 2], names: &Names) -> Option<Paint> {
    if !word(&paint["type"]).starts_with("GRADIENT") {
        let name = style_name(node, "fill", names).filter(|_| visible(&node["fills"]).count() == 1);
        return plain(paint, name, names).map(Paint::Solid);
    }
    let handle = |index: usize| {
        let handle = &paint["gradientHandlePositions"][index];
        (number(&handle["x"]) * width, number(&handle["y"]) * height)
    };
    let ((x, y), (end_x, end_y), (side_x, side_y)) = (handle(0), handle(1), handle(2));
    let (angle, length) = ((end_x - x).atan2(y - end_y), (end_x - x).hypot(end_y - y));
    let at = format!("at {:.0}% {:.0}%", x / width.max(1.0) * 100.0, y / height.max(1.0) * 100.0);
    // CSS runs a linear gradient through the middle, from corner to corner, and Figma between two handles.
    let whole = ((width * angle.sin()).abs() + (height * angle.cos()).abs()).max(1.0);
    let start = 0.5 + ((x - width / 2.0) * angle.sin() - (y - height / 2.0) * angle.cos()) / whole;
    let (function, course, start, span) = match word(&paint["type"]) {
        "GRADIENT_LINEAR" => ("linear", format!("{:.0}deg", angle.to_degrees()), start, length / whole),
        "GRADIENT_ANGULAR" => ("conic", format!("from {:.0}deg {at}", angle.to_degrees()), 0.0, 1.0),
        _ => {
            let side = (side_x - x).hypot(side_y - y);
            let (across, down) = if angle.sin().abs() > 0.7 { (length, side) } else { (side, length) };
            ("radial", format!("{across:.0}px {down:.0}px {at}"), 0.0, 1.0)
        }
    };
    let opacity = paint["opacity"].as_f64().unwrap_or(1.0);
    let stop = |stop: &Value| {
        (color(stop, opacity, None, names), ((start + span * number(&stop["position"])) * 100.0).round())
    };
    let stops: Vec<_> = items(&paint["gradientStops"]).iter().map(stop).collect();
    (!stops.is_empty()).then(|| Paint::Gradient { function: format!("{function}-gradient"), course, stops })
}

pub fn stroke(node: &Value, names: &Names) -> Option<Stroke> {
    let color = top_color(node, "stroke", names)?;
    let weight = node["strokeWeight"].as_f64().unwrap_or(1.0);
    let (inside, outside) = match (node["individualStrokeWeights"].as_object(), word(&node["strokeAlign"])) {
        (Some(sides), _) => (["top", "right", "bottom", "left"].map(|side| sides.get(side).map_or(0.0, number)), 0.0),
        (_, "OUTSIDE") => ([0.0; 4], weight),
        (_, "CENTER") if weight > 1.0 => ([weight / 2.0; 4], weight / 2.0),
        _ => ([weight; 4], 0.0),
    };
    Some(Stroke { color, inside: inside.map(rounded), outside: rounded(outside) })
}

pub fn shadow(node: &Value, names: &Names) -> Option<Shadow> {
    let one = |effect: &Value| {
        let inset = if effect["type"] == "INNER_SHADOW" { "inset " } else { "" };
        let lengths = [&effect["offset"]["x"], &effect["offset"]["y"], &effect["radius"], &effect["spread"]];
        let lengths = lengths.map(|length| format!("{}px", rounded(number(length)))).join(" ");
        format!(
            "{inset}{lengths} {}{:02x}",
            hex(&effect["color"]),
            (number(&effect["color"]["a"]) * 255.0).round() as u8
        )
    };
    let all: Vec<_> =
        visible(&node["effects"]).rev().filter(|effect| word(&effect["type"]).ends_with("_SHADOW")).map(one).collect();
    (!all.is_empty()).then(|| Shadow { css: all.join(", "), name: style_name(node, "effect", names) })
}

/// Figma's radius is twice CSS's.
pub fn blur(node: &Value) -> [f64; 2] {
    ["LAYER_BLUR", "BACKGROUND_BLUR"].map(|kind| {
        visible(&node["effects"])
            .find(|effect| effect["type"] == kind)
            .map_or(0.0, |effect| rounded(number(&effect["radius"]) / 2.0))
    })
}

pub fn align(value: &Value) -> Align {
    match word(value) {
        "CENTER" => Align::Center,
        "MAX" | "RIGHT" | "BOTTOM" => Align::End,
        "SPACE_BETWEEN" | "JUSTIFIED" => Align::Between,
        "BASELINE" => Align::Baseline,
        _ => Align::Start,
    }
}

/// `own` is a stretch's override of the text's style.
fn lettering(node: &Value, own: &Value, names: &Names) -> Lettering {
    let field = |name: &str| own.get(name).unwrap_or(&node["style"][name]);
    let size = field("fontSize").as_f64().unwrap_or(16.0);
    let marks = [
        (*field("italic") == true, "italic"),
        (field("textCase") == "UPPER", "uppercase"),
        (field("textCase") == "LOWER", "lowercase"),
        (field("textCase") == "TITLE", "capitalize"),
        (field("textDecoration") == "UNDERLINE", "underline"),
        (field("textDecoration") == "STRIKETHROUGH", "line-through"),
    ];
    // It goes into a style sheet.
    let family =
        word(field("fontFamily")).replace(|letter: char| !letter.is_alphanumeric() && !" -_.".contains(letter), "");
    Lettering {
        family: if family.trim().is_empty() { "Inter".to_owned() } else { family },
        size: rounded(size),
        weight: field("fontWeight").as_f64().unwrap_or(400.0) as u32,
        // Figma sets lines a whole number of pixels apart.
        line_height: field("lineHeightPx")
            .as_f64()
            .filter(|height| *height > 0.0)
            .unwrap_or(size * 1.2)
            .round()
            .max(1.0),
        spacing: (number(field("letterSpacing")) * 100.0).round() / 100.0,
        color: top_color(if own.get("fills").is_some() { own } else { node }, "fill", names),
        marks: marks.iter().filter(|(is_so, _)| *is_so).map(|(_, mark)| (*mark).to_owned()).collect(),
        name: style_name(node, "text", names).filter(|_| own.get("fontSize").is_none()),
    }
}

pub fn text(node: &Value, names: &Names) -> Text {
    let mut runs: Vec<(String, Lettering)> = Vec::new();
    let (mut place, mut last) = (0, None);
    for letter in word(&node["characters"]).chars() {
        // Overrides count in UTF-16, and those that are 0 at the end are left out.
        let style = node["characterStyleOverrides"][place].as_u64().unwrap_or(0);
        place += letter.len_utf16();
        if last.replace(style) != Some(style) {
            let look = lettering(node, &node["styleOverrideTable"][style.to_string()], names);
            if runs.last().is_none_or(|(_, earlier)| *earlier != look) {
                runs.push((String::new(), look));
            }
        }
        if let Some((words, _)) = runs.last_mut().filter(|_| letter != '\r') {
            words.push(if matches!(letter, '\u{2028}' | '\u{2029}' | '\u{3}') { '\n' } else { letter });
        }
    }
    let style = &node["style"];
    let longest = runs.iter().max_by_key(|(words, _)| words.trim().len());
    Text {
        words: runs.iter().map(|(words, _)| words.as_str()).collect(),
        look: longest.map(|(_, look)| look.clone()).unwrap_or_default(),
        runs: if runs.len() > 1 { runs } else { Vec::new() },
        align: [align(&style["textAlignHorizontal"]), align(&style["textAlignVertical"])],
        is_cut: style["textTruncation"] == "ENDING" || style["textAutoResize"] == "TRUNCATE",
        hugs: false,
    }
}
