//! `figma/screens.toml`: which frames are which screen. An import adds to it, and people correct it.

use std::{collections::BTreeSet, sync::Arc};

use serde::Deserialize;

use super::layer::Frame;
use crate::{
    artifact::sitemap::MAX_SCREENS,
    designfile::parse_toml,
    diagnostic::{Diagnostic, Result, Topic},
    engine::{
        content::Content,
        path::is_device,
        pattern::Pattern,
        source::{Read, Source},
    },
    text,
};

pub const FILE: &str = "figma/screens.toml";
pub const FRAMES: &str = "figma/frames/*.json";

/// What designers add to a screen's name to tell its frames apart.
const DEVICES: &str = "desktop mobile tablet phone iphone ipad android laptop macbook web responsive";
/// These say the same only beside one of those.
const BESIDE_A_DEVICE: &str = "platform device breakpoint viewport size px pro max mini";

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Screens {
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub screens: Vec<Screen>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Screen {
    pub id: String,
    #[serde(default)]
    pub name: String,
    pub frames: Vec<String>,
}

pub fn frame_path(name: &str) -> String {
    FRAMES.replace('*', name)
}

pub fn render_path(name: &str) -> String {
    frame_path(name).replace(".json", ".png")
}

impl Screens {
    pub fn parse(file: &Content) -> Result<Self> {
        let source = file.text()?;
        let parsed: Self = parse_toml(FILE, source).map_err(|fault| Diagnostic { check: Topic::Figma, ..fault })?;
        let mut ids = BTreeSet::new();
        for screen in &parsed.screens {
            let (message, hint) = match &screen.id {
                id if !text::is_slug(id) || is_device(id) => {
                    ("cannot be an id", "use lower-case words joined by hyphens")
                }
                id if !ids.insert(id) => {
                    ("is the id of two screens", "list both frames under one, or give each its own id")
                }
                _ if screen.frames.is_empty() => ("has no frames", "list one, or delete the screen"),
                _ => continue,
            };
            return Err(at(source, &screen.id, format!("`{}` {message}", screen.id)).hint(hint));
        }
        if parsed.screens.len() > MAX_SCREENS {
            return Err(at(source, "", format!("there are more than {MAX_SCREENS} screens"))
                .hint("delete some, or split the project"));
        }
        Ok(parsed)
    }
}

fn at(source: &str, word: &str, message: String) -> Diagnostic {
    Diagnostic::error(Topic::Figma, message)
        .at(FILE, text::line_at(source, source.rfind(&format!("\"{word}\"")).unwrap_or(0)))
}

/// The file, what it says, and each screen's frames' files.
pub struct Sources {
    pub file: Arc<Content>,
    pub listed: Screens,
    pub frames: Vec<Vec<Arc<Content>>>,
}

impl Sources {
    pub fn read(source: &dyn Source) -> Read<Self> {
        let file = source.require(FILE)?;
        let listed = Screens::parse(&file)?;
        if listed.screens.is_empty() {
            return Err(at("", "", "it lists no screen".to_owned())
                .hint("list one, or delete figma/ and import again")
                .into());
        }
        let frame =
            |name: &String| match text::is_slug(name).then(|| source.read(&frame_path(name))).transpose()?.flatten() {
                Some(frame) => Ok(frame),
                None => {
                    let known = source.list(&Pattern::new(FRAMES))?;
                    let fault = at(file.text()?, name, format!("there is no frame `{name}`"))
                        .hint("the frames are the files in figma/frames/");
                    Err(fault.suggest(name, known.iter().map(|path| crate::engine::path::stem(path))).into())
                }
            };
        let frames =
            listed.screens.iter().map(|screen| screen.frames.iter().map(frame).collect()).collect::<Read<_>>()?;
        Ok(Self { file, listed, frames })
    }

    /// Each screen's frames with their names, the narrowest first.
    pub fn parsed(&self) -> Result<Vec<Vec<(String, Frame)>>> {
        let of_screen = |(screen, files): (&Screen, &Vec<Arc<Content>>)| {
            let mut frames = screen
                .frames
                .iter()
                .cloned()
                .zip(files)
                .map(|(name, file)| Ok((name, file.parse::<Frame>()?)))
                .collect::<Result<Vec<_>>>()?;
            frames.sort_by_key(|(_, frame)| width(frame));
            if let Some(pair) = frames.windows(2).find(|pair| width(&pair[0].1) == width(&pair[1].1)) {
                let message =
                    format!("`{}` and `{}` are equally wide, so they cannot be one screen", pair[0].0, pair[1].0);
                return Err(at(self.file.text()?, &pair[1].0, message).hint("give one of them a screen of its own"));
            }
            if frames.len() > 8 {
                return Err(at(self.file.text()?, &screen.id, format!("`{}` has more than 8 frames", screen.id))
                    .hint("keep a few widths"));
            }
            Ok(frames)
        };
        self.listed.screens.iter().zip(&self.frames).map(of_screen).collect()
    }
}

pub fn width(frame: &Frame) -> u32 {
    frame.root.bounds[2] as u32
}

pub fn device(width: u32) -> &'static str {
    match width {
        ..600 => "mobile",
        600..1024 => "tablet",
        _ => "desktop",
    }
}

