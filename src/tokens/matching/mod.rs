//! Makes a theme of someone's own tokens. A token with a role's own name fills that role; the other roles are matched
//! by name and value, or else derived. A matched value is used as it is.

mod colors;
mod modes;
mod name;
mod others;
mod scales;

use std::collections::BTreeMap;

pub use modes::Modes;

use super::{
    color, math,
    table::Token,
    theme::{self, Role, Theme},
};
use crate::diagnostic::{Diagnostic, Findings, Result, Topic};

/// For each role, a token's name; or nothing, to have it derived.
pub type Assignment = BTreeMap<String, String>;

/// The roles that a wrong guess would spoil a whole design by.
const LEADING: [&str; 3] = ["primary", "background", "foreground"];

pub struct Match<'a> {
    modes: &'a Modes,
    pub tokens: BTreeMap<String, &'a Token>,
    /// The roles whose token has little in its name to say so.
    pub guessed: Vec<String>,
}

/// Why this token cannot fill that role, if it cannot.
pub fn misfit(role: &str, token: &Token) -> Option<Diagnostic> {
    let wanted = filled(role, token, None).fault(&filled(role, token, None).value)?;
    let message = format!("{role} is set to {}, which is `{}`", token.name, crate::text::shorten(&token.value, 60));
    Some(Diagnostic::error(Topic::Tokens, message).hint(format!("it needs {wanted}")))
}

pub fn is_font(token: &Token) -> bool {
    let name = token.name.to_lowercase();
    (name.contains("font") || name.contains("family")) && scales::is_family(&token.value)
}

/// The token that has the role's own name.
pub fn namesake<'a>(modes: &'a Modes, role: &str) -> Option<&'a Token> {
    // Only a few names can end as the role's does, and splitting every name for every role is slow.
    let last = role.rsplit(['.', '-']).next().unwrap_or(role);
    let could_be = |token: &&Token| role == "spacing.unit" || token.name.to_lowercase().contains(last);
    let named = modes.light.tokens.iter().filter(could_be).filter(|token| name::is_exactly(&token.name, role));
    // Of `--primary` and the `--color-primary` that hands it on, the first is where its value is written.
    named.filter(|token| misfit(role, token).is_none()).min_by_key(|token| token.name.len())
}

/// The role's full name, and its token; an empty name is none.
pub fn look_up<'a>(modes: &'a Modes, role: &str, name: &str) -> Result<(String, Option<&'a Token>)> {
    let known = theme::vocabulary();
    let role = [role.to_owned(), format!("color.{role}")]
        .into_iter()
        .find(|role| known.contains(role))
        .ok_or_else(|| Diagnostic::error(Topic::Tokens, format!("there is no role `{role}`")).suggest(role, known))?;
    if name.is_empty() {
        return Ok((role, None));
    }
    let all = || modes.light.tokens.iter().chain(&modes.light.page);
    let token = all().find(|token| token.name == name).ok_or_else(|| {
        Diagnostic::error(Topic::Tokens, format!("{role} is set to `{name}`, which is no token"))
            .suggest(name, all().map(|token| &token.name))
    })?;
    misfit(&role, token).map_or(Ok((role, Some(token))), Err)
}

impl<'a> Match<'a> {
    /// `by_hand` outranks `proposed`, in which an entry that no longer fits the tokens is passed over.
    pub fn new(modes: &'a Modes, by_hand: &Assignment, proposed: &Assignment) -> Result<Self> {
        let exact = theme::vocabulary().iter().filter_map(|role| Some((role.clone(), Some(namesake(modes, role)?))));
        let mut settled: BTreeMap<_, _> = exact.collect();
        settled.extend(proposed.iter().filter_map(|(role, name)| look_up(modes, role, name).ok()));
        for (role, name) in by_hand {
            settled.extend([look_up(modes, role, name)?]);
        }
        let of_colors =
            settled.iter().filter_map(|(role, token)| Some((role.strip_prefix("color.")?.to_owned(), *token)));
        let chosen = colors::choose(&modes.light, &of_colors.collect(), if modes.is_named { "light" } else { "" });
        let mut tokens = scales::choose(&modes.light, &settled);
        tokens.retain(|role, token| misfit(role, token).is_none());
        tokens.extend(chosen.tokens.into_iter().map(|(role, token)| (format!("color.{role}"), token)));
        tokens.extend(settled.into_iter().filter_map(|(role, token)| Some((role, token?))));
        Ok(Self { modes, tokens, guessed: chosen.guessed.iter().map(|role| format!("color.{role}")).collect() })
    }

