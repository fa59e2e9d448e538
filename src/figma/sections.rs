//! Splits a frame into sections. Every text lies in one, so a change of words never concerns the page itself.

use super::layer::Layer;

/// A layer with more parts than this is a list, and stays whole.
const MOST_PARTS: usize = 10;
const DEEPEST: usize = 4;
/// Loose layers that are further apart than this, one below the other, belong to two sections.
const APART: f64 = 48.0;

pub fn mark(frame: &mut Layer) {
    let height = frame.bounds[3];
    cut(frame, height, 0);
}

fn cut(layer: &mut Layer, frame_height: f64, depth: usize) {
    if layer.layout.is_none() {
        layer.children = gather_loose(std::mem::take(&mut layer.children), layer.bounds[2]);
    }
    // A bar of icons is a section too, and may be one with words in another frame.
    let is_in_flow = layer.layout.is_some();
    let is_part = |child: &Layer| child.has_text() || is_in_flow && child.layout.is_some() && child.children.len() > 1;
    for child in layer.children.iter_mut().filter(|child| is_part(child)) {
        if depth < DEEPEST && is_wrapper(child, frame_height) {
            cut(child, frame_height, depth + 1);
        } else {
            child.is_section = true;
        }
    }
}

/// Whether it only holds most of the screen together.
fn is_wrapper(layer: &Layer, frame_height: f64) -> bool {
    let parts: Vec<_> = layer.children.iter().filter(|child| child.has_text()).collect();
    let is_list = parts.len() > MOST_PARTS
        || parts.len() > 1 && parts.iter().all(|part| part.component.is_some() && part.component == parts[0].component);
    let has_parts = match parts[..] {
        [only] => is_wrapper(only, frame_height),
        _ => parts.iter().filter(|part| part.text.is_none()).count() > 1,
    };
    !layer.is_section
        && layer.component.is_none()
        && layer.link.is_none()
        && layer.bounds[3] >= frame_height * 0.6
        && has_parts
        && !is_list
}

/// Puts small layers that follow one another, and lie near one another, into groups that span their parent.
fn gather_loose(layers: Vec<Layer>, width: f64) -> Vec<Layer> {
    let is_loose = |layer: &Layer| layer.text.is_some() || layer.bounds[2] < width * 0.6;
    let span = |run: &[Layer]| {
        let top = run.iter().map(|layer| layer.bounds[1]).fold(f64::MAX, f64::min);
        (top, run.iter().map(|layer| layer.bounds[1] + layer.bounds[3]).fold(f64::MIN, f64::max))
    };
    let mut runs: Vec<Vec<Layer>> = Vec::new();
    for layer in layers {
        let joins = |run: &Vec<Layer>| {
            let (top, bottom) = span(run);
            is_loose(&layer)
                && is_loose(&run[0])
                && layer.bounds[1] <= bottom + APART
                && layer.bounds[1] + layer.bounds[3] >= top - APART
        };
        match runs.last_mut() {
            Some(run) if joins(run) => run.push(layer),
            _ => runs.push(vec![layer]),
        }
    }
    let group = |mut run: Vec<Layer>| {
        let is_whole = run.len() == 1 && run[0].text.is_none();
        if is_whole || !run.iter().any(Layer::has_text) {
            return run;
        }
        let (top, bottom) = span(&run);
        run.iter_mut().for_each(|layer| layer.bounds[1] -= top);
        let named = run
            .iter()
            .find(|layer| layer.text.is_none() && layer.has_text())
            .or(run.iter().find(|layer| layer.text.is_none()));
        let name = named.map(|layer| layer.name.clone()).unwrap_or_default();
        vec![Layer {
            name,
            bounds: [0.0, top, width, bottom - top],
            children: run,
            is_section: true,
            ..Layer::default()
        }]
    };
    runs.into_iter().flat_map(group).collect()
}
