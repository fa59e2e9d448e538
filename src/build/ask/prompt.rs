//! Words a job as a request, the same for every provider, and reads an answer back into files.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use crate::{
    check::schema::Validator,
    diagnostic::{Diagnostic, Findings, Topic},
    document,
    edits::Edit,
    engine::{
        content::{Content, FileSet, file_set},
        inputs::{Change, How, Input, Inputs, Slice},
        node::NodeName,
        path::{ProjectPath, is_contained, stem},
        pattern::Pattern,
        work::Work,
    },
    json::{self, items},
    project::inputs::{NOTE, SCHEMA},
    provider::{Image, Request, drop_null_options, envelope},
    render::{photo, template},
    stages::references,
    text,
    workspace::instructions::{Instructions, PROMPT, SKILL},
};

/// Everything that a request is made from.
pub struct Job {
    pub node: NodeName,
    pub instructions: Arc<Instructions>,
    pub inputs: Arc<Inputs>,
    pub outputs: Vec<Pattern>,
    pub schemas: Vec<(Pattern, Arc<Validator>)>,
    /// The node's files on disk, whether or not the request shows them.
    pub present: FileSet,
    pub revision: Option<Revision>,
    pub nonce: u64,
    /// Whether the rule's checks apply, and not only the schemas.
    pub is_gated: bool,
}

pub struct Revision {
    pub present: Work,
    pub changes: Vec<Change>,
    pub edited: Vec<ProjectPath>,
    pub findings: Findings,
    pub is_redo: bool,
    /// Whether the person themselves asked for the findings to be mended.
    pub is_by_request: bool,
}

impl Revision {
    /// Whether this edit has one of the faults that its own author wants mended.
    pub fn is_to_mend(&self, path: &str, edit: &Edit) -> bool {
        let text = self.present.files.get(path).and_then(|file| file.text().ok()).unwrap_or_default();
        let faults = self.findings.iter().filter(|finding| self.is_by_request && finding.file.as_deref() == Some(path));
        let mut lines = faults.filter_map(|finding| text.lines().nth((finding.line? as usize).checked_sub(1)?));
        lines.any(|line| edit.now.lines().any(|own| own.trim() == line.trim()))
    }
}

/// An answer that failed, and why.
pub struct Repair {
    /// The files that it made, if it could be read at all.
    pub files: Option<FileSet>,
    pub findings: Findings,
    pub attempt: usize,
}

impl Job {
    /// A question whose answer, one file of a built-in schema, is read and never saved in the project.
    pub fn aside(
        node: NodeName,
        instructions: Arc<Instructions>,
        inputs: Vec<Input>,
        file: &str,
        schema: Arc<Validator>,
    ) -> Self {
        Self {
            node,
            inputs: Arc::new(Inputs([instructions.inputs.clone(), inputs].concat())),
            instructions,
            outputs: vec![Pattern::new(file)],
            schemas: vec![(Pattern::new(file), schema)],
            present: FileSet::new(),
            revision: None,
            nonce: 0,
            is_gated: false,
        }
    }

    /// The files that edits in an answer apply to.
    fn base<'a>(&'a self, repair: Option<&'a Repair>) -> Option<&'a FileSet> {
        repair
            .and_then(|repair| repair.files.as_ref())
            .or(self.revision.as_ref().map(|revision| &revision.present.files))
    }

    /// The member that stands for an output in an answer with several: its stem, or for a glob its folder.
    fn member(output: &Pattern) -> &str {
        if output.is_glob() { stem(output.base().trim_end_matches('/')) } else { stem(output.as_str()) }
    }

