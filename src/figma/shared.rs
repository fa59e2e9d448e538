//! Finds the instances that repeat, and what each must be told: those become shared components, and their props.

use std::collections::BTreeMap;

use super::{
    classes::Concern,
    element::{Attribute, Element},
    list::numbered,
};
use crate::text;

/// One thing that differs between a component's instances, or may.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Varying {
    Run(usize),
    Attribute(usize),
    /// Where its words lead, which in some instances may be nowhere: a navigation does not link to its own page.
    Link,
    /// The size and place of a text, which follow from its words.
    Classes,
    /// Its lettering, where an instance overrides that.
    Lettering,
}

#[derive(Debug)]
pub struct Prop {
    pub name: String,
    /// The element's place in `Element::all`.
    pub element: usize,
    pub what: Varying,
}

#[derive(Debug)]
pub struct Shared {
    pub id: String,
    shape: String,
    /// Its first instance, and that one's screen.
    pub first: (Element, usize),
    pub props: Vec<Prop>,
}

/// All that two instances must have in common. `None` for what is no instance, or has no words.
fn shape(root: &Element) -> Option<String> {
    let all = root.all();
    let component = root.layer().component.as_ref().filter(|_| all.iter().any(|inner| !inner.runs.is_empty()))?;
    let describe = |(index, inner): (usize, &&Element)| {
        let classes = inner.classes_of(match index {
            0 => &[Concern::Look],
            _ if inner.runs.is_empty() => &[Concern::Look, Concern::Size, Concern::Place],
            _ => &[],
        });
        let attributes: Vec<_> = inner
            .attributes
            .iter()
            .filter(|(name, _)| *name != "href")
            .map(|(name, value)| (name, matches!(value, Attribute::Background(_)).then_some(value)))
            .collect();
        let runs: Vec<_> = inner.runs.iter().map(|(_, classes)| classes).collect();
        format!("{} {classes} {attributes:?} {runs:?} {}", inner.tag == "img", inner.children.len())
    };
    Some(all.iter().enumerate().map(describe).fold(component.clone(), |shape, part| shape + "\n" + &part))
}

pub fn find<'a>(element: &Element, all: &'a [Shared]) -> Option<&'a Shared> {
    let own = shape(element).filter(|_| !all.is_empty())?;
    all.iter().find(|shared| shared.shape == own)
}

/// Of instances within instances, the outermost that repeats is taken.
pub fn gather(pages: &[&Element]) -> Vec<Shared> {
    let mut instances: BTreeMap<String, Vec<&Element>> = BTreeMap::new();
    for element in pages.iter().flat_map(|page| page.all()) {
        if let Some(shape) = shape(element) {
            instances.entry(shape).or_default().push(element);
        }
    }
    let mut found: Vec<Shared> = Vec::new();
    for (screen, page) in pages.iter().enumerate() {
        let mut pending = vec![*page];
        while let Some(element) = pending.pop() {
            match shape(element).filter(|shape| instances[shape].len() > 1) {
                Some(shape) if found.iter().any(|known| known.shape == shape) => {}
                Some(shape) => {
                    let id =
                        numbered(&id_of(&element.layer().name, "part"), |id| found.iter().all(|known| known.id != id));
                    found.push(Shared {
                        id,
                        props: props(&instances[&shape]),
                        shape,
                        first: (element.clone(), screen),
                    });
                }
                None => pending.extend(element.children.iter().rev()),
            }
        }
    }
    found
}

/// A slug whose Pascal case can name a component.
pub fn id_of(name: &str, otherwise: &str) -> String {
    match text::slug(name) {
        slug if slug.is_empty() => otherwise.to_owned(),
        slug if slug.starts_with(|letter: char| letter.is_ascii_digit())
            || ["props", "preview", "page"].contains(&slug.as_str()) =>
        {
            format!("{otherwise}-{slug}")
        }
        slug => slug,
    }
}

/// Words are props even where every instance has the same, so that a new label concerns its section alone.
fn props(instances: &[&Element]) -> Vec<Prop> {
    let all: Vec<_> = instances.iter().map(|instance| instance.all()).collect();
    let mut props: Vec<Prop> = Vec::new();
    for (index, element) in all[0].iter().enumerate() {
        let mut add = |base: &str, what| {
            // A prop that holds classes is known by its ending.
            let (base, ending) = base.split_at(base.find("ClassName").unwrap_or(base.len()));
            let name = (1..)
                .map(|number| if number == 1 { format!("{base}{ending}") } else { format!("{base}{number}{ending}") })
                .find(|name| props.iter().all(|other| other.name != *name));
            props.push(Prop { name: name.unwrap_or_default(), element: index, what });
        };
        let others = || all.iter().map(|instance| instance[index]);
        (0..element.runs.len()).for_each(|run| add("text", Varying::Run(run)));
        if others().any(|other| other.address().is_some()) {
            add("to", Varying::Link);
        }
        for (place, (name, value)) in element.attributes.iter().enumerate().filter(|(_, (name, _))| *name != "href") {
            if others().any(|other| other.attributes[place].1 != *value) {
                add(if *name == "src" { "picture" } else { "label" }, Varying::Attribute(place));
            }
        }
        let told = |element: &Element| element.classes_of(&[Concern::Size, Concern::Place]);
        let is_measured = ["min-w-", "min-h-", "absolute", "ml-", "mt-"]
            .iter()
            .any(|class| told(element).replace("min-w-0", "").contains(class));
        if index > 0 && !element.runs.is_empty() && (is_measured || others().any(|other| told(other) != told(element)))
        {
            add("textClassName", Varying::Classes);
        }
        if others().any(|other| other.classes_of(&[Concern::Look]) != element.classes_of(&[Concern::Look])) {
            add("letteringClassName", Varying::Lettering);
        }
    }
    props
}
