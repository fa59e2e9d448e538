//! Fits a drafted component or page to a team's own kit.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::{
    given::Given,
    kit::{FORMAT, PIECES},
};
use crate::render::{
    own_kit::{self, Control},
    template::fill,
};

/// Where the team has a kit, a file takes in the drafted pieces that it imports, and draws its controls with theirs.
pub fn fitted(code: String, given: &Given<'_>) -> String {
    if given.own_kit().next().is_none() {
        return code;
    }
    let mut controls = own_kit::controls(given.own_kit());
    controls.retain(|control| control.takes_native_props);
    let button = controls.iter().find(|control| control.tag == "button");
    let has_variant = |name: &str| {
        button.is_some_and(|button| {
            button.interface.contains("variant?:") && button.interface.contains(&format!("\"{name}\""))
        })
    };
    let own_button =
        fill(include_str!("templates/kit/own-button.tsx.tpl"), &json!({"has_outline": has_variant("outline")}));
    let piece = |id: &str| match id {
        "button" if button.is_some() => Some(own_button.as_str()),
        "format" => Some(FORMAT),
        _ => PIECES.iter().find(|(own, ..)| *own == id).map(|(.., code)| *code),
    };
    let mut file = Joined::default();
    let body = file.take_in(&code, &piece);
    let mut body = file.pieces.join("\n") + "\n" + &body;
    for Control { tag, name, specifier, .. } in &controls {
        // A drafted button has all its looks in its classes.
        let bare = if *tag == "button" && has_variant("ghost") { " variant=\"ghost\"" } else { "" };
        body = with_control(&body, tag, &format!("Kit{name}"), bare);
        if body.contains(&format!("<Kit{name}")) {
            file.import(&format!("{name} as Kit{name}"), specifier);
        }
    }
    format!("// A draft, made by rule from the brief's own words.\n\n{}\n{}", file.imports(), body.trim_start())
}

/// Each raw element as the component, but for a switch, which is another control.
fn with_control(code: &str, tag: &str, component: &str, more: &str) -> String {
    let mut parts = code.split(&format!("<{tag}")).map(str::to_owned).collect::<Vec<_>>().into_iter();
    let first = parts.next().unwrap_or_default();
    parts.fold(first, |code, part| {
        if part.lines().next().is_some_and(|opening| opening.contains("role=\"switch\"")) {
            return format!("{code}<{tag}{part}");
        }
        let plain = match tag {
            "button" => "h-auto whitespace-normal ",
            _ if part.starts_with(" type=\"search\"") => "border-0 px-0 shadow-none dark:bg-transparent ",
            _ => "",
        };
        let part = part.replacen(&format!("</{tag}>"), &format!("</{component}>"), 1);
        let start = part.find("className=").and_then(|at| Some(at + part[at..].lines().next()?.find(['"', '`'])? + 1));
        let (before, after) = part.split_at(start.unwrap_or(0));
        format!("{code}<{component}{more}{before}{}{after}", if start.is_some() { plain } else { "" })
    })
}

/// Several drafted files on their way to being one.
#[derive(Default)]
struct Joined {
    /// The names in braces, by specifier.
    named: BTreeMap<String, BTreeSet<String>>,
    other_imports: Vec<String>,
    taken: BTreeSet<String>,
    pieces: Vec<String>,
}

impl Joined {
    fn import(&mut self, name: &str, specifier: &str) {
        self.named.entry(specifier.to_owned()).or_default().insert(name.to_owned());
    }

    /// Returns the code without its imports and its heading.
    fn take_in<'a>(&mut self, code: &str, piece: &dyn Fn(&str) -> Option<&'a str>) -> String {
        let mut body = String::new();
        for line in code.lines().filter(|line| !line.starts_with("// A draft")) {
            let Some((clause, from)) = line.strip_prefix("import ").and_then(|rest| rest.split_once(" from ")) else {
                body += &format!("{line}\n");
                continue;
            };
            let from = from.trim_matches(['"', ';']);
            let id = from.strip_prefix("@/components/ui/").or(from.strip_prefix("./").filter(|id| !id.contains('/')));
            match (id.and_then(piece), clause.split_once('{')) {
                (Some(code), _) if self.taken.insert(id.unwrap_or_default().to_owned()) => {
                    let without_preview = code.split("\nexport function Preview").next().unwrap_or_default();
                    let own = self.take_in(without_preview, piece);
                    self.pieces.push(own.trim_start().to_owned());
                }
                (Some(_), _) => {}
                (None, Some((kind, names))) => {
                    names
                        .trim_end_matches('}')
                        .split(',')
                        .for_each(|name| self.import(&format!("{kind}{}", name.trim()), from));
                }
                (None, None) => self.other_imports.push(format!("{line}\n")),
            }
        }
        body.trim_start().to_owned()
    }

    fn imports(&self) -> String {
        let line = |(from, names): (&String, &BTreeSet<String>)| {
            format!("import {{ {} }} from \"{from}\";\n", names.iter().cloned().collect::<Vec<_>>().join(", "))
        };
        self.named.iter().map(line).chain(self.other_imports.iter().cloned()).collect()
    }
}
