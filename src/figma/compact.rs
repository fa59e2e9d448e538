//! From a node of Figma's REST API to a layer. Old files say sizes in other words than new ones, and both are read.

use serde_json::Value;

use super::{
    drawing::{self, bounds},
    layer::{Bounds, Color, Flow, Layer, Layout, Link, Paint, Pin, Sizing, Stroke, rounded},
    paint::{self, Names, number, visible, word},
    pictures::Pictures,
};
use crate::json::items;

/// A shape with no outline that is larger than this is taken for a plain box, and a smaller one for an icon.
const LARGEST_ICON: f64 = 64.0;

pub struct Reader<'a> {
    pub names: &'a Names,
    pub pictures: &'a mut Pictures,
}

impl Reader<'_> {
    pub fn frame(&mut self, node: &Value) -> Layer {
        let texts = drawing::all(node).into_iter().filter(|part| part["type"] == "TEXT");
        self.pictures.texts = texts.map(bounds).collect();
        let mut root = self.layer(node, &Value::Null, bounds(node));
        root.bounds = [0.0, 0.0, root.bounds[2].round(), root.bounds[3].round()];
        Layer { pins: Default::default(), component: None, link: None, rotation: 0.0, ..root }
    }

    /// `within` is the box of the layer that will hold it.
    fn layer(&mut self, node: &Value, parent: &Value, within: Bounds) -> Layer {
        let whole = bounds(node);
        let limits = ["minWidth", "maxWidth", "minHeight", "maxHeight"];
        let cell = ["gridColumnAnchorIndex", "gridRowAnchorIndex", "gridColumnSpan", "gridRowSpan"];
        let mut layer = Layer {
            name: word(&node["name"]).replace(char::is_control, "").trim().to_owned(),
            bounds: [whole[0] - within[0], whole[1] - within[1], whole[2], whole[3]].map(rounded),
            sizing: [sizing(node, parent, true), sizing(node, parent, false)],
            pins: ["horizontal", "vertical"].map(|axis| pin(&node["constraints"][axis])),
            limits: limits.map(|limit| node[limit].as_f64().filter(|limit| *limit > 0.0).map(rounded)),
            is_absolute: node["layoutPositioning"] == "ABSOLUTE" && flow(parent).is_some(),
            cell: (flow(parent) == Some(Flow::Grid) && node[cell[0]].is_u64())
                .then(|| cell.map(|field| number(&node[field]) as u32)),
            opacity: node["opacity"]
                .as_f64()
                .filter(|opacity| *opacity < 0.995)
                .map(|opacity| (opacity * 100.0).round() / 100.0),
            link: link(node),
            ..Layer::default()
        };
        if flow(parent).is_some() && !layer.is_absolute {
            layer.pins = Default::default();
        }
        let is_line = (node["type"] == "LINE" || drawing::is_vector(node)) && whole[2].min(whole[3]) < 0.5;
        if is_line {
            let outside = rounded(node["strokeWeight"].as_f64().unwrap_or(1.0) / 2.0);
            layer.stroke =
                paint::top_color(node, "stroke", self.names).map(|color| Stroke { color, inside: [0.0; 4], outside });
            return layer;
        }
        if !parent.is_null() && is_drawing(node) {
            if let Some((path, bleed)) = self.pictures.drawing(node) {
                let sizing = layer.sizing.map(|sizing| if sizing == Sizing::Hug { Sizing::Fixed } else { sizing });
                return Layer { drawing: Some(path), bleed, sizing, ..layer };
            }
            let is_icon = whole[2].max(whole[3]) <= LARGEST_ICON
                && visible(&node["fills"]).next().is_none()
                && !self.pictures.has_part_of(node);
            if drawing::is_vector(node) || node["type"] == "LINE" || is_icon {
                return self.stand_in(node, layer);
            }
        }
        if node["type"] == "TEXT" {
            turn(node, &mut layer);
            return Layer { name: String::new(), text: Some(paint::text(node, self.names)), ..layer };
        }
        self.paint(node, &mut layer);
        if visible(&node["children"]).next().is_none() {
            turn(node, &mut layer);
        }
        layer.layout = layout(node);
        layer.clips = node["clipsContent"] == true;
        let own = node.get("id").filter(|_| node["type"] == "COMPONENT");
        layer.component = node.get("componentId").or(own).map(|id| word(id).to_owned());
        layer.children = self.children(&visible(&node["children"]).collect::<Vec<_>>(), node, whole);
        layer
    }

    fn children(&mut self, nodes: &[&Value], parent: &Value, within: Bounds) -> Vec<Layer> {
        let mut layers = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let is_blank = node["type"] == "TEXT" && word(&node["characters"]).is_empty();
            if !node["absoluteBoundingBox"].is_object() || node["type"] == "SLICE" || is_blank && flow(parent).is_none()
            {
                continue;
            }
            // A mask shows nothing itself, and cuts all that lies above it to its shape.
            if node["isMask"] == true && flow(parent).is_none() {
                let mask = bounds(node);
                let bounds = [mask[0] - within[0], mask[1] - within[1], mask[2], mask[3]].map(rounded);
                let children = self.children(&nodes[index + 1..], parent, mask);
                layers.push(Layer {
                    name: "Mask".to_owned(),
                    bounds,
                    radius: radius(node),
                    clips: true,
                    children,
                    ..Layer::default()
                });
                break;
            }
            let mut layer = self.layer(node, parent, within);
            // A text of spaces alone only takes up room.
            if layer.text.take_if(|text| text.words.trim().is_empty()).is_some() {
                layer.sizing = layer.sizing.map(|sizing| if sizing == Sizing::Hug { Sizing::Fixed } else { sizing });
            }
            layers.push(layer);
        }
        layers
    }

    fn paint(&mut self, node: &Value, layer: &mut Layer) {
        for fill in visible(&node["fills"]) {
            layer.fills.extend(match word(&fill["type"]) {
                "IMAGE" | "VIDEO" => Some(match self.pictures.image(node, fill) {
                    Some(path) => Paint::Image { path, is_fitted: fill["scaleMode"] == "FIT" },
                    None => {
                        self.pictures.lacking += 1;
                        Paint::Solid(Color { hex: "#808080".to_owned(), opacity: Some(20), name: None })
                    }
                }),
                _ => paint::fill(node, fill, [layer.bounds[2], layer.bounds[3]], self.names),
            });
        }
        layer.stroke = paint::stroke(node, self.names);
        layer.radius = radius(node);
        // In Figma a layer with no fill casts the shadow of its children, which a box cannot.
        layer.shadow = paint::shadow(node, self.names).filter(|_| !layer.fills.is_empty());
        layer.blur = paint::blur(node);
    }

    /// For a shape whose outline is not at hand.
    fn stand_in(&mut self, node: &Value, layer: Layer) -> Layer {
        self.pictures.lacking += 1;
        let [_, _, width, height] = layer.bounds;
        let filled = paint::top_color(node, "fill", self.names);
        let sizing = layer.sizing.map(|sizing| if sizing == Sizing::Hug { Sizing::Fixed } else { sizing });
        if let Some(color) = filled.filter(|_| width.max(height) > LARGEST_ICON) {
            return Layer { fills: vec![Paint::Solid(color)], sizing, ..layer };
        }
        let faint = drawing::all(node)
            .into_iter()
            .find_map(|part| ["fill", "stroke"].iter().find_map(|kind| paint::top_color(part, kind, self.names)))
            .map(|color| Color { opacity: Some(35), ..color });
        let radius = [rounded(width.min(height) / 4.0); 4];
        Layer { fills: faint.map(Paint::Solid).into_iter().collect(), radius, sizing, ..layer }
    }
}

