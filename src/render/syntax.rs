//! A TypeScript or TSX file as a tree, and findings placed in it.

use oxc::{
    allocator::Allocator,
    ast::ast::Program,
    diagnostics::OxcDiagnostic,
    parser::ParseOptions,
    semantic::{Semantic, SemanticBuilder},
    span::Span,
};

use crate::{
    diagnostic::{Diagnostic, Result},
    engine::content::Content,
    script, text,
};

pub fn is_script(path: &str) -> bool {
    path.ends_with(".tsx") || path.ends_with(".ts")
}

pub struct Parsed<'a> {
    pub path: &'a str,
    pub program: &'a Program<'a>,
    pub semantic: Semantic<'a>,
    lines: text::Lines,
}

impl Parsed<'_> {
    pub fn place(&self, span: Span, finding: Diagnostic) -> Diagnostic {
        finding.at(self.path, self.line(span))
    }

    pub fn line(&self, span: Span) -> u32 {
        self.lines.at(span.start as usize)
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
        None => Ok(look(&Parsed {
            path: &file.path,
            program,
            semantic: built.semantic,
            lines: text::Lines::of(program.source_text),
        })),
    }
}

pub fn parse<'a>(allocator: &'a Allocator, file: &'a Content) -> Result<Program<'a>> {
    script::parse(allocator, &file.path, file.text()?, ParseOptions::default())
}

pub fn fault(file: &Content, error: &OxcDiagnostic) -> Diagnostic {
    script::fault(&file.path, file.text().unwrap_or_default(), error)
}
