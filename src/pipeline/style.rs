//! `tokens.json`, and the choices behind it. The file follows its source until someone edits it or picks a style;
//! from then on it is theirs. It says itself what it follows, so that a fresh clone knows too.

use serde_json::{Value, json};

use super::{local::Product, own_tokens, reader::Reader, run::Run};
use crate::{
    artifact::{
        path,
        style::{Candidate, Candidates, Choice, Round},
    },
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{Content, file_set},
        hash::Hash,
        lockfile::Maker,
        pattern::Pattern,
        source::{Read, Source},
    },
    json,
    tokens::dtcg::{self, Spelling},
};

const NODE: &str = "tokens";
const MARK: &str = "/$extensions/design";
const OWN: &str = "project.toml";

fn digest(tokens: &Value) -> String {
    let mut values = json::canonical(tokens);
    values.as_object_mut().into_iter().for_each(|members| drop(members.shift_remove("$extensions")));
    Hash::of(values.to_string()).short()
}

/// What the file says that it follows, and whether it is still as it was written.
fn following(file: &Content) -> Option<(&str, bool)> {
    let tokens = file.json().ok()?;
    let mark = tokens.pointer(MARK)?;
    Some((mark["follows"].as_str()?, mark["values"] == digest(tokens)))
}

fn tokens_file(mut tokens: Value, follows: Option<&str>) -> std::sync::Arc<Content> {
    if let Some(follows) = follows {
        tokens["$extensions"] = json!({"design": {"follows": follows, "values": digest(&tokens)}});
    }
    Content::new(path::TOKENS, json::pretty(&tokens))
}

pub fn tokens(reader: &Reader<'_>) -> Read<Product> {
    let (run, present) = (reader.run, reader.read(path::TOKENS)?);
    let own = run.settings.tokens.as_deref().filter(|own| own.trim_start_matches("./") != path::TOKENS);
    let (follows, is_unedited) = present.as_deref().and_then(following).unwrap_or(("", false));
    let mut findings = Vec::new();
    let file = match (own, present.clone()) {
        (Some(own), Some(edited)) if follows == OWN && !is_unedited => {
            let warning = Diagnostic::warning("tokens", format!("this file was edited, so it no longer follows {own}"));
            findings.push(
                warning
                    .in_file(path::TOKENS)
                    .hint("delete it to follow them again, and set roles under [roles] in project.toml"),
            );
            edited
        }
        (Some(own), _) => {
            let (theme, warnings) = own_tokens::theme(own, &run.settings, reader, run.files.root())?;
            findings = warnings;
            tokens_file(dtcg::write(&theme, Spelling::Plain), Some(OWN))
        }
        (None, Some(theirs)) if !is_unedited => theirs,
        (None, _) => {
            let choice = choice(reader)?;
            let first_round = choice.rounds.first().map_or("1", |round| &round.id);
            let (round, id) = choice.pick.as_deref().and_then(|pick| pick.split_once('/')).unwrap_or((first_round, ""));
            let file = reader.require(&path::candidates(round))?;
            let Candidates { candidates } = file.parse()?;
            let no_candidate = || {
                Diagnostic::error("tokens", "there is no candidate to follow")
                    .in_file(&file.path)
                    .hint("`design restyle` asks for new ones")
            };
            let candidate = candidates
                .iter()
                .find(|candidate| candidate.id == id)
                .or(candidates.first())
                .ok_or_else(no_candidate)?;
            let follows = choice.pick.is_none().then(|| format!("{round}/{}", candidate.id));
            tokens_file(dtcg::write(&candidate.tokens.theme(), Spelling::Plain), follows.as_deref())
        }
    };
    dtcg::theme_of(&file)?;
    if run.mode() == super::context::Mode::Build {
        let is_theirs = |file: &Content| following(file).is_none_or(|(_, is_unedited)| !is_unedited);
        for version in present.into_iter().chain([file.clone()]) {
            let (by, why) = if is_theirs(&version) {
                (Maker::Person, "picked or edited")
            } else {
                (Maker::Draft, "follows its source")
            };
            if run.assets.history.keep(NODE, &file_set([version]), by, why, None)? {
                run.note_change(NODE, why);
            }
        }
    }
    Ok(Product { files: file_set([file]), findings, reused: false })
}

