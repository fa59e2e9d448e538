//! Picks a style, and asks for more to pick from.

use std::sync::Arc;

use crate::{
    artifact::{
        path,
        style::{Candidate, Choice, Round},
    },
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{Content, file_set},
        node::NodeName,
        pattern::Pattern,
        record::Maker,
        source::Halt,
    },
    json,
    project::Project,
    stages::style,
    tokens::dtcg,
};

fn refuse_own_tokens(project: &Project) -> Result<()> {
    if project.settings.tokens.is_some() {
        return Err(Diagnostic::usage(format!(
            "{} uses its own tokens, so it has no styles to choose from",
            project.name
        ))
        .hint("take `tokens` out of its project.toml first"));
    }
    Ok(())
}

fn choice(project: &Project) -> Result<Choice> {
    refuse_own_tokens(project)?;
    style::choice(&*project.files).map_err(Halt::into_fault)
}

/// Every candidate of every round, as `<round>/<id>`.
pub fn candidates(project: &Project) -> Result<Vec<(String, Candidate)>> {
    refuse_own_tokens(project)?;
    style::candidates(&*project.files).map_err(Halt::into_fault)
}

/// The node in whose history `tokens.json` is kept.
pub fn tokens_node(project: &Project) -> NodeName {
    match project.workspace.graph.writers(path::TOKENS).next() {
        Some((rule, _)) => NodeName::new(&project.rules()[rule].name),
        None => NodeName::new("tokens"),
    }
}

/// Takes a candidate by `<round>/<id>`, by its id in the latest round that has it, or by its number in the list.
fn find(project: &Project, wanted: &str) -> Result<(String, Arc<Content>)> {
    let all = candidates(project)?;
    let numbered = wanted.parse::<usize>().ok().and_then(|number| all.get(number.checked_sub(1)?));
    let named = all.iter().rfind(|(name, candidate)| {
        name == wanted || candidate.id == wanted || candidate.name.eq_ignore_ascii_case(wanted)
    });
    let Some((name, candidate)) = named.or(numbered) else {
        return Err(Diagnostic::usage(format!("there is no style `{wanted}`"))
            .hint("`design build` makes the first candidates")
            .suggest(wanted, all.iter().map(|(name, _)| name)));
    };
    let file = style::tokens_file(&candidate.tokens.theme(), None);
    dtcg::theme_of(&file)?;
    Ok((name.clone(), file))
}

/// The files that a pick writes.
pub fn after_pick(project: &Project, wanted: &str) -> Result<Vec<Arc<Content>>> {
    let (name, tokens) = find(project, wanted)?;
    let choice = Choice { pick: Some(name), ..choice(project)? };
    Ok(vec![Content::new(path::CHOICE, json::pretty(&choice)), tokens])
}

pub fn pick(project: &Project, wanted: &str) -> Result<String> {
    let (name, file) = find(project, wanted)?;
    let _guard = project.assets.ledger.guard()?;
    let node = tokens_node(project);
    let history = &project.assets.history;
    history.keep(&node, &project.files.read_all(&[Pattern::new(path::TOKENS)])?, Maker::Person, "before a pick")?;
    history.keep(&node, &file_set([file.clone()]), Maker::Person, &format!("picked {name}"))?;
    after_pick(project, &name)?.iter().try_for_each(|file| project.files.write_through_link(file))?;
    Ok(name)
}

/// Adds a round, and returns its id.
pub fn restyle(project: &Project, hint: &str) -> Result<String> {
    let _guard = project.assets.ledger.guard()?;
    let (id, file) = after_restyle(project, hint)?;
    project.files.write_through_link(&file).map(|()| id)
}

/// The new round's id, and the file that lists it.
pub fn after_restyle(project: &Project, hint: &str) -> Result<(String, Arc<Content>)> {
    let mut choice = choice(project)?;
    let last = choice.rounds.iter().filter_map(|round| round.id.parse::<u32>().ok()).max().unwrap_or(0);
    let id = (last + 1).to_string();
    let unlike = candidates(project)?.iter().map(|(_, candidate)| describe(candidate)).collect();
    choice.rounds.push(Round { id: id.clone(), hint: hint.trim().to_owned(), unlike });
    Ok((id, Content::new(path::CHOICE, json::pretty(&choice))))
}

fn describe(Candidate { name, tokens, .. }: &Candidate) -> String {
    format!(
        "{name}: {} on {}, {} with {}",
        tokens.color.primary, tokens.color.background, tokens.font.display, tokens.font.body
    )
}
