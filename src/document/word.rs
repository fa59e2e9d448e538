//! A Word document's headings, lists, tables and pictures, as Markdown.

use std::{
    collections::HashMap,
    io::{Cursor, Read},
};

use roxmltree::{Document, Node};
use zip::ZipArchive;

/// Of all that is unpacked. A small archive can hold far more.
const MAX_UNPACKED: u64 = 200 << 20;

type Converted = (String, Vec<(String, Vec<u8>)>);

struct Parts<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    room: u64,
}

impl Parts<'_> {
    fn bytes(&mut self, name: &str) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        let part = self.archive.by_name(name).map_err(|error| error.to_string())?;
        self.room -= part.take(self.room).read_to_end(&mut bytes).map_err(|error| error.to_string())? as u64;
        if self.room == 0 { Err("it unpacks to more than 200 MB".to_owned()) } else { Ok(bytes) }
    }

    fn text(&mut self, name: &str) -> Result<String, String> {
        Ok(String::from_utf8_lossy(&self.bytes(name)?).into_owned())
    }

    /// For each element of that name in a part that may be missing, a key and a value.
    fn table(
        &mut self,
        part: &str,
        tag: &str,
        entry: impl Fn(Node<'_, '_>) -> Option<(String, String)>,
    ) -> HashMap<String, String> {
        let source = self.text(part).unwrap_or_default();
        let entries = |tree: Document<'_>| tree.descendants().filter(|node| is(node, tag)).filter_map(&entry).collect();
        Document::parse(&source).map(entries).unwrap_or_default()
    }
}

fn is(node: &Node<'_, '_>, tag: &str) -> bool {
    node.tag_name().name() == tag
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

fn setting<'a>(node: Node<'a, '_>, tag: &str) -> Option<&'a str> {
    attribute(node.descendants().find(|node| is(node, tag))?, "val")
}

/// `None` if it is no Word document.
pub fn read(bytes: &[u8]) -> Option<Result<Converted, String>> {
    let archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    archive.index_for_name("word/document.xml")?;
    Some(convert(Parts { archive, room: MAX_UNPACKED }))
}

fn convert(mut parts: Parts<'_>) -> Result<Converted, String> {
    let source = parts.text("word/document.xml")?;
    let tree = Document::parse(&source).map_err(|error| error.to_string())?;
    // A style's id is in the author's language, and its name is not.
    let styles = parts.table("word/styles.xml", "style", |style| {
        Some((attribute(style, "styleId")?.into(), setting(style, "name")?.to_lowercase()))
    });
    let targets = parts.table("word/_rels/document.xml.rels", "Relationship", |link| {
        Some((attribute(link, "Id")?.into(), attribute(link, "Target")?.into()))
    });
    let has_title = tree.descendants().any(|node| {
        is(&node, "pStyle")
            && attribute(node, "val").is_some_and(|id| styles.get(id).map_or(id == "Title", |name| name == "title"))
    });
    let mut writer = Writer { styles, targets, has_title, markdown: String::new(), pictures: Vec::new() };
    writer.blocks(tree.root_element());
    let pictures = writer.pictures.iter().filter_map(|address| {
        let part = address.strip_prefix('/').map_or(format!("word/{address}"), str::to_owned);
        Some((address.clone(), parts.bytes(&part).ok()?))
    });
    Ok((writer.markdown.trim().to_owned() + "\n", pictures.collect()))
}

struct Writer {
    styles: HashMap<String, String>,
    targets: HashMap<String, String>,
    /// Whether its headings lie one level down, under a title.
    has_title: bool,
    markdown: String,
    pictures: Vec<String>,
}

impl Writer {
    fn blocks(&mut self, parent: Node<'_, '_>) {
        let is_block = |node: &Node<'_, '_>| is(node, "p") || is(node, "tbl");
        for block in parent
            .descendants()
            .filter(|node| is_block(node) && !node.ancestors().skip(1).any(|outer| is_block(&outer)))
        {
            if is(&block, "p") { self.paragraph(block) } else { self.table(block) }
        }
    }

    /// Text that a tracked change has deleted is in another element, and so is left out.
    fn words(&mut self, within: Node<'_, '_>) -> String {
        let mut text = String::new();
        for node in within.descendants().filter(|node| !node.ancestors().any(|outer| is(&outer, "Fallback"))) {
            match node.tag_name().name() {
                "t" => text += node.text().unwrap_or_default(),
                "tab" | "br" | "p" => text.push(' '),
                "noBreakHyphen" => text.push('-'),
                "blip" if let Some(address) = attribute(node, "embed").and_then(|id| self.targets.get(id)) => {
                    text += &format!(" ![]({address}) ");
                    self.pictures.push(address.clone());
                }
                _ => {}
            }
        }
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn paragraph(&mut self, paragraph: Node<'_, '_>) {
        let text = self.words(paragraph);
        let id = setting(paragraph, "pStyle").unwrap_or_default();
        let style = self.styles.get(id).cloned().unwrap_or_else(|| id.to_lowercase());
        let level = style.strip_prefix("heading").and_then(|level| level.trim().parse::<usize>().ok());
        let is_item = setting(paragraph, "numId").is_some_and(|list| list != "0")
            || style.starts_with("list bullet")
            || style.starts_with("list number");
        self.markdown += &match level {
            _ if text.is_empty() || style.starts_with("toc") => return,
            _ if style == "title" => format!("\n# {text}\n"),
            Some(level) => format!("\n{} {text}\n", "#".repeat((level + usize::from(self.has_title)).clamp(1, 6))),
            None if is_item => {
                let depth =
                    setting(paragraph, "ilvl").and_then(|depth| depth.parse::<usize>().ok()).unwrap_or(0).min(8);
                let follows_item =
                    self.markdown.lines().next_back().is_some_and(|last| last.trim_start().starts_with("- "));
                if follows_item { format!("{}- {text}\n", "  ".repeat(depth)) } else { format!("\n- {text}\n") }
            }
            None => format!("\n{text}\n"),
        };
    }

    fn table(&mut self, table: Node<'_, '_>) {
        self.markdown.push('\n');
        for (index, row) in table.children().filter(|node| is(node, "tr")).enumerate() {
            let cells: Vec<_> =
                row.children().filter(|node| is(node, "tc")).map(|cell| self.words(cell).replace('|', "\\|")).collect();
            self.markdown += &format!("| {} |\n", cells.join(" | "));
            if index == 0 {
                self.markdown += &format!("|{}\n", "---|".repeat(cells.len()));
            }
        }
    }
}
