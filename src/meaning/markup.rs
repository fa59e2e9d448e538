//! HTML and CSS as their words and marks. It is looser than a parser: space counts only where it parts two names.

pub fn of_markup(source: &str) -> String {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "_-#.%".contains(letter);
    let mut form = String::new();
    let source = source.replace("/>", ">");
    let mut rest = source.as_str();
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|letter| !is_in_word(letter)).unwrap_or(rest.len());
        if length > 0 {
            form += &word(&rest[..length]);
            form.push(' ');
        } else if !first.is_whitespace() && !"\"';".contains(first) {
            form.push(first);
        }
        rest = &rest[length.max(first.len_utf8())..];
    }
    form
}

/// A colour and a number have one spelling each.
fn word(word: &str) -> String {
    let is_colour = word.strip_prefix('#').is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
    if is_colour || word == "DOCTYPE" {
        return word.to_lowercase();
    }
    let (number, unit) =
        word.split_at(word.find(|c: char| !c.is_ascii_digit() && !"-.".contains(c)).unwrap_or(word.len()));
    match number.parse::<f64>() {
        Ok(value) if number.contains('.') => format!("{value}{unit}"),
        _ => word.to_owned(),
    }
}
