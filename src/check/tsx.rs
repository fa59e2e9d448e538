//! What can be known of TSX without running it: syntax, names, imports, icons, props, links, and work left undone.

use std::collections::HashMap;

use oxc::{
    ast::{AstKind, ast::*},
    semantic::SymbolFlags,
    span::{GetSpan, Span},
};

use super::subject::Subject;
use crate::{
    artifact::{path, path::is_page},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{pattern::Pattern, source::Read},
    json,
    render::{
        bundle::{Bundle, Member},
        embedded::{CONTENTS, ICONS},
        host, interface,
        syntax::{self, Parsed},
    },
    text,
};

/// Browser globals that are far more often a forgotten variable or icon.
const CONFUSING: [&str; 14] = [
    "name", "status", "event", "top", "open", "close", "length", "origin", "parent", "screen", "stop", "focus",
    "scroll", "closed",
];

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    for file in subject.scripts() {
        let bundle = subject.bundle(file)?;
        findings.extend(bundle.faults.iter().cloned());
        let Some(member) = bundle.members.get(&file.path) else { continue };
        findings.extend(imports(member, &bundle, subject)?);
        findings.extend(exports(member));
        let has_links = member.file.text()?.contains("#/");
        let sitemap = if has_links { subject.source.read(path::SITEMAP)? } else { None };
        let screens: Option<Vec<&str>> = sitemap.as_ref().and_then(|file| file.json().ok()).map(|sitemap| {
            json::items(&sitemap["screens"]).iter().filter_map(|screen| screen["id"].as_str()).collect()
        });
        let inspected = syntax::inspect(file, |parsed| {
            let links = screens.map(|screens| links(parsed, &screens)).unwrap_or_default();
            [
                undefined_names(parsed),
                shadowed_imports(parsed),
                missing_props(parsed, member, &bundle),
                elisions(parsed),
                placeholders(parsed),
                links,
            ]
            .concat()
        });
        findings.extend(inspected.unwrap_or_else(|fault| vec![fault]));
    }
    Ok(findings)
}

fn error(message: String) -> Diagnostic {
    Diagnostic::error(Topic::Tsx, message)
}

fn imports(member: &Member, bundle: &Bundle, subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    let own = &member.file.path;
    for import in &member.module.imports {
        let from = import.specifier.as_str();
        let mut add = |finding: Diagnostic| findings.push(finding.at(own, import.line));
        let known: Vec<&str> = match (from, member.resolved.get(from).map(|path| bundle.members.get(path))) {
            ("react", _) => CONTENTS.react.iter().map(String::as_str).collect(),
            _ if CONTENTS.libraries.contains_key(from) => CONTENTS.libraries[from].iter().map(String::as_str).collect(),
            ("lucide-react", _) => {
                for name in import.names.iter().filter(|name| *name != "*" && ICONS.drawing(name).is_none()) {
                    add(error(format!("lucide-react has no icon `{name}`"))
                        .suggest(name.trim_end_matches("Icon"), ICONS.plain_names()));
                }
                continue;
            }
            (_, Some(Some(target))) if !import.names.is_empty() && leads_to(target, own, bundle) => {
                add(error(format!("`{from}` imports this file in turn")).hint("move what both need into a third file"));
                continue;
            }
            (_, Some(Some(target))) => target.module.exports.iter().map(String::as_str).collect(),
            (_, Some(None)) => continue,
            _ if bundle.packages.contains_key(from) => continue,
            _ => {
                let folder = own.rsplit_once('/').map_or("", |(folder, _)| folder);
                add(match member.lacking.get(from) {
                    Some(fault) => fault.clone(),
                    None if from.starts_with(['.', '@', '~', '#']) => {
                        error(format!("there is no file for `{from}`")).suggest(from, importable(folder, subject)?)
                    }
                    None => error(format!("the package `{from}` is not available"))
                        .hint("import only react, lucide-react, radix-ui and the project's files"),
                });
                continue;
            }
        };
        for name in
            import.names.iter().filter(|name| *name != "*" && !known.contains(&name.as_str()) && !known.contains(&"*"))
        {
            let missing = error(format!("`{from}` does not export `{name}`"));
            let is_main = known.contains(&"default") && from != "react" && name.starts_with(char::is_uppercase);
            add(if is_main {
                missing.hint(format!("it is the default export: import {name} from \"{from}\""))
            } else {
                missing.suggest(name, &known)
            });
        }
    }
    Ok(findings)
}

/// Whether running `start` would need the file at `path`.
fn leads_to(start: &Member, path: &str, bundle: &Bundle) -> bool {
    let mut pending = vec![start];
    let mut seen = std::collections::HashSet::new();
    while let Some(member) = pending.pop().filter(|_| !seen.contains(path)) {
        let needed = member.module.imports.iter().filter(|import| !import.names.is_empty());
        let paths = needed.filter_map(|import| member.resolved.get(&import.specifier));
        pending.extend(paths.filter(|path| seen.insert(path.as_str())).filter_map(|path| bundle.members.get(path)));
    }
    seen.contains(path)
}

