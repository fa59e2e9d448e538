//! A project's own tokens as its theme, and as what the agent that matches them to the roles is shown.

use serde_json::{Value, json};

use super::call::Call;
use crate::{
    artifact::{path, roles::Roles},
    designfile::Edition,
    diagnostic::Findings,
    engine::{
        hash::Hash,
        source::{Read, Source},
    },
    render::{setting::at_setting, token_files},
    text,
    tokens::{
        first_edition,
        matching::{self, Assignment, Match},
        theme::{self, Theme},
    },
};

/// How many tokens the agent is shown. Of more, those with the shortest names, which are seldom one component's.
const MOST_SHOWN: usize = 700;

/// `None` for a project that has no tokens of its own.
pub fn theme(call: &Call<'_>) -> Read<Option<(Theme, Findings)>> {
    let source = call.source;
    let Some(own) = token_files::of_project(source)? else { return Ok(None) };
    let (by_hand, at_roles) = (call.settings.roles(), |fault| at_setting(fault, "roles", source));
    if call.edition == Edition::FIRST {
        let theme = first_edition::theme(&own.modes.light, own.dark.as_ref(), &by_hand).map_err(at_roles)?;
        return Ok(Some((theme, own.warnings.clone())));
    }
    let Roles { roles } = source.read(path::ROLES)?.map(|file| file.parse()).transpose()?.unwrap_or_default();
    let proposed: Assignment = roles.into_iter().map(|filled| (filled.role, filled.token)).collect();
    let matched = Match::new(&own.modes, &by_hand, &proposed).map_err(at_roles)?;
    let guesses = matched.warnings().into_iter().map(|warning| at_setting(warning, "tokens", source));
    Ok(Some((matched.theme(), own.warnings.iter().cloned().chain(guesses).collect())))
}

/// Stands for the names of all the tokens, and for none of their values.
pub fn names(source: &dyn Source) -> Read<Value> {
    let Some(own) = token_files::of_project(source)? else { return Ok(Value::Null) };
    let mut names: Vec<_> = own.modes.light.tokens.iter().map(|token| &token.name).collect();
    names.sort();
    Ok(json!({"tokens": names.len(), "names": Hash::of_all(names).short()}))
}

/// The colours and the fonts with their values, and the match that the rules would make of them.
pub fn values(source: &dyn Source) -> Read<Value> {
    let Some(own) = token_files::of_project(source)? else { return Ok(Value::Null) };
    let (modes, none) = (&own.modes, Assignment::new());
    let matched = Match::new(modes, &none, &none)?;
    let is_asked =
        |role: &&String| ["color.", "font."].iter().any(|group| role.starts_with(group)) && !role.ends_with("-ink");
    let entry = |role: &String| match matched.tokens.get(role) {
        Some(token) => {
            let is_exact = matching::namesake(modes, role).is_some();
            let how = if is_exact {
                "exact"
            } else if matched.guessed.contains(role) {
                "guess"
            } else {
                "likely"
            };
            json!({"role": role, "token": token.name, "how": how})
        }
        None => json!({"role": role}),
    };
    let all = modes.light.tokens.iter().chain(&modes.light.page).enumerate();
    let mut shown: Vec<_> = all.filter(|(_, token)| token.value.starts_with('#') || matching::is_font(token)).collect();
    shown.sort_by_key(|(_, token)| (!matched.tokens.values().any(|own| own.name == token.name), token.name.len()));
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|(index, _)| *index);
    let tokens = shown.into_iter().map(|(_, token)| {
        let dark = modes.in_dark(token).map_or(String::new(), |dark| format!(", dark {}", text::shorten(dark, 60)));
        (token.name.clone(), Value::from(text::shorten(&token.value, 60) + &dark))
    });
    let roles: Value = theme::vocabulary().iter().filter(is_asked).map(entry).collect();
    Ok(json!({"tokens": tokens.collect::<serde_json::Map<_, _>>(), "by_rule": roles}))
}
