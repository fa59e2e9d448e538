//! Code as its tokens, the shape of its tree, and its comments.
//! The tokens leave out brackets and separators, which formatters add and remove; the shape says what those meant.

use oxc::{
    allocator::Allocator,
    ast::{AstKind, ast::*},
    ast_visit::{Visit, walk},
    parser::ParseOptions,
    span::{GetSpan, Span},
};

use super::words::comment_words;
use crate::script;

pub fn of_code(path: &str, source: &str) -> Option<String> {
    let allocator = Allocator::default();
    let options = ParseOptions { preserve_parens: false, ..ParseOptions::default() };
    let program = script::parse(&allocator, path, source, options).ok()?;
    let mut tree = Tree { source, shape: String::new(), respelled: Vec::new(), open: Vec::new() };
    tree.visit_program(&program);
    tree.respelled.extend(program.comments.iter().map(|comment| (comment.span, String::new())));
    let comments = program.comments.iter().map(|comment| comment_words(comment.span.source_text(source)));
    Some([tree.tokens(), tree.shape].into_iter().chain(comments).collect::<Vec<_>>().join("\n"))
}

struct Tree<'a> {
    source: &'a str,
    shape: String,
    /// Stretches of the source that can be written in several ways, each with the one that stands for them all.
    respelled: Vec<(Span, String)>,
    /// The nodes that are being visited, and whether each is in the shape.
    open: Vec<(AstKind<'a>, bool)>,
}

impl<'a> Tree<'a> {
    fn tokens(&mut self) -> String {
        self.respelled.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        let mut tokens = String::new();
        let mut done = 0;
        for (span, spelling) in &self.respelled {
            if span.start as usize >= done {
                push_tokens(&mut tokens, &self.source[done..span.start as usize]);
                tokens += spelling;
                done = span.end as usize;
            }
        }
        push_tokens(&mut tokens, &self.source[done..]);
        tokens
    }

    fn parent(&self) -> Option<AstKind<'a>> {
        self.open.last().map(|(kind, _)| *kind)
    }

    fn is_key(&self, span: Span) -> bool {
        let key = match self.parent() {
            Some(AstKind::ObjectProperty(member)) if !member.computed => &member.key,
            Some(AstKind::BindingProperty(member)) if !member.computed => &member.key,
            Some(AstKind::PropertyDefinition(member)) if !member.computed => &member.key,
            Some(AstKind::MethodDefinition(member)) if !member.computed => &member.key,
            Some(AstKind::TSPropertySignature(member)) if !member.computed => &member.key,
            Some(AstKind::TSMethodSignature(member)) if !member.computed => &member.key,
            Some(AstKind::TSEnumMember(member)) => return member.id.span() == span,
            _ => return false,
        };
        key.span() == span
    }

    fn spelling(&self, kind: AstKind<'a>) -> Option<(Span, String)> {
        let span = kind.span();
        let before_first =
            |types: &[TSType<'a>]| Some((Span::new(span.start, types.first()?.span().start), String::new()));
        let spelling = match kind {
            AstKind::StringLiteral(text) if matches!(self.parent(), Some(AstKind::JSXAttribute(_))) => {
                quoted(&text.value.replace("&quot;", "\"").replace("&apos;", "'"))
            }
            AstKind::StringLiteral(text) => quoted(&text.value),
            AstKind::IdentifierName(name) if self.is_key(span) => quoted(&name.name),
            AstKind::NumericLiteral(number) if self.is_key(span) => quoted(&number.value.to_string()),
            AstKind::NumericLiteral(number) => format!("{} ", number.value),
            AstKind::BigIntLiteral(number) => format!("{}n ", number.value),
            AstKind::RegExpLiteral(pattern) => quoted(&pattern.regex.to_string()),
            AstKind::TemplateElement(part) => quoted(&part.value.raw),
            AstKind::TSUnionType(union) => return before_first(&union.types),
            AstKind::TSIntersectionType(all) => return before_first(&all.types),
            _ => return None,
        };
        Some((span, spelling))
    }

    fn is_in_shape(&self, kind: AstKind<'a>) -> bool {
        match (kind, self.parent()) {
            (AstKind::EmptyStatement(_), parent) => {
                !matches!(parent, Some(AstKind::Program(_) | AstKind::BlockStatement(_) | AstKind::FunctionBody(_)))
            }
            (AstKind::LogicalExpression(own), Some(AstKind::LogicalExpression(outer))) => {
                own.operator != outer.operator
            }
            (AstKind::TSUnionType(union), _) => union.types.len() > 1,
            _ => true,
        }
    }
}

impl<'a> Visit<'a> for Tree<'a> {
    fn enter_node(&mut self, kind: AstKind<'a>) {
        self.respelled.extend(self.spelling(kind));
        let is_in_shape = self.is_in_shape(kind);
        self.shape.extend(is_in_shape.then_some('('));
        match kind {
            AstKind::ForStatement(head) => {
                self.shape += &format!("{} {} {}", head.init.is_some(), head.test.is_some(), head.update.is_some());
            }
            AstKind::CallExpression(_) => self.shape.push('c'),
            _ => {}
        }
        self.open.push((kind, is_in_shape));
    }

    fn leave_node(&mut self, _: AstKind<'a>) {
        self.shape.extend(self.open.pop().filter(|(_, is_in_shape)| *is_in_shape).map(|_| ')'));
    }

    /// Each run of text between two other children counts as what a browser is given for it.
    fn visit_jsx_children(&mut self, children: &oxc::allocator::Vec<'a, JSXChild<'a>>) {
        for run in children.chunk_by(|one, next| shown(one).is_some() && shown(next).is_some()) {
            let Some(mut text) = run.iter().map(shown).collect::<Option<String>>() else {
                walk::walk_jsx_child(self, &run[0]);
                continue;
            };
            let mut was_space = false;
            text.retain(|letter| !(std::mem::replace(&mut was_space, letter == ' ') && letter == ' '));
            let span = run[0].span().merge(run[run.len() - 1].span());
            self.respelled.push((span, if text.is_empty() { text } else { quoted(&text) }));
        }
    }
}

/// JSX drops the space at the ends of lines, and joins the lines with one.
fn shown(child: &JSXChild<'_>) -> Option<String> {
    match child {
        JSXChild::Text(text) => {
            let last = text.value.matches('\n').count();
            let lines = text.value.split('\n').enumerate().map(|(index, line)| {
                let line = if index > 0 { line.trim_start_matches([' ', '\t']) } else { line };
                if index < last { line.trim_end_matches([' ', '\t']) } else { line }
            });
            Some(lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ").replace('\t', " "))
        }
        JSXChild::ExpressionContainer(inner) => {
            matches!(&inner.expression, JSXExpression::StringLiteral(text) if text.value == " ").then(|| " ".to_owned())
        }
        _ => None,
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A space follows each word, and nothing else.
fn push_tokens(tokens: &mut String, source: &str) {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "_$".contains(letter);
    let mut letters = source.chars().peekable();
    while let Some(letter) = letters.next() {
        if !letter.is_whitespace() && !"();,".contains(letter) {
            tokens.push(letter);
        }
        if is_in_word(letter) && !letters.peek().copied().is_some_and(is_in_word) {
            tokens.push(' ');
        }
    }
}