/// Specifiers to suggest: the data, and from a page the components too. A component cannot list its peers,
/// as they may be waiting for it.
fn importable(folder: &str, subject: &Subject<'_>) -> Read<Vec<String>> {
    let mut globs = vec!["data/*.ts".to_owned()];
    if subject.files.keys().any(|path| is_page(path)) {
        globs.extend(["components/*.tsx".to_owned(), format!("{folder}/components/*.tsx")]);
    }
    let mut found = vec!["@/routes".to_owned()];
    if let Some(kit) = host::kit(subject.source)? {
        let files = host::kit_files(&kit, subject.source)?;
        found.extend(files.iter().map(|file| host::kit_specifier(&kit, &file.path)));
    }
    for glob in globs {
        let paths = subject.source.list(&Pattern::new(&glob))?;
        found.extend(paths.iter().map(|path| format!("@/{}", path.rsplit_once('.').map_or("", |(stem, _)| stem))));
    }
    Ok(found)
}

fn exports(member: &Member) -> Findings {
    let path = &member.file.path;
    let wanted: &[&str] = match path {
        _ if is_page(path) => &["default"],
        _ if path.ends_with(".tsx") && path.starts_with(path::KIT) => &["Preview"],
        _ if path.ends_with(".tsx") && path.contains("components/") => &["default", "Preview"],
        _ => &[],
    };
    let missing = wanted.iter().filter(|name| !member.module.exports.contains(**name)).map(|name| {
        let hint = if *name == "default" {
            "export default function Name(…)"
        } else {
            "add `export function Preview()`, showing it in a realistic state"
        };
        error(format!("the file has no `{name}` export")).in_file(path).hint(hint)
    });
    missing.collect()
}

fn undefined_names(parsed: &Parsed<'_>) -> Findings {
    let scoping = parsed.semantic.scoping();
    let nodes = parsed.semantic.nodes();
    let is_global = |name: &str| {
        let in_set = |set: &str| javascript_globals::GLOBALS.get(set).is_some_and(|names| names.contains_key(name));
        (in_set("builtin") || in_set("browser") || ["Intl", "arguments"].contains(&name)) && !CONFUSING.contains(&name)
    };
    let mut findings = Vec::new();
    for (name, references) in scoping.root_unresolved_references() {
        let name = name.as_str();
        let mut references = references.iter().map(|id| scoping.get_reference(*id));
        let is_tag = |id| matches!(nodes.parent_kind(id), AstKind::JSXOpeningElement(_));
        let Some(first) =
            references.find(|r| r.is_value() && !r.is_type() && (is_tag(r.node_id()) || !is_global(name)))
        else {
            continue;
        };
        let hint = match name {
            "React" => "import React from \"react\", or import what you use by name".to_owned(),
            _ if CONTENTS.react.iter().any(|known| known == name) => format!("import {{ {name} }} from \"react\""),
            _ if ICONS.drawing(name).is_some() => {
                format!("import or define it; if it is the icon, import {{ {name} }} from \"lucide-react\"")
            }
            _ => "import or define it".to_owned(),
        };
        findings.push(
            parsed.place(nodes.kind(first.node_id()).span(), error(format!("`{name}` is not defined")).hint(hint)),
        );
    }
    findings
}

fn imported<'a>(
    parsed: &Parsed<'a>,
) -> impl Iterator<Item = (&'a ImportDeclaration<'a>, &'a ImportDeclarationSpecifier<'a>)> {
    let declarations = parsed.program.body.iter().filter_map(|statement| match statement {
        Statement::ImportDeclaration(import) if !import.import_kind.is_type() => Some(&**import),
        _ => None,
    });
    declarations.flat_map(|import| import.specifiers.iter().flatten().map(move |specifier| (import, specifier)))
}

/// The compiler drops such an import in silence, and the page then calls itself in place of the icon.
fn shadowed_imports(parsed: &Parsed<'_>) -> Findings {
    let scoping = parsed.semantic.scoping();
    let shadowed = imported(parsed).filter(|(_, specifier)| {
        let is_type =
            matches!(specifier, ImportDeclarationSpecifier::ImportSpecifier(named) if named.import_kind.is_type());
        !is_type
            && scoping
                .symbol_flags(specifier.local().symbol_id())
                .intersects(SymbolFlags::Function | SymbolFlags::Variable | SymbolFlags::Class)
    });
    let finding = |name| {
        error(format!("`{name}` is both imported and defined here"))
            .hint(format!("import it under another name: {name} as {name}Icon"))
    };
    shadowed.map(|(_, specifier)| parsed.place(specifier.span(), finding(specifier.local().name))).collect()
}

