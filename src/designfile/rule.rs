//! One rule: as it is written, and as it stands once its own keys agree with each other.

use std::{fmt, marker::PhantomData};

use serde::{
    Deserialize, Deserializer,
    de::{self, value::MapAccessDeserializer},
};
use toml::Spanned;

use super::faults::fault;
use crate::{
    diagnostic::Result,
    engine::{
        path::is_contained,
        pattern::{self, Pattern},
    },
    text,
};

#[derive(Debug)]
pub struct Rule {
    pub name: String,
    pub line: u32,
    pub action: Action,
    pub action_line: u32,
    pub foreach: Option<Foreach>,
    pub inputs: Vec<InputSpec>,
    pub outputs: Vec<Output>,
    pub checks: Vec<Check>,
    pub model: Option<String>,
    /// The room that its answers have at first.
    pub max_tokens: Option<u32>,
    /// The agent that reviews what a model writes for this rule.
    pub review: Option<String>,
    /// A project of which this is true goes without the rule.
    pub unless: Option<Condition>,
    /// Only a project of which this is true has it.
    pub only: Option<Condition>,
}

#[derive(Debug)]
pub enum Action {
    Agent(String),
    Command(Vec<String>),
    Builtin(String),
}

#[derive(Debug)]
pub struct Foreach {
    pub line: u32,
    pub listing: Listing,
    /// A second list, read once for each item of the first. The items are then `<parent>/<name>`.
    pub nested: Option<Listing>,
}

#[derive(Debug, PartialEq)]
pub enum Listing {
    Glob(Pattern),
    List { path: String, pointer: String },
    View { path: String, view: String },
}

#[derive(Debug)]
pub struct InputSpec {
    pub line: u32,
    pub path: String,
    pub pointer: Option<String>,
    pub view: Option<String>,
    /// The members to keep, sorted: of an object, or of each entry of a list.
    pub fields: Option<Vec<String>>,
    pub optional: bool,
    /// Where to commit a copy of the input as it was last built from.
    pub keep: Option<String>,
}

#[derive(Debug)]
pub struct Output {
    pub line: u32,
    pub pattern: Pattern,
    pub schema: Option<String>,
}

