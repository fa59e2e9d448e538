//! The frames' colours, fonts, sizes and shadows as tokens, and the class that names each.
//! A token is named by its style or its variable, or else by its own value, so that no change elsewhere renames it.

use std::collections::BTreeMap;

use super::{
    layer::{Color, Layer, Lettering, Paint, Shadow, Sizing},
    screens::Sources,
};
use crate::{
    engine::{
        hash::Hash,
        source::{Read, Source},
    },
    render::{embedded::CONTENTS, lettering},
    text,
    tokens::{
        color,
        theme::{self, Role, Theme},
    },
};

/// Tailwind has utilities of these names, as in `text-center` and `bg-cover`.
const UTILITIES: &str = "left right center justify start end top bottom wrap nowrap balance pretty ellipsis clip cover contain \
    fixed local scroll repeat none auto inherit current transparent inset inner xs sm md base lg xl";
/// As text, the theme gives each of these an ink of its own.
const INKED: [&str; 4] = ["primary", "success", "warning", "destructive"];
const ORIGIN: &str = "from the frames";

fn token_name(style: &str, kind: &str) -> Option<String> {
    let slug = Some(text::slug(style)).filter(|slug| !slug.is_empty())?;
    let is_taken = UTILITIES.split_whitespace().any(|word| word == slug)
        || slug.starts_with(|letter: char| letter.is_ascii_digit());
    Some(if is_taken { format!("{kind}-{slug}") } else { slug })
}

fn channels(hex: &str) -> [f64; 3] {
    let [red, green, blue, _] = color::parse(hex).map_or([0; 4], |color| color.to_rgba8());
    [red, green, blue].map(f64::from)
}

fn chroma(hex: &str) -> f64 {
    let all = channels(hex);
    all.into_iter().fold(0.0, f64::max) - all.into_iter().fold(255.0, f64::min)
}

fn name_by_value(hex: &str) -> String {
    const HUES: [(f32, &str); 9] = [
        (15.0, "red"),
        (42.0, "orange"),
        (68.0, "yellow"),
        (160.0, "green"),
        (192.0, "teal"),
        (252.0, "blue"),
        (290.0, "violet"),
        (340.0, "pink"),
        (361.0, "red"),
    ];
    let angle = color::parse(hex).map_or(0.0, |color| color.to_hsla()[0]);
    let hue = HUES.iter().find(|(end, _)| angle < *end).filter(|_| chroma(hex) > 20.0).map_or("gray", |(_, name)| name);
    match hex {
        "#ffffff" => "white".to_owned(),
        "#000000" => "black".to_owned(),
        _ => format!("{hue}-{}", hex.trim_start_matches('#')),
    }
}

fn colors(layer: &Layer) -> Vec<&Color> {
    let fills = layer.fills.iter().flat_map(|fill| match fill {
        Paint::Solid(color) => vec![color],
        Paint::Gradient { stops, .. } => stops.iter().map(|(color, _)| color).collect(),
        Paint::Image { .. } => Vec::new(),
    });
    let inks = layer.text.iter().flat_map(|text| text.looks()).filter_map(|look| look.color.as_ref());
    fills.chain(layer.stroke.iter().map(|stroke| &stroke.color)).chain(inks).collect()
}

pub fn is_embedded(family: &str) -> bool {
    CONTENTS.fonts.iter().any(|font| font.family.eq_ignore_ascii_case(family))
}

/// How wide Inter sets these words, near enough.
pub fn width_in_inter(words: &str, look: &Lettering) -> f64 {
    let words = if look.marks.iter().any(|mark| mark == "uppercase") { words.to_uppercase() } else { words.to_owned() };
    // The embedded outlines are of weight 500.
    f64::from(lettering::outline(&words, look.size as f32).width) * (1.0 + (f64::from(look.weight) - 500.0) * 0.000_14)
}

/// An embedded font, scaled so that words take about the room that the frames give them in this one.
fn stand_in(family: &str, layers: &[&Layer]) -> String {
    if family.contains("Mono") || family.contains("Code") || family.contains("Courier") {
        return "JetBrains Mono".to_owned();
    }
    let ratio = |layer: &&Layer| {
        let text =
            layer.text.as_ref().filter(|text| text.look.family == family && text.runs.is_empty() && !text.is_cut)?;
        let words = text.words.lines().map(str::trim).max_by_key(|line| line.len())?;
        let is_unbroken = layer.sizing[0] == Sizing::Hug || layer.bounds[3] < text.look.line_height * 1.5;
        let room = layer.bounds[2] - text.look.spacing * words.chars().count() as f64;
        (is_unbroken && words.chars().count() >= 4).then(|| room / width_in_inter(words, &text.look))
    };
    let mut ratios: Vec<f64> = layers.iter().filter_map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let percent = ratios.get(ratios.len() / 10).map_or(94.0, |ratio| (ratio * 100.0).floor().clamp(65.0, 100.0));
    if percent < 100.0 { format!("Inter {percent}%") } else { "Inter".to_owned() }
}

