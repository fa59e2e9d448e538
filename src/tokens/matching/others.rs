//! The team's tokens that fill no role, under the names by which pages may use them.

use std::collections::HashSet;

use super::{
    modes::Modes,
    name::{self, Name},
    scales,
};
use crate::{
    text,
    tokens::{
        math,
        names::words,
        theme::{self, Role, TEXT_STEPS},
    },
};

/// Every one is a variable in every page's style sheet. Of more, those with the shortest names are kept.
pub const MOST: usize = 600;
/// After `text-`, `bg-` or `border-`, these already mean something else.
const RESERVED: &str = "transparent current currentcolor inherit none auto left right center justify start end top bottom \
    wrap nowrap balance pretty clip ellipsis cover contain fixed local scroll repeat solid dashed dotted double hidden \
    collapse separate inset md sans t r b l x y s e";

pub fn of(modes: &Modes) -> Vec<Role> {
    let tokens = &modes.light.tokens;
    let names: Vec<_> = tokens.iter().map(|token| words(&token.name)).collect();
    let prefix = name::common_prefix(&names);
    let mut roles = Vec::new();
    for (token, words) in tokens.iter().zip(names) {
        let mut words = Name::new(words, &prefix).written;
        let has = |any_of: &str| words.iter().any(|word| any_of.split(' ').any(|known| known == word));
        let (group, said) = match token.value.as_str() {
            // Tailwind's `--text-color-*` only says which colour a utility takes.
            _ if has("rgb hsl") || token.name.starts_with("--text-color-") => continue,
            // A DESIGN.md's components only say where its tokens go.
            _ if token.name.starts_with("components.") => continue,
            value if value.starts_with('#') && !value.contains(' ') => {
                ("color", "color colors colour colours palette palettes")
            }
            value if has("radius radii rounded") && math::pixels(value).is_some() => {
                ("radius", "border radius radii rounded")
            }
            value if has("shadow shadows") && !has("text drop inset") && scales::is_shadow(value) => {
                ("shadow", "box shadow shadows")
            }
            value
                if has("font fonts")
                    && !has("weight style typography feature variation")
                    && scales::is_family(value) =>
            {
                ("font", "font fonts family families")
            }
            _ => continue,
        };
        words.retain(|word| !said.split(' ').chain(["default", "root"]).any(|known| known == word));
        let name = text::slug(&words.join(" "));
        let is_reserved = RESERVED.split_whitespace().chain(TEXT_STEPS).any(|known| known == name) && group == "color"
            || name == "sans";
        let is_number = name.bytes().all(|digit| digit.is_ascii_digit()) && (group == "color" || name.is_empty());
        let value = if token.value.parse::<f64>().is_ok() { format!("{}px", token.value) } else { token.value.clone() };
        let dark = modes.in_dark(token).filter(|_| group == "color").map(str::to_owned);
        let role = Role { name: format!("{group}.{name}"), value, dark, origin: Some(format!("from {}", token.name)) };
        roles.extend((!is_reserved && !is_number && role.is_sound()).then_some((words.len(), role)));
    }
    let mut taken: HashSet<_> = theme::vocabulary().iter().cloned().collect();
    roles.retain(|(_, role)| taken.insert(role.name.clone()));
    let mut lengths: Vec<_> = roles.iter().map(|(length, _)| *length).zip(0..).collect::<Vec<(usize, usize)>>();
    lengths.sort_unstable();
    let kept: HashSet<_> = lengths.into_iter().take(MOST).map(|(_, index)| index).collect();
    roles.into_iter().enumerate().filter(|(index, _)| kept.contains(index)).map(|(_, (_, role))| role).collect()
}
