//! A screen's frames as one tree of elements. What two frames share is one element, with each frame's own classes
//! behind that frame's breakpoints.

use std::collections::{BTreeSet, HashMap};

use super::{
    classes::{Classes, Concern},
    layer::{Bounds, Layer, Link, Paint},
    palette::Palette,
};

/// A set of a screen's frames, one bit for each, from the narrowest.
type Frames = u8;

#[derive(Clone, Debug, PartialEq)]
pub enum Attribute {
    Words(String),
    /// A file of the project's.
    Picture(String),
    /// The address of a screen.
    Screen(String),
    /// Layers of a background: CSS, or a picture.
    Background(Vec<Attribute>),
}

/// One frame's layer for an element.
#[derive(Clone, Debug)]
pub struct Origin {
    pub frame: usize,
    /// In the frame.
    pub bounds: Bounds,
    /// Only what is measured of it.
    pub layer: Layer,
    /// How many of those take part in its layout.
    pub flowing: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, Attribute)>,
    /// Stretches of text, each with the classes that it adds.
    pub runs: Vec<(String, Vec<String>)>,
    pub children: Vec<Element>,
    pub origins: Vec<Origin>,
    /// With their breakpoints, once it has been `settled`.
    pub classes: Vec<(String, Concern)>,
    by_frame: Vec<(String, Concern, Frames)>,
}

pub struct Converter<'a> {
    pub palette: Palette<'a>,
    /// Each screen's id and name, by Figma's id of any of its frames.
    pub screens: &'a HashMap<String, (String, String)>,
    pub frame: usize,
}

impl Converter<'_> {
    fn address(&self, layer: &Layer) -> Option<(Attribute, String)> {
        match layer.link.as_ref()? {
            Link::Frame(id) => self.screens.get(id).map(|(id, name)| (Attribute::Screen(id.clone()), name.clone())),
            Link::Address(url) => Some((Attribute::Words(url.clone()), url.clone())),
        }
    }

    pub fn element(&self, layer: &Layer, parent: Option<&Layer>, (left, top): (f64, f64)) -> Element {
        let [x, y, width, height] = layer.bounds;
        let bounds = [left + x, top + y, width, height];
        let mut classes = Classes::of(layer, parent, self.palette).all;
        let flowing = layer.children.iter().filter(|child| !child.is_absolute).count();
        let mut element = Element {
            tag: if parent.is_none() { "main" } else { "div" },
            children: layer
                .children
                .iter()
                .map(|child| self.element(child, Some(layer), (bounds[0], bounds[1])))
                .collect(),
            origins: vec![Origin { frame: self.frame, bounds, layer: layer.measured(), flowing }],
            ..Element::default()
        };
        if let Some(text) = &layer.text {
            element.tag = if text.look.size >= 24.0 { "h2" } else { "p" };
            element.runs = text
                .runs
                .iter()
                .map(|(words, look)| (words.clone(), Classes::of_run(look, &text.look, self.palette)))
                .collect();
            element.runs.extend(text.runs.is_empty().then(|| (text.words.clone(), Vec::new())));
        }
        // A link cannot hold another, and the inner one is the more exact.
        let link = self.address(layer).filter(|_| layer.all()[1..].iter().all(|inner| self.address(inner).is_none()));
        let painted = &layer.fills[usize::from(matches!(layer.fills.first(), Some(Paint::Solid(_))))..];
        let mut look = |class: &str| classes.push((class.to_owned(), Concern::Look));
        let picture = match (&layer.drawing, painted) {
            (Some(path), _) => Some(path),
            (_, [Paint::Image { path, is_fitted }])
                if layer.children.is_empty() && link.is_none() && layer.layout.is_none() =>
            {
                look(if *is_fitted { "object-contain" } else { "object-cover" });
                Some(path)
            }
            (_, []) => None,
            _ => {
                let is_fitted = painted.iter().any(|paint| matches!(paint, Paint::Image { is_fitted: true, .. }));
                [if is_fitted { "bg-contain" } else { "bg-cover" }, "bg-center", "bg-no-repeat"]
                    .into_iter()
                    .for_each(&mut look);
                element.attributes.push((
                    "style",
                    Attribute::Background(painted.iter().rev().map(|paint| self.background(paint)).collect()),
                ));
                None
            }
        };
        match picture {
            Some(path) if link.is_some() => {
                element.attributes.push(("style", Attribute::Background(vec![Attribute::Picture(path.clone())])))
            }
            Some(path) => {
                element.tag = "img";
                element
                    .attributes
                    .extend([("src", Attribute::Picture(path.clone())), ("alt", Attribute::Words(String::new()))]);
            }
            None => {}
        }
        if picture.is_some() && link.is_some() {
            look("bg-size-[100%_100%]");
        }
        if element.tag == "img" && !classes.iter().any(|(class, _)| class.starts_with("max-w-")) {
            classes.push(("max-w-none".to_owned(), Concern::Look));
        }
        if let Some((address, name)) = link {
            element.tag = "a";
            element.attributes.push(("href", address));
            element.attributes.extend((!layer.has_text()).then_some(("aria-label", Attribute::Words(name))));
        }
        element.by_frame = classes.into_iter().map(|(class, concern)| (class, concern, 1 << self.frame)).collect();
        element
    }

    fn background(&self, paint: &Paint) -> Attribute {
        match paint {
            Paint::Image { path, .. } => Attribute::Picture(path.clone()),
            Paint::Solid(color) => Attribute::Words(format!("linear-gradient({0}, {0})", self.palette.css(color))),
            Paint::Gradient { function, course, stops } => {
                let stops: Vec<_> =
                    stops.iter().map(|(color, at)| format!("{} {at}%", self.palette.css(color))).collect();
                Attribute::Words(format!("{function}({course}, {})", stops.join(", ")))
            }
        }
    }
}

