//! `tokens` and `export`: other people's formats, in and out.

use std::path::Path;

use super::{
    open,
    output::{self, GREEN, YELLOW},
};
use crate::{
    diagnostic::Result,
    engine::{files::Files, source::Halt},
    export::{self, Exporting, Format},
    stages::own_tokens,
    text::{self, count},
    tokens::{self, color, matching},
};

pub fn show(path: &Path, modes: &[String], json: bool) -> Result<u8> {
    let here = Path::new(".");
    let (documents, warnings) =
        own_tokens::documents(&path.to_string_lossy(), &Files::new(here.into(), here.into(), Default::default()), here)
            .map_err(Halt::into_fault)?;
    let table = tokens::read(&documents, modes)?;
    for warning in warnings.iter().chain(&table.warnings) {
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
    let theme = matching::theme(&table, None, &Default::default())?;
    let roles =
        theme.roles.iter().filter(|role| role.split().0 == "color" || role.origin.as_deref() != Some("derived"));
    lines.extend(roles.map(|role| {
        swatch(&role.value)
            + &output::plain(format!(
                "{:30}{:24} {}",
                role.name,
                text::shorten(&role.value, 22),
                role.origin.as_deref().unwrap_or_default()
            ))
    }));
    lines.extend((!table.modes.is_empty()).then(|| output::plain(format!("\nModes: {}", table.modes.join(", ")))));
    output::out(lines.join("\n"));
    Ok(0)
}

pub fn export(format: Format, name: &str, folder: &Path) -> Result<u8> {
    let project = open::project(name)?;
    let viewports = project.viewports();
    let exporting =
        Exporting { name, source: &*project.files, edition: project.workspace.edition(), viewports: &viewports };
    let files = export::files(format, &exporting).map_err(|halt| project.locate(halt.into_fault()))?;
    let written = export::write(&files, folder, format)?;
    for path in &written.kept {
        output::say(output::line(
            YELLOW,
            "kept",
            format!("{path}, which was changed there; delete it to have it written again"),
        ));
    }
    output::say(output::line(
        GREEN,
        "exported",
        format!("{} to {}, {} of them new or changed", count(files.len(), "file"), folder.display(), written.changed),
    ));
    if format == Format::App {
        output::say(output::line(GREEN, "next", format!("cd {} && npm install && npm run dev", folder.display())));
    }
    Ok(0)
}
