//! Solves a layout into the position and size of every element at one viewport.
//! Widths and gaps are exact; heights rest on the layout's estimates.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use taffy::prelude::*;

use super::{
    layout::{Align, Arrangement, DESKTOP_FROM, Direction, Layout, Width},
    path,
    plan::{Frame, Plan},
};
use crate::{
    engine::source::{Read, Source},
    json::MAX_NESTING,
    tokens::{self, dtcg},
};

const USUAL_UNIT: f64 = 4.0;
/// What a leaf is taken to measure where the layout does not say.
const GUESSED: (f32, f32) = (140.0, 48.0);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ElementMap {
    pub viewport: String,
    pub width: u32,
    pub height: u32,
    /// The room that the shell takes at the left and at the top.
    pub shell: (u32, u32),
    pub elements: Vec<Placed>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Placed {
    pub id: String,
    pub parent: String,
    pub component: String,
    pub flow: Direction,
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    pub gap: f32,
    pub padding: f32,
    pub rotate: i32,
    pub leaf: bool,
    pub focal: bool,
    /// Whether it is placed freely, outside its parent's flow.
    pub free: bool,
    /// Whether the layout gives its width in pixels or percent.
    pub declared_width: bool,
}

struct Solver<'a> {
    layout: &'a Layout,
    desktop: bool,
    unit: f32,
    tree: TaffyTree,
    /// Each visible node, parents first, with its parent's place in this list.
    nodes: Vec<(usize, NodeId, Option<usize>)>,
}

/// What a layout is set in: the shell's frame, and the size of a step of spacing.
pub struct Surround {
    frame: Frame,
    unit: f32,
}

impl Surround {
    /// `scales` is what `Theme::scales` gives.
    pub fn new(frame: Frame, scales: &Value) -> Self {
        let unit = scales["spacing.unit"].as_str().and_then(tokens::pixels).unwrap_or(USUAL_UNIT);
        Self { frame, unit: unit as f32 }
    }

    /// From the plan and the tokens, as far as they are there and sound. If they are not, their own checks say so.
    pub fn read(source: &dyn Source) -> Read<Self> {
        let plan: Plan = source.read(path::PLAN)?.and_then(|file| file.parse().ok()).unwrap_or_default();
        let theme = source.read(path::TOKENS)?.and_then(|file| dtcg::theme_of(&file).ok()).unwrap_or_default();
        Ok(Self::new(plan.frame, &theme.scales()))
    }
}

impl Default for Surround {
    fn default() -> Self {
        Self::new(Frame::default(), &Value::Null)
    }
}

pub fn solve(layout: &Layout, surround: &Surround, viewport: &str, (width, height): (u32, u32)) -> ElementMap {
    let Surround { frame, unit } = surround;
    let desktop = width >= DESKTOP_FROM;
    let shell = if desktop {
        (frame.desktop_side.min(width / 2), frame.desktop_top.min(height))
    } else {
        (0, frame.mobile_top.min(height))
    };
    let mut solver = Solver { layout, desktop, unit: *unit, tree: TaffyTree::new(), nodes: Vec::new() };
    let elements =
        solver.run((width - shell.0) as f32, (shell.0 as f32, shell.1 as f32)).expect("every id is the tree's own");
    let bottom = elements.first().map_or(0.0, |root| root.y + root.height);
    ElementMap { viewport: viewport.to_owned(), width, height: height.max(bottom as u32), shell, elements }
}

