//! What one file declares, each as an importer would see it: with its types, and with no body. It reads no other file.

use std::collections::BTreeSet;

use oxc::{
    ast::ast::*,
    span::{GetSpan, Span},
};

use super::{
    interface,
    syntax::{self, Parsed},
};
use crate::{diagnostic::Result, engine::content::Content};

/// Shows a component in the gallery, and is no part of its interface.
const PREVIEW: &str = "Preview";
/// Stands for every name that `export *` hands on.
const ANY: &str = "*";

#[derive(Default)]
pub struct Declared {
    doc: String,
    text: String,
    /// Its name within the file.
    local: Option<String>,
    exported_as: Option<String>,
    /// The names that its text uses.
    words: BTreeSet<String>,
    pub origin: Option<Origin>,
}

/// Where something that is imported or handed on comes from.
pub struct Origin {
    pub specifier: String,
    /// `None` for all that the file exports.
    pub name: Option<String>,
}

impl Declared {
    fn new(text: String) -> Self {
        Self { words: words(&text), text, ..Self::default() }
    }

    /// Whether it is the export of that name; with no name, whether it is an export at all.
    pub fn exports(&self, name: Option<&str>) -> bool {
        match (self.exported_as.as_deref(), name) {
            (None, _) => false,
            (Some(own), None) => own != PREVIEW,
            (Some(own), Some(name)) => own == name || own == ANY,
        }
    }

    pub fn uses(&self, other: &Self) -> bool {
        other.local.as_ref().is_some_and(|name| self.words.contains(name))
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.doc.lines().chain(self.text.lines()).map(str::trim).filter(|line| !line.is_empty())
    }
}

pub fn of(file: &Content) -> Result<Vec<Declared>> {
    syntax::inspect(file, |parsed| {
        parsed.program.body.iter().flat_map(|statement| declared(statement, parsed)).collect()
    })
}

fn declared(statement: &Statement<'_>, parsed: &Parsed<'_>) -> Vec<Declared> {
    let mut all = match statement {
        Statement::ImportDeclaration(import) => {
            import.specifiers.iter().flatten().map(|each| imported(each, &import.source.value)).collect()
        }
        Statement::ExportFromDeclaration(export) => {
            export.specifiers.iter().map(|each| handed_on(each, Some(&export.source.value))).collect()
        }
        Statement::ExportNamedDeclaration(export) => {
            export.specifiers.iter().map(|each| handed_on(each, None)).collect()
        }
        Statement::ExportAllDeclaration(export) => {
            let specifier = export.source.value.to_string();
            let name = export.exported.as_ref().map(|name| name.name().to_string());
            let alias = name.as_ref().map_or(String::new(), |name| format!(" as {name}"));
            vec![Declared {
                text: format!("export *{alias} from \"{specifier}\";"),
                exported_as: name.or(Some(ANY.to_owned())),
                origin: Some(Origin { specifier, name: None }),
                ..Declared::default()
            }]
        }
        Statement::ExportDefaultDeclaration(export) => vec![default_export(export, parsed)],
        Statement::ExportDeclaration(export) => {
            let exported = |own: Declared| Declared {
                text: format!("export {}", own.text),
                exported_as: own.local.clone(),
                ..own
            };
            declarations(&export.declaration, parsed).into_iter().map(exported).collect()
        }
        other => other.as_declaration().map(|declaration| declarations(declaration, parsed)).unwrap_or_default(),
    };
    if let Some(first) = all.first_mut().filter(|first| first.origin.is_none()) {
        first.doc = interface::doc_comment(statement.span(), parsed);
    }
    all
}

fn renamed(from: &str, to: &str) -> String {
    if from == to { from.to_owned() } else { format!("{from} as {to}") }
}

