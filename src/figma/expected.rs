//! What the frames say of one part: the values that the browser must measure, and what its author is shown.

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    element::{Element, Origin},
    jsx::Writer,
    layer::{Align, Bounds, Flow, Sizing, rounded},
    plan::{Page, Part, Plan, Shown},
    screens,
};
use crate::{
    engine::{
        inputs::{Input, Slice},
        source::{Read, Source},
    },
    render::photo,
    text,
};

/// Models are shown longer edges scaled down.
const LONGEST_EDGE: u32 = 2000;

/// The stage's `Frame`.
#[derive(Serialize)]
pub struct Expected {
    width: u32,
    parts: Vec<ExpectedPart>,
}

#[derive(Serialize)]
struct ExpectedPart {
    /// Empty for a part that is shown alone.
    tag: String,
    #[serde(rename = "box")]
    bounds: Bounds,
    padding: Option<[f64; 4]>,
    /// A CSS property, and its value.
    gap: Option<(&'static str, f64)>,
    radius: [f64; 4],
    texts: Vec<Value>,
}

impl<'a> Part<'a> {
    pub fn page(self) -> &'a Page {
        let (Self::Page(page) | Self::Section(page, ..) | Self::Shared(page, _)) = self;
        page
    }

    fn root(self) -> &'a Element {
        match self {
            Self::Page(page) => &page.root,
            Self::Section(_, _, element) => element,
            Self::Shared(_, shared) => &shared.first.0,
        }
    }

    /// The frames that have it, the widest first.
    pub fn frames(self) -> impl Iterator<Item = (&'a Shown, &'a Origin)> {
        self.root().origins.iter().rev().map(move |origin| (&self.page().frames[origin.frame], origin))
    }

    pub fn expected(self) -> Vec<Expected> {
        let parts = match self {
            Self::Page(page) => page.sections(),
            _ => vec![(self.root(), String::new())],
        };
        let in_frame = |(shown, origin): (&Shown, &Origin)| Expected {
            width: shown.size.0,
            parts: parts.iter().filter_map(|(element, tag)| expect(element, tag, origin.frame)).collect(),
        };
        self.frames().map(in_frame).collect()
    }

    /// A page that shows it alone. `None` for a page.
    pub fn alone(self, plan: &Plan) -> Option<String> {
        let style = |(shown, origin): (&Shown, &Origin)| {
            let [_, _, width, height] = origin.bounds;
            let height = (origin.layer.sizing[1] != Sizing::Hug).then_some(height);
            (shown.size.0.to_string(), json!({"width": width, "height": height}))
        };
        let (writer, boxes) = (Writer::new(&plan.shared), self.frames().map(style).collect());
        match self {
            Self::Page(_) => None,
            Self::Section(page, id, element) => {
                Some(writer.alone(element, Some((id, &format!("@/{}", page.section_path(id)))), &boxes))
            }
            Self::Shared(..) => Some(writer.alone(self.root(), None, &boxes)),
        }
    }

    /// Its layers in each frame, and its crop of each render.
    pub fn briefing(self, source: &dyn Source) -> Read<Vec<Input>> {
        let mut inputs = Vec::new();
        for (shown, origin) in self.frames() {
            let mut layers = format!(
                "In the frame that is {}px wide. Each box is left, top, width and height, from this part's corner.\n",
                shown.size.0
            );
            outline(self.root(), origin, matches!(self, Self::Page(_)), 0, &mut layers);
            inputs.push(Input::new(format!("layers-{}", shown.viewport), Slice::Text(layers)));
            let render = source.read(&screens::render_path(&shown.name))?.and_then(|file| photo::decode(&file.bytes));
            if let Some((media_type, bytes)) = render.and_then(|render| crop(&render, shown.size.0, origin.bounds)) {
                inputs.push(Input::new(format!("design-{}", shown.viewport), Slice::Image { media_type, bytes }));
            }
        }
        Ok(inputs)
    }
}

fn origin_in(element: &Element, frame: usize) -> Option<&Origin> {
    element.origins.iter().find(|origin| origin.frame == frame)
}

fn within(origin: &Origin, part: &Origin) -> Bounds {
    let [x, y, width, height] = origin.bounds;
    [x - part.bounds[0], y - part.bounds[1], width, height].map(rounded)
}

fn expect(element: &Element, tag: &str, frame: usize) -> Option<ExpectedPart> {
    let own = origin_in(element, frame)?;
    let layout = own.layer.layout.as_ref().filter(|layout| !layout.is_inferred);
    let gap =
        layout.filter(|layout| own.flowing > 1 && layout.justify != Align::Between).map(|layout| match layout.flow {
            Flow::Column => ("rowGap", layout.gap[1]),
            _ => ("columnGap", layout.gap[0]),
        });
    let text = |inner: &&Element| {
        let origin = origin_in(inner, frame)?;
        let text = origin.layer.text.as_ref()?;
        let color = text
            .look
            .color
            .as_ref()
            .map(|color| format!("{}{:02x}", color.hex, u32::from(color.opacity.unwrap_or(100)) * 255 / 100));
        let has_box = !text.is_cut && origin.layer.rotation == 0.0;
        Some(json!({
            "words": text.words, "box": within(origin, own), "has_box": has_box, "family": text.look.family, "size": text.look.size,
            "line_height": text.look.line_height, "weight": text.look.weight, "color": color,
        }))
    };
    Some(ExpectedPart {
        tag: tag.to_owned(),
        bounds: own.bounds.map(rounded),
        padding: layout.map(|layout| layout.padding),
        gap: gap.filter(|(_, gap)| *gap >= 0.0),
        radius: own.layer.radius,
        texts: element.all().iter().filter_map(text).collect(),
    })
}

fn outline(element: &Element, part: &Origin, ends_at_sections: bool, depth: usize, lines: &mut String) {
    let Some(origin) = origin_in(element, part.frame) else { return };
    let layer = &origin.layer;
    let name = layer
        .text
        .as_ref()
        .map_or_else(|| text::shorten(&layer.name, 60), |text| json!(text::shorten(&text.words, 60)).to_string());
    let kind = if layer.component.is_some() { " (an instance)" } else { "" };
    *lines += &format!(
        "{}{name}{kind} {}\n",
        "  ".repeat(depth),
        within(origin, part).map(|length| length.round().to_string()).join(" ")
    );
    if !(ends_at_sections && layer.is_section) {
        element.children.iter().for_each(|child| outline(child, part, ends_at_sections, depth + 1, lines));
    }
}

fn crop(
    render: &image::DynamicImage,
    frame_width: u32,
    [x, y, width, height]: Bounds,
) -> Option<(&'static str, Vec<u8>)> {
    let scale = f64::from(render.width()) / f64::from(frame_width);
    let [left, top, right, bottom] =
        [x, y, x + width, y + height].map(|length| (length * scale).round().max(0.0) as u32);
    let piece = Some(render.crop_imm(left, top, right - left, bottom - top))
        .filter(|piece| piece.width() > 0 && piece.height() > 0)?;
    let is_large = piece.width().max(piece.height()) > LONGEST_EDGE;
    photo::for_model(&photo::png(&if is_large { piece.thumbnail(LONGEST_EDGE, LONGEST_EDGE) } else { piece })?)
}
