//! Picks a style, and asks for more to pick from.

use super::run::Run;
use crate::{
    artifact::{
        path,
        style::{Candidate, Choice, Round},
    },
    diagnostic::{Diagnostic, Result},
    engine::{
        content::{Content, file_set},
        lockfile::Maker,
        pattern::Pattern,
        source::Halt,
    },
    json,
    stages::style,
    tokens::dtcg,
};

const NODE: &str = "tokens";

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
        self.choice()?;
        style::candidates(&*self.files).map_err(Halt::into_fault)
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
        let file = style::tokens_file(&candidate.tokens.theme(), None);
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
