//! Turns a layout into JSX with Tailwind classes, mobile first, for a page's author to fill in.
//! The text is a slice that released locks have hashed, so its spelling never changes.

use std::fmt::Write;

use super::layout::{Align, Arrangement, Direction, Layout, Width};
use crate::text;

pub fn jsx(layout: &Layout) -> String {
    let mut out = String::new();
    if !layout.nodes.is_empty() {
        node(layout, 0, None, 0, &mut out);
    }
    out
}

/// The comment that stands where a leaf's content goes.
pub fn slot(id: &str) -> String {
    format!("{{/* {id}:")
}

fn node(layout: &Layout, index: usize, parent: Option<usize>, depth: usize, out: &mut String) {
    let this = &layout.nodes[index];
    let indent = "  ".repeat(depth);
    let on = |desktop| properties(this.on(desktop), parent.map(|parent| layout.nodes[parent].on(desktop).flow));
    let mobile = on(false);
    let desktop = on(true);
    let mut classes = vec!["min-w-0".to_owned()];
    classes.extend(mobile.iter().filter_map(|(class, _)| class.clone()));
    for ((narrow, reset), (wide, _)) in mobile.iter().zip(&desktop).filter(|(narrow, wide)| narrow.0 != wide.0) {
        let class = wide.as_deref().or(narrow.as_ref().map(|_| *reset)).unwrap_or_default();
        classes.extend(class.split(' ').map(|class| format!("lg:{class}")));
    }
    let _ = writeln!(out, "{indent}<div data-el=\"{}\" className=\"{}\">", this.id, classes.join(" "));
    let notes = [
        (!this.component.is_empty()).then(|| format!("<{} />", text::pascal_case(&this.component))),
        (!this.shows.is_empty()).then(|| format!("shows {}.", this.shows.join(", "))),
        (this.id == layout.focal_point).then(|| "The focal point.".to_owned()),
        (!this.treatment.is_empty()).then(|| this.treatment.replace("*/", "* /").replace('\n', " ")),
    ];
    let notes: Vec<_> = notes.into_iter().flatten().collect();
    if !notes.is_empty() {
        let _ = writeln!(out, "{indent}  {} {} */}}", slot(&this.id), notes.join(" "));
    }
    for child in layout.children(index).filter(|_| depth < crate::json::MAX_NESTING) {
        node(layout, child, Some(index), depth + 1, out);
    }
    let _ = writeln!(out, "{indent}</div>");
}

/// For each CSS property, the class that sets it, if any, and the class that would undo that on desktop.
fn properties(own: &Arrangement, parent: Option<Direction>) -> Vec<(Option<String>, &'static str)> {
    let fixed = |class: &str| Some(class.to_owned());
    let place = own.place.as_ref().filter(|_| parent == Some(Direction::Layers));
    let in_row = parent == Some(Direction::Row);
    let is_layers = own.flow == Direction::Layers;
    let (mut flex, mut width, mut most, mut span) = (None, None, None, None);
    match own.width() {
        Width::Fill if in_row => flex = fixed("flex-1"),
        Width::Share(share) if in_row => flex = Some(format!("flex-{share}")),
        Width::Share(share) if parent == Some(Direction::Grid) => span = Some(format!("col-span-{share}")),
        Width::Fill | Width::Share(_) => width = fixed("w-full"),
        Width::Hug => width = fixed("w-fit"),
        Width::Percent(percent) => width = Some(format!("w-[{percent}%]")),
        Width::Pixels(pixels) if in_row || place.is_some() => {
            (flex, width) = (fixed("flex-none"), Some(format!("w-[{pixels}px]")))
        }
        Width::Pixels(pixels) => (width, most) = (fixed("w-full"), Some(format!("max-w-[{pixels}px]"))),
    }
    let (across, along) = match (own.align, is_layers) {
        (Align::Stretch, _) => (None, None),
        (Align::Start, false) => (fixed("items-start"), None),
        (Align::Center, false) => (fixed("items-center"), None),
        (Align::End, false) => (fixed("items-end"), None),
        (Align::Between, _) => {
            ((own.flow == Direction::Row).then(|| "items-center".to_owned()), fixed("justify-between"))
        }
        (Align::Start, true) => (None, None),
        (Align::Center, true) => (None, fixed("justify-center")),
        (Align::End, true) => (None, fixed("justify-end")),
    };
    let display = match own.flow {
        Direction::Hidden => "hidden",
        Direction::Grid => "grid",
        _ => "flex",
    };
    let is_positioned = is_layers || parent == Some(Direction::Layers);
    vec![
        (fixed(display), "flex"),
        (matches!(own.flow, Direction::Column | Direction::Layers).then(|| "flex-col".to_owned()), "flex-row"),
        ((own.flow == Direction::Grid).then(|| format!("grid-cols-{}", own.columns.max(1))), "grid-cols-none"),
        (if place.is_some() { fixed("absolute") } else { is_positioned.then(|| "relative".to_owned()) }, "static"),
        (place.map(|place| format!("left-[{}%]", place.x)), "left-auto"),
        (place.map(|place| format!("top-[{}%]", place.y)), "top-auto"),
        (place.filter(|place| place.rotate != 0).map(|place| format!("rotate-[{}deg]", place.rotate)), "rotate-none"),
        (
            place.filter(|p| !p.clip.is_empty()).map(|p| format!("[clip-path:{}]", p.clip.replace(' ', "_"))),
            "[clip-path:none]",
        ),
        (is_layers.then(|| "overflow-clip".to_owned()), "overflow-visible"),
        ((is_layers && own.height > 0).then(|| format!("min-h-[{}px]", own.height)), "min-h-0"),
        (parent.is_none().then(|| "mx-auto".to_owned()), "mx-0"),
        (flex, "flex-initial"),
        (width, "w-auto"),
        (most, "max-w-none"),
        (span, "col-auto"),
        ((own.gap > 0).then(|| format!("gap-{}", own.gap)), "gap-0"),
        ((own.padding > 0).then(|| format!("p-{}", own.padding)), "p-0"),
        (across, "items-stretch"),
        (along, "justify-start"),
    ]
}
