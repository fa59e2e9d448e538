//! The strings that an expression may evaluate to, as far as its own file tells.
//! Conditions, keys and arguments are not values, which is why `tone === "red" ? a : b` yields only `a` and `b`.

use oxc::{
    ast::{AstKind, ast::*},
    span::Span,
};

use crate::render::{interface, syntax::Parsed};

const JOINERS: [&str; 6] = ["cn", "cx", "clsx", "classNames", "classes", "join"];
/// Bounds the work on constants that refer to each other.
const STEPS: u32 = 2000;

pub struct Piece {
    pub text: String,
    pub span: Span,
    /// Whether something computed is joined on before it, and after it.
    pub open: (bool, bool),
}

pub fn of_attribute<'a>(attribute: &'a JSXAttribute<'a>, parsed: &Parsed<'a>) -> Vec<Piece> {
    match &attribute.value {
        Some(JSXAttributeValue::StringLiteral(literal)) => {
            vec![Piece { text: literal.value.to_string(), span: literal.span, open: (false, false) }]
        }
        Some(JSXAttributeValue::ExpressionContainer(container)) => {
            container.expression.as_expression().map(|value| of(value, parsed)).unwrap_or_default()
        }
        _ => Vec::new(),
    }
}

pub fn of<'a>(expression: &'a Expression<'a>, parsed: &Parsed<'a>) -> Vec<Piece> {
    let mut walk = Collector { parsed, found: Vec::new(), steps: STEPS };
    walk.value(expression, &[], (false, false));
    walk.found
}

struct Collector<'a, 'b> {
    parsed: &'b Parsed<'a>,
    found: Vec<Piece>,
    steps: u32,
}

impl<'a> Collector<'a, '_> {
    /// `members` are the keys still to be looked up in the value, last first; `None` is any key.
    fn value(&mut self, expression: &'a Expression<'a>, members: &[Option<&'a str>], open: (bool, bool)) {
        let Some(steps) = self.steps.checked_sub(1) else { return };
        self.steps = steps;
        let deeper = |key| [members, &[key]].concat();
        match (expression.get_inner_expression(), members.split_last()) {
            (Expression::StringLiteral(literal), None) => {
                self.found.push(Piece { text: literal.value.to_string(), span: literal.span, open })
            }
            (Expression::TemplateLiteral(template), None) => self.template(template, open),
            (Expression::BinaryExpression(sum), None) if sum.operator == BinaryOperator::Addition => {
                let touch = !self.is_spaced(&sum.left, str::ends_with) && !self.is_spaced(&sum.right, str::starts_with);
                self.value(&sum.left, members, (open.0, touch));
                self.value(&sum.right, members, (touch, open.1));
            }
            (Expression::ConditionalExpression(choice), _) => {
                [&choice.consequent, &choice.alternate].into_iter().for_each(|arm| self.value(arm, members, open))
            }
            (Expression::LogicalExpression(logic), _) => {
                if logic.operator != LogicalOperator::And {
                    self.value(&logic.left, members, open);
                }
                self.value(&logic.right, members, open);
            }
            (Expression::Identifier(id), _) => {
                if let Some(AstKind::VariableDeclarator(VariableDeclarator {
                    id: BindingPattern::BindingIdentifier(_),
                    init: Some(init),
                    ..
                })) = interface::declaration_of(id, self.parsed)
                {
                    self.value(init, members, open);
                }
            }
            (Expression::StaticMemberExpression(member), _) => {
                self.value(&member.object, &deeper(Some(member.property.name.as_str())), open)
            }
            (Expression::ComputedMemberExpression(member), _) => {
                let key = match &member.expression {
                    Expression::StringLiteral(key) => Some(key.value.as_str()),
                    Expression::NumericLiteral(index) => index.raw.map(|raw| raw.as_str()),
                    _ => None,
                };
                self.value(&member.object, &deeper(key), open);
            }
            (Expression::ObjectExpression(object), Some((key, rest))) => {
                let properties = object.properties.iter().filter_map(ObjectPropertyKind::as_property);
                for property in properties
                    .filter(|property| key.is_none_or(|key| property.key.static_name().is_some_and(|name| name == key)))
                {
                    self.value(&property.value, rest, open);
                }
            }
            (Expression::ArrayExpression(array), Some((key, rest))) => {
                let elements = array
                    .elements
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| key.is_none_or(|key| key == index.to_string()));
                elements
                    .filter_map(|(_, element)| element.as_expression())
                    .for_each(|element| self.value(element, rest, open));
            }
            (Expression::CallExpression(call), _) => match &call.callee {
                Expression::StaticMemberExpression(method) if method.property.name == "join" => {
                    self.value(&method.object, &deeper(None), open)
                }
                Expression::StaticMemberExpression(method)
                    if ["filter", "trim"].contains(&method.property.name.as_str()) =>
                {
                    self.value(&method.object, members, open)
                }
                Expression::Identifier(id) if JOINERS.contains(&id.name.as_str()) => {
                    for argument in call.arguments.iter().filter_map(Argument::as_expression) {
                        self.value(argument, members, open);
                    }
                }
                _ => {}
            },
            _ => {}
        }
    }

    /// Whether every value that the expression is known to have is empty or has a space at that end.
    fn is_spaced(&mut self, expression: &'a Expression<'a>, at_end: fn(&str, char) -> bool) -> bool {
        if let Expression::BinaryExpression(sum) = expression {
            return self.is_spaced(if at_end("a ", ' ') { &sum.right } else { &sum.left }, at_end);
        }
        let start = self.found.len();
        self.value(expression, &[], (false, false));
        let values = self.found.split_off(start);
        !values.is_empty() && values.iter().all(|piece| piece.text.is_empty() || at_end(&piece.text, ' '))
    }

    fn template(&mut self, template: &'a TemplateLiteral<'a>, open: (bool, bool)) {
        let raw = |index: usize| template.quasis[index].value.raw.as_str();
        for (index, quasi) in template.quasis.iter().enumerate() {
            let before = index
                .checked_sub(1)
                .map_or(open.0, |index| !self.is_spaced(&template.expressions[index], str::ends_with));
            let after = template.expressions.get(index).map_or(open.1, |next| !self.is_spaced(next, str::starts_with));
            self.found.push(Piece { text: raw(index).to_owned(), span: quasi.span, open: (before, after) });
        }
        for (index, expression) in template.expressions.iter().enumerate() {
            let touches = |c: Option<char>| c.is_some_and(|c| !c.is_whitespace());
            self.value(expression, &[], (touches(raw(index).chars().last()), touches(raw(index + 1).chars().next())));
        }
    }
}
