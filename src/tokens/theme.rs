//! The fixed vocabulary of roles, a project's values for them, and the Tailwind theme that they make.
//! Components name roles and never values, so a theme can change under them with no request.

use std::{collections::HashMap, fmt::Write, sync::LazyLock};

use super::{
    color::{self, Color},
    math,
    palette::{self},
    table::Table,
};
use crate::{
    diagnostic::{Diagnostic, Topic},
    text,
};

pub const TEXT_STEPS: [&str; 10] = ["xs", "sm", "base", "lg", "xl", "2xl", "3xl", "4xl", "5xl", "6xl"];

/// Each group of roles, with its DTCG type and its Tailwind namespace.
pub const GROUPS: [(&str, &str, &str); 9] = [
    ("color", "color", "--color"),
    ("font", "fontFamily", "--font"),
    ("text", "dimension", "--text"),
    ("leading", "number", "--text"),
    ("spacing", "dimension", "--spacing"),
    ("radius", "dimension", "--radius"),
    ("shadow", "shadow", "--shadow"),
    ("duration", "duration", "--transition-duration"),
    ("ease", "cubicBezier", "--ease"),
];

/// Every role that is no colour, with the value it takes when nothing gives one.
pub fn plain_roles() -> Vec<(String, String)> {
    let sizes = [
        (12, 1.4),
        (14, 1.45),
        (16, 1.55),
        (18, 1.5),
        (20, 1.4),
        (24, 1.3),
        (30, 1.2),
        (38, 1.12),
        (48, 1.06),
        (64, 1.02),
    ];
    let steps = || TEXT_STEPS.iter().zip(sizes);
    let fixed = |roles: &[(&str, &str)]| roles.iter().map(|(r, v)| (r.to_string(), v.to_string())).collect::<Vec<_>>();
    let mut roles = fixed(&[("font.display", "Inter"), ("font.body", "Inter"), ("font.mono", "JetBrains Mono")]);
    roles.extend(steps().map(|(step, (size, _))| (format!("text.{step}"), format!("{size}px"))));
    roles.extend(steps().map(|(step, (_, leading))| (format!("leading.{step}"), leading.to_string())));
    roles.extend(fixed(&[
        ("spacing.unit", "4px"),
        ("radius.sm", "4px"),
        ("radius.md", "8px"),
        ("radius.lg", "12px"),
        ("radius.xl", "18px"),
        ("shadow.sm", "0px 1px 2px 0px #0000000d"),
        ("shadow.md", "0px 4px 14px -2px #00000014"),
        ("shadow.lg", "0px 18px 44px -12px #00000029"),
        ("duration.fast", "120ms"),
        ("duration.base", "220ms"),
        ("duration.slow", "520ms"),
        ("ease.standard", "cubic-bezier(0.2, 0, 0, 1)"),
        ("ease.expressive", "cubic-bezier(0.34, 1.4, 0.64, 1)"),
    ]));
    roles
}

/// The name of every role.
pub fn vocabulary() -> &'static [String] {
    static ALL: LazyLock<Vec<String>> = LazyLock::new(|| {
        let colors = palette::COLORS.into_iter().chain(palette::FURTHER.map(|(name, _)| name));
        colors.map(|name| format!("color.{name}")).chain(plain_roles().into_iter().map(|(name, _)| name)).collect()
    });
    &ALL
}