    /// One schema for the whole answer, if every output is JSON with a schema.
    fn schema(&self) -> Option<Value> {
        let is_usable = |(output, validator): &(Pattern, Arc<Validator>)| {
            !output.is_glob()
                || output.as_str() == format!("{}*.json", output.base())
                    && validator.schema().asked["properties"]["id"].is_object()
        };
        let mut members: Vec<_> = self.outputs.iter().map(Self::member).collect();
        members.sort_unstable();
        members.dedup();
        if self.schemas.len() != members.len()
            || members.len() != self.outputs.len()
            || !self.schemas.iter().all(is_usable)
        {
            return None;
        }
        if let [(output, only)] = self.schemas.as_slice()
            && !output.is_glob()
        {
            return Some(only.schema().asked.clone());
        }
        let mut properties = Map::new();
        let mut definitions = Map::new();
        for (output, validator) in &self.schemas {
            let mut schema = validator.schema().asked.clone();
            let members = schema.as_object_mut()?;
            members.shift_remove("$schema");
            if let Some(Value::Object(own)) = members.shift_remove("$defs") {
                for (name, definition) in own {
                    // Two schemas that mean different things by one name cannot be joined.
                    if definitions.insert(name, definition.clone()).is_some_and(|other| other != definition) {
                        return None;
                    }
                }
            }
            properties.insert(
                Self::member(output).to_owned(),
                if output.is_glob() { json!({"type": "array", "items": schema}) } else { schema },
            );
        }
        Some(
            json!({"type": "object", "required": properties.keys().collect::<Vec<_>>(), "properties": properties, "$defs": definitions}),
        )
    }

    pub fn request(&self, repair: Option<&Repair>) -> Request {
        let base = self.base(repair);
        let schema = self.schema().filter(|_| base.is_none());
        let mut shown = Vec::new();
        let mut skills = Vec::new();
        let mut images = Vec::new();
        for input in &self.inputs.0 {
            if [PROMPT, NOTE].contains(&input.name.as_str()) || input.name.starts_with(SCHEMA) {
                continue;
            }
            match (&input.slice, input.name.strip_prefix(SKILL)) {
                (Slice::Text(text), Some(name)) => skills.push((name, text)),
                (Slice::Text(text), None) => shown.push((&input.name, document::without_embedded(text.trim_end()))),
                (Slice::Json(value), _) => shown.push((&input.name, json::compact(value))),
                (Slice::Image { media_type, bytes }, _) => {
                    let (media_type, bytes) = photo::for_model(bytes).unwrap_or_else(|| (media_type, bytes.clone()));
                    images.push(Image { name: input.name.clone(), media_type, bytes })
                }
            }
        }
        // Paths name the item, so the stable part gives each schema by its own name.
        let schemas: Vec<_> =
            self.schemas.iter().map(|(_, validator)| (&validator.name, terse(&validator.schema().asked))).collect();
        let stable = json!({"prompt": self.instructions.agent.prompt, "skills": skills, "schema": schema.as_ref().map(terse), "schemas": schemas, "envelope": envelope::INSTRUCTIONS});
        let outputs = self.outputs.iter().map(|output| {
            (output.as_str(), self.schemas.iter().find(|(own, _)| own == output).map(|(_, validator)| &validator.name))
        });
        let changes =
            self.revision.iter().flat_map(|revision| &revision.changes).map(|Change { name, how }| match how {
                How::Added => json!({"name": name, "what": "is new"}),
                How::Removed => json!({"name": name, "what": "is gone"}),
                How::Changed(diff) => {
                    json!({"name": name, "what": "changed", "diff": diff.as_deref().map(document::without_embedded)})
                }
            });
        let listed = |findings: &Findings| findings.iter().map(ToString::to_string).collect::<Vec<_>>();
        let context = json!({
            "node": self.node,
            "inputs": shown,
            "has_references": images.iter().any(|image| references::is_one(&image.name)),
            "note": if let Some(Slice::Text(note)) = self.inputs.get(NOTE) { Some(note.trim()) } else { None },
            "is_json": schema.is_some(),
            "outputs": outputs.collect::<Vec<_>>(),
            "files": base.map(|files| files.values().map(|file| (&file.path, file.text().unwrap_or_default().trim_end())).collect::<Vec<_>>()),
            "revision": self.revision.as_ref().map(|r| json!({"changes": changes.collect::<Vec<_>>(), "edited": r.edited, "edits": r.present.edited().map(|file| (file.path, file.diff())).collect::<Vec<_>>(), "findings": listed(&r.findings), "is_redo": r.is_redo, "is_by_request": r.is_by_request})),
            "repair": repair.map(|repair| json!({"has_files": repair.files.is_some(), "findings": listed(&repair.findings), "attempt": repair.attempt})),
        });
        let instructions = template::fill(include_str!("instructions.md"), &stable);
        let body = template::fill(include_str!("request.md"), &context);
        Request {
            instructions,
            body,
            images,
            schema,
            effort: self.instructions.agent.effort.clone(),
            ..Request::default()
        }
    }

