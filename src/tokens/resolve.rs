//! Replaces references with the values that they name. A cycle is an error; a dead end only loses its own token.

use std::collections::HashMap;

use serde_json::Value;

use super::{
    collect::{Raw, RawToken},
    table::{Documents, Table, Token},
    value,
};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json::{self, MAX_NESTING},
};

/// No real value is longer; references that multiply are stopped here.
pub const MAX_VALUE: usize = 16 << 10;
/// Of all the values together, once their references are filled in.
pub const MAX_ALL_VALUES: usize = 20 << 20;
/// More say nothing new.
pub const MAX_WARNINGS: usize = 20;

#[derive(Clone)]
struct Resolved {
    value: Value,
    kind: Option<String>,
}

#[derive(Clone)]
enum Unresolved {
    /// The reference that names nothing.
    Dangling(String),
    Fatal(usize, String, &'static str),
}

struct Resolver<'a> {
    raw: &'a Raw,
    done: Vec<Option<Result<Resolved, Unresolved>>>,
    path: Vec<usize>,
    /// The bytes of all that is done.
    size: usize,
}

pub fn all(raw: &Raw, documents: &Documents, table: &mut Table) -> Result<()> {
    let mut resolver = Resolver { raw, done: vec![None; raw.tokens.len()], path: Vec::new(), size: 0 };
    let mut places = HashMap::new();
    let mut place = |token: &RawToken, finding: Diagnostic| {
        let source = documents.get(&token.file).map_or("", String::as_str);
        let key = token.name.rsplit('.').next().unwrap_or_default();
        let line = match token.pointer.as_str() {
            "" => crate::text::line_at(source, source.find(&format!("{key}:")).unwrap_or(0)),
            pointer => places.entry(token.file.clone()).or_insert_with(|| json::Places::of(source)).line(pointer),
        };
        finding.at(&token.file, line)
    };
    for (index, token) in raw.tokens.iter().enumerate() {
        match resolver.token(index) {
            Ok(Resolved { value: Value::Null, .. }) => {
                let warning =
                    Diagnostic::warning(Topic::Tokens, format!("{} is left out: its value is null", token.name));
                table.warnings.extend(
                    (table.warnings.len() < MAX_WARNINGS).then(|| place(token, warning.hint("give it a value"))),
                );
            }
            Ok(Resolved { value, kind }) => {
                table.tokens.push(Token { name: token.name.clone(), value: value::css(&value, kind.as_deref()) });
            }
            Err(Unresolved::Dangling(_)) if table.warnings.len() >= MAX_WARNINGS => {}
            Err(Unresolved::Dangling(reference)) => {
                let message = format!("{} is left out: `{reference}` names no token", token.name);
                table.warnings.push(place(
                    token,
                    Diagnostic::warning(Topic::Tokens, message)
                        .hint("correct the reference, or add the file that defines it"),
                ));
            }
            Err(Unresolved::Fatal(index, message, hint)) => {
                return Err(place(&raw.tokens[index], Diagnostic::error(Topic::Tokens, message).hint(hint)));
            }
        }
    }
    Ok(())
}