impl Solver<'_> {
    fn run(&mut self, width: f32, origin: (f32, f32)) -> Result<Vec<Placed>, taffy::TaffyError> {
        let size = Size { width: length(width), height: auto() };
        let page = self.tree.new_leaf(Style {
            flex_direction: FlexDirection::Column,
            align_items: AlignItems::CENTER,
            size,
            ..Style::default()
        })?;
        if !self.layout.nodes.is_empty() {
            self.add(0, page, None, 0)?;
        }
        self.tree.compute_layout(page, Size::MAX_CONTENT)?;
        let mut placed: Vec<Placed> = Vec::new();
        for &(index, id, parent) in &self.nodes {
            let node = &self.layout.nodes[index];
            let solved = self.tree.layout(id)?;
            let own = node.on(self.desktop);
            let (x, y) = parent.map_or(origin, |parent| (placed[parent].x, placed[parent].y));
            let place =
                own.place.as_ref().filter(|_| parent.is_some_and(|parent| placed[parent].flow == Direction::Layers));
            placed.push(Placed {
                id: node.id.clone(),
                parent: node.parent.clone(),
                component: node.component.clone(),
                flow: own.flow,
                x: x + solved.location.x,
                y: y + solved.location.y,
                width: solved.size.width,
                height: solved.size.height,
                gap: own.gap as f32 * self.unit,
                padding: own.padding as f32 * self.unit,
                rotate: place.map_or(0, |place| place.rotate),
                leaf: self.layout.children(index).next().is_none(),
                focal: node.id == self.layout.focal_point,
                free: place.is_some(),
                declared_width: matches!(own.width(), Width::Pixels(_) | Width::Percent(_)),
            });
        }
        Ok(placed)
    }

    fn add(
        &mut self,
        index: usize,
        into: NodeId,
        parent: Option<usize>,
        depth: usize,
    ) -> Result<(), taffy::TaffyError> {
        let own = self.layout.nodes[index].on(self.desktop);
        if own.flow == Direction::Hidden || depth > MAX_NESTING {
            return Ok(());
        }
        let children: Vec<_> = self.layout.children(index).collect();
        let around =
            parent.map_or(Direction::Column, |parent| self.layout.nodes[self.nodes[parent].0].on(self.desktop).flow);
        let id = self.tree.new_leaf(style(own, around, children.is_empty(), self.unit))?;
        self.tree.add_child(into, id)?;
        self.nodes.push((index, id, parent));
        let me = self.nodes.len() - 1;
        children.into_iter().try_for_each(|child| self.add(child, id, Some(me), depth + 1))
    }
}

/// Mirrors the classes that `skeleton` gives the same arrangement.
fn style(own: &Arrangement, around: Direction, is_leaf: bool, unit: f32) -> Style {
    let gap = own.gap as f32 * unit;
    let padding = own.padding as f32 * unit;
    let least_height = match own.height {
        0 if is_leaf => GUESSED.1,
        height if is_leaf || own.flow == Direction::Layers => height as f32,
        _ => 0.0,
    };
    let mut style: Style = Style {
        display: if own.flow == Direction::Grid { Display::Grid } else { Display::Flex },
        flex_direction: if own.flow == Direction::Row { FlexDirection::Row } else { FlexDirection::Column },
        position: Position::Relative,
        grid_template_columns: vec![minmax(length(0.0), fr(1.0)); own.columns.max(1) as usize],
        gap: Size { width: length(gap), height: length(gap) },
        padding: Rect::length(padding),
        min_size: Size { width: length(0.0), height: length(least_height) },
        ..Style::default()
    };
    match (own.align, own.flow) {
        (Align::Stretch, _) | (Align::Start, Direction::Layers) => {}
        (Align::Center, Direction::Layers) => style.justify_content = JustifyContent::CENTER,
        (Align::End, Direction::Layers) => style.justify_content = JustifyContent::END,
        (Align::Start, _) => style.align_items = AlignItems::START,
        (Align::Center, _) => style.align_items = AlignItems::CENTER,
        (Align::End, _) => style.align_items = AlignItems::END,
        (Align::Between, flow) => {
            style.justify_content = JustifyContent::SPACE_BETWEEN;
            style.align_items = if flow == Direction::Row { AlignItems::CENTER } else { style.align_items };
        }
    }
    let place = own.place.as_ref().filter(|_| around == Direction::Layers);
    if let Some(place) = place {
        style.position = Position::Absolute;
        (style.inset.left, style.inset.top) = (percent(place.x as f32 / 100.0), percent(place.y as f32 / 100.0));
    }
    match (own.width(), around) {
        (Width::Fill, Direction::Row) => (style.flex_grow, style.flex_basis) = (1.0, length(0.0)),
        (Width::Share(share), Direction::Row) => (style.flex_grow, style.flex_basis) = (share as f32, length(0.0)),
        (Width::Share(share), Direction::Grid) => style.grid_column = span(share as u16),
        (Width::Fill | Width::Share(_), _) => style.size.width = percent(1.0),
        (Width::Hug, _) if is_leaf => style.size.width = length(GUESSED.0),
        (Width::Hug, _) => {}
        (Width::Percent(share), _) => style.size.width = percent(share as f32 / 100.0),
        (Width::Pixels(pixels), _) if around == Direction::Row || place.is_some() => {
            (style.flex_shrink, style.size.width) = (0.0, length(pixels as f32));
        }
        (Width::Pixels(pixels), _) => (style.size.width, style.max_size.width) = (percent(1.0), length(pixels as f32)),
    }
    style
}
