//! Compiles one TSX file into the body of a function, so that QuickJS, a warm tab and a page on disk
//! can all load it with no module loader. It does not look at other files.

use std::{collections::BTreeSet, path::Path, sync::Arc};

use oxc::{
    allocator::Allocator,
    ast::ast::*,
    ast_visit::Visit,
    codegen::{Codegen, CodegenOptions, CommentOptions},
    parser::Parser,
    semantic::SemanticBuilder,
    span::{GetSpan, SourceType, Span},
    transformer::{JsxOptions, TransformOptions, Transformer},
};

use super::syntax;
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::{content::Content, hash::Hash},
    recent::Recent,
    text,
};

/// Enough for every file of a large project.
const REMEMBERED: usize = 1500;

#[derive(Debug, Default)]
pub struct Module {
    /// Statements that use `__require(specifier)` and fill `__exports`.
    pub body: String,
    pub imports: Vec<Import>,
    /// Exported values; `*` if it also hands on another module's.
    pub exports: BTreeSet<String>,
    /// Every word of every string, any of which may be a class.
    pub words: BTreeSet<String>,
    /// For positions in `body`, in order: line and column, then the line in the source. All from 0.
    positions: Vec<((u32, u32), u32)>,
}

#[derive(Debug)]
pub struct Import {
    pub specifier: String,
    pub line: u32,
    /// The values taken, `default` and `*` among them. Names used only as types are not listed.
    pub names: Vec<String>,
    /// Whether nothing of it is left at run time.
    pub is_of_types: bool,
}

impl Module {
    /// A module whose default export is this JSON value.
    pub fn of_value(json: &serde_json::Value) -> Arc<Self> {
        let body = format!("__exports.default = {json};");
        let exports = ["default".to_owned()].into();
        Arc::new(Self { body, exports, ..Self::default() })
    }

    /// The source line, from 1, for a line and column of `body`, from 0.
    pub fn source_line(&self, line: u32, column: u32) -> u32 {
        let after = self.positions.partition_point(|(at, _)| *at <= (line, column));
        let on_line = self
            .positions
            .get(after)
            .filter(|(at, _)| at.0 == line && after > 0 && self.positions[after - 1].0.0 != line);
        on_line.or(self.positions.get(after.saturating_sub(1))).map_or(0, |(_, source)| *source) + 1
    }
}

pub fn compile(file: &Content) -> Result<Arc<Module>> {
    static COMPILED: Recent<Arc<Module>, REMEMBERED> = Recent::new();
    COMPILED.get_or_make(Hash::of_named([(&file.path, &file.hash)]), || transform(file).map(Arc::new))
}

fn transform(file: &Content) -> Result<Module> {
    let allocator = Allocator::default();
    let mut program = syntax::parse(&allocator, file)?;
    let mut module = Module::default();
    module.visit_program(&program);
    let lines = text::Lines::of(program.source_text);
    let stated =
        program.body.iter().filter_map(imported_from).map(|source| (source.span.start, source.value.to_string()));
    let lazy = Lazy::of(&program);
    for (start, specifier) in stated.chain(lazy.iter().cloned()) {
        // Until the compiled code is seen to keep it.
        let is_of_types = lazy.iter().all(|(_, loaded)| *loaded != specifier);
        module.imports.push(Import { specifier, line: lines.at(start as usize), names: Vec::new(), is_of_types });
    }
    let built = SemanticBuilder::new_compiler().with_enum_eval(true).with_check_syntax_error(true).build(&program);
    if let Some(error) = built.diagnostics.errors().next() {
        return Err(syntax::fault(file, error));
    }
    let scoping = built.semantic.into_scoping();
    // Development JSX carries each element's file and line.
    let jsx = JsxOptions { development: true, jsx_source_plugin: true, pure: false, ..JsxOptions::default() };
    let options = TransformOptions { jsx, ..TransformOptions::default() };
    let transformed =
        Transformer::new(&allocator, Path::new(file.path.as_str()), &options).build_with_scoping(scoping, &mut program);
    if let Some(error) = transformed.diagnostics.errors().next() {
        return Err(syntax::fault(file, error));
    }
    let options = CodegenOptions {
        source_map_path: Some(file.path.as_str().into()),
        comments: CommentOptions::disabled(),
        ..CodegenOptions::default()
    };
    let generated = Codegen::new().with_options(options).build(&program);
    let tokens = generated.map.iter().flat_map(|map| map.get_tokens());
    module.positions =
        tokens.map(|token| ((token.get_dst_line(), token.get_dst_col()), token.get_src_line())).collect();
    unmodule(&without_lazy_imports(generated.code), &mut module);
    // A file that is a script only inside a function, as with a top-level `await`, must not spoil a whole bundle.
    let wrapped = format!("(function () {{\n{}\n}})", module.body);
    match Parser::new(&allocator, &wrapped, SourceType::cjs()).parse().diagnostics.errors().next() {
        Some(error) => Err(Diagnostic::error(Topic::Tsx, error.message.to_string())
            .in_file(&file.path)
            .hint("do without top-level `await` and `import.meta`")),
        None => Ok(module),
    }
}

fn imported_from<'a, 'b>(statement: &'b Statement<'a>) -> Option<&'b StringLiteral<'a>> {
    match statement {
        Statement::ImportDeclaration(import) => Some(&import.source),
        Statement::ExportFromDeclaration(export) => Some(&export.source),
        Statement::ExportAllDeclaration(export) => Some(&export.source),
        _ => None,
    }
}

/// Each `import("…")`: where it starts, and what it names.
#[derive(Default)]
struct Lazy(Vec<(u32, String)>);

