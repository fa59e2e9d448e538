//! Where a service's requests go and the headers that they carry, from the variables that the vendors' SDKs read.

use std::env;

use reqwest::{
    Url,
    header::{HeaderMap, HeaderName, HeaderValue},
};

use super::anthropic;
use crate::{
    designfile::settings::{Provider, ProviderSettings},
    diagnostic::{Diagnostic, Result},
    process,
};

pub struct Endpoint {
    pub url: Url,
    pub headers: HeaderMap,
}

pub(super) fn variable(provider: Provider, name: &str) -> String {
    format!("{}_{name}", provider.to_string().to_uppercase())
}

fn value_of(name: &str) -> Option<String> {
    env::var(name).ok().map(|value| value.trim().to_owned()).filter(|value| !value.is_empty())
}

fn setting(provider: Provider, name: &str) -> Option<String> {
    value_of(&variable(provider, name))
}

/// Whether the environment has what the provider needs. A server of one's own may need no key.
pub fn is_set_up(provider: Provider) -> bool {
    let other = if provider == Provider::Openai { "BASE_URL" } else { "AUTH_TOKEN" };
    setting(provider, "API_KEY").or_else(|| setting(provider, other)).is_some()
}

impl Endpoint {
    pub fn new(provider: Provider, settings: &ProviderSettings) -> Result<Self> {
        if !is_set_up(provider) {
            let key = variable(provider, "API_KEY");
            return Err(Diagnostic::usage(format!("the provider is {provider}, but {key} is not set")).hint(
                "set it; or build with `--provider draft`, or with `--provider agent` and your own coding agent",
            ));
        }
        let mut headers = HeaderMap::new();
        for (name, value) in usual_headers(provider)
            .into_iter()
            .map(Ok)
            .chain(settings.headers.iter().map(filled))
            .collect::<Result<Vec<_>>>()?
        {
            let (Ok(known), Ok(mut value)) = (HeaderName::try_from(&name), HeaderValue::try_from(value)) else {
                return Err(Diagnostic::usage(format!("the header `{name}` cannot be sent"))
                    .hint("a name has letters, digits and hyphens, and a value is one line of plain text"));
            };
            value.set_sensitive(true);
            headers.insert(known, value);
        }
        Ok(Self { url: address(provider)?, headers })
    }
}

fn address(provider: Provider) -> Result<Url> {
    let (usual, path) = match provider {
        Provider::Anthropic => ("https://api.anthropic.com", "/v1/messages"),
        _ => ("https://api.openai.com/v1", "/chat/completions"),
    };
    let base = setting(provider, "BASE_URL").unwrap_or_else(|| usual.to_owned());
    let mut url = Url::parse(&base).ok().filter(|url| url.scheme().starts_with("http")).ok_or_else(|| {
        Diagnostic::usage(format!("{} is not an http:// or https:// address", variable(provider, "BASE_URL")))
            .hint(format!("write it like {usual}"))
    })?;
    // A query, such as Azure's `api-version`, stays at the end.
    let folder = url.path().trim_end_matches('/');
    let folder = if provider == Provider::Anthropic { folder.trim_end_matches("/v1") } else { folder };
    url.set_path(&format!("{folder}{path}"));
    Ok(url)
}

/// A later one outranks an earlier one of the same name.
fn usual_headers(provider: Provider) -> Vec<(String, String)> {
    let of = |name| setting(provider, name);
    let bearer = |token: String| format!("Bearer {token}");
    let named = match provider {
        Provider::Anthropic => vec![
            ("anthropic-version", Some(anthropic::VERSION.to_owned())),
            ("x-api-key", of("API_KEY")),
            ("authorization", of("AUTH_TOKEN").filter(|_| of("API_KEY").is_none()).map(bearer)),
            ("anthropic-workspace-id", of("WORKSPACE_ID")),
        ],
        _ => vec![
            ("authorization", of("API_KEY").map(bearer)),
            ("openai-organization", of("ORG_ID")),
            ("openai-project", of("PROJECT_ID")),
        ],
    };
    let mut headers: Vec<_> = named.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect();
    for (name, value) in of("CUSTOM_HEADERS").unwrap_or_default().lines().filter_map(|line| line.split_once(':')) {
        process::keep_secret(value.split_whitespace().last().unwrap_or_default());
        headers.push((name.trim().to_owned(), value.trim().to_owned()));
    }
    headers
}

/// A header of the Designfile, with each `${NAME}` filled in.
fn filled((name, template): (&String, &String)) -> Result<(String, String)> {
    let (mut value, mut rest) = (String::new(), template.as_str());
    while let Some((before, (variable, after))) =
        rest.split_once("${").and_then(|(before, open)| Some((before, open.split_once('}')?)))
    {
        let secret = value_of(variable).ok_or_else(|| {
            Diagnostic::usage(format!("the header `{name}` needs {variable}, which is not set"))
                .hint("set it, or take the header out of the Designfile")
        })?;
        process::keep_secret(&secret);
        value.extend([before, &secret]);
        rest = after;
    }
    Ok((name.clone(), value + rest))
}