/// Whether it is a shape, or nothing but shapes that are placed freely, as an icon or an illustration is.
fn is_drawing(node: &Value) -> bool {
    let parts = drawing::all(node);
    let is_plain = |part: &&Value| {
        part["type"] != "TEXT" && flow(part).is_none() && visible(&part["fills"]).all(|fill| fill["type"] != "IMAGE")
    };
    let is_shape = |part: &&Value| drawing::is_vector(part) || part["type"] == "LINE";
    drawing::is_vector(node)
        || parts.iter().any(is_shape)
            && parts.iter().all(is_plain)
            && parts[1..].iter().all(|part| link(part).is_none())
}

fn flow(node: &Value) -> Option<Flow> {
    match word(&node["layoutMode"]) {
        "HORIZONTAL" => Some(Flow::Row),
        "VERTICAL" => Some(Flow::Column),
        "GRID" => Some(Flow::Grid),
        _ => None,
    }
}

fn layout(node: &Value) -> Option<Layout> {
    let flow = flow(node)?;
    let field = |name: &str| rounded(number(&node[name]));
    let side = |name: &str, old: &str| if node[name].is_number() { field(name) } else { field(old) };
    let border = paint::stroke(node, &Names::new()).filter(|_| node["strokesIncludedInLayout"] == true);
    let mut padding = [
        side("paddingTop", "verticalPadding"),
        side("paddingRight", "horizontalPadding"),
        side("paddingBottom", "verticalPadding"),
        side("paddingLeft", "horizontalPadding"),
    ];
    padding
        .iter_mut()
        .zip(border.map(|stroke| stroke.inside).unwrap_or_default())
        .for_each(|(side, width)| *side += width);
    let wraps = node["layoutWrap"] == "WRAP";
    let spacing = if node["primaryAxisAlignItems"] == "SPACE_BETWEEN" { 0.0 } else { field("itemSpacing") };
    let tracks = |sizes: &str, count: &str| {
        let given = word(&node[sizes])
            .replace(|letter: char| !letter.is_ascii_alphanumeric() && !" (),.%-".contains(letter), "");
        let even = format!("repeat({},minmax(0,1fr))", number(&node[count]).max(1.0));
        if given.trim().is_empty() { even } else { given.split_whitespace().collect::<Vec<_>>().join(" ") }
    };
    Some(Layout {
        is_inferred: false,
        flow,
        wraps,
        gap: match flow {
            Flow::Grid => [field("gridColumnGap"), field("gridRowGap")],
            Flow::Row => [spacing, if wraps { side("counterAxisSpacing", "itemSpacing") } else { 0.0 }],
            Flow::Column => [0.0, spacing],
        },
        padding,
        justify: paint::align(&node["primaryAxisAlignItems"]),
        align: paint::align(&node["counterAxisAlignItems"]),
        tracks: match flow {
            Flow::Grid => [tracks("gridColumnsSizing", "gridColumnCount"), tracks("gridRowsSizing", "gridRowCount")],
            _ => Default::default(),
        },
    })
}

