//! Writes elements as the TSX of a page, a section or a shared component.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::{
    classes::Concern::{self, Look, Place, Size},
    element::{Attribute, Element},
    shared::{self, Prop, Shared, Varying},
};
use crate::{engine::path::stem, text::pascal_case};

/// On a section's outermost element, with the section's id.
pub const TAG: &str = "data-figma";
const EVERY: [Concern; 3] = [Place, Size, Look];

#[derive(Default)]
pub struct Writer<'a> {
    shared: &'a [Shared],
    /// A page's sections.
    sections: Vec<(&'a Element, &'a str)>,
    /// A shared component's props, and its elements.
    props: &'a [Prop],
    parts: Vec<&'a Element>,
    imports: BTreeMap<String, String>,
    /// The shared components that it has used.
    pub used: BTreeSet<String>,
    lines: Vec<String>,
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// As the value of a JSX attribute.
fn literal(text: &str) -> String {
    if text.contains(['"', '&', '\\']) || text.contains(char::is_control) {
        format!("{{{}}}", quoted(text))
    } else {
        format!("\"{text}\"")
    }
}

fn class_name(classes: &str, more: Option<&str>) -> Option<String> {
    match more {
        Some(more) if classes.is_empty() => Some(format!("className={{{more}}}")),
        Some(more) => Some(format!("className={{`{classes} ${{{more}}}`}}")),
        None => (!classes.is_empty()).then(|| format!("className=\"{classes}\"")),
    }
}

pub fn section_name(id: &str) -> String {
    format!("{}Section", pascal_case(id.strip_suffix("-section").unwrap_or(id)))
}

impl<'a> Writer<'a> {
    pub fn new(shared: &'a [Shared]) -> Self {
        Self { shared, ..Self::default() }
    }

    fn line(&mut self, depth: usize, text: impl AsRef<str>) {
        self.lines.push("  ".repeat(depth) + text.as_ref());
    }

    fn picture(&mut self, path: &str) -> String {
        let name = format!("img{}", pascal_case(stem(path)));
        self.imports.insert(format!("@/{path}"), name.clone());
        name
    }

    fn value(&mut self, attribute: &Attribute) -> String {
        match attribute {
            Attribute::Words(words) => literal(words),
            Attribute::Picture(path) => format!("{{{}}}", self.picture(path)),
            Attribute::Screen(id) => {
                self.imports.insert("@/routes".to_owned(), "{ href }".to_owned());
                format!("{{href({})}}", quoted(id))
            }
            Attribute::Background(layers) => {
                let layer = |layer: &Attribute| match layer {
                    Attribute::Picture(path) => format!("url(\"${{{}}}\")", self.picture(path)),
                    Attribute::Words(css) => css.clone(),
                    _ => "none".to_owned(),
                };
                format!("{{{{ backgroundImage: `{}` }}}}", layers.iter().map(layer).collect::<Vec<_>>().join(", "))
            }
        }
    }