fn imported(specifier: &ImportDeclarationSpecifier<'_>, from: &str) -> Declared {
    let local = specifier.local().name.to_string();
    let (clause, name) = match specifier {
        ImportDeclarationSpecifier::ImportSpecifier(named) => {
            let name = named.imported.name().to_string();
            (format!("{{ {} }}", renamed(&name, &local)), Some(name))
        }
        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => (local.clone(), Some("default".to_owned())),
        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => (format!("* as {local}"), None),
    };
    Declared {
        text: format!("import type {clause} from \"{from}\";"),
        local: Some(local),
        origin: Some(Origin { specifier: from.to_owned(), name }),
        ..Declared::default()
    }
}

/// One name of `export { a, b as c }`, with or without a `from`.
fn handed_on(specifier: &ExportSpecifier<'_>, from: Option<&str>) -> Declared {
    let name = specifier.local.name().to_string();
    let exported_as = specifier.exported.name().to_string();
    let clause = format!("export {{ {} }}", renamed(&name, &exported_as));
    let own = Declared { exported_as: Some(exported_as), ..Declared::default() };
    match from {
        None => Declared { text: format!("{clause};"), words: [name].into(), ..own },
        Some(from) => Declared {
            text: format!("{clause} from \"{from}\";"),
            origin: Some(Origin { specifier: from.to_owned(), name: Some(name) }),
            ..own
        },
    }
}

fn default_export(export: &ExportDefaultDeclaration<'_>, parsed: &Parsed<'_>) -> Declared {
    let declared = match (&export.declaration, interface::main_component(parsed)) {
        (ExportDefaultDeclarationKind::FunctionDeclaration(function), Some((name, _))) => {
            named_function("export default function", &name, &function_signature(function, parsed))
        }
        (_, Some((name, parameters))) => {
            named_function("export default function", &name, &signature(None, parameters, parsed))
        }
        (other, None) => match other.as_expression() {
            Some(value) => Declared::new(format!("export default {};", shape(value, false, parsed))),
            None => Declared::new("export default class {}".to_owned()),
        },
    };
    Declared { exported_as: Some("default".to_owned()), ..declared }
}

/// Its own name is not among the names that it uses.
fn named_function(keywords: &str, name: &str, signature: &str) -> Declared {
    Declared { text: format!("{keywords} {name}{signature};"), words: words(signature), ..Declared::default() }
}

fn declarations(declaration: &Declaration<'_>, parsed: &Parsed<'_>) -> Vec<Declared> {
    let local = declaration.id().map(|id| id.name.to_string());
    let name = local.as_deref().unwrap_or_default();
    let declared = match declaration {
        Declaration::VariableDeclaration(all) => {
            return all.declarations.iter().flat_map(|one| constants(one, parsed)).collect();
        }
        Declaration::FunctionDeclaration(function) => {
            named_function("function", name, &function_signature(function, parsed))
        }
        Declaration::ClassDeclaration(_) => Declared::new(format!("class {name} {{}}")),
        other => Declared::new(parsed.text(other.span()).to_owned()),
    };
    vec![Declared { local, ..declared }]
}

fn constants(declarator: &VariableDeclarator<'_>, parsed: &Parsed<'_>) -> Vec<Declared> {
    let is_plain = declarator.id.get_identifier_name().is_some();
    let constant = |id: &BindingIdentifier<'_>| {
        let name = id.name.to_string();
        let kind = match (&declarator.type_annotation, &declarator.init) {
            (Some(annotation), _) if is_plain => parsed.text(annotation.type_annotation.span()).to_owned(),
            (None, Some(value)) if is_plain => shape(value, are_values_a_type(&name, parsed), parsed),
            _ => "unknown".to_owned(),
        };
        Declared {
            text: format!("const {name}: {kind};"),
            words: words(&kind),
            local: Some(name),
            ..Declared::default()
        }
    };
    declarator.id.get_binding_identifiers().into_iter().map(constant).collect()
}

/// Whether some type is made from the constant's values, and not only from its keys.
fn are_values_a_type(name: &str, parsed: &Parsed<'_>) -> bool {
    let nodes = parsed.semantic.nodes();
    nodes.iter().any(|node| {
        let is_keyof = || nodes.parent_kind(node.id()).as_ts_type_operator().is_some();
        node.kind().as_ts_type_query().is_some_and(|query| parsed.text(query.expr_name.span()) == name && !is_keyof())
    })
}

