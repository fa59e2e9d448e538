//! An interface, which is cut from source text and need not parse, as its tokens.

use super::words::comment_words;

pub fn of_declarations(text: &str) -> String {
    let all = tokens(text);
    let at = |index: usize| all.get(index).copied().unwrap_or_default();
    let binding = binding_brackets(&all);
    let mut kept = Vec::new();
    let mut comments = Vec::new();
    let mut before = "";
    for (index, token) in all.iter().copied().enumerate() {
        if token.starts_with("//") || token.starts_with("/*") {
            comments.push(comment_words(token));
            continue;
        }
        match token {
            ";" | "," => {}
            "(" | ")" if !binding[index] => {}
            "|" | "&" if ["=", ":", "(", "<", "[", ",", "=>", "?", "extends"].contains(&before) => {}
            _ if token.starts_with(['"', '\'']) => {
                let inner = token[1..].strip_suffix(&token[..1]).unwrap_or(&token[1..]);
                let inner = inner.replace("\\'", "'").replace("\\\"", "\"");
                let is_key = before != "?" && (at(index + 1) == ":" || at(index + 1) == "?" && at(index + 2) == ":");
                kept.push(if is_key { inner } else { format!("\"{inner}\"") });
            }
            _ if token.starts_with(|first: char| first.is_ascii_digit()) => {
                kept.push(token.parse::<f64>().map_or(token.to_lowercase(), |number| number.to_string()));
            }
            _ => kept.push(token.to_owned()),
        }
        before = token;
    }
    [kept.join(" "), comments.join("\n")].join("\n")
}

fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let until = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| 2 + at + end.len());
        let length = match first {
            '"' | '\'' | '`' => {
                let mut is_escaped = true;
                let end = rest.find(|letter| {
                    let is_end = letter == first && !is_escaped;
                    is_escaped = letter == '\\' && !is_escaped;
                    is_end
                });
                end.map_or(rest.len(), |end| end + 1)
            }
            '/' if rest.starts_with("/*") => until("*/"),
            '/' if rest.starts_with("//") => until("\n"),
            '=' if rest.starts_with("=>") => 2,
            _ => {
                let is_in_word =
                    |c: char| c.is_alphanumeric() || "_$".contains(c) || c == '.' && first.is_ascii_digit();
                rest.find(|letter| !is_in_word(letter)).unwrap_or(rest.len()).max(first.len_utf8())
            }
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}

/// For each token, whether it is a round bracket that keeps an operator within it from one beside it.
fn binding_brackets(tokens: &[&str]) -> Vec<bool> {
    let mut binding = vec![false; tokens.len()];
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match *token {
            "(" | "[" | "{" | "<" => open.push((index, false)),
            "|" | "&" | "=>" | "keyof" => {
                open.last_mut().into_iter().for_each(|(_, has_operator)| *has_operator = true)
            }
            ")" | "]" | "}" | ">" => {
                let Some((start, true)) = open.pop().filter(|_| *token == ")") else { continue };
                let is_after = start > 0 && ["&", "keyof"].contains(&tokens[start - 1]);
                let binds = is_after || tokens.get(index + 1).is_some_and(|next| ["[", "|", "&"].contains(next));
                (binding[start], binding[index]) = (binds, binds);
            }
            _ => {}
        }
    }
    binding
}