impl Lazy {
    fn of(program: &Program<'_>) -> Vec<(u32, String)> {
        let mut found = Self::default();
        if program.source_text.contains("import(") {
            found.visit_program(program);
        }
        found.0
    }
}

impl<'a> Visit<'a> for Lazy {
    fn visit_import_expression(&mut self, import: &ImportExpression<'a>) {
        if let Expression::StringLiteral(source) = &import.source {
            self.0.push((import.span.start, source.value.to_string()));
        }
    }
}

/// The module is in the bundle, so its promise is kept at once, and `lazy` never shows a fallback in its place.
/// The new word is as long as the old, which keeps every position.
fn without_lazy_imports(mut code: String) -> String {
    if !code.contains("import(") {
        return code;
    }
    let found = Lazy::of(&Parser::new(&Allocator::default(), &code, SourceType::mjs()).parse().program);
    for (start, _) in &found {
        code.replace_range(*start as usize..*start as usize + "import".len(), "__lazy");
    }
    let helper = "function __lazy(id) { const kept = (value) => { const own = { then: (take) => kept(take ? take(value) : value), \
        catch: () => own, finally: () => own }; return own; }; return kept(__require(id)); }";
    if found.is_empty() { code } else { code + helper }
}

impl<'a> Visit<'a> for Module {
    fn visit_string_literal(&mut self, literal: &StringLiteral<'a>) {
        self.add_words(&literal.value);
    }

    fn visit_template_element(&mut self, element: &TemplateElement<'a>) {
        self.add_words(&element.value.raw);
    }
}

impl Module {
    fn add_words(&mut self, text: &str) {
        let could_be_class = |word: &&str| {
            word.len() < 300 && word.starts_with(|c: char| c.is_ascii_lowercase() || "-[@*!2".contains(c))
        };
        self.words.extend(text.split_whitespace().filter(could_be_class).map(str::to_owned));
    }
}

/// Rewrites `import` and `export` statements in place, keeping every line where it was.
fn unmodule(code: &str, module: &mut Module) {
    let allocator = Allocator::default();
    let program = Parser::new(&allocator, code, SourceType::mjs()).parse().program;
    let quoted = |name: &str| serde_json::Value::from(name).to_string();
    let mut head = String::from("\"use strict\";");
    let mut body = String::new();
    let mut copied = 0;
    let mut exports: Vec<(String, String)> = Vec::new();
    for statement in &program.body {
        let source = imported_from(statement).map(|source| source.value.as_str());
        let from = format!("__require({})", quoted(source.unwrap_or_default()));
        let member = |name: &str| if name == "*" { from.clone() } else { format!("{from}[{}]", quoted(name)) };
        let mut taken = Vec::new();
        let mut cut = statement.span();
        let mut replacement = "";
        match statement {
            Statement::ImportDeclaration(import) => {
                for specifier in import.specifiers.iter().flatten() {
                    let name = match specifier {
                        ImportDeclarationSpecifier::ImportSpecifier(named) => named.imported.name().to_string(),
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => "default".to_owned(),
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => "*".to_owned(),
                    };
                    head += &format!("const {} = {};", specifier.local().name, member(&name));
                    taken.push(name);
                }
            }
            Statement::ExportFromDeclaration(export) => {
                taken.extend(export.specifiers.iter().map(|each| each.local.name().to_string()));
                exports.extend(
                    export.specifiers.iter().map(|each| (each.exported.name().to_string(), member(&each.local.name()))),
                );
            }
            Statement::ExportAllDeclaration(export) => {
                exports.push((
                    export.exported.as_ref().map_or("*".to_owned(), |name| name.name().to_string()),
                    from.clone(),
                ));
            }
            Statement::ExportNamedDeclaration(export) => {
                exports.extend(
                    export
                        .specifiers
                        .iter()
                        .map(|each| (each.exported.name().to_string(), each.local.name().to_string())),
                );
            }
            Statement::ExportDeclaration(export) => {
                let names: Vec<_> = match &export.declaration {
                    Declaration::VariableDeclaration(all) => {
                        all.declarations.iter().flat_map(|one| one.id.get_binding_identifiers()).collect()
                    }
                    other => other.id().into_iter().collect(),
                };
                exports.extend(names.iter().map(|id| (id.name.to_string(), id.name.to_string())));
                cut = Span::new(cut.start, export.declaration.span().start);
            }
            Statement::ExportDefaultDeclaration(export) => {
                let id = match &export.declaration {
                    ExportDefaultDeclarationKind::FunctionDeclaration(function) => function.id.as_ref(),
                    ExportDefaultDeclarationKind::ClassDeclaration(class) => class.id.as_ref(),
                    _ => None,
                };
                replacement = if id.is_some() { "" } else { "const __default = " };
                exports.push(("default".to_owned(), id.map_or("__default".to_owned(), |id| id.name.to_string())));
                let start = cut.start as usize;
                cut = Span::new(cut.start, (start + "export default ".len()).min(code.len()) as u32);
            }
            _ => continue,
        }
        if let Some(import) = module.imports.iter_mut().find(|import| Some(import.specifier.as_str()) == source) {
            import.names.append(&mut taken);
            import.is_of_types = false;
        }
        body.extend([&code[copied..cut.start as usize], replacement]);
        body.extend(cut.source_text(code).matches('\n'));
        copied = cut.end as usize;
    }
    module.body = head + &body + &code[copied..] + "\n;";
    for (name, value) in exports {
        module.body += &match name.as_str() {
            "*" => format!("Object.assign(__exports, {{ ...{value}, default: __exports.default }});"),
            _ => format!("__exports[{}] = {value};", quoted(&name)),
        };
        module.exports.insert(name);
    }
}
