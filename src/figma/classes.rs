//! One layer as Tailwind's classes: auto-layout as flex or grid, and constraints as offsets.

use super::{
    layer::{Align, Flow, Layer, Layout, Lettering, Paint, Pin, Sizing, Text},
    palette::{self, Palette},
};

/// Who writes a class, where a layer is the root of a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Concern {
    /// What it is, wherever it is used.
    Look,
    /// Its size, in which two instances of a component may differ.
    Size,
    /// Where it lies in its parent.
    Place,
}

pub struct Classes<'a> {
    palette: Palette<'a>,
    pub all: Vec<(String, Concern)>,
}

fn keyword(align: Align) -> &'static str {
    match align {
        Align::Start => "start",
        Align::Center => "center",
        Align::End => "end",
        Align::Between => "between",
        Align::Baseline => "baseline",
    }
}

/// Whether a child of this layer is placed by its coordinates.
pub fn is_free(child: &Layer, parent: &Layer) -> bool {
    child.is_absolute || parent.layout.is_none()
}

impl<'a> Classes<'a> {
    /// `parent` is `None` for a frame, which is as wide as the window.
    pub fn of(layer: &Layer, parent: Option<&Layer>, palette: Palette<'a>) -> Self {
        let mut classes = Self { palette, all: Vec::new() };
        match parent {
            Some(parent) if is_free(layer, parent) => classes.offsets(layer, parent),
            Some(parent) => classes.in_flow(layer, parent),
            None => classes.frame(layer),
        }
        if let Some(layout) = &layer.layout {
            classes.layout(layer, layout);
        }
        classes.paint(layer, parent.is_none());
        if let Some(text) = &layer.text {
            classes.text(layer, text, parent.is_none_or(|parent| is_free(layer, parent)));
        }
        classes
    }

    /// What one stretch of a text has that the whole has not.
    pub fn of_run(own: &Lettering, whole: &Lettering, palette: Palette<'a>) -> Vec<String> {
        let common = lettering(whole, palette);
        let mut classes = lettering(own, palette);
        classes.retain(|class| !common.contains(class));
        classes.extend(own.marks.iter().cloned());
        classes.extend((own.spacing == 0.0 && whole.spacing != 0.0).then(|| "tracking-normal".to_owned()));
        classes
    }

    fn add(&mut self, concern: Concern, class: impl Into<String>) {
        self.all.push((class.into(), concern));
    }

    fn length(&mut self, concern: Concern, utility: &str, pixels: f64) {
        self.add(concern, self.palette.length(utility, pixels));
    }

    fn frame(&mut self, layer: &Layer) {
        let starts_at_the_top =
            layer.layout.as_ref().is_some_and(|own| own.flow == Flow::Column && own.justify == Align::Start);
        self.add(Concern::Look, "relative");
        self.add(Concern::Look, if layer.clips { "overflow-clip" } else { "overflow-x-clip" });
        match layer.sizing[1] {
            Sizing::Hug if starts_at_the_top => self.add(Concern::Size, "min-h-screen"),
            Sizing::Hug => {}
            _ => self.length(Concern::Size, "h", layer.bounds[3]),
        }
    }

    /// In Figma a child that fills adds nothing to the size of a parent that hugs. In CSS it would.
    fn is_sized_by_content(layer: &Layer, axis: usize) -> bool {
        let flowing = || layer.children.iter().filter(|child| !child.is_absolute);
        let has_filler = match (axis, layer.layout.as_ref().map(|layout| layout.flow)) {
            (0, Some(Flow::Grid)) => true,
            (0, _) => flowing().any(|child| child.sizing[0] == Sizing::Fill),
            _ => flowing().all(|child| child.sizing[1] == Sizing::Fill),
        };
        layer.sizing[axis] == Sizing::Hug && (layer.text.is_some() || !has_filler)
    }