/// Each token with its value, in the order in which the frames first use them.
fn tokens(layers: &[&Layer]) -> Vec<Role> {
    let mut roles: Vec<Role> = Vec::new();
    // One style may have two values in frames from two files. The later then goes by its value.
    let mut add = |group: &str, names: [Option<String>; 2], value: String| {
        for name in names.into_iter().flatten().map(|name| format!("{group}.{name}")) {
            match roles.iter().find(|role| role.name == name) {
                Some(known) if known.value == value => return,
                Some(_) => {}
                None => return roles.push(Role { origin: Some(ORIGIN.to_owned()), ..Role::new(name, value) }),
            }
        }
    };
    let mut stacks = BTreeMap::new();
    for layer in layers {
        for color in colors(layer) {
            add(
                "color",
                [color.name.as_ref().and_then(|name| token_name(name, "color")), Some(name_by_value(&color.hex))],
                color.hex.clone(),
            );
        }
        for look in layer.text.iter().flat_map(|text| text.looks()) {
            let stack = stacks.entry(&look.family).or_insert_with(|| match is_embedded(&look.family) {
                true => look.family.clone(),
                false => format!("{}, {}, sans-serif", look.family, stand_in(&look.family, layers)),
            });
            add("font", [token_name(&look.family, "font"), None], stack.clone());
            add("text", [size_name(look), None], format!("{}px", look.size));
        }
        if let Some(shadow) = &layer.shadow {
            add("shadow", shadow_names(shadow), shadow.css.clone());
        }
    }
    roles
}

/// A size and a colour of one name would both be `text-<name>`.
fn size_name(look: &Lettering) -> Option<String> {
    Some(text::slug(look.name.as_ref()?)).filter(|slug| !slug.is_empty()).map(|slug| format!("{slug}-size"))
}

fn shadow_names(shadow: &Shadow) -> [Option<String>; 2] {
    let by_value = format!("cast-{}", &Hash::of(&shadow.css).short()[..4]);
    [
        shadow.name.as_ref().and_then(|name| token_name(name, "cast")).map(|name| format!("{name}-shadow")),
        Some(by_value),
    ]
}

/// The one that has the greatest weight in all.
fn commonest<'a>(weighed: impl Iterator<Item = (&'a str, f64)>) -> Option<&'a str> {
    let mut sums = BTreeMap::new();
    weighed.for_each(|(value, weight)| *sums.entry(value).or_insert(0.0) += weight);
    sums.into_iter().max_by(|(_, one), (_, other)| f64::total_cmp(one, other)).map(|(value, _)| value)
}

/// The roles from which all the others are derived, by how the frames use their values.
fn main_roles(roots: &[&Layer], layers: &[&Layer], own: &[Role]) -> Vec<Role> {
    let solid = |layer: &&'_ Layer| match layer.fills.last()? {
        Paint::Solid(color) if color.opacity.is_none() => Some(color.hex.clone()),
        _ => None,
    };
    // A frame's own fill is often all but hidden under a sheet that lies on it.
    let ground = |root: &&Layer| {
        let area = |layer: &Layer| layer.bounds[2] * layer.bounds[3];
        root.all().iter().rev().filter(|layer| area(layer) > area(root) / 2.0).find_map(solid)
    };
    let grounds: Vec<_> = roots.iter().filter_map(ground).collect();
    let background = commonest(grounds.iter().map(|hex| (hex.as_str(), 1.0))).unwrap_or("#ffffff");
    let texts = || layers.iter().filter_map(|layer| layer.text.as_ref());
    let stands_out = |hex: &&str| {
        color::parse(hex).zip(color::parse(background)).is_some_and(|(one, other)| color::contrast(&one, &other) >= 4.5)
    };
    let inks = texts().filter_map(|text| Some((text.look.color.as_ref()?.hex.as_str(), text.words.len() as f64)));
    let foreground = commonest(inks.filter(|(hex, _)| stands_out(hex)));
    let used = layers.iter().flat_map(|layer| colors(layer)).map(|color| (color.hex.as_str(), 1.0));
    let primary = commonest(used.filter(|(hex, _)| chroma(hex) > 60.0)).or(foreground);
    let stack = |family: &str| {
        own.iter().find(|role| role.split().0 == "font" && theme::families(&role.value).first() == Some(&family))
    };
    let body = commonest(texts().map(|text| (text.look.family.as_str(), text.words.len() as f64))).and_then(stack);
    let display = texts()
        .max_by(|one, other| one.look.size.total_cmp(&other.look.size))
        .and_then(|text| stack(&text.look.family));
    let values = [
        ("color.background", Some(background)),
        ("color.foreground", foreground),
        ("color.primary", primary),
        ("font.body", body.map(|role| role.value.as_str())),
        ("font.display", display.map(|role| role.value.as_str())),
    ];
    values
        .into_iter()
        .filter_map(|(name, value)| Some(Role { origin: Some(ORIGIN.to_owned()), ..Role::new(name, value?) }))
        .collect()
}

