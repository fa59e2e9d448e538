//! Finds the rows and columns in layers that were placed by hand, so that only what overlaps needs coordinates.

use super::layer::{Flow, Layer, Layout, Pin, Sizing};

pub fn infer(layer: &mut Layer) {
    layer.children.iter_mut().for_each(infer);
    if layer.layout.is_some() || layer.children.is_empty() {
        return;
    }
    take_backdrop(layer);
    let [across, down] = [0, 1].map(|axis| chain(layer, axis));
    // A row is held together by its left edge alone, which will not do in a box that follows the window.
    let is_row = across.len() > down.len()
        && across.iter().all(|index| matches!(layer.children[*index].pins[0], Pin::Start | Pin::Scale));
    let (axis, flowing) = if is_row { (0, across) } else { (1, down) };
    if flowing.is_empty() {
        return;
    }
    layer.children.iter_mut().for_each(|child| child.is_absolute = true);
    let mut end = 0.0;
    for index in &flowing {
        let child = &mut layer.children[*index];
        let mut margin = [child.bounds[0], child.bounds[1]];
        margin[axis] -= end;
        end = child.bounds[axis] + child.bounds[axis + 2];
        // As where it is placed by coordinates, a text is aligned in the box that Figma gives it.
        if let (Some(text), Sizing::Hug) = (&mut child.text, child.sizing[0]) {
            (text.hugs, child.sizing[0]) = (true, Sizing::Fixed);
        }
        (child.is_absolute, child.margin) = (false, Some(margin));
    }
    // Those that flow change places only among themselves.
    let mut places = flowing.clone();
    places.sort_unstable();
    let ordered: Vec<_> = flowing.iter().map(|index| std::mem::take(&mut layer.children[*index])).collect();
    places.into_iter().zip(ordered).for_each(|(place, child)| layer.children[place] = child);
    layer.layout =
        Some(Layout { flow: if is_row { Flow::Row } else { Flow::Column }, is_inferred: true, ..Layout::default() });
}

/// A plain rectangle at the very back, as large as its parent, is that parent's own paint.
fn take_backdrop(layer: &mut Layer) {
    let [_, _, width, height] = layer.bounds;
    let back = &layer.children[0];
    let covers = back.bounds.iter().zip([0.0, 0.0, width, height]).all(|(own, whole)| (own - whole).abs() < 0.5);
    let is_plain = back.children.is_empty()
        && back.text.is_none()
        && back.drawing.is_none()
        && back.link.is_none()
        && back.opacity.is_none()
        && back.rotation == 0.0
        && back.blur == [0.0; 2];
    let is_bare = layer.fills.is_empty()
        && layer.stroke.is_none()
        && layer.shadow.is_none()
        && layer.radius == [0.0; 4]
        && layer.children.len() > 1;
    if covers && is_plain && is_bare {
        let back = layer.children.remove(0);
        (layer.fills, layer.stroke, layer.shadow, layer.radius) = (back.fills, back.stroke, back.shadow, back.radius);
    }
}

/// The most children that follow one another along this axis, in that order.
fn chain(parent: &Layer, axis: usize) -> Vec<usize> {
    let all = &parent.children;
    let end = |index: usize| all[index].bounds[axis] + all[index].bounds[axis + 2];
    let mut order: Vec<_> = (0..all.len())
        .filter(|index| {
            all[*index].bounds[0] >= 0.0
                && all[*index].bounds[1] >= 0.0
                && all[*index].rotation == 0.0
                && (axis == 0 || can_follow(&all[*index], parent))
        })
        .collect();
    order.sort_by(|one, other| end(*one).total_cmp(&end(*other)));
    let mut chain: Vec<usize> = Vec::new();
    for index in order {
        if chain.last().is_none_or(|last| all[index].bounds[axis] >= end(*last) - 0.05) {
            chain.push(index);
        }
    }
    // Changing places must change nothing of what lies over what.
    let mut places = chain.clone();
    places.sort_unstable();
    let overlap = |one: &Layer, other: &Layer| {
        (0..2).all(|axis| {
            one.bounds[axis] < other.bounds[axis] + other.bounds[axis + 2]
                && other.bounds[axis] < one.bounds[axis] + one.bounds[axis + 2]
        })
    };
    let passes_over = |(from, to): (&usize, &usize)| {
        (*from.min(to)..*from.max(to)).any(|other| !chain.contains(&other) && overlap(&all[*from], &all[other]))
    };
    if chain.iter().zip(&places).any(passes_over) { Vec::new() } else { chain }
}

/// Whether margins can keep what its constraint keeps, in a column that may be resized.
fn can_follow(child: &Layer, parent: &Layer) -> bool {
    let off_centre = child.bounds[0] + child.bounds[2] / 2.0 - parent.bounds[2] / 2.0;
    child.pins[0] != Pin::Center || off_centre.abs() <= 0.5 || parent.bounds[2] <= 300.0
}