fn sizing(node: &Value, parent: &Value, is_across: bool) -> Sizing {
    let is_main = |flow: Flow| (flow == Flow::Row) == is_across;
    let in_flow = flow(parent).filter(|_| node["layoutPositioning"] != "ABSOLUTE");
    let fills = in_flow.is_some_and(|flow| {
        if is_main(flow) { number(&node["layoutGrow"]) > 0.0 } else { node["layoutAlign"] == "STRETCH" }
    });
    let hugs = match (flow(node), word(&node["style"]["textAutoResize"])) {
        (Some(flow), _) => {
            node[if is_main(flow) { "primaryAxisSizingMode" } else { "counterAxisSizingMode" }] != "FIXED"
        }
        (None, resize) => resize == "WIDTH_AND_HEIGHT" || resize == "HEIGHT" && !is_across,
    };
    let can_hug = node["type"] == "TEXT" || flow(node).is_some() && visible(&node["children"]).next().is_some();
    match word(&node[if is_across { "layoutSizingHorizontal" } else { "layoutSizingVertical" }]) {
        "FILL" if in_flow.is_some() => Sizing::Fill,
        "" if fills => Sizing::Fill,
        "HUG" if can_hug => Sizing::Hug,
        "" if hugs && can_hug => Sizing::Hug,
        _ => Sizing::Fixed,
    }
}

