//! The pictures in some Markdown: those that are embedded in it as text, and those that it names.

use std::ops::Range;

use base64::Engine;
use pulldown_cmark::{Event, Parser, Tag};

pub struct Picture {
    pub ending: String,
    pub bytes: Vec<u8>,
}

/// Where each `data:image/…;base64,…` lies, with its kind and its data.
fn embedded(text: &str) -> impl Iterator<Item = (Range<usize>, &str, &str)> {
    const OPENING: &str = "data:image/";
    text.match_indices(OPENING).filter_map(|(start, _)| {
        let rest = &text[start + OPENING.len()..];
        let kind = &rest[..rest.bytes().take(20).position(|byte| byte == b';')?];
        let data = rest[kind.len()..].strip_prefix(";base64,")?;
        let length =
            data.find(|letter: char| !letter.is_ascii_alphanumeric() && !"+/=".contains(letter)).unwrap_or(data.len());
        Some((start..text.len() - data.len() + length, kind, &data[..length]))
    })
}

fn replaced(text: &str, mut with: impl FnMut(&str, &str) -> String) -> String {
    let (mut whole, mut done) = (String::new(), 0);
    for (place, kind, data) in embedded(text) {
        whole.extend([text.get(done..place.start).unwrap_or_default(), &with(kind, data)]);
        done = place.end;
    }
    whole + &text[done..]
}

/// To a model such a picture is only noise that is paid for.
pub fn without_embedded(text: &str) -> String {
    replaced(text, |_, _| "an-embedded-picture".to_owned())
}

/// Gives each picture to `keep`, and writes the address that this returns in its place.
/// `load` finds one that the Markdown only names.
pub fn take_pictures(
    markdown: &str,
    load: impl Fn(&str) -> Option<Vec<u8>>,
    mut keep: impl FnMut(Picture) -> String,
) -> String {
    let named = Parser::new(markdown).filter_map(|event| match event {
        Event::Start(Tag::Image { dest_url, .. }) if !dest_url.contains(':') => Some(dest_url.to_string()),
        _ => None,
    });
    let named: Vec<_> = named.collect();
    let mut markdown = replaced(markdown, |kind, data| {
        let bytes =
            base64::engine::general_purpose::STANDARD_NO_PAD.decode(data.trim_end_matches('=')).unwrap_or_default();
        keep(Picture { ending: crate::text::slug(kind.trim_end_matches("+xml")), bytes })
    });
    if !markdown.ends_with('\n') && !named.is_empty() {
        markdown.push('\n');
    }
    for address in named {
        let Some(bytes) = load(&address) else { continue };
        let moved = keep(Picture { ending: crate::text::slug(address.rsplit('.').next().unwrap_or_default()), bytes });
        // An address ends where these do, so that `a.png` is not found in `a.png.bak`.
        for (before, after) in [("(", ")"), ("(", " "), ("<", ">"), (": ", " "), (": ", "\n")] {
            markdown = markdown.replace(&format!("{before}{address}{after}"), &format!("{before}{moved}{after}"));
        }
    }
    markdown
}
