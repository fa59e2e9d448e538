//! A frame as it is committed: what is visible of it, in CSS pixels, with nothing of its place on the canvas.

use serde::{Deserialize, Serialize};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Left, top, width and height.
pub type Bounds = [f64; 4];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Frame {
    /// Figma's id for it, which prototype links name, and by which it is known when it is imported again.
    pub id: String,
    pub root: Layer,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Layer {
    /// Empty for a text, whose name follows its words.
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    /// Within its parent.
    #[serde(rename = "box")]
    pub bounds: Bounds,
    /// Across, and down.
    #[serde(skip_serializing_if = "is_default")]
    pub sizing: [Sizing; 2],
    #[serde(skip_serializing_if = "is_default")]
    pub pins: [Pin; 2],
    /// Least and most width, and least and most height.
    #[serde(skip_serializing_if = "is_default")]
    pub limits: [Option<f64>; 4],
    /// Whether it stands outside its parent's auto-layout.
    #[serde(skip_serializing_if = "is_default")]
    pub is_absolute: bool,
    /// In a grid: its column and row from 0, and how many of each it spans.
    #[serde(skip_serializing_if = "is_default")]
    pub cell: Option<[u32; 4]>,
    #[serde(skip_serializing_if = "is_default")]
    pub layout: Option<Layout>,
    /// The lowest first.
    #[serde(skip_serializing_if = "is_default")]
    pub fills: Vec<Paint>,
    #[serde(skip_serializing_if = "is_default")]
    pub stroke: Option<Stroke>,
    /// Clockwise from the top left.
    #[serde(skip_serializing_if = "is_default")]
    pub radius: [f64; 4],
    #[serde(skip_serializing_if = "is_default")]
    pub shadow: Option<Shadow>,
    /// Of itself, and of what lies behind it.
    #[serde(skip_serializing_if = "is_default")]
    pub blur: [f64; 2],
    #[serde(skip_serializing_if = "is_default")]
    pub opacity: Option<f64>,
    /// Clockwise, in degrees, about its middle.
    #[serde(skip_serializing_if = "is_default")]
    pub rotation: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub clips: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub text: Option<Text>,
    /// The file that shows the whole of it.
    #[serde(skip_serializing_if = "is_default")]
    pub drawing: Option<String>,
    /// How far that file reaches beyond each side, as strokes do.
    #[serde(skip_serializing_if = "is_default")]
    pub bleed: f64,
    /// The component of which it is an instance.
    #[serde(skip_serializing_if = "is_default")]
    pub component: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub link: Option<Link>,
    /// The lowest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Layer>,
    #[serde(skip)]
    pub is_section: bool,
    /// Left and top, in a layout that was inferred.
    #[serde(skip)]
    pub margin: Option<[f64; 2]>,
}

impl Layer {
    /// Itself, and all below it.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children.iter().flat_map(Self::all)).collect()
    }

    /// All that is measured of it.
    pub fn measured(&self) -> Self {
        Self {
            name: self.name.clone(),
            layout: self.layout.clone(),
            text: self.text.clone(),
            component: self.component.clone(),
            bounds: self.bounds,
            sizing: self.sizing,
            radius: self.radius,
            rotation: self.rotation,
            is_section: self.is_section,
            ..Self::default()
        }
    }

    pub fn has_text(&self) -> bool {
        self.text.is_some() || self.children.iter().any(Self::has_text)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sizing {
    #[default]
    Fixed,
    Hug,
    Fill,
}

/// What a freely placed layer keeps when its parent is resized.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Pin {
    #[default]
    Start,
    End,
    Center,
    Both,
    Scale,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layout {
    pub flow: Flow,
    #[serde(skip_serializing_if = "is_default")]
    pub wraps: bool,
    /// Across, and down.
    #[serde(skip_serializing_if = "is_default")]
    pub gap: [f64; 2],
    /// Clockwise from the top.
    #[serde(skip_serializing_if = "is_default")]
    pub padding: [f64; 4],
    #[serde(skip_serializing_if = "is_default")]
    pub justify: Align,
    #[serde(skip_serializing_if = "is_default")]
    pub align: Align,
    /// A grid's columns and rows, as CSS.
    #[serde(skip_serializing_if = "is_default")]
    pub tracks: [String; 2],
    /// Whether the designer placed the children by hand.
    #[serde(skip)]
    pub is_inferred: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Flow {
    #[default]
    Column,
    Row,
    Grid,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Align {
    #[default]
    Start,
    Center,
    End,
    Between,
    Baseline,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Color {
    /// As `#rrggbb`.
    pub hex: String,
    /// In percent, if it is not whole.
    #[serde(default, skip_serializing_if = "is_default")]
    pub opacity: Option<u8>,
    /// Of its style or its variable.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Paint {
    Solid(Color),
    /// A CSS function, its first argument, and each colour with its place in percent.
    Gradient {
        function: String,
        course: String,
        stops: Vec<(Color, f64)>,
    },
    Image {
        path: String,
        is_fitted: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stroke {
    pub color: Color,
    /// Inside the box, clockwise from the top.
    pub inside: [f64; 4],
    #[serde(default, skip_serializing_if = "is_default")]
    pub outside: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shadow {
    pub css: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Text {
    pub words: String,
    pub look: Lettering,
    /// If the words do not all have that look: every stretch of them, with its own.
    #[serde(skip_serializing_if = "is_default")]
    pub runs: Vec<(String, Lettering)>,
    /// Across, and down.
    #[serde(skip_serializing_if = "is_default")]
    pub align: [Align; 2],
    /// Whether what does not fit ends in an ellipsis.
    #[serde(skip_serializing_if = "is_default")]
    pub is_cut: bool,
    /// Whether it is as wide as its words, though it has been given that width.
    #[serde(skip)]
    pub hugs: bool,
}

impl Text {
    pub fn looks(&self) -> impl Iterator<Item = &Lettering> {
        [&self.look].into_iter().chain(self.runs.iter().map(|(_, look)| look))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Lettering {
    pub family: String,
    pub size: f64,
    pub weight: u32,
    pub line_height: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub spacing: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub color: Option<Color>,
    /// Such as `italic`, `uppercase` and `underline`, in Tailwind's words.
    #[serde(skip_serializing_if = "is_default")]
    pub marks: Vec<String>,
    /// Of its style.
    #[serde(skip_serializing_if = "is_default")]
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Link {
    /// By Figma's id.
    Frame(String),
    Address(String),
}

/// To a tenth of a pixel.
pub fn rounded(number: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (number * 10.0).round() / 10.0 + 0.0
}