fn choice(source: &dyn Source) -> Read<Choice> {
    Ok(source.read(path::CHOICE)?.map(|file| file.parse()).transpose()?.unwrap_or_default())
}

impl Run {
    fn choice(&self) -> Result<Choice> {
        if self.settings.tokens.is_some() {
            return Err(Diagnostic::usage(format!(
                "{} uses its own tokens, so it has no styles to choose from",
                self.name
            ))
            .hint("take `tokens` out of its project.toml first"));
        }
        Ok(self.files.read(path::CHOICE)?.map(|file| file.parse()).transpose()?.unwrap_or_default())
    }

    /// Every candidate of every round, as `<round>/<id>`.
    pub fn candidates(&self) -> Result<Vec<(String, Candidate)>> {
        let mut all = Vec::new();
        for round in self.choice()?.rounds {
            for file in self.files.read_all(&[Pattern::new(&path::candidates(&round.id))])?.values() {
                all.extend(
                    file.parse::<Candidates>()?
                        .candidates
                        .into_iter()
                        .map(|candidate| (format!("{}/{}", round.id, candidate.id), candidate)),
                );
            }
        }
        Ok(all)
    }

    /// Takes a candidate by `<round>/<id>`, by its id in the latest round that has it, or by its number in the list.
    pub fn pick(&self, wanted: &str) -> Result<String> {
        let all = self.candidates()?;
        let numbered = wanted.parse::<usize>().ok().and_then(|number| all.get(number.checked_sub(1)?));
        let named = all.iter().rfind(|(name, candidate)| {
            name == wanted || candidate.id == wanted || candidate.name.eq_ignore_ascii_case(wanted)
        });
        let (name, candidate) = named.or(numbered).ok_or_else(|| {
            Diagnostic::usage(format!("there is no style `{wanted}`"))
                .hint("`design build` makes the first candidates")
                .suggest(wanted, all.iter().map(|(name, _)| name))
        })?;
        let _guard = self.assets.ledger.guard()?;
        let file = tokens_file(dtcg::write(&candidate.tokens.theme(), Spelling::Plain), None);
        dtcg::theme_of(&file)?;
        self.assets.history.keep(
            NODE,
            &self.files.read_all(&[Pattern::new(path::TOKENS)])?,
            Maker::Person,
            "before a pick",
            None,
        )?;
        self.assets.history.keep(NODE, &file_set([file.clone()]), Maker::Person, &format!("picked {name}"), None)?;
        self.files
            .write(&Content::new(path::CHOICE, json::pretty(&Choice { pick: Some(name.clone()), ..self.choice()? })))?;
        self.files.write(&file).map(|()| name.clone())
    }

    /// Adds a round, and returns its id.
    pub fn restyle(&self, hint: &str) -> Result<String> {
        let _guard = self.assets.ledger.guard()?;
        let mut choice = self.choice()?;
        let described = |Candidate { name, tokens, .. }: &Candidate| {
            format!(
                "{name}: {} on {}, {} with {}",
                tokens.color.primary, tokens.color.background, tokens.font.display, tokens.font.body
            )
        };
        let id =
            (choice.rounds.iter().filter_map(|round| round.id.parse::<u32>().ok()).max().unwrap_or(0) + 1).to_string();
        choice.rounds.push(Round {
            id: id.clone(),
            hint: hint.trim().to_owned(),
            unlike: self.candidates()?.iter().map(|(_, one)| described(one)).collect(),
        });
        self.files.write(&Content::new(path::CHOICE, json::pretty(&choice))).map(|()| id)
    }
}
