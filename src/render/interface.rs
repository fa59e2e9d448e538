//! What a file offers to those who import it: its types and the signatures of its exports, with no bodies.
//! `describe` is the first edition's, which locks have hashed, so its text never changes; later ones use `outline`.

use std::collections::HashSet;

use oxc::{
    ast::ast::*,
    span::{GetSpan, Span},
};

use super::syntax::{self, Parsed};
use crate::{diagnostic::Result, engine::content::Content};

/// A statement as importers see it.
struct Excerpt {
    text: String,
    /// For what is not exported, the names that it declares. It shows only if something shown uses one.
    private: Option<Vec<String>>,
}

pub fn describe(file: &Content) -> Result<String> {
    syntax::inspect(file, |parsed| {
        let main = main_component(parsed).map(|(name, parameters)| Excerpt {
            text: format!("export default function {name}{};", signature(parameters, None, parsed)),
            private: None,
        });
        let mut pieces: Vec<_> =
            parsed.program.body.iter().filter_map(|statement| piece(statement, parsed)).chain(main).collect();
        let mut unread: Vec<_> =
            pieces.iter().filter(|piece| piece.private.is_none()).map(|piece| piece.text.clone()).collect();
        while let Some(text) = unread.pop() {
            let words: HashSet<_> = text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
            for piece in &mut pieces {
                if piece.private.take_if(|names| names.iter().any(|name| words.contains(name.as_str()))).is_some() {
                    unread.push(piece.text.clone());
                }
            }
        }
        let shown = pieces.iter().filter(|piece| piece.private.is_none()).flat_map(|piece| piece.text.lines());
        shown.map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
    })
}

fn piece(statement: &Statement<'_>, parsed: &Parsed<'_>) -> Option<Excerpt> {
    let (declaration, is_exported) = match statement {
        Statement::ExportDeclaration(export) => (&export.declaration, true),
        Statement::ImportDeclaration(import) if import.import_kind.is_type() => {
            let names = import.specifiers.iter().flatten().map(|each| each.local().name.to_string());
            return Some(Excerpt { text: parsed.text(import.span).to_owned(), private: Some(names.collect()) });
        }
        other => (other.as_declaration()?, false),
    };
    let text = match declaration {
        Declaration::TSInterfaceDeclaration(_)
        | Declaration::TSTypeAliasDeclaration(_)
        | Declaration::TSEnumDeclaration(_) => parsed.text(statement.span()).to_owned(),
        Declaration::FunctionDeclaration(function)
            if is_exported && function.name().is_some_and(|name| name != "Preview") =>
        {
            format!(
                "export function {}{};",
                function.name()?,
                signature(&function.params, function.return_type.as_deref(), parsed)
            )
        }
        Declaration::VariableDeclaration(all) if is_exported => constant(all.declarations.first()?, parsed)?,
        _ => return None,
    };
    let private = (!is_exported).then(|| declaration.id().map(|id| id.name.to_string()).into_iter().collect());
    Some(Excerpt { text: doc_comment(statement.span(), parsed) + &text, private })
}

fn constant(declarator: &VariableDeclarator<'_>, parsed: &Parsed<'_>) -> Option<String> {
    let name = declarator.id.get_identifier_name().filter(|name| *name != "Preview")?;
    let kind = match (&declarator.type_annotation, &declarator.init) {
        (Some(annotation), _) => parsed.text(annotation.span).to_owned(),
        (None, Some(Expression::ArrowFunctionExpression(arrow))) => {
            format!(": {}", signature(&arrow.params, arrow.return_type.as_deref(), parsed))
        }
        _ => String::new(),
    };
    Some(format!("export const {name}{kind};"))
}

fn signature(parameters: &FormalParameters<'_>, returns: Option<&TSTypeAnnotation<'_>>, parsed: &Parsed<'_>) -> String {
    let list: Vec<_> = parameters.items.iter().map(|one| parameter(one, parsed)).collect();
    format!("({}){}", list.join(", "), returns.map_or("", |annotation| parsed.text(annotation.span)))
}

/// By its type alone: how a component unpacks its props is its own business.
pub fn parameter(parameter: &FormalParameter<'_>, parsed: &Parsed<'_>) -> String {
    let name = parameter.pattern.get_identifier_name().map_or("props".to_owned(), |name| name.to_string());
    let optional = if parameter.optional || parameter.initializer.is_some() { "?" } else { "" };
    match &parameter.type_annotation {
        Some(annotation) => format!("{name}{optional}{}", parsed.text(annotation.span)),
        None => parsed.text(parameter.pattern.span()).to_owned(),
    }
}

