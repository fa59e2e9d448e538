//! Arithmetic on numbers with units, as Tokens Studio and `calc()` write it.
//! What cannot be worked out without a browser, such as `100% - 4px`, gives `None`.

#[derive(Clone, Copy)]
struct Quantity<'a>(f64, &'a str);

pub fn evaluate(expression: &str) -> Option<String> {
    let mut rest = Some(expression).filter(|text| text.len() < 2000)?;
    let Quantity(number, unit) = sum(&mut rest, 0)?;
    (rest.trim().is_empty() && number.is_finite()).then(|| format!("{}{unit}", self::number(number)))
}

/// A length in pixels; a bare number counts as pixels.
pub fn pixels(length: &str) -> Option<f64> {
    let mut rest = length;
    match (sum(&mut rest, 0)?, rest.trim()) {
        (Quantity(number, "" | "px"), "") => Some(number),
        (Quantity(number, "rem"), "") => Some(number * 16.0),
        _ => None,
    }
}

pub fn number(value: f64) -> String {
    ((value * 1e5).round() / 1e5 + 0.0).to_string()
}

fn take(rest: &mut &str, symbol: &str) -> bool {
    rest.trim_start().strip_prefix(symbol).map(|after| *rest = after).is_some()
}

fn sum<'a>(rest: &mut &'a str, depth: usize) -> Option<Quantity<'a>> {
    let mut left = product(rest, depth)?;
    // `4px -2px` is two values, not a subtraction.
    while rest.strip_prefix(" -").is_none_or(|after| after.starts_with(' ')) {
        let Some(sign) = [("+", 1.0), ("-", -1.0)].into_iter().find(|(symbol, _)| take(rest, symbol)) else { break };
        let right = product(rest, depth)?;
        left = match (left, right) {
            (Quantity(a, "rem"), Quantity(b, "px")) => Quantity(a * 16.0 + sign.1 * b, "px"),
            (Quantity(a, "px"), Quantity(b, "rem")) => Quantity(a + sign.1 * b * 16.0, "px"),
            _ => Quantity(left.0 + sign.1 * right.0, common_unit(left, right)?),
        };
    }
    Some(left)
}

fn product<'a>(rest: &mut &'a str, depth: usize) -> Option<Quantity<'a>> {
    let mut left = power(rest, depth)?;
    while let Some(symbol) = ["*", "/"].into_iter().find(|symbol| take(rest, symbol)) {
        let right = power(rest, depth)?;
        left = Quantity(if symbol == "*" { left.0 * right.0 } else { left.0 / right.0 }, common_unit(left, right)?);
    }
    Some(left)
}

fn power<'a>(rest: &mut &'a str, depth: usize) -> Option<Quantity<'a>> {
    let base = atom(rest, depth)?;
    Some(if take(rest, "^") { Quantity(base.0.powf(power(rest, depth + 1)?.0), base.1) } else { base })
}

fn common_unit<'a>(a: Quantity<'a>, b: Quantity<'a>) -> Option<&'a str> {
    if a.1.is_empty() { Some(b.1) } else { (b.1.is_empty() || a.1 == b.1).then_some(a.1) }
}

fn atom<'a>(rest: &mut &'a str, depth: usize) -> Option<Quantity<'a>> {
    if depth > crate::json::MAX_NESTING {
        return None;
    }
    if take(rest, "-") {
        return atom(rest, depth + 1).map(|Quantity(number, unit)| Quantity(-number, unit));
    }
    let mut run = |is_part: fn(char) -> bool| {
        let (part, after) = rest.split_at(rest.find(|c| !is_part(c)).unwrap_or(rest.len()));
        *rest = after;
        part
    };
    run(char::is_whitespace);
    let digits = run(|c| c.is_ascii_digit() || c == '.');
    let word = run(|c| c.is_ascii_alphabetic() || c == '%');
    if !digits.is_empty() {
        return Some(Quantity(digits.parse().ok()?, word));
    }
    let first = take(rest, "(").then(|| sum(rest, depth + 1))??;
    let second = if take(rest, ",") { Some(sum(rest, depth + 1)?) } else { None };
    let number = match (word, second) {
        ("" | "calc", None) => first.0,
        ("round" | "roundTo", None) => first.0.round(),
        ("roundTo", Some(places)) => (first.0 * 10_f64.powf(places.0)).round() / 10_f64.powf(places.0),
        ("floor", None) => first.0.floor(),
        ("ceil", None) => first.0.ceil(),
        ("abs", None) => first.0.abs(),
        ("min", Some(other)) if other.1 == first.1 => first.0.min(other.0),
        ("max", Some(other)) if other.1 == first.1 => first.0.max(other.0),
        _ => return None,
    };
    take(rest, ")").then_some(Quantity(number, first.1))
}