#[derive(Debug)]
pub struct Check {
    pub line: u32,
    pub name: String,
    /// Set for a check of the user's own.
    pub command: Option<Vec<String>>,
    /// What that command reads besides its own words and the node's files: paths or globs.
    pub inputs: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WrittenRule {
    agent: Option<Spanned<String>>,
    command: Option<Spanned<Argv>>,
    builtin: Option<Spanned<String>>,
    foreach: Option<Spanned<Short<WrittenForeach>>>,
    #[serde(default)]
    inputs: Vec<Spanned<Short<WrittenInput>>>,
    #[serde(default)]
    outputs: Vec<Spanned<Short<WrittenOutput>>>,
    schema: Option<String>,
    #[serde(default)]
    checks: Vec<Spanned<Short<WrittenCheck>>>,
    model: Option<String>,
    max_tokens: Option<std::num::NonZeroU32>,
    review: Option<String>,
    unless: Option<Condition>,
    only: Option<Condition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Condition {
    OwnTokens,
    OwnKit,
    /// Its source is a brief, and not frames.
    Brief,
    Figma,
}

#[derive(Deserialize)]
#[serde(try_from = "toml::Value")]
struct Argv(Vec<String>);

impl TryFrom<toml::Value> for Argv {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        let words =
            value.try_into::<Vec<String>>().ok().filter(|words| words.first().is_some_and(|first| !first.is_empty()));
        words
            .map(Self)
            .ok_or(r#"a command is a list of words and runs with no shell: ["cp", "a", "b"], or ["sh", "-c", "…"]"#)
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenForeach {
    path: String,
    view: Option<String>,
    within: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenInput {
    path: String,
    view: Option<String>,
    fields: Option<Vec<String>>,
    #[serde(default)]
    optional: bool,
    keep: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenOutput {
    path: String,
    schema: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenCheck {
    name: Option<String>,
    command: Argv,
    #[serde(default)]
    inputs: Vec<String>,
}

/// A plain string, or a table that says more. Unlike an untagged enum, it keeps the table's own errors.
enum Short<T> {
    Plain(String),
    Table(T),
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Short<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> de::Visitor<'de> for Either<T> {
            type Value = Short<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string or a table")
            }

            fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
                Ok(Short::Plain(text.to_owned()))
            }

            fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
                T::deserialize(MapAccessDeserializer::new(map)).map(Short::Table)
            }
        }
        deserializer.deserialize_any(Either(PhantomData))
    }
}

impl<T> Short<T> {
    fn or(self, from_plain: impl FnOnce(String) -> T) -> T {
        match self {
            Self::Plain(text) => from_plain(text),
            Self::Table(table) => table,
        }
    }
}

impl WrittenRule {
    pub fn validate(self, name: &Spanned<String>, source: &str) -> Result<Rule> {
        let line_of = |span: std::ops::Range<usize>| text::line_at(source, span.start);
        let line = line_of(name.span());
        let name = name.get_ref().clone();
        if !text::is_slug(&name.replace('_', "-").to_lowercase()) {
            return Err(fault(line, format!("`{name}` cannot name a rule")).hint("use letters, digits and hyphens"));
        }
        let (action_line, action) = match (self.agent, self.command, self.builtin) {
            (Some(agent), None, None) => (line_of(agent.span()), Action::Agent(agent.into_inner())),
            (None, Some(command), None) => (line_of(command.span()), Action::Command(command.into_inner().0)),
            (None, None, Some(builtin)) => (line_of(builtin.span()), Action::Builtin(builtin.into_inner())),
            _ => {
                return Err(fault(line, format!("rule `{name}` must say what runs it"))
                    .hint("give it exactly one of `agent`, `command` and `builtin`"));
            }
        };
        let foreach = self.foreach.map(|written| {
            let line = line_of(written.span());
            let WrittenForeach { path, view, within } =
                written.into_inner().or(|path| WrittenForeach { path, ..Default::default() });
            let own = listing(&path, view, line)?;
            Ok::<_, crate::diagnostic::Diagnostic>(match within {
                Some(outer) => Foreach { line, listing: listing(&outer, None, line)?, nested: Some(own) },
                None => Foreach { line, listing: own, nested: None },
            })
        });
        let inputs = self.inputs.into_iter().map(|written| {
            let line = line_of(written.span());
            written.into_inner().or(|path| WrittenInput { path, ..Default::default() }).validate(line)
        });
        let outputs = self.outputs.into_iter().map(|written| {
            let line = line_of(written.span());
            let WrittenOutput { path, schema } = written.into_inner().or(|path| WrittenOutput { path, schema: None });
            let schema = schema.or(self.schema.clone().filter(|_| path.ends_with(".json")));
            Output { line, pattern: Pattern::new(&tidy(&path)), schema }
        });
        let checks = self.checks.into_iter().map(|written| match (line_of(written.span()), written.into_inner()) {
            (line, Short::Plain(name)) => Check { line, name, command: None, inputs: Vec::new() },
            (line, Short::Table(WrittenCheck { name, command, inputs })) => Check {
                line,
                name: name.unwrap_or_else(|| command.0[0].clone()),
                command: Some(command.0),
                inputs: inputs.iter().map(|path| tidy(path)).collect(),
            },
        });
        let rule = Rule {
            foreach: foreach.transpose()?,
            inputs: inputs.collect::<Result<_>>()?,
            outputs: outputs.collect(),
            checks: checks.collect(),
            model: self.model,
            max_tokens: self.max_tokens.map(u32::from),
            review: self.review,
            unless: self.unless,
            only: self.only,
            name,
            line,
            action,
            action_line,
        };
        if self.schema.is_some() && rule.outputs.iter().all(|output| output.schema.is_none()) {
            return Err(fault(line, format!("rule `{}` has a schema but no JSON output", rule.name))
                .hint("give it an output that ends in .json"));
        }
        rule.check_paths().map(|()| rule)
    }
}

impl WrittenInput {
    fn validate(self, line: u32) -> Result<InputSpec> {
        let Self { path, view, mut fields, optional, keep } = self;
        if let Some(fields) = &mut fields {
            if view.is_some() {
                return Err(fault(line, "an input cannot have both `view` and `fields`").hint("keep one of them"));
            }
            if fields.is_empty() {
                return Err(fault(line, "`fields` is empty").hint("name the members to read, or leave it out for all"));
            }
            fields.sort();
            fields.dedup();
        }
        let (path, pointer) = match path.split_once('#') {
            Some((path, pointer)) => (tidy(path), Some(pointer.to_owned())),
            None => (tidy(&path), None),
        };
        Ok(InputSpec { line, path, pointer, view, fields, optional, keep })
    }
}

/// One spelling for a path, so that `./a` and `a\b` meet the rule that writes them.
fn tidy(path: &str) -> String {
    path.replace('\\', "/").trim_start_matches("./").replace("/./", "/").replace("//", "/")
}

fn listing(written: &str, view: Option<String>, line: u32) -> Result<Listing> {
    let glob = Pattern::new(&tidy(written));
    match (written.split_once('#'), view) {
        (_, Some(view)) => Ok(Listing::View { path: tidy(written), view }),
        (Some((path, pointer)), None) => Ok(Listing::List { path: tidy(path), pointer: pointer.to_owned() }),
        (None, None) if glob.is_glob() => Ok(Listing::Glob(glob)),
        _ => Err(fault(line, format!("`{written}` is neither a glob nor a list"))
            .hint(r#"write "src/*.txt", or "ia/sitemap.json#/screens""#)),
    }
}

impl Listing {
    pub fn path(&self) -> &str {
        match self {
            Self::Glob(glob) => glob.as_str(),
            Self::List { path, .. } | Self::View { path, .. } => path,
        }
    }
}

impl Rule {
    /// Whether no project has both, so that they may write the same file.
    pub fn excludes(&self, other: &Self) -> bool {
        let is_opposed = |one: &Self, other: &Self| {
            one.only.is_some() && one.only == other.unless
                || (one.only, other.only) == (Some(Condition::Brief), Some(Condition::Figma))
        };
        is_opposed(self, other) || is_opposed(other, self)
    }

    pub fn is_agent(&self) -> bool {
        matches!(self.action, Action::Agent(_))
    }

    pub fn is_nested(&self) -> bool {
        self.foreach.as_ref().is_some_and(|foreach| foreach.nested.is_some())
    }

    /// How many steps its items have: none, `cart`, or `cart/row`.
    pub fn item_steps(&self) -> usize {
        usize::from(self.foreach.is_some()) + usize::from(self.is_nested())
    }

    pub fn agent(&self) -> Option<&str> {
        match &self.action {
            Action::Agent(name) => Some(name),
            Action::Command(_) | Action::Builtin(_) => None,
        }
    }

    /// Its author and its reviewer.
    pub fn agents(&self) -> impl Iterator<Item = &str> {
        self.agent().into_iter().chain(self.review.as_deref())
    }

    pub fn has_check(&self, name: &str) -> bool {
        self.checks.iter().any(|check| check.name == name)
    }

    pub fn outputs_of(&self, item: &str) -> Vec<Pattern> {
        self.outputs.iter().map(|output| Pattern::new(&pattern::fill(output.pattern.as_str(), item))).collect()
    }

    fn check_paths(&self) -> Result<()> {
        if self.is_agent() && self.outputs.is_empty() {
            return Err(fault(self.line, format!("rule `{}` has no outputs", self.name))
                .hint("list the files that its agent writes"));
        }
        let outputs = self.outputs.iter().map(|output| (output.line, output.pattern.as_str()));
        let written = outputs.chain(self.inputs.iter().filter_map(|input| Some((input.line, input.keep.as_deref()?))));
        for (line, path) in written.clone() {
            if !is_contained(path)
                || path == crate::engine::lockfile::FILE
                || path.split('/').any(|step| step == ".git")
            {
                return Err(fault(line, format!("a rule cannot write `{path}`"))
                    .hint("outputs are files inside the project, with no `..`"));
            }
            let names_item =
                path.contains("{item}") || path.contains("{name}") && (!self.is_nested() || path.contains("{parent}"));
            if self.foreach.is_some() && !names_item {
                return Err(fault(line, format!("every item of rule `{}` would write `{path}`", self.name))
                    .hint("put {item} in the path"));
            }
        }
        for (line, path) in written.chain(self.inputs.iter().map(|input| (input.line, input.path.as_str()))) {
            if pattern::fill(path, "a/b").contains(['{', '}']) {
                return Err(fault(line, format!("`{path}` has an unknown placeholder"))
                    .hint("use {item}; a nested list also has {parent} and {name}"));
            }
            if self.foreach.is_none() && Pattern::new(path).has_holes() {
                return Err(fault(line, format!("`{path}` names an item, but rule `{}` has no `foreach`", self.name))
                    .hint("add a `foreach`"));
            }
            if path.starts_with('/') {
                return Err(
                    fault(line, format!("`{path}` is an absolute path")).hint("paths are relative to the project")
                );
            }
        }
        Ok(())
    }

    /// The pattern by which a path leads back to one of this rule's items.
    pub fn output_pattern(&self, output: &Output) -> Pattern {
        let nested = || Pattern::new(&output.pattern.as_str().replace("{item}", "{parent}/{name}"));
        if self.is_nested() { nested() } else { output.pattern.clone() }
    }
}
