//! Parses TypeScript and TSX within the stated limits. It does no IO.

use oxc::{
    allocator::Allocator,
    ast::{AstKind, ast::*},
    ast_visit::{Visit, walk},
    diagnostics::OxcDiagnostic,
    parser::{ParseOptions, Parser},
    span::{GetSpan, SourceType},
};

use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    json::MAX_NESTING,
    text,
};

const MAX_BYTES: usize = 1 << 20;
/// How many operators, calls or branches may hang on one another with no bracket between them.
const MAX_CHAIN: usize = 1000;
const RUNAWAY: usize = 20_000;

pub fn parse<'a>(allocator: &'a Allocator, path: &str, source: &'a str, options: ParseOptions) -> Result<Program<'a>> {
    let refusal = |message: String, offset| {
        Diagnostic::error(Topic::Tsx, message)
            .at(path, text::line_at(source, offset))
            .hint("split it into smaller components")
    };
    if source.len() > MAX_BYTES {
        return Err(refusal("the file is larger than 1 MB".to_owned(), 0));
    }
    let too_deep = |offset| refusal(format!("the code is nested more than {MAX_NESTING} deep"), offset);
    if let Some(offset) = runaway_nesting(source) {
        return Err(too_deep(offset));
    }
    let kind = if path.ends_with(".ts") { SourceType::ts() } else { SourceType::tsx() };
    let parsed = Parser::new(allocator, source, kind.with_module(true)).with_options(options).parse();
    if let Some(error) = parsed.diagnostics.errors().next() {
        return Err(fault(path, source, error));
    }
    let mut depth = Depth::default();
    depth.visit_program(&parsed.program);
    match (depth.too_deep_at, depth.too_long_at) {
        (Some(offset), _) => Err(too_deep(offset as usize)),
        (_, Some(offset)) => {
            Err(refusal(format!("more than {MAX_CHAIN} operations are chained here"), offset as usize))
        }
        _ => Ok(parsed.program),
    }
}

/// The parser recurses, so what could exhaust its stack is refused before it. Text may hold stray brackets, and a
/// type's `<` is never closed as a tag is, hence the wide margins.
fn runaway_nesting(source: &str) -> Option<usize> {
    let (mut brackets, mut tags, mut operators) = (0_usize, 0_usize, 0_usize);
    source.as_bytes().windows(2).position(|pair| {
        match pair {
            [b'(' | b'[' | b'{', _] => brackets += 1,
            [b')' | b']' | b'}', _] => brackets = brackets.saturating_sub(1),
            b"</" | b"/>" => (tags, operators) = (tags.saturating_sub(1), 0),
            [b'<', next] if next.is_ascii_alphabetic() || *next == b'>' => tags += 1,
            [b';' | b',', _] => operators = 0,
            [b'!' | b'~' | b'?' | b'=', _] | b"--" | b"++" | b"**" => operators += 1,
            _ => {}
        }
        brackets > 5 * MAX_NESTING || tags.max(operators) > RUNAWAY
    })
}

#[derive(Default)]
struct Depth {
    nesting: usize,
    chain: usize,
    too_deep_at: Option<u32>,
    too_long_at: Option<u32>,
}

impl Depth {
    fn link(&mut self, start: u32, walk: impl FnOnce(&mut Self)) {
        if self.chain >= MAX_CHAIN {
            self.too_long_at.get_or_insert(start);
        } else if self.too_deep_at.is_none() {
            self.chain += 1;
            walk(self);
            self.chain -= 1;
        }
    }
}

fn nests(kind: AstKind<'_>) -> bool {
    matches!(
        kind,
        AstKind::JSXElement(_)
            | AstKind::JSXFragment(_)
            | AstKind::BlockStatement(_)
            | AstKind::FunctionBody(_)
            | AstKind::ArrayExpression(_)
            | AstKind::ObjectExpression(_)
            | AstKind::ParenthesizedExpression(_)
            | AstKind::TSTypeLiteral(_)
            | AstKind::TSTupleType(_)
            | AstKind::TSTypeParameterInstantiation(_)
    )
}

impl<'a> Visit<'a> for Depth {
    fn enter_node(&mut self, kind: AstKind<'a>) {
        self.nesting += usize::from(nests(kind));
        if self.nesting > MAX_NESTING {
            self.too_deep_at.get_or_insert(kind.span().start);
        }
    }

    fn leave_node(&mut self, kind: AstKind<'a>) {
        self.nesting -= usize::from(nests(kind));
    }

    fn visit_expression(&mut self, it: &Expression<'a>) {
        self.link(it.span().start, |depth| walk::walk_expression(depth, it));
    }

    fn visit_statement(&mut self, it: &Statement<'a>) {
        self.link(it.span().start, |depth| walk::walk_statement(depth, it));
    }

    fn visit_ts_type(&mut self, it: &TSType<'a>) {
        self.link(it.span().start, |depth| walk::walk_ts_type(depth, it));
    }

    fn visit_jsx_child(&mut self, it: &JSXChild<'a>) {
        self.link(it.span().start, |depth| walk::walk_jsx_child(depth, it));
    }

    fn visit_arguments(&mut self, it: &oxc::allocator::Vec<'a, Argument<'a>>) {
        self.nesting += 1;
        walk::walk_arguments(self, it);
        self.nesting -= 1;
    }
}

pub fn fault(path: &str, source: &str, error: &OxcDiagnostic) -> Diagnostic {
    let label = error.labels.iter().find(|label| label.primary()).or(error.labels.iter().last());
    let line = text::line_at(source, label.map_or(0, |label| label.offset() as usize));
    let hint = error.help.as_deref().unwrap_or("mend the syntax at or just before this line");
    Diagnostic::error(Topic::Tsx, error.message.to_string()).at(path, line).hint(hint)
}
