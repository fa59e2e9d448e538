//! The product's model is whole: a type for each entity, a function for each action, and samples that keep to the story.

use super::{mount, subject::Subject, tsx, types};
use crate::{
    artifact::{path, sitemap::Sitemap, story::Story},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{
        content::{Content, file_set},
        path::stem,
        pattern::Pattern,
        source::{Overlay, Read},
    },
    render::{module, store},
    text,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let samples: Vec<_> = subject.scripts().filter(|file| file.path.starts_with(path::SAMPLES)).collect();
    if samples.is_empty() {
        return model(subject);
    }
    let story: Story = subject.other(path::STORY)?.unwrap_or_default();
    Ok(samples.into_iter().flat_map(|file| sample(file, &story, subject.is_answer())).collect())
}

fn error(message: String) -> Diagnostic {
    Diagnostic::error(Topic::Data, message)
}

fn model(subject: &Subject<'_>) -> Read<Findings> {
    let sitemap: Sitemap = subject.other(path::SITEMAP)?.unwrap_or_default();
    let mut findings = Vec::new();
    for entity in &sitemap.entities {
        let (path, name) = (path::entity(&entity.id), text::pascal_case(&entity.id));
        let hint = format!("write `export interface {name} {{ id: string; … }}` in {path}");
        match subject.source.read(&path)? {
            None => findings.push(error(format!("the entity `{}` has no file", entity.id)).hint(hint)),
            Some(file) if !exports_type(file.text()?, &name) => {
                findings.push(error(format!("the file exports no type `{name}`")).in_file(&path).hint(hint));
            }
            Some(_) => {}
        }
    }
    for action in &sitemap.actions {
        let path = path::action(&action.id);
        if subject.source.read(&path)?.is_none() {
            findings.push(error(format!("the action `{}` has no file", action.id)).hint(format!("write {path}")));
        }
    }
    // The real store is made from these files, so they are tried against one that has no samples yet.
    let empty = file_set([store::file("check", &sitemap, subject.source, false)?]);
    let source = Overlay { files: &empty, replaces: &[Pattern::new(path::STORE)], below: subject.source };
    let subject = Subject { source: &source, ..*subject };
    for check in [tsx::check, mount::check, types::check] {
        if !findings.iter().any(Diagnostic::is_error) {
            findings.extend(check(&subject)?);
        }
    }
    Ok(findings)
}

fn exports_type(source: &str, name: &str) -> bool {
    let words: Vec<_> =
        source.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
    words.windows(3).any(|run| matches!(run, ["export", "interface" | "type", found] if *found == name))
}

/// Only an answer is held to the story: a person may add and remove records as they like.
fn sample(file: &Content, story: &Story, is_answer: bool) -> Findings {
    let Ok(module) = module::compile(file) else { return Vec::new() };
    if !module.exports.contains("samples") {
        let hint = format!("write `export const samples: {}[] = [ … ]`", text::pascal_case(stem(&file.path)));
        return vec![error("the file has no `samples` export".to_owned()).in_file(&file.path).hint(hint)];
    }
    let roles = story.cast(stem(&file.path)).filter(|_| is_answer).into_iter().flat_map(|cast| &cast.records);
    let missing: Vec<_> = roles.map(|role| role.id.as_str()).filter(|id| !module.words.contains(*id)).collect();
    if missing.is_empty() {
        return Vec::new();
    }
    let message = format!("the story has records that are not here: {}", missing.join(", "));
    vec![
        error(message)
            .in_file(&file.path)
            .hint("write each out with the story's id, since other records refer to them"),
    ]
}