    /// The node's files as the answer would have them.
    pub fn files(&self, answer: &str, repair: Option<&Repair>) -> Result<FileSet, Findings> {
        let owns = |path: &str| {
            is_contained(path)
                && !path.split('/').any(|step| step.starts_with('.'))
                && self.outputs.iter().any(|output| output.matches(path))
        };
        let files = match self.schema().filter(|_| !envelope::is_envelope(answer)) {
            Some(_) => {
                self.split(envelope::extract_json(answer).map_err(|fault| vec![fault])?).map_err(|fault| vec![fault])?
            }
            None => envelope::apply(answer, self.base(repair).unwrap_or(&FileSet::new()), owns)?,
        };
        let missing = self.outputs.iter().filter(|output| !output.is_glob() && !files.contains_key(output.as_str()));
        let missing: Findings = missing
            .map(|output| {
                Diagnostic::error(Topic::Answer, format!("the answer has no {output}")).hint("send that file whole")
            })
            .collect();
        if missing.is_empty() { Ok(files) } else { Err(missing) }
    }

    fn split(&self, answer: Value) -> Result<FileSet, Diagnostic> {
        let fault = |message: String| Diagnostic::error(Topic::Answer, message).hint("follow the schema");
        let mut files = Vec::new();
        for (output, validator) in &self.schemas {
            let is_whole = self.schemas.len() == 1 && !output.is_glob();
            let value = if is_whole {
                &answer
            } else {
                answer
                    .get(Self::member(output))
                    .ok_or_else(|| fault(format!("the answer has no `{}`", Self::member(output))))?
            };
            for value in if output.is_glob() { items(value) } else { std::slice::from_ref(value) } {
                let id = || {
                    value["id"].as_str().filter(|id| text::is_slug(id)).ok_or_else(|| {
                        fault(format!("{} cannot be an id: use lower-case words joined by hyphens", value["id"]))
                    })
                };
                let path = if output.is_glob() { output.as_str().replace('*', id()?) } else { output.to_string() };
                if files.iter().any(|file: &Arc<Content>| file.path == path) {
                    return Err(fault(format!("the id {} is used twice", value["id"])));
                }
                let mut value = value.clone();
                drop_null_options(&mut value, &validator.schema().asked, &validator.schema().asked);
                files.push(Content::new(&path, json::pretty(&value)));
            }
        }
        Ok(file_set(files))
    }
}

/// A schema on one line, without the keywords that tell a model nothing.
fn terse(schema: &Value) -> String {
    fn strip(value: &Value, is_names: bool) -> Value {
        let is_noise = |key: &str, value: &Value| {
            matches!(key, "$schema" | "title" | "default")
                || key == "format" && value.as_str().is_some_and(|format| format.contains("int"))
        };
        match value {
            Value::Object(members) => {
                let kept = members.iter().filter(|(key, value)| is_names || !is_noise(key, value));
                kept.map(|(key, value)| {
                    (key.clone(), strip(value, !is_names && matches!(key.as_str(), "properties" | "$defs")))
                })
                .collect()
            }
            Value::Array(all) => all.iter().map(|value| strip(value, false)).collect(),
            other => other.clone(),
        }
    }
    strip(schema, false).to_string()
}