/// The type of a value, as far as its own text tells. Literals are widened unless they are `exact`.
fn shape(value: &Expression<'_>, exact: bool, parsed: &Parsed<'_>) -> String {
    let literal = |kind: &str| if exact { parsed.text(value.span()).to_owned() } else { kind.to_owned() };
    match value {
        Expression::TSAsExpression(cast) if !cast.type_annotation.is_const_type_reference() => {
            parsed.text(cast.type_annotation.span()).to_owned()
        }
        Expression::TSAsExpression(cast) => shape(&cast.expression, exact, parsed),
        Expression::TSSatisfiesExpression(checked) => shape(&checked.expression, exact, parsed),
        Expression::ParenthesizedExpression(inner) => shape(&inner.expression, exact, parsed),
        Expression::StringLiteral(_) => literal("string"),
        Expression::TemplateLiteral(_) => "string".to_owned(),
        Expression::NumericLiteral(_) => literal("number"),
        Expression::UnaryExpression(signed) if signed.argument.is_number_literal() => literal("number"),
        Expression::BooleanLiteral(_) => literal("boolean"),
        Expression::NullLiteral(_) => "null".to_owned(),
        Expression::Identifier(id) => format!("typeof {}", id.name),
        Expression::ArrayExpression(array) => list_shape(array, exact, parsed),
        Expression::ObjectExpression(object) => object_shape(object, exact, parsed),
        Expression::ArrowFunctionExpression(arrow) => {
            let generics = arrow.type_parameters.as_ref().map(|all| all.span);
            format!(
                "{} => {}",
                signature(generics, &arrow.params, parsed),
                returned(arrow.return_type.as_deref(), parsed)
            )
        }
        Expression::FunctionExpression(function) => {
            let generics = function.type_parameters.as_ref().map(|all| all.span);
            let returned = returned(function.return_type.as_deref(), parsed);
            format!("{} => {returned}", signature(generics, &function.params, parsed))
        }
        Expression::NewExpression(new) => called(&new.callee, new.type_arguments.as_deref(), parsed),
        Expression::CallExpression(call) => match (call.callee_name(), call.arguments.first()) {
            (Some("memo" | "forwardRef" | "freeze"), Some(wrapped)) if call.type_arguments.is_none() => {
                wrapped.as_expression().map_or("unknown".to_owned(), |wrapped| shape(wrapped, exact, parsed))
            }
            (Some("cva" | "tv"), _) if let Some(props) = variants(call, parsed) => {
                format!("(props?: {props}) => string")
            }
            _ => format!("ReturnType<typeof {}>", called(&call.callee, call.type_arguments.as_deref(), parsed)),
        },
        _ => "unknown".to_owned(),
    }
}

/// The props of a `cva` or `tv` call, as `{ size?: "sm" | "lg" }`, without their classes.
fn variants(call: &CallExpression<'_>, parsed: &Parsed<'_>) -> Option<String> {
    fn members<'a, 'b>(value: &'b Expression<'a>) -> impl Iterator<Item = &'b ObjectProperty<'a>> {
        let object =
            if let Expression::ObjectExpression(object) = value.get_inner_expression() { Some(object) } else { None };
        object.into_iter().flat_map(|object| &object.properties).filter_map(|property| property.as_property())
    }
    let mut options = call.arguments.iter().filter_map(|argument| argument.as_expression()).flat_map(members);
    let variants = options.find(|member| member.key.is_specific_static_name("variants"))?;
    let prop = |prop: &ObjectProperty<'_>| {
        let names = members(&prop.value).filter_map(|member| member.key.static_name());
        let kinds = names
            .map(|name| if ["true", "false"].contains(&&*name) { "boolean".to_owned() } else { format!("\"{name}\"") });
        let mut kinds: Vec<_> = kinds.collect();
        kinds.dedup();
        let kinds = if kinds.is_empty() { "string".to_owned() } else { kinds.join(" | ") };
        format!("{}?: {kinds}", parsed.text(prop.key.span()))
    };
    Some(format!("{{ {} }}", members(&variants.value).map(prop).collect::<Vec<_>>().join("; ")))
}

