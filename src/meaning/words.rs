//! Prose as its words.

/// With one space between its words.
pub fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Without the marks around it, nor those down its left side.
pub fn comment_words(comment: &str) -> String {
    let lines = comment.trim_end_matches("*/").lines().map(|line| line.trim_start().trim_start_matches(['/', '*']));
    words(&lines.collect::<Vec<_>>().join(" "))
}
