//! What authors are told of a team's own kit: each file's interface, and which controls it has.

use super::{host, outline::Outline};
use crate::engine::source::{self, Read, Source};

/// The name of a kit file's input starts so, and goes on with its specifier.
pub const INPUT: &str = "kit:";
const CONTROLS: [(&str, &str); 3] = [("button", "Button"), ("input", "Input"), ("textarea", "Textarea")];

/// A component that stands for an element of HTML.
pub struct Control<'a> {
    pub tag: &'static str,
    pub name: &'static str,
    pub specifier: &'a str,
    pub interface: &'a str,
    /// Whether it can stand wherever the element could.
    pub takes_native_props: bool,
}

/// By specifier. A project with no kit of its own has none.
pub fn interfaces(source: &dyn Source) -> Read<Vec<(String, String)>> {
    let Some(folder) = host::kit(source)? else { return Ok(Vec::new()) };
    let mut files = host::kit_files(&folder, source)?;
    // An index only repeats the others.
    if files.len() > 1 {
        files.retain(|file| host::kit_specifier(&folder, &file.path) != host::KIT);
    }
    let described = files.into_iter().map(|file| {
        let specifier = host::kit_specifier(&folder, &file.path);
        let text = Outline::new(source).of(&[(file, format!("// \"{specifier}\""))])?;
        Ok((specifier, text))
    });
    source::all(described)
}

pub fn has_word(text: &str, word: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|own| own == word)
}

pub fn controls<'a>(interfaces: impl Iterator<Item = (&'a str, &'a str)> + Clone) -> Vec<Control<'a>> {
    let find = |(tag, name): (&'static str, &'static str)| {
        let exports_it = |(specifier, text): &(&str, &str)| {
            let own = text.split("// Used above").next().unwrap_or_default();
            let is_export =
                |line: &str| line.starts_with("export ") && !line.contains(" default ") && has_word(line, name);
            specifier.rsplit('/').next().is_some_and(|file| file.eq_ignore_ascii_case(tag))
                && own.lines().any(is_export)
        };
        let (specifier, interface) = interfaces.clone().find(exports_it)?;
        let signs = [
            format!("<\"{tag}\">"),
            format!("<'{tag}'>"),
            format!("{name}HTMLAttributes"),
            "Primitive.Props".to_owned(),
        ];
        let takes_native_props = signs.iter().any(|sign| interface.contains(sign));
        Some(Control { tag, name, specifier, interface, takes_native_props })
    };
    CONTROLS.into_iter().filter_map(find).collect()
}