/// A frame's name without the words for its device and its size: `Cart – Mobile 375` and `CartDesktop` are `Cart`.
/// If nothing is left, the name of the `group` that it lies in stands in.
pub fn screen_name(frame: &str, group: &str) -> String {
    let without_device = |name: &str| {
        let mut spaced = String::new();
        for letter in name.replace("iP", "ip").replace("MacB", "Macb").chars() {
            if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
                spaced.push(' ');
            }
            spaced.push(if letter.is_alphanumeric() || "'’&".contains(letter) { letter } else { ' ' });
        }
        let is = |list: &str, word: &str| list.split(' ').any(|known| word.eq_ignore_ascii_case(known));
        let is_size = |word: &str| {
            word.trim_end_matches(['p', 'x', 'w'])
                .parse::<u32>()
                .is_ok_and(|size| (320..=2560).contains(&size) && ![403, 404, 500].contains(&size))
        };
        let words: Vec<_> = spaced.split_whitespace().collect();
        let has_device = words.iter().any(|word| is_size(word) || is(DEVICES, word));
        let is_model = |index: usize| {
            index > 0 && words[index].parse::<u32>().is_ok() && is("iphone ipad macbook", words[index - 1])
        };
        let kept = words.iter().enumerate().filter(|(index, word)| {
            !(has_device && (is(DEVICES, word) || is(BESIDE_A_DEVICE, word) || is_size(word) || is_model(*index)))
        });
        kept.map(|(_, word)| *word).collect::<Vec<_>>().join(" ")
    };
    let is_name = |name: &String| name.chars().any(char::is_alphabetic) || name.len() == 3;
    [frame, group]
        .map(without_device)
        .into_iter()
        .find(is_name)
        .map_or("Home".to_owned(), |name| text::capitalise(&name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_of_one_screen_get_one_name() {
        for (frames, name) in [
            (
                &["Cart – Mobile 375", "CartDesktop", "Desktop / Cart", "cart_1440px", "Cart (iPhone 15 Pro)"][..],
                "Cart",
            ),
            (&["Platform=Desktop", "Mobile", "Desktop - 1"], "Home"),
            (&["Size guide"], "Size guide"),
            (&["404", "404 - Tablet"], "404"),
            (&["Step 2 - Mobile"], "Step 2"),
        ] {
            frames.iter().for_each(|frame| assert_eq!(screen_name(frame, ""), name, "{frame}"));
        }
        assert_eq!(screen_name("Platform=Mobile", "Pricing"), "Pricing");
    }
}
