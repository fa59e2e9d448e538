//! Drafts the concept and the style candidates. Palettes are made in OKLCH, and meet WCAG AA.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{
    given::{Drafted, Given, sole},
    words::{mentions, seed},
};
use crate::{
    artifact::{concept::Concept, path},
    json,
    tokens::{
        color::{self, Color, oklch},
        palette,
        theme::{Role, Theme},
    },
};

const HUES: [(&str, f32); 8] = [
    ("blue|cool|ocean", 255.0),
    ("teal|turquoise", 195.0),
    ("green|nature|forest", 155.0),
    ("orange|warm|terracotta", 42.0),
    ("purple|violet", 298.0),
    ("sky|navy", 232.0),
    ("pink|rose|red", 8.0),
    ("gold|yellow|amber", 70.0),
];
/// The first six of `HUES` make a good primary colour unasked.
const SAFE_HUES: usize = 6;

struct Look {
    id: &'static str,
    /// Words that ask for it.
    moods: &'static str,
    rationale: &'static str,
    /// Lightness and chroma of the page.
    ground: (f32, f32),
    fonts: [&'static str; 2],
    radius: f32,
}

const LOOKS: [Look; 4] = [
    Look {
        id: "clear",
        moods: "clean|minimal",
        rationale: "A near-white page and one strong colour.",
        ground: (0.985, 0.003),
        fonts: ["Bricolage Grotesque", "Inter"],
        radius: 4.0,
    },
    Look {
        id: "paper",
        moods: "editorial|serif|elegant|paper|bookish",
        rationale: "Warm paper, serif headings and crisp corners.",
        ground: (0.97, 0.014),
        fonts: ["Fraunces", "DM Sans"],
        radius: 2.0,
    },
    Look {
        id: "night",
        moods: "dark|darker|night|neon",
        rationale: "A dark page with bright, technical details.",
        ground: (0.19, 0.018),
        fonts: ["Space Grotesk", "Inter"],
        radius: 3.0,
    },
    Look {
        id: "soft",
        moods: "playful|friendly|soft|rounded|kids",
        rationale: "A tinted page, with round type and round corners.",
        ground: (0.97, 0.016),
        fonts: ["Nunito", "Nunito"],
        radius: 7.0,
    },
];

pub fn concept(given: &Given<'_>) -> Drafted {
    let concept = Concept {
        metaphor: format!("A draft of {}: a tidy desk, with one thing in front.", given.word(":identity", "name")),
        medium: "Plain sheets on a quiet ground, divided by hairlines.".to_owned(),
        imagery: "Simple geometric shapes in the palette's own colours.".to_owned(),
        motion: vec!["Only what the user touches moves, and briefly.".to_owned()],
        state_model: "A small dot and a word mark each state.".to_owned(),
        direction: "Headings are font-display and semibold. Content sits on card with a border and rounded-lg. Keep primary for the main action and the current place.".to_owned(),
        ..Concept::default()
    };
    vec![
        (path::CONCEPT.to_owned(), json::pretty(&concept)),
        ("concept/art/shapes.svg".to_owned(), include_str!("templates/shapes.svg").to_owned()),
    ]
}

pub fn style(given: &Given<'_>) -> Drafted {
    let hint = given.word(":round", "hint");
    let register = given.word(":register", "register");
    let round = given.item.parse::<usize>().map_or_else(|_| seed(given.item), |number| number.saturating_sub(1) % 1000);
    let wish = if round == 0 { format!("{hint} {register}") } else { hint };
    let written = wish
        .split(|c: char| c != '#' && !c.is_ascii_alphanumeric())
        .filter(|word| word.starts_with('#'))
        .filter_map(color::parse);
    let written =
        written.map(|color| color::to_oklch(&color)).find(|(_, chroma, _)| *chroma > 0.06).map(|(_, _, hue)| hue);
    let asked = written.or(HUES.iter().find(|(words, _)| mentions(&wish, words)).map(|(_, hue)| *hue));
    let named = Named::of(&wish);
    let asked = named
        .lead
        .map(|lead| color::to_oklch(&lead))
        .filter(|(_, chroma, _)| *chroma > 0.06)
        .map(|(_, _, hue)| hue)
        .or(asked);
    // `Dark orange` asks for no dark look.
    let wish = if named.page.is_some() { "clean".to_owned() } else { Named::without_colors(&wish) };
    let first = LOOKS.iter().position(|look| mentions(&wish, look.moods)).unwrap_or(round % LOOKS.len());
    let candidates = (0..3).map(|index| {
        let look = &LOOKS[(first + index) % LOOKS.len()];
        let own = HUES[(seed(&given.word(":product", "name")) + round + 2 * index) % SAFE_HUES].1;
        let hue = asked.map_or(own, |hue| hue + 25.0 * index as f32);
        json!({"id": look.id, "name": crate::text::capitalise(look.id), "rationale": format!("A draft. {}", look.rationale), "tokens": tokens(look, hue, if index == 0 { &named } else { &Named::NONE }, given.is_product())})
    });
    sole(&json!({"candidates": candidates.collect::<Vec<_>>()}))
}

/// The colours that a brief names for the page, and for what is on it.
struct Named {
    page: Option<Color>,
    lead: Option<Color>,
}

impl Named {
    const NONE: Self = Self { page: None, lead: None };

