//! Fills every colour role from a few given ones, in OKLCH and to WCAG AA. A given colour is never changed.

use std::collections::BTreeMap;

use super::color::{self, Color, oklch, readable, to_oklch};

pub const COLORS: [&str; 26] = [
    "background",
    "foreground",
    "card",
    "card-foreground",
    "muted",
    "muted-foreground",
    "primary",
    "primary-foreground",
    "secondary",
    "secondary-foreground",
    "accent",
    "accent-foreground",
    "success",
    "success-foreground",
    "warning",
    "warning-foreground",
    "destructive",
    "destructive-foreground",
    "border",
    "input",
    "ring",
    "art-1",
    "art-2",
    "art-3",
    "art-4",
    "art-5",
];

/// The roles that came after the first edition, each with the role or the colour that it is when nothing gives one.
/// An `-ink` is its fill, made as much darker or lighter as text on the page needs.
pub const FURTHER: [(&str, &str); 21] = [
    ("primary-ink", "primary"),
    ("success-ink", "success"),
    ("warning-ink", "warning"),
    ("destructive-ink", "destructive"),
    ("popover", "card"),
    ("popover-foreground", "card-foreground"),
    ("sidebar", "card"),
    ("sidebar-foreground", "card-foreground"),
    ("sidebar-primary", "primary"),
    ("sidebar-primary-foreground", "primary-foreground"),
    ("sidebar-accent", "muted"),
    ("sidebar-accent-foreground", "foreground"),
    ("sidebar-border", "border"),
    ("sidebar-ring", "ring"),
    ("chart-1", "art-1"),
    ("chart-2", "art-2"),
    ("chart-3", "art-3"),
    ("chart-4", "art-4"),
    ("chart-5", "art-5"),
    ("white", "#ffffff"),
    ("black", "#000000"),
];

/// The colour of one of the further roles, given those of the others.
pub fn further(role: &str, source: &str, of: impl Fn(&str) -> Option<Color>) -> Option<Color> {
    let color = of(source).or_else(|| color::parse(source))?;
    let page = color::over(&of("background")?, &Color::new(1.0, 1.0, 1.0, 1.0));
    let below = match role.strip_suffix("-foreground") {
        Some(fill) if of(fill) != of(source.trim_end_matches("-foreground")) => vec![of(fill)?],
        _ if role.ends_with("-ink") => vec![page, of("card")?],
        _ => Vec::new(),
    };
    let below: Vec<_> = below.iter().map(|fill| color::over(fill, &page)).collect();
    let is_readable = below.iter().all(|fill| color::contrast(&color, fill) >= color::TEXT_CONTRAST);
    // Once it must move, it may as well do on the quiet surface too.
    let quiet = of("muted")
        .map(|muted| color::over(&muted, &page))
        .filter(|muted| role.ends_with("-ink") && color::contrast(muted, &page) < 1.5);
    Some(if is_readable { color } else { readable(&color, &below.iter().chain(&quiet).collect::<Vec<_>>()) })
}

/// Returns all the first roles, in the vocabulary's order.
pub fn complete(given: &BTreeMap<String, Color>) -> Vec<(&'static str, Color)> {
    let mut all = given.clone();
    let mut role = |name: &str, derived: Color| *all.entry(name.to_owned()).or_insert(derived);
    let (_, chroma, hue) = given.get("primary").or(given.get("accent")).map_or((0.5, 0.14, 260.0), to_oklch);
    let tint = (chroma * 0.08).min(0.012);
    let is_dark = given
        .get("background")
        .map_or_else(|| given.get("foreground").is_some_and(|c| !color::is_dark(c)), color::is_dark);
    let by_mode = |light: f32, dark: f32| if is_dark { dark } else { light };

    let background = role("background", oklch(by_mode(0.985, 0.18), tint / 2.0, hue));
    let background = color::over(&background, &oklch(by_mode(1.0, 0.0), 0.0, 0.0));
    let (paper, paper_chroma, paper_hue) = to_oklch(&background);
    let neutral = |shift: f32| oklch((paper + shift).clamp(0.0, 1.0), paper_chroma * 1.3, paper_hue);
    let card = color::over(
        &role("card", oklch((paper + 0.035).min(1.0), paper_chroma * by_mode(0.3, 1.0), paper_hue)),
        &background,
    );
    let muted = color::over(&role("muted", neutral(by_mode(-0.032, 0.075))), &background);
    let surfaces = [&background, &card, &muted];
    let foreground = role("foreground", readable(&oklch(by_mode(0.22, 0.95), tint * 1.5, hue), &surfaces));
    let ink_for = |below: &Color| {
        if color::contrast(&foreground, below) >= color::TEXT_CONTRAST {
            foreground
        } else {
            readable(&foreground, &[below])
        }
    };
    role("card-foreground", ink_for(&card));
    role("muted-foreground", readable(&oklch(by_mode(0.5, 0.72), tint * 2.0, hue), &surfaces));
    role("border", neutral(by_mode(-0.075, 0.13)));
    role("input", neutral(by_mode(-0.33, 0.36)));

    let vivid = |chroma: f32, hue: f32| readable(&oklch(by_mode(0.52, 0.76), chroma, hue), &surfaces);
    let soft = |chroma: f32, hue: f32| oklch(by_mode(0.925, 0.32), chroma, hue);
    // Amber sets off any cool colour, and teal any warm one.
    let foil = if (20.0..120.0).contains(&hue.rem_euclid(360.0)) { 200.0 } else { 80.0 };
    let fills = [
        ("primary", vivid(chroma, hue)),
        ("secondary", soft((chroma * 0.3).min(0.04), hue)),
        ("accent", soft(0.075, foil)),
        ("success", vivid(0.13, 150.0)),
        ("warning", vivid(0.13, 70.0)),
        ("destructive", vivid(0.19, 27.0)),
    ];
    for (name, derived) in fills {
        let fill = color::over(&role(name, derived), &background);
        let (_, chroma, hue) = to_oklch(&fill);
        let ink =
            if color::is_dark(&fill) { oklch(0.99, chroma * 0.05, hue) } else { oklch(0.26, chroma.min(0.06), hue) };
        role(&format!("{name}-foreground"), readable(&ink, &[&fill]));
    }
    let primary = role("primary", background);
    role("ring", primary);
    for (index, (lightness, turn)) in
        [(0.62, 0.0), (0.81, foil - hue), (0.72, foil - hue - 35.0), (0.88, 0.0), (0.34, 10.0)].into_iter().enumerate()
    {
        role(&format!("art-{}", index + 1), oklch(lightness, chroma.clamp(0.07, 0.13), hue + turn));
    }
    COLORS.iter().map(|name| (*name, all[*name])).collect()
}