    fn offsets(&mut self, layer: &Layer, parent: &Layer) {
        self.add(Concern::Place, "absolute");
        for (axis, [start, end, size]) in [["left", "right", "w"], ["top", "bottom", "h"]].into_iter().enumerate() {
            let (at, length, room) = (layer.bounds[axis], layer.bounds[axis + 2], parent.bounds[axis + 2]);
            let spans_it = axis == 0 && at.abs() < 0.5 && (room - length).abs() < 0.5;
            // A picture keeps its own size between two offsets, and a text is aligned in the box that Figma gives it.
            let can_stretch = layer.drawing.is_none() && !matches!(layer.fills[..], [.., Paint::Image { .. }]);
            let hugs = Self::is_sized_by_content(layer, axis) && (axis == 1 || layer.text.is_none());
            let percent = |length: f64| (length / room.max(1.0) * 10_000.0).round() / 100.0;
            // What lies in the middle of a wide frame is meant to, whatever its constraint.
            let is_centred =
                axis == 0 && room > 300.0 && layer.pins[0] == Pin::Start && (at * 2.0 + length - room).abs() <= 1.0;
            match if is_centred { Pin::Center } else { layer.pins[axis] } {
                pin if (pin == Pin::Both || spans_it) && can_stretch && !hugs => {
                    self.length(Concern::Place, start, at);
                    self.length(Concern::Place, end, room - at - length);
                    continue;
                }
                Pin::Scale if axis == 0 && parent.bounds[2] > 300.0 && !hugs => {
                    self.add(Concern::Place, format!("left-[{}%]", percent(at)));
                    self.add(Concern::Place, format!("w-[{}%]", percent(length)));
                    continue;
                }
                Pin::End => self.length(Concern::Place, end, room - at - length),
                Pin::Center if axis == 0 => {
                    self.add(Concern::Place, format!("left-[calc(50%{:+}px)]", super::layer::rounded(at - room / 2.0)));
                }
                _ => self.length(Concern::Place, start, at),
            }
            match (hugs, axis) {
                (true, 0) => self.add(Concern::Size, "w-max"),
                (true, _) => {}
                _ => self.length(Concern::Size, size, length),
            }
        }
        self.limits(layer, f64::MAX);
    }

    fn in_flow(&mut self, layer: &Layer, parent: &Layer) {
        let Some(layout) = &parent.layout else { return };
        let [_, right, _, left] = layout.padding;
        let room = parent.bounds[2] - left - right;
        let has_free = |layer: &Layer| layer.children.iter().any(|child| is_free(child, layer));
        // What is positioned is painted above what is not, whatever their order.
        if has_free(layer) || has_free(parent) {
            self.add(Concern::Place, "relative");
        }
        let stretches = layer.margin.is_some_and(|margin| self.margins(layer, parent, margin));
        if let Some([column, row, columns, rows]) = layer.cell {
            self.add(Concern::Place, format!("col-start-{}", column + 1));
            self.add(Concern::Place, format!("row-start-{}", row + 1));
            for (utility, span) in [("col-end", column + columns), ("row-end", row + rows)]
                .into_iter()
                .zip([columns, rows])
                .filter(|(_, span)| *span > 1)
                .map(|(end, _)| end)
            {
                self.add(Concern::Place, format!("{utility}-{}", span + 1));
            }
        }
        let main = match layout.flow {
            Flow::Row => Some(0),
            Flow::Column => Some(1),
            Flow::Grid => None,
        };
        let mut grows = false;
        for (axis, size) in ["w", "h"].into_iter().enumerate() {
            let is_main = main == Some(axis);
            let has_room = !Self::is_sized_by_content(parent, axis);
            match layer.sizing[axis] {
                _ if axis == 0 && stretches => {}
                Sizing::Fill if is_main && has_room => {
                    grows = true;
                    self.grow(layer, parent, axis);
                    if layer.limits[axis * 2].is_none() {
                        self.add(Concern::Place, format!("min-{size}-0"));
                    }
                }
                Sizing::Fill if !is_main => self.add(Concern::Place, if axis == 0 { "w-full" } else { "self-stretch" }),
                _ if Self::is_sized_by_content(layer, axis) => {
                    if axis == 0 && main != Some(0) && layer.bounds[2] > room + 0.5 {
                        self.add(Concern::Size, "w-max");
                    }
                }
                _ => self.length(Concern::Size, size, layer.bounds[axis + 2]),
            }
        }
        if main.is_some() && !grows {
            self.add(Concern::Place, "shrink-0");
        }
        // Between the frames' widths, what is wide gives way.
        let is_wide = layer.sizing[0] != Sizing::Fill && !stretches && (240.0..=room + 0.5).contains(&layer.bounds[2]);
        if is_wide && layer.limits[1].is_none() && !Self::is_sized_by_content(parent, 0) {
            self.add(Concern::Size, "max-w-full");
        }
        self.limits(layer, room);
    }

