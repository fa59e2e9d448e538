//! What `design new --brief` makes of a document or a folder of them: the files of a new project.

use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
};

use super::output::{self, GREEN, YELLOW};
use crate::{
    artifact::path,
    designfile::Edition,
    diagnostic::{Diagnostic, Result, Topic},
    document::{self, Picture},
    engine::{content::Content, disk, hash::Hash, path::stem},
    render::{bundle, photo},
    stages::{brief, references, specs},
    text,
};

const DEEPEST: usize = 8;
const MOST_FILES: usize = 1000;

#[derive(Default)]
struct Import {
    files: BTreeMap<String, Vec<u8>>,
    /// Each picture's path, by its content.
    pictures: HashMap<Hash, String>,
}

/// By their paths in the project.
pub fn files(source: &Path, edition: Edition) -> Result<BTreeMap<String, Vec<u8>>> {
    let mut import = Import::default();
    let mut texts = Vec::new();
    if source.is_dir() {
        texts = import.folder(source)?;
    } else {
        texts.push(("brief".to_owned(), import.document(source)?));
    }
    let size: usize = texts.iter().map(|(_, text)| text.len()).sum();
    let name = source.to_string_lossy();
    let whole = Content::new(&name, texts.iter().map(|(_, text)| text.as_str()).collect::<Vec<_>>().join("\n"));
    if !source.is_dir() || edition == Edition::FIRST {
        brief::check_size(&name, size as u64)?;
    }
    brief::check(&whole)?;
    // The first edition reads nothing but the one file.
    if edition == Edition::FIRST || !source.is_dir() && size <= specs::ONE_REQUEST {
        import.files.insert(path::SOURCE.to_owned(), whole.bytes.clone());
    } else {
        for (name, text) in texts {
            let up = "../".repeat(1 + name.matches('/').count());
            let text = ["(", "<", ": "].iter().fold(text, |text, before| {
                text.replace(
                    &format!("{before}{}brief-", path::REFERENCES),
                    &format!("{before}{up}{}brief-", path::REFERENCES),
                )
            });
            import.add(&format!("{}{name}", path::SPECS), "md", text.into_bytes());
        }
    }
    Ok(import.files)
}

impl Import {
    fn add(&mut self, name: &str, ending: &str, bytes: Vec<u8>) -> String {
        let mut paths =
            (1..).map(|count| if count == 1 { format!("{name}.{ending}") } else { format!("{name}-{count}.{ending}") });
        let path = paths.find(|path| !self.files.contains_key(path)).unwrap_or_default();
        self.files.insert(path.clone(), bytes);
        path
    }

    fn picture(&mut self, name: Option<&str>, Picture { ending, bytes }: Picture) -> String {
        let hash = Hash::of(&bytes);
        if !self.pictures.contains_key(&hash) {
            let name = name.map_or_else(|| format!("brief-{}", self.pictures.len() + 1), text::slug);
            let name = format!("{}{name}", path::REFERENCES);
            // Under its own ending, a damaged picture would stop the build.
            let file = Content::new(&format!("{name}.{ending}"), bytes);
            let is_damaged = references::is_seen(&file.path) && photo::size(&file).is_none();
            let path = self.add(&name, &if is_damaged { ending + ".damaged" } else { ending }, file.bytes.clone());
            if is_damaged {
                output::say(output::line(YELLOW, "set aside", format!("{path}: it is no picture that can be read")));
            }
            self.pictures.insert(hash, path);
        }
        self.pictures[&hash].clone()
    }

    /// Its text as Markdown.
    fn document(&mut self, file: &Path) -> Result<String> {
        let name = file.to_string_lossy();
        let bytes = output::read_argument(file, document::MAX_BYTES)?;
        if bytes.len() > document::MAX_BYTES {
            return Err(Diagnostic::error(Topic::Brief, "the document is larger than 64 MB")
                .in_file(&name)
                .hint("cut it down to what the design needs"));
        }
        let read = document::read(&name, &bytes).map_err(|fault| fault.in_file(&name))?;
        match read.format {
            Some(format) => {
                output::say(output::line(GREEN, "converted", format!("{name} from {format}; read it over")))
            }
            None => text::encoding_warning(&bytes)
                .into_iter()
                .for_each(|warning| output::say(output::finding(&warning.in_file(&name)))),
        }
        let load = |address: &str| match read.pictures.iter().find(|(own, _)| own == address) {
            Some((_, bytes)) => Some(bytes.clone()),
            None if bundle::is_image(address) => std::fs::read(file.with_file_name(address.replace("%20", " "))).ok(),
            None => None,
        };
        Ok(document::take_pictures(&read.markdown, load, |picture| self.picture(None, picture)))
    }

    /// Each document's path without its ending, and its text. One that cannot be read is left out, with a warning.
    fn folder(&mut self, folder: &Path) -> Result<Vec<(String, String)>> {
        let mut found = Vec::new();
        list(folder, DEEPEST, &mut found);
        if found.len() > MOST_FILES {
            return Err(Diagnostic::usage(format!("{} has more than {MOST_FILES} files", folder.display()))
                .hint("name the folder that has only the specifications"));
        }
        let within = |file: &Path| file.strip_prefix(folder).unwrap_or(file).to_string_lossy().replace('\\', "/");
        found.sort_by_key(|file| specs::order(&within(file)));
        let (pictures, documents): (Vec<_>, Vec<_>) = found.iter().partition(|file| bundle::is_image(&within(file)));
        let mut texts = Vec::new();
        for file in documents {
            let name = within(file);
            match self.document(file) {
                Ok(text) => texts.push((
                    name.rsplit_once('.').map_or(name.clone(), |(stem, _)| stem.to_owned()).replace([':', '*'], "-"),
                    text,
                )),
                Err(fault) => {
                    output::say(output::line(YELLOW, "left out", format!("{}: {}", file.display(), fault.message)))
                }
            }
        }
        for file in pictures {
            let (name, bytes) = (within(file), output::read_argument(file, document::MAX_BYTES)?);
            self.picture(
                Some(stem(&name)),
                Picture { ending: name.rsplit('.').next().unwrap_or_default().to_lowercase(), bytes },
            );
        }
        Ok(texts)
    }
}

fn list(folder: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    for entry in disk::entries(folder) {
        let name = entry.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with(['.', '~']) || name == "node_modules" || found.len() > MOST_FILES {
            continue;
        }
        if !entry.is_dir() {
            found.push(entry);
        } else if depth > 0 {
            list(&entry, depth - 1, found);
        }
    }
}
