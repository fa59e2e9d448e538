//! A short label as the outlines of its letters, in the one font that diagrams use.
//! Labels are ids and numbers, so they need no shaping, and the build no text engine.

use std::{fmt::Write, sync::LazyLock};

use serde::Serialize;
use ttf_parser::{Face, OutlineBuilder};

use super::embedded;

#[derive(Serialize)]
pub struct Lettering {
    /// SVG path data, which starts at the origin on the baseline.
    pub path: String,
    pub width: f32,
    #[serde(skip)]
    scale: f32,
}

pub fn outline(label: &str, size: f32) -> Lettering {
    static FONT: LazyLock<Face> =
        LazyLock::new(|| Face::parse(embedded::bytes("diagram.ttf"), 0).expect("the embedded font is sound"));
    let mut lettering = Lettering { path: String::new(), width: 0.0, scale: size / f32::from(FONT.units_per_em()) };
    for letter in label.chars() {
        let glyph = FONT.glyph_index(letter).unwrap_or_default();
        FONT.outline_glyph(glyph, &mut lettering);
        lettering.width += f32::from(FONT.glyph_hor_advance(glyph).unwrap_or(0)) * lettering.scale;
    }
    lettering
}

impl Lettering {
    fn add(&mut self, command: char, points: &[(f32, f32)]) {
        self.path.push(command);
        for (x, y) in points {
            let _ = write!(self.path, "{:.2} {:.2} ", self.width + x * self.scale, -y * self.scale);
        }
    }
}

impl OutlineBuilder for Lettering {
    fn move_to(&mut self, x: f32, y: f32) {
        self.add('M', &[(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add('L', &[(x, y)]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add('Q', &[(x1, y1), (x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add('C', &[(x1, y1), (x2, y2), (x, y)]);
    }

    fn close(&mut self) {
        self.add('Z', &[]);
    }
}