impl Element {
    /// The layer of its widest frame.
    pub fn layer(&self) -> &Layer {
        &self.origins[self.origins.len() - 1].layer
    }

    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children.iter().flat_map(Self::all)).collect()
    }

    pub fn address(&self) -> Option<&Attribute> {
        self.attributes.iter().find(|(name, _)| *name == "href").map(|(_, address)| address)
    }

    fn frames(&self) -> Frames {
        self.origins.iter().fold(0, |frames, origin| frames | 1 << origin.frame)
    }

    /// How much would be said once, and not twice, if the two were one element. 0 if they cannot be.
    fn likeness(&self, other: &Self) -> usize {
        let is_text = |element: &Self| !element.runs.is_empty() && element.tag != "a";
        let is_alike = (self.tag == other.tag || is_text(self) && is_text(other))
            && self.attributes == other.attributes
            && self.runs.is_empty() == other.runs.is_empty();
        if !is_alike
            || self.layer().is_section != other.layer().is_section
            || self.runs.len().max(other.runs.len()) > 1 && self.runs != other.runs
        {
            return 0;
        }
        let words = |element: &Self| {
            element
                .all()
                .into_iter()
                .flat_map(|inner| &inner.runs)
                .map(|(words, _)| words.clone())
                .collect::<BTreeSet<_>>()
        };
        let shared = words(self).intersection(&words(other)).count();
        match self.runs.is_empty() {
            true => shared + 2 * usize::from(self.layer().name == other.layer().name),
            false => 2 * usize::from(self.runs == other.runs),
        }
    }

    /// Takes in the same element of a wider frame. Each frame's children keep their order.
    pub fn merge(&mut self, wider: Self) {
        self.tag = wider.tag;
        self.origins.extend(wider.origins);
        for (class, concern, frames) in wider.by_frame {
            match self.by_frame.iter_mut().find(|(own, ..)| *own == class) {
                Some((_, _, own)) => *own |= frames,
                None => self.by_frame.push((class, concern, frames)),
            }
        }
        let (ours, theirs) = (std::mem::take(&mut self.children), wider.children);
        // The best that can be shared of the children from these two on.
        let mut best = vec![vec![0; theirs.len() + 1]; ours.len() + 1];
        for (row, one) in ours.iter().enumerate().rev() {
            for (column, other) in theirs.iter().enumerate().rev() {
                let joined = Some(one.likeness(other))
                    .filter(|likeness| *likeness > 0)
                    .map_or(0, |likeness| likeness + best[row + 1][column + 1]);
                best[row][column] = joined.max(best[row + 1][column]).max(best[row][column + 1]);
            }
        }
        let (mut ours, mut theirs) =
            (ours.into_iter().enumerate().peekable(), theirs.into_iter().enumerate().peekable());
        while let (Some((row, one)), Some((column, other))) = (ours.peek(), theirs.peek()) {
            let (row, column, likeness) = (*row, *column, one.likeness(other));
            let is_joined = likeness > 0 && best[row][column] == likeness + best[row + 1][column + 1];
            let next =
                if is_joined || best[row][column] == best[row + 1][column] { ours.next() } else { theirs.next() };
            let Some((_, mut next)) = next else { break };
            if let Some((_, other)) = theirs.next_if(|_| is_joined) {
                next.merge(other);
            }
            self.children.push(next);
        }
        self.children.extend(ours.chain(theirs).map(|(_, child)| child));
    }

    /// Writes each class with the breakpoints of its frames. `starts` has the breakpoint of each frame but the narrowest.
    pub fn settle(&mut self, starts: &[String], around: Frames) {
        let own = self.frames();
        let variants = |frames: Frames| {
            let has = move |frame: usize| frame <= starts.len() && frames >> frame & 1 == 1;
            (0..=starts.len()).filter(move |frame| has(*frame) && (*frame == 0 || !has(frame - 1))).map(move |first| {
                let end = (first..).find(|frame| !has(*frame)).unwrap_or_default();
                let from = first.checked_sub(1).map_or(String::new(), |index| match starts[index].starts_with('[') {
                    true => format!("min-{}:", starts[index]),
                    false => format!("{}:", starts[index]),
                });
                from + &starts.get(end - 1).map_or(String::new(), |start| format!("max-{start}:"))
            })
        };
        for (class, concern, frames) in std::mem::take(&mut self.by_frame) {
            match frames == own {
                true => self.classes.push((class, concern)),
                false => self.classes.extend(variants(frames).map(|variant| (variant + &class, concern))),
            }
        }
        self.classes.extend(variants(around & !own).map(|variant| (variant + "hidden", Concern::Place)));
        self.children.iter_mut().for_each(|child| child.settle(starts, own));
    }

    pub fn classes_of(&self, concerns: &[Concern]) -> String {
        let own = self.classes.iter().filter(|(_, concern)| concerns.contains(concern));
        own.map(|(class, _)| class.as_str()).collect::<Vec<_>>().join(" ")
    }
}

/// Where each frame but the narrowest takes over: the widest of Tailwind's breakpoints up to `lg` that it has room for.
pub fn breakpoints(widths: &[u32]) -> Vec<String> {
    const NAMED: [(u32, &str); 5] = [(1024, "lg"), (768, "md"), (640, "sm"), (1536, "2xl"), (1280, "xl")];
    let start = |pair: &[u32]| {
        let named = NAMED.iter().find(|(at, _)| pair[0] < *at && *at <= pair[1]);
        named.map_or_else(|| format!("[{}px]", pair[1]), |(_, name)| (*name).to_owned())
    };
    widths.windows(2).map(start).collect()
}