    /// Figma shares room out evenly. CSS does that with what is left beside the paddings, which a section may keep inside.
    fn grow(&mut self, layer: &Layer, parent: &Layer, axis: usize) {
        let padding =
            |child: &Layer| child.layout.as_ref().map_or(0.0, |own| own.padding[1 - axis] + own.padding[3 - axis]);
        let growers: Vec<_> =
            parent.children.iter().filter(|child| !child.is_absolute && child.sizing[axis] == Sizing::Fill).collect();
        let is_uneven =
            growers.len() > 1 && growers.iter().any(|other| padding(other) != padding(layer) || other.is_section);
        if is_uneven && !parent.layout.as_ref().is_some_and(|layout| layout.wraps) {
            self.add(Concern::Place, "grow");
            self.length(Concern::Place, "basis", layer.bounds[axis + 2]);
        } else {
            self.add(Concern::Place, "flex-1");
        }
    }

    /// For a layer that was placed by hand. Returns whether it stretches with its parent.
    fn margins(&mut self, layer: &Layer, parent: &Layer, [left, top]: [f64; 2]) -> bool {
        let right = parent.bounds[2] - layer.bounds[0] - layer.bounds[2];
        let is_column = parent.layout.as_ref().is_some_and(|layout| layout.flow == Flow::Column);
        let is_picture = layer.drawing.is_some() || matches!(layer.fills[..], [.., Paint::Image { .. }]);
        let is_centred = is_column && (left - right).abs() <= 1.0 && parent.bounds[2] > 300.0;
        let stretches = is_column
            && !is_picture
            && right >= -0.5
            && (layer.pins[0] == Pin::Both || left.abs().max(right.abs()) < 0.5);
        let (alignment, sides): (_, &[_]) = match layer.pins[0] {
            _ if stretches => (Some("self-stretch"), &[("ml", left), ("mr", right)]),
            _ if is_centred => (Some("self-center"), &[]),
            Pin::End if is_column => (Some("self-end"), &[("mr", right)]),
            _ => (None, &[("ml", left)]),
        };
        alignment.into_iter().for_each(|class| self.add(Concern::Place, class));
        for (utility, length) in sides.iter().chain(&[("mt", top)]).filter(|(_, length)| length.abs() >= 0.1) {
            self.length(Concern::Place, utility, *length);
        }
        stretches
    }

    /// A least width that takes all the `room` only says for which frame the layer was made.
    fn limits(&mut self, layer: &Layer, room: f64) {
        for (limit, utility) in layer.limits.into_iter().zip(["min-w", "max-w", "min-h", "max-h"]) {
            if let Some(limit) =
                limit.filter(|limit| utility != "min-w" || *limit < room * 0.8 || *limit > room + 0.5 || room < 300.0)
            {
                self.length(Concern::Look, utility, limit);
            }
        }
    }

    fn layout(&mut self, layer: &Layer, layout: &Layout) {
        let mut add = |class: String| self.all.push((class, Concern::Look));
        let flowing: Vec<_> = layer.children.iter().filter(|child| !child.is_absolute).collect();
        if layout.flow == Flow::Grid {
            let [columns, rows] = layout.tracks.clone().map(|tracks| tracks.replace(", ", ",").replace(' ', "_"));
            [
                "grid".to_owned(),
                format!("grid-cols-[{columns}]"),
                format!("grid-rows-[{rows}]"),
                "place-items-start".to_owned(),
            ]
            .into_iter()
            .for_each(&mut add);
        } else if !flowing.is_empty() {
            add("flex".to_owned());
            (layout.flow == Flow::Column).then(|| add("flex-col".to_owned()));
            layout.wraps.then(|| ["flex-wrap", "content-start"].map(|class| add(class.to_owned())));
            add(format!("items-{}", keyword(layout.align)));
            let axis = usize::from(layout.flow == Flow::Column);
            let justify = match (layout.justify, &flowing[..]) {
                // Figma has changed its mind over where one child goes.
                (Align::Between, [only]) if only.bounds[axis] > layout.padding[3 - 3 * axis] + 1.0 => Align::Center,
                (justify, _) => justify,
            };
            (justify != Align::Start).then(|| add(format!("justify-{}", keyword(justify))));
        }
        let gap = if flowing.len() > 1 || layout.flow == Flow::Grid { layout.gap } else { [0.0; 2] };
        let has_two = layout.wraps || layout.flow == Flow::Grid;
        for (gap, axis) in gap.into_iter().zip(["x", "y"]).filter(|(gap, _)| *gap != 0.0) {
            let utility = if gap < 0.0 {
                format!("space-{axis}")
            } else if has_two {
                format!("gap-{axis}")
            } else {
                "gap".to_owned()
            };
            self.length(Concern::Look, &utility, gap);
        }
        let [top, right, bottom, left] = layout.padding;
        let sides: &[(&str, f64)] = match (top == bottom, left == right) {
            (true, true) if top == left => &[("p", top)],
            (true, true) => &[("px", left), ("py", top)],
            _ => &[("pt", top), ("pr", right), ("pb", bottom), ("pl", left)],
        };
        sides
            .iter()
            .filter(|(_, length)| *length > 0.0)
            .for_each(|(utility, length)| self.length(Concern::Look, utility, *length));
    }