    /// The first roles, any further ones that have a token, and the team's other tokens.
    pub fn theme(&self) -> Theme {
        let of_colors =
            self.tokens.iter().filter_map(|(role, token)| Some((role.strip_prefix("color.")?.to_owned(), *token)));
        let (light, dark) = self.modes.palettes(&of_colors.collect());
        let mut theme = Theme::default();
        for (role, token) in self.tokens.iter().filter(|(role, _)| !role.starts_with("color.")) {
            let size = self.tokens.get(&role.replace("leading.", "text.")).copied();
            let dark = self.modes.in_dark(token).filter(|_| role.starts_with("shadow.")).map(str::to_owned);
            let role = Role { dark, ..filled(role, token, size) };
            theme.roles.push(if role.is_sound() { role } else { Role { dark: None, ..role } });
        }
        if let (Some(body), None) = (theme.get("font.body").cloned(), theme.get("font.display")) {
            theme.roles.push(Role { name: "font.display".to_owned(), ..body });
        }
        theme.roles.extend(scales::between(&theme));
        let has_dark = dark.is_some();
        for (name, value) in &light {
            let mut role = Role::derived(format!("color.{name}"), color::hex(value));
            role.dark = dark.as_ref().and_then(|dark| dark.get(name)).filter(|dark| *dark != value).map(color::hex);
            if let Some(token) = self.tokens.get(&role.name) {
                role.origin = Some(format!("from {}", token.name));
            }
            theme.roles.push(role);
        }
        // A further role that has a token only in light mode is derived in dark.
        let lacks_dark = |role: &Role| {
            role.split().0 == "color" && dark.as_ref().is_some_and(|dark| !dark.contains_key(role.split().1))
        };
        let without = Theme { roles: theme.roles.iter().filter(|role| !lacks_dark(role)).cloned().collect() }.widened();
        for role in theme.roles.iter_mut().filter(|role| lacks_dark(role)) {
            role.dark = without.color(role.split().1, true).map(|color| color::hex(&color));
        }
        theme.roles.extend(others::of(self.modes));
        theme.roles.iter_mut().filter(|_| !has_dark).for_each(|role| role.dark = None);
        theme.complete()
    }

    pub fn warnings(&self) -> Findings {
        let line = |role: &str, name: &str| {
            format!("in project.toml, under [roles], write {role} = {}", serde_json::Value::from(name))
        };
        let mut warnings = Findings::new();
        for role in LEADING.map(|role| format!("color.{role}")) {
            match self.tokens.get(&role) {
                Some(token) if self.guessed.contains(&role) => {
                    let message = format!(
                        "no token's name says that it is {role}, so {} ({}) is a guess",
                        token.name, token.value
                    );
                    let hint = format!("{}, or name another token there", line(&role, &token.name));
                    warnings.push(Diagnostic::warning(Topic::Tokens, message).hint(hint));
                }
                None if role == "color.primary" => {
                    let message = "no token could be color.primary, so a plain blue stands in for the brand's colour";
                    warnings.push(Diagnostic::warning(Topic::Tokens, message).hint(line(&role, "TOKEN")));
                }
                _ => {}
            }
        }
        warnings
    }
}

/// The role with that token's value. A bare number is pixels; a line height that is a length is taken over its `size`.
fn filled(role: &str, token: &Token, size: Option<&Token>) -> Role {
    let is_bare = token.value.parse::<f64>().is_ok();
    let ratio =
        || Some(math::number(math::pixels(&token.value)? / math::pixels(&size?.value).filter(|size| *size > 0.0)?));
    let value = match role.split('.').next() {
        Some("leading") if !is_bare => ratio().unwrap_or_else(|| token.value.clone()),
        Some("text" | "radius" | "spacing") if is_bare => format!("{}px", token.value),
        _ => token.value.clone(),
    };
    Role { origin: Some(format!("from {}", token.name)), ..Role::new(role, value) }
}