    /// The prop that gives this part of this element.
    fn prop(&self, element: &Element, what: Varying) -> Option<&'a str> {
        self.props
            .iter()
            .find(|prop| prop.what == what && std::ptr::eq(self.parts[prop.element], element))
            .map(|prop| prop.name.as_str())
    }

    /// An instance, as a use of its component.
    fn usage(&mut self, shared: &Shared, instance: &Element, classes: &str) -> String {
        let name = pascal_case(&shared.id);
        let parts = instance.all();
        let mut words = vec![name];
        words.extend(class_name(classes, None));
        for Prop { name, element, what } in &shared.props {
            let address = parts[*element].address();
            words.push(format!(
                "{name}={}",
                match *what {
                    Varying::Run(index) => literal(&parts[*element].runs[index].0),
                    Varying::Attribute(index) => self.value(&parts[*element].attributes[index].1),
                    Varying::Link => match address {
                        Some(address) => self.value(address),
                        None => continue,
                    },
                    Varying::Classes => literal(&parts[*element].classes_of(&[Place, Size])),
                    Varying::Lettering => literal(&parts[*element].classes_of(&[Look])),
                }
            ));
        }
        format!("<{} />", words.join(" "))
    }

    fn using(&mut self, shared: &Shared, instance: &Element, classes: &str) -> String {
        self.imports.insert(format!("@/components/{}", shared.id), pascal_case(&shared.id));
        self.used.insert(shared.id.clone());
        self.usage(shared, instance, classes)
    }

    fn child(&mut self, element: &Element, depth: usize) {
        if let Some((_, id)) = self.sections.iter().find(|(section, _)| std::ptr::eq(*section, element)).copied() {
            let name = section_name(id);
            self.imports.insert(format!("./components/{id}"), name.clone());
            let words: Vec<_> = [name].into_iter().chain(class_name(&element.classes_of(&[Place]), None)).collect();
            return self.line(depth, format!("<{} />", words.join(" ")));
        }
        if let Some(shared) = shared::find(element, self.shared) {
            let usage = self.using(shared, element, &element.classes_of(&[Place, Size]));
            return self.line(depth, usage);
        }
        let classes = match [Varying::Classes, Varying::Lettering].map(|what| self.prop(element, what)) {
            [Some(size), Some(look)] => Some(format!("className={{`${{{size}}} ${{{look}}}`}}")),
            [Some(size), None] => class_name(&element.classes_of(&[Look]), Some(size)),
            [None, Some(look)] => class_name(&element.classes_of(&[Place, Size]), Some(look)),
            [None, None] => class_name(&element.classes_of(&EVERY), None),
        };
        self.element(element, classes.into_iter().collect(), depth);
    }

    fn element(&mut self, element: &Element, mut words: Vec<String>, depth: usize) {
        let link = self.prop(element, Varying::Link);
        words.extend(link.map(|prop| format!("href={{{prop}}}")));
        for (index, (name, value)) in
            element.attributes.iter().enumerate().filter(|(_, (name, _))| link.is_none() || *name != "href")
        {
            let value = self
                .prop(element, Varying::Attribute(index))
                .map_or_else(|| self.value(value), |prop| format!("{{{prop}}}"));
            words.push(format!("{name}={value}"));
        }
        let tag = if link.is_some() { "a" } else { element.tag };
        let opening = [vec![tag.to_owned()], words].concat().join(" ");
        let run = |(index, (text, classes)): (usize, &(String, Vec<String>))| {
            let is_plain = !text.contains(['{', '}', '<', '>', '&', '\u{a0}'])
                && !text.contains(char::is_control)
                && text.trim() == text
                && !text.contains("  ")
                && !text.starts_with("/");
            let plain = if is_plain { text.clone() } else { format!("{{{}}}", quoted(text)) };
            let text = self.prop(element, Varying::Run(index)).map_or(plain, |prop| format!("{{{prop}}}"));
            if classes.is_empty() { text } else { format!("<span className=\"{}\">{text}</span>", classes.join(" ")) }
        };
        let text: String = element.runs.iter().enumerate().map(run).collect();
        match (element.runs.len(), element.children.len()) {
            (0, 0) => self.line(depth, format!("<{opening} />")),
            (0, _) => {
                self.line(depth, format!("<{opening}>"));
                element.children.iter().for_each(|child| self.child(child, depth + 1));
                self.line(depth, format!("</{tag}>"));
            }
            (1, _) => self.line(depth, format!("<{opening}>{text}</{tag}>")),
            // The element may be a flex container, in which each stretch would be an item.
            _ => self.line(depth, format!("<{opening}><span>{text}</span></{tag}>")),
        }
    }

    /// The whole file: its imports, `before`, a default export that returns what has been written, and `after`.
    fn file(&mut self, before: &str, signature: &str, after: &str) -> String {
        let imports: String =
            self.imports.iter().map(|(from, what)| format!("import {what} from {};\n", quoted(from))).collect();
        let text = format!(
            "{imports}\n{before}export default function {signature} {{\n  return (\n{}\n  );\n}}\n{after}",
            self.lines.join("\n")
        );
        text.trim_start().to_owned()
    }

    pub fn page(mut self, root: &Element, sections: Vec<(&'a Element, &'a str)>) -> String {
        self.sections = sections;
        self.child(root, 2);
        self.file("", "Page()", "")
    }

    pub fn section(&mut self, root: &Element, id: &str) -> String {
        let tag = format!("{TAG}=\"{id}\"");
        match shared::find(root, self.shared) {
            Some(shared) => {
                let classes = class_name(
                    format!("grid grid-cols-1 grid-rows-1 {}", root.classes_of(&[Size])).trim_end(),
                    Some("className"),
                );
                self.line(2, format!("<div {tag} {}>", classes.unwrap_or_default()));
                let usage = self.using(shared, root, "relative");
                self.line(3, usage);
                self.line(2, "</div>");
            }
            None => self.element(
                root,
                [tag].into_iter().chain(class_name(&root.classes_of(&[Size, Look]), Some("className"))).collect(),
                2,
            ),
        }
        let name = section_name(id);
        let props = "export interface Props {\n  /** Its place on the page. */\n  className?: string;\n}\n\n";
        let preview = format!("\nexport function Preview() {{\n  return <{name} className=\"relative\" />;\n}}\n");
        self.file(props, &format!("{name}({{ className = \"\" }}: Props)"), &preview)
    }

    pub fn component(shared: &'a Shared) -> String {
        let root = &shared.first.0;
        let mut writer = Self { props: &shared.props, parts: root.all(), ..Self::default() };
        writer.element(root, class_name(&root.classes_of(&[Look]), Some("className")).into_iter().collect(), 2);
        let members: String = shared
            .props
            .iter()
            .map(|prop| format!("  {}{}: string;\n", prop.name, if prop.what == Varying::Link { "?" } else { "" }))
            .collect();
        let props = format!(
            "export interface Props {{\n  /** Its size, and its place. */\n  className?: string;\n{members}}}\n\n"
        );
        let names: String = shared.props.iter().map(|prop| format!(", {}", prop.name)).collect();
        writer.file(&props, &format!("{}({{ className = \"\"{names} }}: Props)", pascal_case(&shared.id)), "")
    }

    /// What a shared component's file has besides: its first instance as `Preview`, with the imports that only it needs.
    pub fn preview(shared: &'a Shared) -> String {
        let (mut writer, root) = (Self::default(), &shared.first.0);
        let usage = writer.usage(
            shared,
            root,
            format!("relative w-fit {}", root.classes_of(&[Size])).replace("w-fit w-", "w-").trim_end(),
        );
        let own = Self::component(shared);
        let imports = writer.imports.iter().map(|(from, what)| format!("import {what} from {};\n", quoted(from)));
        format!(
            "{}\nexport function Preview() {{\n  return {usage};\n}}\n",
            imports.filter(|line| !own.contains(line)).collect::<String>()
        )
    }

    /// A page that shows one section or one instance alone, in a box of the size that each frame gives it.
    /// `boxes` has that style for the width of each frame.
    pub fn alone(mut self, root: &Element, section: Option<(&str, &str)>, boxes: &Value) -> String {
        let shown = match (section, shared::find(root, self.shared)) {
            (Some((id, from)), _) => {
                self.imports.insert(from.to_owned(), section_name(id));
                format!("<{} className=\"relative\" />", section_name(id))
            }
            (None, Some(shared)) => self.using(shared, root, "relative"),
            (None, None) => String::new(),
        };
        self.line(2, format!("<div className=\"grid grid-cols-1 grid-rows-1\" data-alone=\"\" style={{BOXES[innerWidth]}}>{shown}</div>"));
        self.file(&format!("const BOXES: Record<number, object> = {boxes};\n\n"), "Page()", "")
    }
}
