//! What is known of each model: its id, its price and the length of its longest answer.
//! The Designfile's word comes first. The list here serves workspaces whose Designfile says less.

use crate::{
    designfile::settings::{Price, Provider, ProviderSettings},
    diagnostic::{Diagnostic, Result},
};

const ALIASES: [&str; 4] = ["opus", "sonnet", "haiku", "fable"];
/// What the vendors' current models can write in one answer, thinking included.
const USUAL_MOST_TOKENS: u32 = 128_000;

/// Input, output, cache read and cache write, in US dollars per million tokens.
const LISTED: [(&str, [f64; 4]); 4] = [
    ("claude-opus-5-5", [4.0, 20.0, 0.20, 5.0]),
    ("claude-sonnet-5-5", [2.0, 10.0, 0.10, 2.5]),
    ("claude-fable-5-2", [8.0, 40.0, 0.20, 10.0]),
    ("gpt-6.2-sol", [2.0, 10.0, 0.10, 2.5]),
];

/// The id that `name` stands for. `inherit`, no name, and an alias with no mapping take the provider's `model`.
/// `None` for a program that is told no model.
pub fn choose(provider: Provider, settings: &ProviderSettings, name: Option<&str>) -> Result<Option<String>> {
    let is_usable =
        |name: &&str| *name != "inherit" && (settings.aliases.contains_key(*name) || !ALIASES.contains(name));
    let is_program = provider == Provider::Command;
    if is_program && !settings.command.iter().any(|word| word.contains("{model}")) {
        return Ok(None);
    }
    // A program may know `sonnet` by that name.
    let for_program =
        [settings.model.as_deref(), name].into_iter().flatten().find(|name| is_program && *name != "inherit");
    let chosen = name.filter(is_usable).or(settings.model.as_deref().filter(is_usable)).or(for_program);
    let chosen = chosen.ok_or_else(|| {
        Diagnostic::usage(format!("there is no {provider} model for `{}`", name.unwrap_or("inherit")))
            .hint(format!("pass --model, or set `model` or `aliases` under [providers.{provider}] in the Designfile"))
    })?;
    Ok(Some(settings.aliases.get(chosen).map_or(chosen, String::as_str).to_owned()))
}

pub fn price(settings: &ProviderSettings, model: &str) -> Option<Price> {
    let listed = LISTED.iter().find(|(id, _)| *id == model).map(|&(_, [input, output, read, write])| Price {
        input,
        output,
        cache_read: Some(read),
        cache_write: Some(write),
        long_after: None,
        long_factor: None,
    });
    let Some(own) = settings.prices.get(model) else { return listed };
    // Someone with a price of their own for input has their own for the cache too.
    let listed = listed.filter(|listed| listed.input == own.input);
    Some(Price { cache_read: own.cache_read.or(listed.and_then(|listed| listed.cache_read)), ..*own })
}

/// `asked` is what the Designfile gives an answer at first, which a model that it says nothing of is taken to allow.
pub fn most_tokens(settings: &ProviderSettings, model: &str, asked: Option<u32>) -> u32 {
    let is_known = model.starts_with("claude-") || LISTED.iter().any(|(id, _)| *id == model);
    let assumed = USUAL_MOST_TOKENS.max(asked.filter(|_| !is_known).unwrap_or(0));
    settings.most_tokens.get(model).copied().unwrap_or(assumed)
}