fn missing_props(parsed: &Parsed<'_>, member: &Member, bundle: &Bundle) -> Findings {
    let from_files = imported(parsed).filter_map(|(import, specifier)| {
        let target = bundle.members.get(member.resolved.get(import.source.value.as_str())?)?;
        let is_default = matches!(specifier, ImportDeclarationSpecifier::ImportDefaultSpecifier(_))
            && syntax::is_script(&target.file.path);
        let required = |other: &Parsed<'_>| Some(interface::required_props(interface::main_component(other)?.1, other));
        Some((specifier.local().name.as_str(), is_default.then(|| syntax::inspect(&target.file, required).ok())???))
    });
    let from_files: HashMap<&str, Vec<String>> = from_files.collect();
    let finding = |element: &JSXElement<'_>, name: &str, required: Vec<String>| {
        let attributes = &element.opening_element.attributes;
        let given: Option<Vec<&str>> =
            attributes.iter().map(|item| Some(parsed.text(item.as_attribute()?.name.span()))).collect();
        let given = given?;
        let is_missing =
            |prop: &String| !(given.contains(&prop.as_str()) || prop == "children" && !element.children.is_empty());
        let missing: Vec<_> = required.into_iter().filter(is_missing).collect();
        let message = format!("<{name}> lacks its required props: {}", missing.join(", "));
        (!missing.is_empty())
            .then(|| parsed.place(element.span, error(message).hint("pass them, as its interface declares")))
    };
    let elements = parsed.semantic.nodes().iter().filter_map(|node| node.kind().as_jsx_element());
    let findings = elements.filter_map(|element| {
        let JSXElementName::IdentifierReference(id) = &element.opening_element.name else { return None };
        let required = match interface::declaration_of(id, parsed)? {
            AstKind::ImportDefaultSpecifier(_) => from_files.get(id.name.as_str())?.clone(),
            _ => interface::required_props(interface::named_function(id, parsed, 0)?, parsed),
        };
        finding(element, &id.name, required)
    });
    findings.collect()
}

/// Comments that stand where code was left out.
fn elisions(parsed: &Parsed<'_>) -> Findings {
    let stands_for_code = |span: Span| {
        let comment = parsed.text(span).to_lowercase();
        let words: Vec<&str> = comment.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let has = |list: &str| words.iter().any(|word| list.split(' ').any(|known| known == *word));
        let is_dotted =
            comment.trim().starts_with(['.', '…']) || comment.trim().ends_with(['.', '…']) && comment.contains("..");
        let phrase = words.join(" ");
        let is_about_code = has(
            "code file component components implementation imports jsx markup content function functions everything",
        );
        let says_kept = has("unchanged omitted")
            || ["the same", "as before", "as is", "same as above"].iter().any(|kept| phrase.ends_with(kept));
        let is_rest = phrase.trim_start_matches("the ").starts_with("rest ")
            || has("existing remaining")
            || phrase.contains("everything else");
        let is_bare = phrase.starts_with("rest of") && words.len() <= 5 && is_about_code;
        words.len() <= 12
            && (is_rest && (is_dotted || says_kept && (is_about_code || words.len() <= 5))
                || is_dotted && says_kept
                || is_bare
                || phrase.contains("for brevity")
                || phrase.starts_with("keep existing code"))
    };
    let comments =
        parsed.program.comments.iter().map(|comment| comment.content_span()).filter(|span| stands_for_code(*span));
    let finding = error("a comment stands in for code that was left out".to_owned())
        .hint("write the file out in full, or answer with edits");
    comments.map(|span| parsed.place(span, finding.clone())).collect()
}

/// A link that leads nowhere, and a picture that is no file of the project's.
fn placeholders(parsed: &Parsed<'_>) -> Findings {
    let tags = parsed.semantic.nodes().iter().filter_map(|node| node.kind().as_jsx_opening_element());
    let attributes =
        tags.flat_map(|tag| tag.attributes.iter().filter_map(move |item| Some((tag, item.as_attribute()?))));
    let findings = attributes.filter_map(|(tag, attribute)| {
        let value = attribute.value.as_ref()?.as_string_literal()?.value.as_str();
        let finding = match (parsed.text(tag.name.span()), parsed.text(attribute.name.span())) {
            ("a", "href") if value == "#" => Diagnostic::error(Topic::Links, "`href=\"#\"` leads to no screen")
                .hint("link to a screen, or make it a <button> that does something"),
            ("img", "src") if !value.starts_with("data:") => {
                error(format!("the picture `{}` is no asset, and will not load", text::shorten(value, 80)))
                    .hint("import a file of assets/ and pass that, or draw it as inline SVG")
            }
            _ => return None,
        };
        Some(parsed.place(attribute.span, finding))
    });
    findings.collect()
}

fn links(parsed: &Parsed<'_>, screens: &[&str]) -> Findings {
    let literals = parsed.semantic.nodes().iter().filter_map(|node| node.kind().as_string_literal());
    let broken = literals.filter_map(|literal| {
        let screen = literal
            .value
            .strip_prefix("#/")?
            .split(['/', '?'])
            .next()
            .filter(|id| !id.is_empty() && !screens.contains(id))?;
        Some(
            parsed.place(
                literal.span,
                Diagnostic::error(Topic::Links, format!("there is no screen `{screen}` to link to"))
                    .suggest(screen, screens),
            ),
        )
    });
    broken.collect()
}