    /// The first colour in the text, in hex or by a CSS name of up to three words, with those words.
    fn first(text: &str) -> Option<(Color, String)> {
        let words: Vec<_> = text
            .split(|letter: char| letter != '#' && !letter.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let runs = (0..words.len()).flat_map(|start| (1..=3).rev().map(move |length| start..start + length));
        runs.filter_map(|run| words.get(run))
            .find_map(|run| Some((color::parse(&run.concat()).filter(|color| color.a == 1.0)?, run.join(" "))))
    }

    fn without_colors(text: &str) -> String {
        Self::first(text).map_or(text.to_owned(), |(_, words)| text.replace(&words, ""))
    }

    fn of(wish: &str) -> Self {
        let mut named = Self::NONE;
        let clauses = wish.replace(" and ", ",").replace(" with ", ",").replace(" while ", ",");
        for clause in clauses.split([',', ';', '.']) {
            let Some((color, words)) = Self::first(clause) else { continue };
            // A bare `green` in a list of moods is a hue, and not CSS's own green.
            let is_assigned = words.starts_with('#')
                || mentions(clause, "colour*|color*|button*|component*|element*|accent*|primary|brand");
            if mentions(clause, "background*|backdrop|canvas") && !mentions(clause, "component*|button*|card*") {
                named.page = named.page.or(Some(color));
            } else if (is_assigned || named.page.is_some()) && !mentions(clause, "text|font") {
                named.lead = named.lead.or(Some(color));
            }
        }
        named
    }
}

/// In the first edition, `primary` must itself be readable as text.
fn tokens(look: &Look, hue: f32, named: &Named, has_inks: bool) -> Value {
    let (lightness, chroma) = look.ground;
    let ground = oklch(lightness, chroma, if look.id == "paper" { 85.0 } else { hue });
    // No text of two weights can be read on a mid-tone, so such a page takes a tint of it.
    let ground = named.page.map_or(ground, |page| match color::to_oklch(&page) {
        (lightness, chroma, hue) if (0.36..0.8).contains(&lightness) => oklch(0.95, chroma.min(0.03), hue),
        _ => page,
    });
    let usual = oklch(if color::is_dark(&ground) { 0.78 } else { 0.47 }, 0.14, hue);
    let primary = named.lead.filter(|lead| color::contrast(lead, &ground) > 1.2);
    let is_readable = |lead: &Color| color::contrast(lead, &ground) > 6.0;
    let primary = match (primary, named.page) {
        (Some(lead), _) if has_inks || is_readable(&lead) => lead,
        (None, None) => usual,
        (lead, _) => {
            let derived = palette::complete(&[("background".to_owned(), ground)].into());
            let surfaces: Vec<_> = derived
                .iter()
                .filter(|(role, _)| ["background", "card"].contains(role))
                .map(|(_, color)| color)
                .collect();
            color::readable(&lead.unwrap_or(usual), &surfaces)
        }
    };
    let mut roles =
        vec![Role::new("color.background", color::hex(&ground)), Role::new("color.primary", color::hex(&primary))];
    roles.extend(
        ["font.display", "font.body"].into_iter().zip(look.fonts).map(|(role, family)| Role::new(role, family)),
    );
    roles.extend(
        [("sm", 1.0), ("md", 2.0), ("lg", 3.0), ("xl", 5.0)]
            .map(|(step, times)| Role::new(format!("radius.{step}"), format!("{}px", look.radius * times))),
    );
    let mut groups: BTreeMap<String, serde_json::Map<String, Value>> = BTreeMap::new();
    for role in (Theme { roles }).complete().roles {
        groups
            .entry(role.split().0.to_owned())
            .or_default()
            .insert(role.split().1.to_owned(), role.value.as_str().into());
    }
    json!(groups)
}

/// What the rules are sure of. A guess is left out, so that it goes on being called one.
pub fn roles(given: &Given<'_>) -> Drafted {
    let shown: serde_json::Value = given.json(":own-token-values");
    let sure = crate::json::items(&shown["by_rule"])
        .iter()
        .filter(|entry| entry["how"] == "exact" || entry["how"] == "likely");
    sole(
        &serde_json::json!({"roles": sure.map(|entry| crate::json::pick(entry, &["role", "token"])).collect::<Vec<_>>()}),
    )
}
