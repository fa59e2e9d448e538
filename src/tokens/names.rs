//! The words in the name of a token or a mode.

/// Whether `wanted` asks for the mode called `name`: `dark` finds `Dark`, `themes-dark` and `theme=dark`.
pub fn is_mode(name: &str, wanted: &str) -> bool {
    let wanted = wanted.rsplit(['=', ':']).next().unwrap_or(wanted);
    name.eq_ignore_ascii_case(wanted) || words(name).contains(&wanted.to_lowercase())
}

/// The lower-case words of a name, however they are joined.
pub fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut after_lower = false;
    for c in name.chars() {
        if !c.is_alphanumeric() || c.is_uppercase() && after_lower {
            words.push(String::new());
        }
        after_lower = c.is_lowercase();
        if let Some(word) = words.last_mut().filter(|_| c.is_alphanumeric()) {
            word.extend(c.to_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// The one of `names` that `wanted` asks for: `dark` is not `dark-high-contrast` while there is a plainer one.
pub fn best_mode<'a>(names: impl IntoIterator<Item = &'a String>, wanted: &str) -> Option<&'a String> {
    names.into_iter().filter(|name| is_mode(name, wanted)).min_by_key(|name| words(name).len())
}