pub fn doc_comment(span: Span, parsed: &Parsed<'_>) -> String {
    let comment =
        parsed.program.comments.iter().rfind(|comment| comment.attached_to == span.start && comment.is_jsdoc());
    comment.map_or(String::new(), |comment| format!("{}\n", parsed.text(comment.span)))
}

/// The name and parameters of the default export, if that is a function.
pub fn main_component<'a>(parsed: &Parsed<'a>) -> Option<(String, &'a FormalParameters<'a>)> {
    let export = parsed.program.body.iter().find_map(|statement| match statement {
        Statement::ExportDefaultDeclaration(export) => Some(&export.declaration),
        _ => None,
    })?;
    match export {
        ExportDefaultDeclarationKind::FunctionDeclaration(function) => {
            Some((function.name().map(|name| name.to_string()).unwrap_or_default(), &function.params))
        }
        other => function_of(other.as_expression()?, parsed, 0),
    }
}

/// Looks through names, and through wrappers such as `memo(…)`.
pub fn function_of<'a>(
    expression: &'a Expression<'a>,
    parsed: &Parsed<'a>,
    depth: u8,
) -> Option<(String, &'a FormalParameters<'a>)> {
    match expression.get_inner_expression() {
        _ if depth > 4 => None,
        Expression::ArrowFunctionExpression(arrow) => Some((String::new(), &arrow.params)),
        Expression::FunctionExpression(function) => Some((String::new(), &function.params)),
        Expression::CallExpression(call) => function_of(call.arguments.first()?.as_expression()?, parsed, depth + 1),
        Expression::Identifier(id) => Some((id.name.to_string(), named_function(id, parsed, depth)?)),
        _ => None,
    }
}

pub fn named_function<'a>(
    id: &IdentifierReference<'a>,
    parsed: &Parsed<'a>,
    depth: u8,
) -> Option<&'a FormalParameters<'a>> {
    match declaration_of(id, parsed)? {
        oxc::ast::AstKind::Function(function) => Some(&function.params),
        oxc::ast::AstKind::VariableDeclarator(declarator) => {
            Some(function_of(declarator.init.as_ref()?, parsed, depth + 1)?.1)
        }
        _ => None,
    }
}

pub fn declaration_of<'a>(id: &IdentifierReference<'a>, parsed: &Parsed<'a>) -> Option<oxc::ast::AstKind<'a>> {
    let symbol = parsed.semantic.scoping().get_reference(id.reference_id.get()?).symbol_id()?;
    Some(parsed.semantic.symbol_declaration(symbol).kind())
}

/// The props that a caller must give, as far as the file's own types tell.
pub fn required_props<'a>(parameters: &FormalParameters<'a>, parsed: &Parsed<'a>) -> Vec<String> {
    let annotation = parameters.items.first().and_then(|first| first.type_annotation.as_ref());
    annotation.map_or_else(Vec::new, |annotation| required_of(&annotation.type_annotation, parsed, 0))
}

fn required_of<'a>(kind: &TSType<'a>, parsed: &Parsed<'a>, depth: u8) -> Vec<String> {
    let members = |members: &[TSSignature<'a>]| -> Vec<String> {
        let required = members.iter().filter_map(|member| match member {
            TSSignature::TSPropertySignature(property) if !property.optional => property.key.static_name(),
            TSSignature::TSMethodSignature(method) if !method.optional => method.key.static_name(),
            _ => None,
        });
        required.map(|name| name.to_string()).collect()
    };
    match kind {
        _ if depth > 8 => Vec::new(),
        TSType::TSTypeLiteral(literal) => members(&literal.members),
        TSType::TSIntersectionType(all) => {
            all.types.iter().flat_map(|each| required_of(each, parsed, depth + 1)).collect()
        }
        TSType::TSTypeReference(reference) if let TSTypeName::IdentifierReference(id) = &reference.type_name => {
            match declaration_of(id, parsed) {
                Some(oxc::ast::AstKind::TSInterfaceDeclaration(interface)) => members(&interface.body.body),
                Some(oxc::ast::AstKind::TSTypeAliasDeclaration(alias)) => {
                    required_of(&alias.type_annotation, parsed, depth + 1)
                }
                _ => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}
