//! Decodes files as people save them, and the small operations on text that every layer shares.
//! It does no IO.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::diagnostic::{Diagnostic, Result, Topic};

/// The text of a file in any common encoding, with no byte-order mark and with `\n` line ends.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (text, used, malformed) = encoding(bytes).decode(bytes);
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let is_binary = |c: char| c < ' ' && !matches!(c, '\n' | '\r' | '\t' | '\u{b}' | '\u{c}' | '\u{1b}');
    if let Some(offset) = text.find(|c| is_binary(c) || malformed && c == '\u{fffd}') {
        let (message, hint) = match text.contains(is_binary) {
            true => ("this is not a text file: it holds binary data".to_owned(), "save it as plain text, in UTF-8"),
            false => (format!("the file is {}, but this line is not", used.name()), "type its accented letters again"),
        };
        return Err(Diagnostic::error(Topic::Text, message).on_line(line_at(text, offset)).hint(hint));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

fn encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // UTF-16 with no mark shows as a zero in every other byte.
    let zeros = |start| bytes.iter().skip(start).step_by(2).take(512).filter(|&&byte| byte == 0).count();
    let enough = (bytes.len() / 2).clamp(1, 512).div_ceil(4);
    match (zeros(0), zeros(1)) {
        (even, odd) if odd >= enough && even * 8 < odd => UTF_16LE,
        (even, odd) if even >= enough && odd * 8 < even => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}

/// A stray byte must not turn every other accent of a UTF-8 file into two wrong letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let count = |of: fn(std::str::Utf8Chunk<'_>) -> usize| bytes.utf8_chunks().map(of).sum::<usize>();
    let stray = count(|chunk| chunk.invalid().len());
    stray == 0 || count(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()) > 2 * stray
}

/// A warning if the file is in a code page, which can only be guessed.
pub fn encoding_warning(bytes: &[u8]) -> Option<Diagnostic> {
    let guess = Some(encoding(bytes)).filter(|guess| ![UTF_8, UTF_16LE, UTF_16BE].contains(guess))?;
    let warning = Diagnostic::warning(Topic::Text, format!("this file is not UTF-8, and was read as {}", guess.name()));
    Some(warning.hint("if its letters look wrong, save it as UTF-8"))
}

/// Encodes `text` with the UTF-8 mark and the line ends of `original`, so an edit changes only its own lines.
pub fn encode_like(text: &str, original: &[u8]) -> Vec<u8> {
    let mark = if original.starts_with("\u{feff}".as_bytes()) { "\u{feff}" } else { "" };
    let line_end = if original.windows(2).any(|pair| pair == b"\r\n") { "\r\n" } else { "\n" };
    format!("{mark}{}", text.replace('\n', line_end)).into_bytes()
}

/// The line, counted from 1, that holds the byte at `offset`.
pub fn line_at(text: &str, offset: usize) -> u32 {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() as u32 + 1
}

/// The same, for many offsets in one text.
#[derive(Debug)]
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset).collect())
    }

    pub fn at(&self, offset: usize) -> u32 {
        self.0.partition_point(|end| *end < offset) as u32 + 1
    }
}

/// What `is_slug` accepts, for a schema. Ids reach paths and commands, so every one must match it.
pub const SLUG: &str = "^[a-z0-9]+(-[a-z0-9]+)*$";

pub fn is_slug(id: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|b| b.is_ascii_lowercase() || b.is_ascii_digit());
    id.len() <= 80 && id.split('-').all(is_word)
}

/// A slug for a name in any script. It is empty when the name has no letter or digit.
pub fn slug(name: &str) -> String {
    const LONGEST: usize = 40;
    let ascii = deunicode::deunicode(&name.replace(['\'', '’'], "")).to_lowercase();
    let mut slug = String::new();
    for word in ascii.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        if !slug.is_empty() && slug.len() + word.len() >= LONGEST {
            break;
        }
        slug.extend((!slug.is_empty()).then_some('-').into_iter().chain(word.chars().take(LONGEST)));
    }
    slug
}

/// `order-list` as `OrderList`, always a valid identifier.
pub fn pascal_case(slug: &str) -> String {
    let name: String = slug.split(|c: char| !c.is_ascii_alphanumeric()).map(capitalise).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("The{name}") }
}

/// A word with a capital further in, as `iPhone` has, is left as it is.
pub fn capitalise(text: &str) -> String {
    if text.chars().nth(1).is_some_and(char::is_uppercase) {
        return text.to_owned();
    }
    let mut chars = text.chars();
    chars.next().map(|first| first.to_uppercase().chain(chars).collect()).unwrap_or_default()
}

/// At most `most` characters of `text`, cut between words where it has any.
pub fn shorten(text: &str, most: usize) -> String {
    let Some((end, _)) = text.char_indices().nth(most) else { return text.to_owned() };
    let end = text[..end].rfind(' ').filter(|&space| space > end / 2).unwrap_or(end);
    format!("{}…", text[..end].trim_end_matches([',', ';', ':', ' ']))
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A unified diff with no file header.
pub fn diff(before: &str, after: &str) -> String {
    let before = format!("{}\n", before.trim_end());
    let after = format!("{}\n", after.trim_end());
    similar::TextDiff::from_lines(&before, &after).unified_diff().context_radius(2).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_saved_form_decodes_alike() {
        let clean = "# Café crème\nDéjà prêt, à côté de l'école.\n";
        let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
        for bytes in [
            format!("\u{feff}{clean}").into_bytes(),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            utf16(clean),
            utf16(&format!("\u{feff}{clean}")),
            encoding_rs::WINDOWS_1252.encode(clean).0.into_owned(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), clean);
        }
    }

    #[test]
    fn a_stray_byte_is_placed_and_a_code_page_is_named() {
        assert_eq!(decode(&["Déjà prêt\n".as_bytes(), b"caf\xe9"].concat()).unwrap_err().line, Some(2));
        assert!(
            encoding_warning(b"caf\xe9 cr\xe8me").unwrap().message.contains("windows-1252")
                && encoding_warning("café".as_bytes()).is_none()
        );
    }

    #[test]
    fn binary_is_refused() {
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").is_err());
        assert!(decode(&[0; 64]).is_err());
    }

    #[test]
    fn slugs_come_from_any_script() {
        for (name, expected) in
            [("Sign in / up", "sign-in-up"), ("Écran d’accueil", "ecran-daccueil"), ("設定", "she-ding")]
        {
            assert_eq!(slug(name), expected);
        }
        assert!(is_slug(&slug(&"word ".repeat(50))));
        assert!(!is_slug("../x") && !is_slug("-a") && !is_slug(""));
    }
}