    fn paint(&mut self, layer: &Layer, is_frame: bool) {
        let palette = self.palette;
        let mut add = |class: String| self.all.push((class, Concern::Look));
        if let Some(Paint::Solid(color)) = layer.fills.first() {
            add(palette.color("bg", color));
        }
        if let Some(stroke) = &layer.stroke {
            // As in Figma, a stroke takes no room.
            let [top, right, bottom, left] = stroke.inside;
            if stroke.inside.iter().any(|width| *width != top) {
                let sides = [(top, 0.0, top), (right, -right, 0.0), (bottom, 0.0, -bottom), (left, left, 0.0)]
                    .into_iter()
                    .filter(|(width, ..)| *width > 0.0);
                let lines: Vec<_> =
                    sides.map(|(_, x, y)| format!("{x}px {y}px 0 {}", palette.css(&stroke.color))).collect();
                add(format!("inset-shadow-[{}]", lines.join(",").replace(' ', "_")));
            }
            let even = if stroke.inside.iter().all(|width| *width == top) { top } else { 0.0 };
            for (utility, width) in
                [("inset-ring", even), ("ring", stroke.outside)].into_iter().filter(|(_, width)| *width > 0.0)
            {
                add(if width.fract() == 0.0 { format!("{utility}-{width}") } else { format!("{utility}-[{width}px]") });
                add(palette.color(utility, &stroke.color));
            }
        }
        let corners = if is_frame { [0.0; 4] } else { layer.radius };
        match corners {
            [first, ..] if corners.iter().any(|radius| *radius != first) => {
                add(format!("rounded-[{}]", corners.map(|radius| format!("{radius}px")).join("_")))
            }
            [radius, ..] if radius >= 999.0 || radius > 0.0 && radius * 2.0 > layer.bounds[2].max(layer.bounds[3]) => {
                add("rounded-full".to_owned())
            }
            [radius, ..] if radius > 0.0 => add(format!("rounded-[{radius}px]")),
            _ => {}
        }
        layer.shadow.iter().filter_map(|shadow| palette.shadow(shadow)).for_each(&mut add);
        for (radius, utility) in
            layer.blur.into_iter().zip(["blur", "backdrop-blur"]).filter(|(radius, _)| *radius > 0.0)
        {
            add(format!("{utility}-[{radius}px]"));
        }
        layer.opacity.into_iter().for_each(|opacity| add(format!("opacity-{:.0}", opacity * 100.0)));
        (layer.rotation != 0.0).then(|| add(format!("rotate-[{}deg]", layer.rotation)));
        if layer.bleed > 0.0 {
            let [across, down] = [2, 3].map(|side| 1.0 + 2.0 * layer.bleed / layer.bounds[side].max(1.0));
            add(format!("scale-[{across:.3}_{down:.3}]"));
        }
        let [_, _, width, height] = layer.bounds;
        let sticks_out = |child: &Layer| {
            let [x, y, across, down] = child.bounds;
            x < -0.5
                || y < -0.5
                || x + across > width + 0.5
                || y + down > height + 0.5
                || corners != [0.0; 4] && (!child.fills.is_empty() || child.drawing.is_some())
        };
        // Clipping where nothing sticks out would only cut off a menu or a focus ring.
        if layer.clips
            && !is_frame
            && layer.children.iter().any(|child| {
                sticks_out(child)
                    || !child.clips
                        && child
                            .children
                            .iter()
                            .any(|inner| inner.bounds[0] + inner.bounds[2] + child.bounds[0] > width + 0.5)
            })
        {
            add("overflow-clip".to_owned());
        }
    }