/// The frames' theme; or a team's own, with the values that the frames use and it lacks.
pub fn add_tokens(team: Option<Theme>, source: &dyn Source) -> Read<Theme> {
    let screens = Sources::read(source)?.parsed()?;
    let roots: Vec<_> = screens.iter().flatten().map(|(_, frame)| &frame.root).collect();
    let layers: Vec<_> = roots.iter().flat_map(|root| root.all()).collect();
    let mut own = tokens(&layers);
    let Some(mut theme) = team else {
        let mut main = main_roles(&roots, &layers, &own);
        main.retain(|role| own.iter().all(|other| other.name != role.name));
        return Ok(Theme { roles: [main, own].concat() }.complete());
    };
    let palette = Palette(&theme);
    own.retain(|role| match role.split().0 {
        "color" => palette.nearest(&role.value).is_none_or(|(_, distance)| distance > 2.0),
        "font" => palette.font_of(theme::families(&role.value)[0]).is_none(),
        _ => true,
    });
    for role in own {
        let by_value = Role { name: format!("color.{}", name_by_value(&role.value)), ..role.clone() };
        let is_free = |role: &Role| theme.roles.iter().all(|other| other.variable() != role.variable());
        let free =
            [Some(role.clone()), (role.split().0 == "color").then_some(by_value)].into_iter().flatten().find(is_free);
        theme.roles.extend(free);
    }
    Ok(theme)
}

/// Names values by a project's theme.
#[derive(Clone, Copy)]
pub struct Palette<'a>(pub &'a Theme);

impl Palette<'_> {
    /// The colour token that is nearest, and by how many steps of a channel it differs.
    fn nearest(&self, hex: &str) -> Option<(String, f64)> {
        let distance = |value: &str| {
            channels(value).into_iter().zip(channels(hex)).map(|(one, other)| (one - other).abs()).fold(0.0, f64::max)
        };
        let is_opaque =
            |role: &&Role| role.split().0 == "color" && color::parse(&role.value).is_some_and(|color| color.a >= 1.0);
        let all = self.0.roles.iter().filter(is_opaque).map(|role| (text::slug(role.split().1), distance(&role.value)));
        all.min_by(|(_, one), (_, other)| one.total_cmp(other))
    }

    fn font_of(&self, family: &str) -> Option<String> {
        let is_it = |role: &&Role| {
            role.split().0 == "font"
                && theme::families(&role.value).first().is_some_and(|first| first.eq_ignore_ascii_case(family))
        };
        self.0.roles.iter().find(is_it).map(|role| text::slug(role.split().1))
    }

    fn color_name(&self, color: &Color) -> String {
        let names = [color.name.as_ref().and_then(|name| token_name(name, "color")), Some(name_by_value(&color.hex))];
        let has_it = |name: &String| {
            self.0.get(&format!("color.{name}")).is_some_and(|role| channels(&role.value) == channels(&color.hex))
        };
        let own = names.into_iter().flatten().find(has_it);
        own.or_else(|| Some(self.nearest(&color.hex)?.0)).unwrap_or_else(|| "foreground".to_owned())
    }

    /// As `bg-brand/50` for the utility `bg`.
    pub fn color(&self, utility: &str, color: &Color) -> String {
        let (name, thinned) =
            (self.color_name(color), color.opacity.map_or(String::new(), |percent| format!("/{percent}")));
        match utility == "text" && INKED.contains(&name.as_str()) {
            true => format!("text-(color:--color-{name}){thinned}"),
            false => format!("{utility}-{name}{thinned}"),
        }
    }

    pub fn css(&self, color: &Color) -> String {
        let variable = format!("var(--color-{})", self.color_name(color));
        color
            .opacity
            .map_or(variable.clone(), |percent| format!("color-mix(in srgb,{variable} {percent}%,transparent)"))
    }

    pub fn font(&self, look: &Lettering) -> String {
        let own = token_name(&look.family, "font").filter(|name| self.0.get(&format!("font.{name}")).is_some());
        format!("font-{}", own.or_else(|| self.font_of(&look.family)).as_deref().unwrap_or("body"))
    }

    pub fn size(&self, look: &Lettering) -> String {
        let own = size_name(look).filter(|name| self.0.pixels(&format!("text.{name}")) == Some(look.size));
        format!("text-{}", own.unwrap_or_else(|| format!("[{}px]", look.size)))
    }

    pub fn shadow(&self, shadow: &Shadow) -> Option<String> {
        let mut names = shadow_names(shadow).into_iter().flatten().rev();
        names.find(|name| self.0.get(&format!("shadow.{name}")).is_some()).map(|name| format!("shadow-{name}"))
    }

    /// As `gap-4`, `-top-2` or `w-[375px]`.
    pub fn length(&self, utility: &str, pixels: f64) -> String {
        let pixels = super::layer::rounded(pixels);
        match self.0.pixels("spacing.unit") == Some(4.0) && pixels % 2.0 == 0.0 && pixels.abs() <= 384.0 {
            true => format!("{}{utility}-{}", if pixels < 0.0 { "-" } else { "" }, pixels.abs() / 4.0),
            false => format!("{utility}-[{pixels}px]"),
        }
    }
}
