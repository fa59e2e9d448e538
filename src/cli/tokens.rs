//! `tokens`: shows how a team's token file is read.

use std::path::Path;

use super::output;
use crate::{
    diagnostic::Result,
    engine::{files::Files, source::Halt},
    render::token_files,
    text,
    tokens::{
        color,
        matching::Match,
        theme::{self, Role, Theme},
    },
};

pub fn show(path: &Path, modes: &[String], json: bool) -> Result<u8> {
    let here = Path::new(".");
    let files = Files::new(here.into(), here.into(), Default::default());
    let own = token_files::read(&path.to_string_lossy(), modes, &files).map_err(Halt::into_fault)?;
    let table = &own.modes.light;
    let matched = Match::new(&own.modes, &Default::default(), &Default::default())?;
    for warning in own.warnings.iter().chain(matched.warnings().iter().filter(|_| !json)) {
        output::say(output::finding(warning));
    }
    if json {
        output::out(crate::json::pretty(
            &table
                .tokens
                .iter()
                .map(|token| (token.name.clone(), token.value.as_str().into()))
                .collect::<serde_json::Map<_, _>>(),
        ));
        return Ok(0);
    }
    let has_color = output::has_color(&std::io::stdout());
    let swatch = |value: &str| match color::parse(value)
        .filter(|_| has_color && value.starts_with('#'))
        .map(|color| color.to_rgba8())
    {
        Some([r, g, b, _]) => format!("\x1b[48;2;{r};{g};{b}m    \x1b[0m "),
        None => " ".repeat(if has_color { 5 } else { 0 }),
    };
    let width = table.tokens.iter().map(|token| token.name.chars().count()).max().unwrap_or(0).min(56);
    let mut lines: Vec<_> = table
        .tokens
        .iter()
        .map(|token| {
            swatch(&token.value) + &output::plain(format!("{:width$}  {}", token.name, text::shorten(&token.value, 70)))
        })
        .collect();
    lines.push("\nRoles, as a project would take them (set others under [roles] in its project.toml):\n".to_owned());
    let theme = matched.theme().widened();
    let is_telling = |role: &&Role| !role.is_implied() || role.name == "color.primary-ink";
    let roles = theme.roles.iter().filter(|role| theme::vocabulary().contains(&role.name)).filter(is_telling);
    let usual = Theme::default().complete();
    let roles = roles.filter(|role| role.split().0 == "color" || usual.get(&role.name) != Some(role));
    lines.extend(roles.map(|role| {
        swatch(&role.value)
            + &output::plain(format!(
                "{:30}{:24} {:16}{}",
                role.name,
                text::shorten(&role.value, 22),
                role.dark
                    .as_ref()
                    .filter(|dark| dark.starts_with('#'))
                    .map_or(String::new(), |dark| format!("dark {dark}")),
                role.origin.as_deref().unwrap_or_default()
            ))
    }));
    lines.extend((!table.modes.is_empty()).then(|| output::plain(format!("\nModes: {}", table.modes.join(", ")))));
    output::out(lines.join("\n"));
    Ok(0)
}
