//! Pages and components read data only from the store, and change it only through actions.

use oxc::ast::AstKind;

use super::subject::Subject;
use crate::{
    artifact::path,
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::{
        module::Import,
        syntax::{self, Parsed},
    },
};

const READ: &str = "read with `useAll` or `useRecord` from \"@/store\", so that what the user did shows here too";
const CHANGE: &str = "call an action from \"@/data/actions/\", so that every screen sees the change";

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    if subject.source.version(path::STORE)?.is_none() {
        return Ok(findings);
    }
    for file in subject.scripts() {
        let bundle = subject.bundle(file)?;
        let Some(member) = bundle.members.get(&file.path) else { continue };
        for import in &member.module.imports {
            let target = member.resolved.get(&import.specifier).map_or("", |path| path.as_str());
            findings.extend(bypass(import, target).map(|finding| finding.at(&file.path, import.line)));
        }
        findings.extend(syntax::inspect(file, own_storage).unwrap_or_default());
    }
    Ok(findings)
}

fn bypass(import: &Import, target: &str) -> Option<Diagnostic> {
    let takes = |name: &str| target == path::STORE && import.names.iter().any(|taken| taken == name);
    let (message, hint) = if takes("samples") || target.starts_with(path::SAMPLES) && !import.names.is_empty() {
        ("it reads the samples, which never change", READ)
    } else if takes("change") {
        ("it changes the store by itself", CHANGE)
    } else if import.specifier.starts_with("zustand") {
        ("it keeps a store of its own", CHANGE)
    } else {
        return None;
    };
    Some(Diagnostic::error(Topic::Store, message).hint(hint))
}

fn own_storage(parsed: &Parsed<'_>) -> Findings {
    let names = parsed.semantic.nodes().iter().filter_map(|node| match node.kind() {
        AstKind::IdentifierReference(name) => Some((name.name.as_str(), name.span)),
        AstKind::StaticMemberExpression(member) => Some((member.property.name.as_str(), member.span)),
        _ => None,
    });
    let storage = names.filter(|(name, _)| matches!(*name, "localStorage" | "sessionStorage")).take(1);
    let fault = |name: &str| Diagnostic::error(Topic::Store, format!("it keeps data in `{name}`, beside the store"));
    storage.map(|(name, span)| parsed.place(span, fault(name).hint(CHANGE))).collect()
}