fn called(callee: &Expression<'_>, generics: Option<&TSTypeParameterInstantiation<'_>>, parsed: &Parsed<'_>) -> String {
    let text = parsed.text(callee.span());
    let is_name = text.chars().all(|c| c.is_alphanumeric() || "_$.".contains(c));
    format!("{}{}", if is_name { text } else { "unknown" }, generics.map_or("", |all| parsed.text(all.span)))
}

fn list_shape(array: &ArrayExpression<'_>, exact: bool, parsed: &Parsed<'_>) -> String {
    let of_element = |element: &ArrayExpressionElement<'_>| match element {
        ArrayExpressionElement::SpreadElement(spread) => {
            format!("({})[number]", shape(&spread.argument, exact, parsed))
        }
        other => other.as_expression().map_or("undefined".to_owned(), |value| shape(value, exact, parsed)),
    };
    let shapes: Vec<_> = array.elements.iter().map(of_element).collect();
    if exact {
        return format!("[{}]", shapes.join(", "));
    }
    let kinds: Vec<_> = shapes.into_iter().collect::<BTreeSet<_>>().into_iter().collect();
    match kinds.as_slice() {
        [] => "unknown[]".to_owned(),
        [only] if only.ends_with('}') || !only.contains(' ') => format!("{only}[]"),
        several => format!("({})[]", several.join(" | ")),
    }
}

fn object_shape(object: &ObjectExpression<'_>, exact: bool, parsed: &Parsed<'_>) -> String {
    let mut parts = Vec::new();
    let mut members = Vec::new();
    for property in &object.properties {
        match property {
            ObjectPropertyKind::SpreadProperty(spread) => parts.push(shape(&spread.argument, exact, parsed)),
            ObjectPropertyKind::ObjectProperty(member) => {
                let key = parsed.text(member.key.span());
                let key = if member.computed { format!("[{key}]") } else { key.to_owned() };
                members.push(format!("{key}: {}", shape(&member.value, exact, parsed)));
            }
        }
    }
    parts.push(format!("{{ {} }}", members.join("; ")));
    parts.join(" & ")
}

fn function_signature(function: &Function<'_>, parsed: &Parsed<'_>) -> String {
    let generics = function.type_parameters.as_ref().map(|all| all.span);
    let returns = function.return_type.as_ref().map_or("", |annotation| parsed.text(annotation.span));
    signature(generics, &function.params, parsed) + returns
}

fn returned(annotation: Option<&TSTypeAnnotation<'_>>, parsed: &Parsed<'_>) -> String {
    annotation.map_or("unknown", |annotation| parsed.text(annotation.type_annotation.span())).to_owned()
}

fn signature(generics: Option<Span>, parameters: &FormalParameters<'_>, parsed: &Parsed<'_>) -> String {
    let mut list: Vec<_> = parameters.items.iter().map(|one| interface::parameter(one, parsed)).collect();
    list.extend(parameters.rest.as_ref().map(|rest| parsed.text(rest.span).to_owned()));
    format!("{}({})", generics.map_or("", |span| parsed.text(span)), list.join(", "))
}

/// The names that a piece of a type uses: not those in its strings and comments, nor those of its own members.
fn words(text: &str) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let until = |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len());
        let length = match first {
            '"' | '\'' => until(1, &first.to_string()),
            '/' if rest.starts_with("/*") => until(2, "*/"),
            '/' if rest.starts_with("//") => until(2, "\n"),
            _ => rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').unwrap_or(rest.len()),
        };
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        if !after.starts_with(':') && !after.starts_with("?:") {
            found.insert(word.to_owned());
        }
        rest = after;
    }
    found
}
