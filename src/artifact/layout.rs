//! One screen's composition: a single tree of boxes, arranged once for each viewport, and the components it needs.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The width from which the desktop arrangement applies: Tailwind's `lg`.
pub const DESKTOP_FROM: u32 = 1024;

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Layout {
    /// The composition in two or three sentences: where the eye goes first, then next, and what recedes.
    #[serde(default)]
    pub composition: String,
    /// The id of the node that the eye meets first.
    pub focal_point: String,
    pub density: Density,
    /// One tree, parents before children, siblings in reading order. The first node is the root.
    #[schemars(length(min = 1))]
    pub nodes: Vec<Node>,
    /// The components that only this screen uses.
    #[serde(default)]
    pub components: Vec<Component>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Density {
    Airy,
    #[default]
    Balanced,
    Dense,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Node {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// The parent's id; "" for the root.
    #[serde(default)]
    pub parent: String,
    /// Ids of the inventory elements shown here. An element's parts go with it unless they are placed elsewhere.
    #[serde(default)]
    pub shows: Vec<String>,
    /// The id of the shared or own component that fills it, or "" if the page writes it directly.
    #[serde(default)]
    pub component: String,
    /// For the page's author: surface, emphasis and type sizes. May be "".
    #[serde(default)]
    pub treatment: String,
    #[serde(default)]
    pub desktop: Arrangement,
    #[serde(default)]
    pub mobile: Arrangement,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Arrangement {
    pub flow: Direction,
    /// For a grid, its number of columns; otherwise 0.
    #[schemars(range(max = 24))]
    pub columns: u32,
    /// `fill`, `hug`, `320px`, `40%`, or `2fr` (a share of a row, or a span of grid columns).
    #[schemars(regex(pattern = r"^(|fill|hug|[0-9]{1,4}px|[0-9]{1,3}%|[1-9][0-9]?fr)$"))]
    pub width: String,
    /// In pixels: an estimate for a leaf, the least height for `layers`, and 0 for other containers.
    #[schemars(range(max = 10000))]
    pub height: u32,
    /// Between children, in spacing units.
    #[schemars(range(max = 96))]
    pub gap: u32,
    /// Inside the edges, in spacing units.
    #[schemars(range(max = 96))]
    pub padding: u32,
    pub align: Align,
    /// Free placement, for a child of `layers`; otherwise null.
    pub place: Option<Place>,
}

/// How children are arranged; a leaf is a `column`. In `layers`, later children lie on top of earlier ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Flow")]
pub enum Direction {
    #[default]
    Column,
    Row,
    Grid,
    Layers,
    Hidden,
}

/// How children sit across the flow; in `layers`, where unplaced children sit from top to bottom.
/// `between` centres them across a row and pushes them to its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Align {
    #[default]
    Stretch,
    Start,
    Center,
    End,
    Between,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Place {
    /// Its left edge, in percent of the parent's width. It may bleed past the parent, which clips it.
    pub x: i32,
    /// Its top edge, in percent of the parent's height.
    pub y: i32,
    /// In degrees.
    pub rotate: i32,
    /// A CSS `clip-path` such as `circle(50%)`, or "".
    #[schemars(regex(pattern = r"^[a-z0-9%(),. /-]*$"))]
    pub clip: String,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Component {
    #[schemars(regex(pattern = crate::text::SLUG), length(max = 80))]
    pub id: String,
    /// Whether it is a picture, drawn as inline SVG.
    #[serde(default)]
    pub illustration: bool,
    /// What it shows, how it looks and behaves, and the room it has on each viewport: all that its author will be told.
    pub description: String,
    /// Its props, in words or as a TypeScript type.
    #[serde(default)]
    pub props: String,
    /// Ids of the shared components that it is built from.
    #[serde(default)]
    pub uses: Vec<String>,
    /// Ids of the entities whose types its props take.
    #[serde(default, deserialize_with = "super::lenient")]
    pub entities: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Fill,
    Hug,
    Pixels(u32),
    Percent(u32),
    Share(u32),
}

impl Arrangement {
    pub fn width(&self) -> Width {
        let measure = |unit| self.width.strip_suffix(unit)?.parse().ok();
        let measured =
            measure("px").map(Width::Pixels).or(measure("%").map(Width::Percent)).or(measure("fr").map(Width::Share));
        measured.unwrap_or(if self.width == "hug" { Width::Hug } else { Width::Fill })
    }
}

impl Node {
    pub fn on(&self, desktop: bool) -> &Arrangement {
        if desktop { &self.desktop } else { &self.mobile }
    }
}

impl Layout {
    /// Only later nodes count as children, so a walk ends even in a broken file.
    pub fn children(&self, index: usize) -> impl Iterator<Item = usize> + '_ {
        let id = &self.nodes[index].id;
        let is_first = self.nodes.iter().position(|node| node.id == *id) == Some(index);
        (index + 1..self.nodes.len()).filter(move |&child| is_first && self.nodes[child].parent == *id)
    }
}
