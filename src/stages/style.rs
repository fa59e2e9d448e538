//! `tokens.json`, and the choices behind it. The file follows its source until someone edits it or picks a style;
//! from then on it is theirs. It says itself what it follows, so that a fresh clone knows too.

use std::sync::Arc;

use serde_json::{Value, json};

use super::{
    call::{Call, Milestone, Product},
    own_tokens,
};
use crate::{
    artifact::{
        path,
        style::{Candidate, Candidates, Choice},
    },
    designfile::{Edition, settings::PROJECT_FILE},
    diagnostic::{Diagnostic, Topic},
    engine::{
        content::Content,
        hash::Hash,
        record::Maker,
        source::{Read, Source},
    },
    figma, json,
    tokens::{
        dtcg::{self, Spelling},
        theme::Theme,
    },
};

const MARK: &str = "/$extensions/design";

/// Whose `tokens.json` is.
#[derive(Clone, Copy, PartialEq)]
enum Ownership {
    /// It is as it was written, and is written anew when its source changes.
    Follows,
    /// It followed the project's own tokens, and has been edited since.
    LeftOwnTokens,
    /// It was picked, written by hand, or edited since it followed a candidate.
    Theirs,
}

fn ownership(file: &Content) -> Ownership {
    let Ok(tokens) = file.json() else { return Ownership::Theirs };
    let mark = tokens.pointer(MARK).unwrap_or(&Value::Null);
    match mark["follows"].as_str() {
        Some(_) if mark["values"] == digest(tokens) => Ownership::Follows,
        Some(PROJECT_FILE) => Ownership::LeftOwnTokens,
        _ => Ownership::Theirs,
    }
}

fn without_extensions(mut tokens: Value) -> Value {
    if let Some(members) = tokens.as_object_mut() {
        members.shift_remove("$extensions");
    }
    tokens
}

fn digest(tokens: &Value) -> String {
    Hash::of(without_extensions(json::canonical(tokens)).to_string()).short()
}

pub fn tokens_file(theme: &Theme, follows: Option<&str>) -> Arc<Content> {
    let mut tokens = dtcg::write(theme, Spelling::Plain);
    if let Some(follows) = follows {
        tokens["$extensions"] = json!({"design": {"follows": follows, "values": digest(&tokens)}});
    }
    Content::new(path::TOKENS, json::pretty(&tokens))
}

/// A restored `tokens.json` is the user's choice, so it must not go back to following its source.
pub fn without_following(file: &Arc<Content>) -> Arc<Content> {
    match file.json() {
        Ok(tokens) if tokens.pointer(MARK).is_some_and(Value::is_object) => {
            Content::new(&file.path, json::pretty(&without_extensions(tokens.clone())))
        }
        _ => file.clone(),
    }
}

pub fn tokens(call: &Call<'_>) -> Read<Product> {
    let present = call.source.read(path::TOKENS)?;
    let own = call.settings.tokens.as_deref().filter(|own| own.trim_start_matches("./") != path::TOKENS);
    let has_frames = call.edition > Edition::FIRST && call.source.read(figma::screens::FILE)?.is_some();
    let (file, findings) = match (own, &present) {
        (Some(own), Some(edited)) if ownership(edited) == Ownership::LeftOwnTokens => {
            let warning =
                Diagnostic::warning(Topic::Tokens, format!("this file was edited, so it no longer follows {own}"))
                    .in_file(path::TOKENS)
                    .hint("delete it to follow them again, and set roles under [roles] in project.toml");
            (edited.clone(), vec![warning])
        }
        (Some(_), _) => {
            let (theme, warnings) = own_tokens::theme(call)?.unwrap_or_default();
            let theme = if has_frames { figma::add_tokens(Some(theme), call.source)? } else { theme };
            (tokens_file(&theme, Some(PROJECT_FILE)), warnings)
        }
        (None, Some(theirs)) if ownership(theirs) != Ownership::Follows => (theirs.clone(), Vec::new()),
        (None, _) if has_frames => {
            (tokens_file(&figma::add_tokens(None, call.source)?, Some(figma::screens::FILE)), Vec::new())
        }
        (None, _) => (from_candidate(call.source)?, Vec::new()),
    };
    dtcg::theme_of(&file)?;
    let milestones = present.into_iter().chain([file.clone()]).map(milestone).collect();
    Ok(Product { findings, milestones, ..Product::of([file]) })
}

fn milestone(file: Arc<Content>) -> Milestone {
    match ownership(&file) {
        Ownership::Follows => Milestone { file, by: Maker::Draft, why: "follows its source" },
        Ownership::LeftOwnTokens | Ownership::Theirs => Milestone { file, by: Maker::Person, why: "picked or edited" },
    }
}

/// The tokens of the candidate that was picked, or else of the first.
fn from_candidate(source: &dyn Source) -> Read<Arc<Content>> {
    let choice = choice(source)?;
    let first_round = choice.rounds.first().map_or("1", |round| &round.id);
    let (round, id) = choice.pick.as_deref().and_then(|pick| pick.split_once('/')).unwrap_or((first_round, ""));
    let file = source.require(&path::candidates(round))?;
    let Candidates { candidates } = file.parse()?;
    let Some(candidate) = candidates.iter().find(|candidate| candidate.id == id).or(candidates.first()) else {
        let fault = Diagnostic::error(Topic::Tokens, "there is no candidate to follow");
        return Err(fault.in_file(&file.path).hint("`design restyle` asks for new ones").into());
    };
    let follows = choice.pick.is_none().then(|| format!("{round}/{}", candidate.id));
    Ok(tokens_file(&candidate.tokens.theme(), follows.as_deref()))
}

pub fn choice(source: &dyn Source) -> Read<Choice> {
    match source.read(path::CHOICE)? {
        Some(file) => Ok(file.parse()?),
        None => Ok(Choice::default()),
    }
}

/// Every candidate of every round, as `<round>/<id>`.
pub fn candidates(source: &dyn Source) -> Read<Vec<(String, Candidate)>> {
    let mut all = Vec::new();
    for round in choice(source)?.rounds {
        let Some(file) = source.read(&path::candidates(&round.id))? else { continue };
        for candidate in file.parse::<Candidates>()?.candidates {
            all.push((format!("{}/{}", round.id, candidate.id), candidate));
        }
    }
    Ok(all)
}
