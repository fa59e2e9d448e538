//! Parses a TypeScript or TSX file within the stated limits, and places findings in it.

use oxc::{
    allocator::Allocator,
    ast::ast::{JSXElement, Program},
    ast_visit::{Visit, walk},
    diagnostics::OxcDiagnostic,
    parser::Parser,
    semantic::{Semantic, SemanticBuilder},
    span::{SourceType, Span},
};

use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::content::Content,
    json::MAX_NESTING,
    text,
};

const MAX_BYTES: usize = 1 << 20;

pub fn is_script(path: &str) -> bool {
    path.ends_with(".tsx") || path.ends_with(".ts")
}

pub struct Parsed<'a> {
    pub path: &'a str,
    pub program: &'a Program<'a>,
    pub semantic: Semantic<'a>,
}

impl Parsed<'_> {
    pub fn place(&self, span: Span, finding: Diagnostic) -> Diagnostic {
        finding.at(self.path, self.line(span))
    }

    pub fn line(&self, span: Span) -> u32 {
        text::line_at(self.program.source_text, span.start as usize)
    }

    pub fn text(&self, span: Span) -> &str {
        span.source_text(self.program.source_text)
    }
}

/// Gives `look` the file's tree, with every name bound.
pub fn inspect<T>(file: &Content, look: impl FnOnce(&Parsed<'_>) -> T) -> Result<T> {
    let allocator = Allocator::default();
    let program = allocator.alloc(parse(&allocator, file)?);
    let built = SemanticBuilder::new().with_check_syntax_error(true).with_build_nodes(true).build(program);
    match built.diagnostics.errors().next() {
        Some(error) => Err(fault(file, error)),
        None => Ok(look(&Parsed { path: &file.path, program, semantic: built.semantic })),
    }
}

pub fn parse<'a>(allocator: &'a Allocator, file: &'a Content) -> Result<Program<'a>> {
    let refusal = |message: String, line| {
        Diagnostic::error(Topic::Tsx, message).at(&file.path, line).hint("split it into smaller components")
    };
    if file.bytes.len() > MAX_BYTES {
        return Err(refusal("the file is larger than 1 MB".to_owned(), 1));
    }
    let source = file.text()?;
    let too_deep =
        |offset| refusal(format!("the code is nested more than {MAX_NESTING} deep"), text::line_at(source, offset));
    if let Some(offset) = runaway_nesting(source) {
        return Err(too_deep(offset));
    }
    let kind = if file.path.ends_with(".ts") { SourceType::ts() } else { SourceType::tsx() };
    let parsed = Parser::new(allocator, source, kind.with_module(true)).parse();
    if let Some(error) = parsed.diagnostics.errors().next() {
        return Err(fault(file, error));
    }
    let mut depth = Depth::default();
    depth.visit_program(&parsed.program);
    depth.exceeded_at.map_or(Ok(parsed.program), |offset| Err(too_deep(offset as usize)))
}

/// The parser recurses, so what could exhaust its stack is refused before it. Text may hold stray
/// brackets, hence the wide margin.
fn runaway_nesting(source: &str) -> Option<usize> {
    let mut depth = 0_usize;
    source.bytes().position(|byte| {
        depth =
            if b"([{".contains(&byte) { depth + 1 } else { depth.saturating_sub(usize::from(b")]}".contains(&byte))) };
        depth > 5 * MAX_NESTING
    })
}

#[derive(Default)]
struct Depth {
    now: usize,
    exceeded_at: Option<u32>,
}

impl<'a> Visit<'a> for Depth {
    fn visit_jsx_element(&mut self, element: &JSXElement<'a>) {
        if self.now >= MAX_NESTING {
            self.exceeded_at.get_or_insert(element.span.start);
            return;
        }
        self.now += 1;
        walk::walk_jsx_element(self, element);
        self.now -= 1;
    }
}

pub fn fault(file: &Content, error: &OxcDiagnostic) -> Diagnostic {
    let label = error.labels.iter().find(|label| label.primary()).or(error.labels.iter().last());
    let line = text::line_at(file.text().unwrap_or_default(), label.map_or(0, |label| label.offset() as usize));
    let hint = error.help.as_deref().unwrap_or("mend the syntax at or just before this line");
    Diagnostic::error(Topic::Tsx, error.message.to_string()).at(&file.path, line).hint(hint)
}