fn pin(constraint: &Value) -> Pin {
    match word(constraint) {
        "RIGHT" | "BOTTOM" => Pin::End,
        "CENTER" => Pin::Center,
        "LEFT_RIGHT" | "TOP_BOTTOM" => Pin::Both,
        "SCALE" => Pin::Scale,
        _ => Pin::Start,
    }
}

fn radius(node: &Value) -> [f64; 4] {
    let [_, _, width, height] = bounds(node);
    let corner = |index: usize| node["rectangleCornerRadii"].get(index).map_or(number(&node["cornerRadius"]), number);
    if node["type"] == "ELLIPSE" {
        [rounded(width.max(height)); 4]
    } else {
        [0, 1, 2, 3].map(|index| rounded(corner(index)))
    }
}

/// Figma gives the box around a turned layer. Its own size follows from that and the angle, unless that is near 45°.
fn turn(node: &Value, layer: &mut Layer) {
    let matrix = &node["relativeTransform"];
    let angle =
        node["rotation"].as_f64().unwrap_or_else(|| number(&matrix[1][0]).atan2(matrix[0][0].as_f64().unwrap_or(1.0)));
    let (sin, cos) = (angle.sin().abs(), angle.cos().abs());
    // Half a turn is how a flip is said, and leaves the box as it is.
    if sin < 0.01 {
        return;
    }
    let [x, y, across, down] = layer.bounds;
    let (width, height) = match (node["size"]["x"].as_f64(), node["size"]["y"].as_f64(), cos * cos - sin * sin) {
        (Some(width), Some(height), _) => (width, height),
        (.., skew) if skew.abs() < 0.05 => (across / (sin + cos), down / (sin + cos)),
        (.., skew) => ((across * cos - down * sin) / skew, (down * cos - across * sin) / skew),
    };
    layer.bounds = [x + (across - width) / 2.0, y + (down - height) / 2.0, width, height].map(rounded);
    (layer.rotation, layer.sizing) = (rounded(angle.to_degrees()), Default::default());
}

/// Where a click on it leads in the prototype.
fn link(node: &Value) -> Option<Link> {
    let said: Vec<_> = items(&node["interactions"]).iter().chain(items(&node["reactions"])).collect();
    let clicks = said
        .iter()
        .filter(|one| matches!(word(&one["trigger"]["type"]), "ON_CLICK" | "ON_PRESS" | "MOUSE_UP" | "MOUSE_DOWN"));
    let mut actions = clicks.flat_map(|one| items(&one["actions"]).iter().chain(one.get("action")));
    let address = |url: &Value| {
        let is_safe = ["http://", "https://", "mailto:", "tel:"].iter().any(|scheme| word(url).starts_with(scheme));
        is_safe.then(|| Link::Address(word(url).to_owned()))
    };
    let frame = |id: &Value| id.as_str().map(|id| Link::Frame(id.to_owned()));
    let leads = |action: &Value| {
        let goes = matches!(word(&action["navigation"]), "NAVIGATE" | "OVERLAY" | "SWAP");
        address(&action["url"]).or(frame(&action["destinationId"]).filter(|_| goes))
    };
    // Old files have only this field. New ones fill it for a hover or a time-out too.
    let old = frame(&node["transitionNodeID"]).filter(|_| said.is_empty());
    actions.find_map(leads).or(old).or(address(&node["style"]["hyperlink"]["url"]))
}