    fn text(&mut self, layer: &Layer, text: &Text, is_free: bool) {
        let look = &text.look;
        let marks = look.marks.iter().filter(|_| text.runs.is_empty()).cloned();
        lettering(look, self.palette).into_iter().chain(marks).for_each(|class| self.add(Concern::Look, class));
        match text.align[0] {
            Align::Center => self.add(Concern::Look, "text-center"),
            Align::End => self.add(Concern::Look, "text-right"),
            Align::Between => self.add(Concern::Look, "text-justify"),
            _ => {}
        }
        let [_, _, width, height] = layer.bounds;
        let tallest = text.looks().map(|look| look.line_height).fold(1.0, f64::max);
        let lines = (height / tallest).round().max(1.0);
        let written = text.words.split('\n').count() as f64;
        let is_tight =
            |line: &str| palette::width_in_inter(line, look) + look.spacing * line.len() as f64 > width * 0.9;
        let is_unbroken = (layer.sizing[0] == Sizing::Hug || text.hugs) && layer.limits[1].is_none()
            || lines <= written
                && !text.is_cut
                && text.words.lines().any(is_tight)
                && (layer.sizing[1] == Sizing::Hug
                    || palette::width_in_inter(&text.words, look) < width * 1.3 * written);
        let has_spaces = text.words.contains('\n') || text.words.contains("  ") || text.words.starts_with(' ');
        match (is_unbroken, has_spaces) {
            (true, true) => self.add(Concern::Size, "whitespace-pre"),
            (true, false) => self.add(Concern::Size, "whitespace-nowrap"),
            (false, true) => self.add(Concern::Size, "whitespace-pre-wrap"),
            (false, false) => {}
        }
        if text.is_cut {
            return self.add(Concern::Size, format!("line-clamp-{lines}"));
        }
        // Another font in its place must leave its neighbours where they are.
        let may_be_narrower = text.looks().any(|look| !palette::is_embedded(&look.family));
        if may_be_narrower && layer.sizing[0] == Sizing::Hug && !is_free && layer.limits[0].is_none() {
            self.length(Concern::Size, "min-w", width);
        }
        let surplus = height - lines * tallest;
        match layer.sizing[1] {
            // Its lines are trimmed to their capitals.
            Sizing::Hug if surplus < -1.5 && lines == 1.0 => {
                self.length(Concern::Size, "h", height);
                ["flex", "flex-col", "justify-center"].into_iter().for_each(|class| self.add(Concern::Size, class));
            }
            Sizing::Hug if surplus.abs() > 0.5 || lines > 1.0 && (may_be_narrower || text.words.ends_with('\n')) => {
                self.length(Concern::Size, "min-h", height)
            }
            Sizing::Hug => {}
            _ if text.align[1] == Align::Start || lines == 1.0 && surplus.abs() <= 1.0 => {}
            _ => ["flex".to_owned(), "flex-col".to_owned(), format!("justify-{}", keyword(text.align[1]))]
                .into_iter()
                .for_each(|class| self.add(Concern::Size, class)),
        }
    }
}

fn lettering(look: &Lettering, palette: Palette<'_>) -> Vec<String> {
    const WEIGHTS: [&str; 9] =
        ["thin", "extralight", "light", "normal", "medium", "semibold", "bold", "extrabold", "black"];
    let named = WEIGHTS.get((look.weight / 100).wrapping_sub(1) as usize).filter(|_| look.weight.is_multiple_of(100));
    let mut classes = vec![
        palette.font(look),
        palette.size(look),
        palette.length("leading", look.line_height),
        named.map_or_else(|| format!("font-[{}]", look.weight), |name| format!("font-{name}")),
        look.color.as_ref().map_or("text-transparent".to_owned(), |color| palette.color("text", color)),
    ];
    classes.extend((look.spacing != 0.0).then(|| format!("tracking-[{}px]", look.spacing)));
    classes
}
