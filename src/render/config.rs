//! A Tailwind 3 configuration as the style sheet that says the same. It is run in the sandbox, with no packages.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::Value;

use super::{module, sandbox};
use crate::{
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{
        content::Content,
        path::beside,
        source::{Read, Source},
    },
    json, text,
};

const MOST_FILES: usize = 50;

#[derive(Deserialize, Default)]
struct Outcome {
    properties: Vec<(String, String)>,
    packages: BTreeSet<String>,
    missing: Option<(String, String)>,
}

/// With a warning for each package that some of its theme would have come from.
pub fn as_style_sheet(file: &Content, source: &dyn Source) -> Read<(String, Findings)> {
    let fault = |message: String| Diagnostic::error(Topic::Tokens, message).in_file(&file.path);
    let mut factories = factory(file)?;
    let mut resolved = BTreeMap::new();
    let outcome = loop {
        let ran = sandbox::read_config(&format!("{{{factories}}}"), &json::value(&resolved).to_string(), &file.path);
        let hint = "it runs with no packages and no files; write its theme's values out, or give the CSS that it makes";
        let ran =
            ran.map_err(|thrown| fault(format!("it fails: {}", text::shorten(&thrown.message, 200))).hint(hint))?;
        let outcome: Outcome = serde_json::from_str(&ran).unwrap_or_default();
        let Some((specifier, from)) = &outcome.missing else { break outcome };
        let base = beside(from, specifier);
        let tries =
            [".js", ".cjs", ".mjs", ".ts", ".json", "/index.js", "/index.ts"].map(|ending| format!("{base}{ending}"));
        let mut tries = tries.iter().chain([&base]).filter(|_| resolved.len() < MOST_FILES);
        let Some(other) = tries.find_map(|path| source.read(path).ok()?) else {
            return Err(fault(format!("it needs `{specifier}`, which is not there")).hint("correct the path").into());
        };
        factories += &factory(&other)?;
        resolved.insert(format!("{from}\n{specifier}"), other.path.clone());
    };
    let hint = "packages are not loaded: write those values into the configuration, or give the CSS that it makes";
    let needs = |package: &String| {
        let message = format!("its theme needs the package `{package}`, so what comes from that is left out");
        Diagnostic::warning(Topic::Tokens, message).in_file(&file.path).hint(hint)
    };
    let warnings: Findings = outcome.packages.iter().map(needs).collect();
    if let (Some(package), []) = (outcome.packages.first(), outcome.properties.as_slice()) {
        return Err(fault(format!("all of its theme comes from the package `{package}`")).hint(hint).into());
    }
    let plain = outcome.properties.iter().filter(|(_, value)| !value.contains([';', '{', '}']));
    Ok((
        format!("@theme {{ {} }}", plain.map(|(name, value)| format!("{name}: {value}; ")).collect::<String>()),
        warnings,
    ))
}

fn factory(file: &Content) -> Read<String> {
    let body = match file.is_json() {
        true => format!("module.exports = {};", file.json()?),
        false => module::compile(file)?.body.clone(),
    };
    Ok(format!("{}(module, exports, require, __require, __exports) {{\n{body}\n}},", Value::from(file.path.as_str())))
}