const DERIVED: &str = "derived";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Theme {
    pub roles: Vec<Role>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Role {
    /// `group.name`, such as `color.primary`.
    pub name: String,
    pub value: String,
    pub dark: Option<String>,
    /// Where the value came from, for people.
    pub origin: Option<String>,
}

impl Role {
    pub fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self { name: name.into(), value: value.into(), ..Self::default() }
    }

    pub fn derived(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self { origin: Some(DERIVED.to_owned()), ..Self::new(name, value) }
    }

    pub fn is_derived(&self) -> bool {
        self.origin.as_deref() == Some(DERIVED)
    }

    /// Whether it is one of the further colour roles, and nobody has given it a value.
    pub fn is_implied(&self) -> bool {
        self.is_derived() && palette::FURTHER.iter().any(|(name, _)| self.split() == ("color", *name))
    }

    pub fn is_sound(&self) -> bool {
        [&self.value].into_iter().chain(&self.dark).all(|value| self.fault(value).is_none())
    }

    pub fn split(&self) -> (&str, &str) {
        self.name.split_once('.').unwrap_or((&self.name, ""))
    }

    pub fn variable(&self) -> String {
        let (group, name) = self.split();
        let namespace = GROUPS.iter().find(|known| known.0 == group).map_or("--token", |known| known.2);
        match (group, name) {
            ("spacing", "unit") => namespace.to_owned(),
            // Tailwind would read a spacing named `md` as the size of `max-w-md` too.
            ("spacing", _) => format!("--space-{}", text::slug(name)),
            ("leading", _) => format!("{namespace}-{}--line-height", text::slug(name)),
            _ => format!("{namespace}-{}", text::slug(name)),
        }
    }

    /// The value as a style sheet needs it. A font gets a generic family to fall back on.
    pub fn css(&self, value: &str) -> String {
        let (group, name) = self.split();
        if group != "font" {
            return value.to_owned();
        }
        let mut names = families(value);
        if !names.iter().any(|family| is_generic_family(family)) {
            let is_serif = names.iter().any(|family| family.contains("Serif") || *family == "Fraunces");
            names.extend(match name {
                "mono" => ["JetBrains Mono", "monospace"],
                _ if is_serif => ["Georgia", "serif"],
                _ => ["Inter", "sans-serif"],
            });
            names.dedup();
        }
        let quoted = |family: &str| if is_generic_family(family) { family.to_owned() } else { format!("\"{family}\"") };
        names.into_iter().map(quoted).collect::<Vec<_>>().join(", ")
    }

    /// What the value should have been, if it cannot go into a style sheet.
    pub fn fault(&self, value: &str) -> Option<&'static str> {
        let is_length = || {
            math::pixels(value).is_some_and(|px| px >= 0.0) || value.contains('(') || value.ends_with(['%', 'm', 'w'])
        };
        match self.split().0 {
            _ if value.trim().is_empty()
                || value.contains([';', '{', '}', '<', '\\'])
                || value.contains("/*")
                || value.contains("url(") =>
            {
                Some("a plain CSS value")
            }
            _ if value.matches('(').count() != value.matches(')').count() => Some("a value with matching brackets"),
            // A family is quoted anew, so only a quote within its name could break out.
            "font" if families(value).iter().any(|family| family.contains('"')) => Some("a value with matching quotes"),
            group if group != "font" && has_stray_quote(value) => Some("a value with matching quotes"),
            "color" if color::parse(value).is_none() => Some("a colour, such as #1f6feb or oklch(0.6 0.15 250)"),
            "text" | "radius" if !is_length() => Some("a length, such as 16px or 1rem"),
            "spacing" if self.name == "spacing.unit" && math::pixels(value).is_none_or(|px| px <= 0.0) => {
                Some("a length, such as 4px")
            }
            "duration" if !value.ends_with('s') => Some("a duration, such as 200ms"),
            _ => None,
        }
    }
}

fn has_stray_quote(value: &str) -> bool {
    let unclosed = |open: Option<char>, letter: char| match open {
        None => Some(letter).filter(|letter| "\"'".contains(*letter)),
        Some(quote) => open.filter(|_| letter != quote),
    };
    value.chars().fold(None, unclosed).is_some()
}

pub fn families(stack: &str) -> Vec<&str> {
    stack.split(',').map(|family| family.trim().trim_matches(['"', '\''])).filter(|family| !family.is_empty()).collect()
}

pub fn is_generic_family(family: &str) -> bool {
    family.starts_with("ui-")
        || ["serif", "sans-serif", "monospace", "cursive", "system-ui", "-apple-system"].contains(&family)
}

impl Theme {
    /// The roles of a `tokens.json`, read in its default mode and in its dark one.
    pub fn from_tables(light: &Table, dark: Option<&Table>) -> Self {
        let roles = light.tokens.iter().map(|token| {
            let dark =
                dark.and_then(|table| table.tokens.iter().find(|other| other.name == token.name && *other != token));
            Role {
                dark: dark.map(|token| token.value.clone()),
                ..Role::new(token.name.trim_end_matches(".$root"), &token.value)
            }
        });
        let is_role = |role: &Role| {
            GROUPS.iter().any(|group| group.0 == role.split().0) && !text::slug(role.split().1).is_empty()
        };
        let mut roles: Vec<Role> = roles.filter(is_role).collect();
        for role in &mut roles {
            if matches!(role.split().0, "text" | "radius" | "spacing") && role.value.parse::<f64>().is_ok() {
                role.value.push_str("px");
            }
        }
        Self { roles }
    }

