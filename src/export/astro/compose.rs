//! A page's markup in Astro. An island cannot begin inside a React tree, so a page that only arranges components is
//! written out as Astro's own markup, with each an island or not by its needs. Any other page is one whole.

use std::collections::{BTreeMap, BTreeSet};

use oxc::{ast::ast::*, span::GetSpan};

use crate::{
    diagnostic::Result,
    export::{
        needs::{Need, Needs},
        sources::below_src,
    },
    render::{
        bundle::{self, Member},
        syntax::{self, Parsed},
    },
};

pub struct Composed {
    pub imports: String,
    pub body: String,
    pub has_islands: bool,
}

fn directive(need: Need) -> &'static str {
    match need {
        Need::Nothing => "",
        Need::Hydration => " client:load",
        Need::Browser => " client:only=\"react\"",
    }
}

fn specifier(path: &str) -> String {
    let path = below_src(path);
    format!("@/{}", path.strip_suffix(".tsx").or(path.strip_suffix(".ts")).unwrap_or(path))
}

pub fn page(page: &Member, needs: &Needs<'_>, least: Need) -> Result<Composed> {
    let path = page.file.path.as_str();
    let need = needs.of(path, "default");
    let need = if need > Need::Nothing { need.max(least) } else { need };
    let may_be_parted =
        need > Need::Nothing && least == Need::Nothing && needs.of_own_code(path, "default") == Need::Nothing;
    let parted =
        if may_be_parted { syntax::inspect(&page.file, |parsed| in_parts(parsed, page, needs))? } else { None };
    Ok(parted.unwrap_or_else(|| Composed {
        imports: format!("import Page from \"{}\";", specifier(path)),
        body: format!("  <Page{} />", directive(need)),
        has_islands: need > Need::Nothing,
    }))
}

struct Composer<'a, 'b> {
    parsed: &'a Parsed<'b>,
    /// The need of each imported component, by its name here.
    components: BTreeMap<&'a str, Need>,
    lines: Vec<String>,
}

/// `None` if the page is more than imports and one function that returns plain markup.
fn in_parts(parsed: &Parsed<'_>, page: &Member, needs: &Needs<'_>) -> Option<Composed> {
    let mut composer = Composer { parsed, components: BTreeMap::new(), lines: Vec::new() };
    let (mut imports, mut root) = (BTreeSet::new(), None);
    for statement in &parsed.program.body {
        match statement {
            Statement::ImportDeclaration(import) => {
                let from = import.source.value.as_str();
                let target = page.resolved.get(from);
                // A picture with an awkward name has another in the export.
                if target.is_some_and(|path| {
                    bundle::is_image(path) && (path.contains(['#', '?', '%']) || path.to_lowercase() != path.as_str())
                }) {
                    return None;
                }
                for each in import.specifiers.iter().flatten() {
                    let there = match each {
                        ImportDeclarationSpecifier::ImportSpecifier(named) => named.imported.name().to_string(),
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => "default".to_owned(),
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => return None,
                    };
                    composer.components.extend(target.map(|path| (each.local().name.as_str(), needs.of(path, &there))));
                }
                let before = &parsed.program.source_text[import.span.start as usize..import.source.span.start as usize];
                imports.insert(format!("{before}\"{}\";", target.map_or(from.to_owned(), |path| specifier(path))));
            }
            Statement::ExportDefaultDeclaration(export) => {
                let ExportDefaultDeclarationKind::FunctionDeclaration(function) = &export.declaration else {
                    return None;
                };
                let [Statement::ReturnStatement(returned)] = &function.body.as_ref()?.statements[..] else {
                    return None;
                };
                root = returned.argument.as_ref().filter(|_| function.params.items.is_empty());
            }
            _ => return None,
        }
    }
    match root?.without_parentheses() {
        Expression::JSXElement(element) => composer.element(element, 1, false)?,
        Expression::JSXFragment(fragment) => composer.children(&fragment.children, 1, false)?,
        _ => return None,
    }
    let has_name_taken = composer.components.contains_key("Site");
    (!has_name_taken).then(|| Composed {
        imports: Vec::from_iter(imports).join("\n"),
        body: composer.lines.join("\n"),
        has_islands: true,
    })
}

impl Composer<'_, '_> {
    /// `counts_children` says that the parent styles its children by their order, which an island's wrapper would upset.
    fn element(&mut self, element: &JSXElement<'_>, depth: usize, counts_children: bool) -> Option<()> {
        let name = self.parsed.text(element.opening_element.name.span());
        let is_markup = matches!(element.opening_element.name, JSXElementName::Identifier(_));
        let need = if is_markup { Need::Nothing } else { *self.components.get(name)? };
        let mut opening = name.to_owned();
        for item in &element.opening_element.attributes {
            let written = self.parsed.text(item.as_attribute()?.span);
            let (attribute, value) = written.split_at(written.find('=').unwrap_or(written.len()));
            let attribute = if is_markup && attribute == "className" { "class" } else { attribute };
            // A function or an element cannot be passed to an island, and React's own names mean nothing to Astro.
            if value.contains("=>")
                || value.starts_with("={") && value.contains('<')
                || is_markup && attribute.contains(char::is_uppercase)
                || !is_markup && value.starts_with("={") && !value.starts_with("={href(") && need > Need::Nothing
            {
                return None;
            }
            opening += &format!(" {attribute}{value}");
        }
        let indent = "  ".repeat(depth);
        if !is_markup {
            let is_bare = element.children.iter().all(|child| self.parsed.text(child.span()).trim().is_empty());
            self.lines.push(format!("{indent}<{opening}{} />", directive(need)));
            return (is_bare && !(counts_children && need > Need::Nothing)).then_some(());
        }
        let counts_children = ["space-", "divide-", "*:", "&>"].iter().any(|class| opening.contains(class));
        if element.children.is_empty() {
            self.lines.push(format!("{indent}<{opening} />"));
            return Some(());
        }
        self.lines.push(format!("{indent}<{opening}>"));
        self.children(&element.children, depth + 1, counts_children)?;
        self.lines.push(format!("{indent}</{name}>"));
        Some(())
    }

    fn children(&mut self, children: &[JSXChild<'_>], depth: usize, counts_children: bool) -> Option<()> {
        children.iter().try_for_each(|child| match child {
            JSXChild::Element(element) => self.element(element, depth, counts_children),
            JSXChild::ExpressionContainer(comment)
                if matches!(comment.expression, JSXExpression::EmptyExpression(_)) =>
            {
                Some(())
            }
            // Astro keeps the spaces between lines, so words stay in React unless they stand alone.
            JSXChild::Text(text) if text.value.trim().is_empty() => Some(()),
            JSXChild::Text(text) if children.len() == 1 => {
                self.lines.push("  ".repeat(depth) + self.parsed.text(text.span).trim());
                Some(())
            }
            _ => None,
        })
    }
}
