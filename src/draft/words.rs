//! Looking for words in a brief, and making ids and choices from them.

use crate::text;

/// Whether the text has one of the `|`-separated words or phrases. One that ends in `*` is a stem, and one in a
/// script without spaces may stand anywhere.
pub fn mentions(text: &str, words: &str) -> bool {
    let spaced = format!(" {} ", text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), " "));
    words.split('|').any(|word| match word.strip_suffix('*') {
        Some(stem) => spaced.contains(&format!(" {stem}")),
        None => spaced.contains(&format!(" {word} ")) || word.starts_with(|c| c > '\u{2e80}') && spaced.contains(word),
    })
}

/// A slug that is not among `taken`, which it joins.
pub fn unique_id(name: &str, taken: &mut std::collections::HashSet<String>) -> String {
    let base = Some(text::slug(name)).filter(|slug| !slug.is_empty()).unwrap_or_else(|| "item".to_owned());
    (1..)
        .map(|count| if count == 1 { base.clone() } else { format!("{base}-{count}") })
        .find(|id| !crate::engine::path::is_device(id) && taken.insert(id.clone()))
        .unwrap_or(base)
}

/// A number that depends only on the text.
pub fn seed(text: &str) -> usize {
    let hash = crate::engine::hash::Hash::of(text);
    usize::from(hash.as_ref()[0]) << 8 | usize::from(hash.as_ref()[1])
}
