//! Turns the documents that teams write their specifications in into Markdown, with their pictures as files beside it.
//! It does no IO.

mod pictures;
mod word;

use std::panic;

pub use pictures::{Picture, take_pictures, without_embedded};

use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    text,
};

/// Of a document with its pictures.
pub const MAX_BYTES: usize = 64 << 20;

/// By ending, the formats that are not read.
const REFUSED: [(&str, &str); 9] = [
    ("doc", "an old Word document (.doc)"),
    ("odt", "an OpenDocument text"),
    ("rtf", "an RTF document"),
    ("pages", "a Pages document"),
    ("ppt pptx key odp", "a presentation"),
    ("xls xlsx numbers ods", "a spreadsheet"),
    ("epub", "an EPUB book"),
    ("fig sketch xd psd", "a design tool's file"),
    ("zip gz tar 7z rar", "an archive"),
];

pub struct Document {
    pub markdown: String,
    /// Each with the address that the Markdown gives it.
    pub pictures: Vec<(String, Vec<u8>)>,
    /// What it was converted from, if it was no Markdown or plain text.
    pub format: Option<&'static str>,
}

fn refusal(message: String, hint: &str) -> Diagnostic {
    Diagnostic::error(Topic::Brief, message).hint(hint)
}

/// It goes by what the bytes are, since a document from standard input has no name, and a name may lie.
pub fn read(name: &str, bytes: &[u8]) -> Result<Document> {
    let ending = name.rsplit_once('.').map_or(String::new(), |(_, ending)| ending.to_lowercase());
    let converted = |format, markdown| Document { markdown, pictures: Vec::new(), format: Some(format) };
    if bytes.starts_with(b"%PDF-") {
        return pdf(bytes).map(|text| converted("PDF", text));
    }
    if let Some(read) = word::read(bytes) {
        let (markdown, pictures) = read.map_err(|why| {
            refusal(format!("this Word document cannot be read: {why}"), "save it again, or as a PDF")
        })?;
        return Ok(Document { pictures, ..converted("Word", markdown) });
    }
    if let Some(format) = refused(&ending, bytes) {
        let hint = match format {
            "a picture" => "put it in the project's references/, and describe the product in words",
            _ => "save it as Markdown, plain text, HTML, .docx or PDF",
        };
        return Err(refusal(format!("this is {format}, which `design` does not read"), hint));
    }
    let source = text::decode(bytes)?;
    let opening = source.trim_start().chars().take(200).collect::<String>().to_lowercase();
    if ["html", "htm", "xhtml"].contains(&ending.as_str())
        || opening.starts_with("<!doctype html")
        || opening.starts_with("<html")
    {
        return html(&source).map(|markdown| converted("HTML", markdown));
    }
    Ok(Document { markdown: source, pictures: Vec::new(), format: None })
}

fn refused(ending: &str, bytes: &[u8]) -> Option<&'static str> {
    let named = REFUSED.iter().find(|(endings, _)| endings.split(' ').any(|known| known == ending));
    named.map(|(_, format)| *format).or(match bytes {
        [b'{', b'\\', b'r', b't', b'f', ..] => Some("an RTF document"),
        [b'P', b'K', 3, 4, ..] => Some("a zip archive"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some("an old or an encrypted Office document"),
        _ => image::guess_format(bytes).ok().filter(|_| text::decode(bytes).is_err()).map(|_| "a picture"),
    })
}

fn html(source: &str) -> Result<String> {
    use htmd::options::{BulletListMarker, Options};
    let options = Options {
        bullet_list_marker: BulletListMarker::Dash,
        ul_bullet_spacing: 1,
        ol_number_spacing: 1,
        ..Options::default()
    };
    let converter = htmd::HtmlToMarkdown::builder()
        .options(options)
        .skip_tags(vec!["head", "script", "style", "svg", "template", "noscript"]);
    let markdown = converter.build().convert(source);
    Ok(markdown.map_err(|error| refusal(format!("this HTML cannot be read: {error}"), "save it as Markdown"))? + "\n")
}

fn pdf(bytes: &[u8]) -> Result<String> {
    // The reader panics at what it does not expect, which here is only a document that cannot be read.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let read = panic::catch_unwind(|| pdf_extract::extract_text_from_mem(bytes).map_err(|error| error.to_string()));
    panic::set_hook(hook);
    let text = read.unwrap_or_else(|_| Err("it is damaged".to_owned())).map_err(|why| {
        refusal(format!("this PDF cannot be read: {why}"), "save the document that it was made from as .docx or HTML")
    })?;
    if !text.contains(char::is_alphabetic) {
        return Err(refusal(
            "this PDF has no text, as a scan has none".to_owned(),
            "run it through text recognition first",
        ));
    }
    let line = |line: &str| {
        let line =
            line.replace(|letter: char| letter.is_control(), " ").split_whitespace().collect::<Vec<_>>().join(" ");
        let line = line.replace('ﬁ', "fi").replace('ﬂ', "fl").replace('ﬀ', "ff");
        line.strip_prefix(['•', '●', '◦', '▪', '\u{f0b7}']).map_or(line.clone(), |item| format!("- {}", item.trim()))
    };
    let mut lines: Vec<_> = text.trim().lines().map(line).collect();
    lines.dedup_by(|one, other| one.is_empty() && other.is_empty());
    Ok(lines.join("\n") + "\n")
}