impl Resolver<'_> {
    fn token(&mut self, index: usize) -> Result<Resolved, Unresolved> {
        if let Some(done) = &self.done[index] {
            return done.clone();
        }
        let token = &self.raw.tokens[index];
        if let Some(start) = self.path.iter().position(|&earlier| earlier == index) {
            let names: Vec<_> =
                self.path[start..].iter().chain([&index]).map(|&i| self.raw.tokens[i].name.as_str()).collect();
            return Err(Unresolved::Fatal(
                index,
                format!("references go round in a cycle: {}", names.join(" → ")),
                "give one of them a value",
            ));
        }
        if self.path.len() > MAX_NESTING {
            return Err(Unresolved::Fatal(
                index,
                format!("{} lies more than {MAX_NESTING} references deep", token.name),
                "shorten the chain",
            ));
        }
        self.path.push(index);
        let resolved = self.value(&token.value).and_then(|Resolved { value, kind }| {
            let kind = token.own_type.clone().or(kind).or(token.group_type.clone());
            let value = match &token.modify {
                Some(modify) => value::modified(&value, &self.value(modify)?.value),
                None => value::computed(value, kind.as_deref()),
            };
            let length = value.to_string().len();
            self.size += length;
            if self.size > MAX_ALL_VALUES {
                let message = "with their references filled in, the tokens are larger than 20 MB".to_owned();
                return Err(Unresolved::Fatal(index, message, "keep only the tokens that the design needs"));
            }
            self.bounded(length).map(|()| Resolved { value, kind })
        });
        self.path.pop();
        self.done[index] = Some(resolved.clone());
        resolved
    }

    fn bounded(&self, length: usize) -> Result<(), Unresolved> {
        match self.path.last() {
            Some(&index) if length > MAX_VALUE => {
                let message = format!("{} grows past {MAX_VALUE} bytes", self.raw.tokens[index].name);
                Err(Unresolved::Fatal(index, message, "its references multiply; write the value out"))
            }
            _ => Ok(()),
        }
    }

    fn named(&mut self, reference: &str) -> Result<Resolved, Unresolved> {
        self.token(self.raw.find(reference.trim()).ok_or_else(|| Unresolved::Dangling(reference.to_owned()))?)
    }

    fn value(&mut self, value: &Value) -> Result<Resolved, Unresolved> {
        let mut length = 0;
        let mut child = |resolver: &mut Self, value| {
            let resolved = resolver.value(value)?.value;
            length += resolved.to_string().len();
            resolver.bounded(length).map(|()| resolved)
        };
        let value = match value {
            Value::String(text) => return self.text(text),
            Value::Object(members) => match value["$ref"].as_str() {
                Some(pointer) => return self.pointed(pointer),
                None => members
                    .iter()
                    .map(|(key, v)| Ok((key.clone(), child(self, v)?)))
                    .collect::<Result<_, Unresolved>>()?,
            },
            Value::Array(items) => items.iter().map(|item| child(self, item)).collect::<Result<_, Unresolved>>()?,
            _ => value.clone(),
        };
        Ok(Resolved { value, kind: None })
    }

    /// A JSON Pointer names a token, and may go on inside its value.
    fn pointed(&mut self, pointer: &str) -> Result<Resolved, Unresolved> {
        let inside = pointer.rsplit('#').next().unwrap_or_default();
        let (token, rest) = inside.split_once("/$value").unwrap_or((inside, ""));
        let name =
            token.trim_start_matches('/').replace('/', ".").replace("~1", "/").replace("~0", "~").replace("%20", " ");
        let Resolved { value, kind } = self.named(&name)?;
        let value = value.pointer(rest).ok_or_else(|| Unresolved::Dangling(pointer.to_owned()))?.clone();
        Ok(Resolved { value, kind: kind.filter(|_| rest.is_empty()) })
    }

    fn text(&mut self, text: &str) -> Result<Resolved, Unresolved> {
        let mut out = String::new();
        let mut rest = text.trim();
        let mut kind = None;
        while let Some(start) = rest.find(['{', '$']) {
            let after = &rest[start + 1..];
            let bare =
                &after[..after.find(|c: char| !c.is_alphanumeric() && !"._-".contains(c)).unwrap_or(after.len())];
            let (reference, length) = match (&rest[start..=start], after.find('}')) {
                ("{", Some(end)) => (Some(&after[..end]), end + 2),
                ("$", _) if self.raw.find(bare).is_some() => (Some(bare), bare.len() + 1),
                _ => (None, 1),
            };
            match reference.map(|reference| self.named(reference)).transpose()? {
                Some(target) if length == text.trim().len() => return Ok(target),
                Some(target) => {
                    // Arithmetic needs the number as written, with no unit added.
                    let written = target.value.as_str().map_or_else(|| value::css(&target.value, None), str::to_owned);
                    out.extend([&rest[..start], &written]);
                    kind = kind.or(target.kind);
                }
                None => out.push_str(&rest[..=start]),
            }
            self.bounded(out.len())?;
            rest = &rest[start + length..];
        }
        Ok(Resolved { value: (out + rest).into(), kind })
    }
}