    /// Derives the roles of the vocabulary that are missing, and names them as derived.
    pub fn complete(mut self) -> Self {
        let palette = |dark: bool| {
            let colors = self.roles.iter().filter(|role| role.split().0 == "color").filter_map(|role| {
                let value = role.dark.as_ref().filter(|_| dark).unwrap_or(&role.value);
                Some((role.split().1.to_owned(), color::parse(value)?))
            });
            palette::complete(&colors.collect())
        };
        let colors = palette(false).into_iter().zip(palette(true)).map(|((name, light), (_, dark))| Role {
            dark: (dark != light).then(|| color::hex(&dark)),
            ..Role::new(format!("color.{name}"), color::hex(&light))
        });
        let mut roles = Vec::new();
        for derived in
            colors.chain(plain_roles().into_iter().map(|(name, value)| Role::new(name, value))).collect::<Vec<_>>()
        {
            roles.push(match self.roles.iter().position(|role| role.name == derived.name) {
                Some(index) => self.roles.remove(index),
                None => Role { origin: Some(DERIVED.to_owned()), ..derived },
            });
        }
        roles.append(&mut self.roles);
        Self { roles }
    }

    /// With the further colour roles too. Those that it lacks follow the first ones, and so are never written down.
    pub fn widened(mut self) -> Self {
        for (name, source) in palette::FURTHER {
            let [light, dark] = [false, true].map(|dark| palette::further(name, source, |role| self.color(role, dark)));
            if let (None, Some(color)) = (self.get(&format!("color.{name}")), light) {
                let dark = dark.filter(|dark| *dark != color).map(|dark| color::hex(&dark));
                self.roles.push(Role { dark, ..Role::derived(format!("color.{name}"), color::hex(&color)) });
            }
        }
        self
    }

    pub fn get(&self, name: &str) -> Option<&Role> {
        self.roles.iter().find(|role| role.name == name)
    }

    pub fn color(&self, name: &str, dark: bool) -> Option<Color> {
        let role = self.get(&format!("color.{name}"))?;
        color::parse(role.dark.as_ref().filter(|_| dark).unwrap_or(&role.value))
    }

    pub fn pixels(&self, name: &str) -> Option<f64> {
        math::pixels(&self.get(name)?.value)
    }

    pub fn has_dark(&self) -> bool {
        self.roles.iter().any(|role| role.dark.is_some())
    }

    /// Values that cannot go into a style sheet, each with its role's name.
    pub fn faults(&self) -> Vec<(&str, Diagnostic)> {
        let mut faults = Vec::new();
        let mut variables = HashMap::new();
        for role in &self.roles {
            for value in [Some(&role.value), role.dark.as_ref()].into_iter().flatten() {
                faults.extend(role.fault(value).map(|wanted| {
                    let fault =
                        Diagnostic::error(Topic::Tokens, format!("{} is `{}`", role.name, text::shorten(value, 60)));
                    (role.name.as_str(), fault.hint(format!("give it {wanted}")))
                }));
            }
            if let Some(other) = variables.insert(role.variable(), role) {
                let message = format!("{} and {} would both be {}", other.name, role.name, role.variable());
                faults.push((&role.name, Diagnostic::error(Topic::Tokens, message).hint("rename one of them")));
            }
        }
        faults
    }

    /// Custom properties, one to a line: all of them, or those that dark mode changes.
    pub fn declarations(&self, dark: bool) -> String {
        let mut out = String::new();
        for role in &self.roles {
            if let Some(value) = if dark { role.dark.as_ref() } else { Some(&role.value) } {
                let _ = writeln!(out, "  {}: {};", role.variable(), role.css(value));
            }
        }
        out
    }

    /// The sizes of text and the spacing, by role: all that a layout depends on.
    pub fn scales(&self) -> serde_json::Value {
        let scales = self.roles.iter().filter(|role| matches!(role.split().0, "text" | "leading" | "spacing"));
        scales.map(|role| (role.name.clone(), role.value.as_str())).collect()
    }

    /// Plain CSS that gives a compiled style sheet this theme's colours.
    pub fn color_sheet(&self) -> String {
        let colors = Self { roles: self.roles.iter().filter(|role| role.split().0 == "color").cloned().collect() };
        format!(
            ":root {{\n{}}}\n[data-mode=\"dark\"] {{\n{}}}\n",
            colors.declarations(false),
            colors.declarations(true)
        )
    }

    /// A Tailwind v4 entry file, with the default palette off.
    pub fn tailwind(&self) -> String {
        let scheme =
            |dark| if self.color("background", dark).is_some_and(|c| color::is_dark(&c)) { "dark" } else { "light" };
        let mut css = include_str!("theme.css")
            .replace("  /* roles */\n", &self.declarations(false))
            .replace("/* scheme */ light", scheme(false));
        if self.has_dark() {
            let _ = write!(
                css,
                "\n[data-mode=\"dark\"] {{\n  color-scheme: {};\n{}}}\n",
                scheme(true),
                self.declarations(true)
            );
        }
        css
    }
}
