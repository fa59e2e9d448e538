//! The gallery as it was last built, as a site that needs nothing outside its folder.

use super::sources::Exported;
use crate::{
    engine::source::{Read, Source},
    gallery::INDEX,
};

const FOLDER: &str = "out/gallery/";
const PICTURES: [&str; 3] = ["out/shots/**/*.png", "out/maps/**/*.png", "out/changes/**/*.png"];

pub fn files(source: &dyn Source) -> Read<Exported> {
    let index = source.require(INDEX)?.text()?.replace("content=\"../\"", "content=\"pictures/\"");
    let mut files = vec![(INDEX[FOLDER.len()..].to_owned(), index.into())];
    for file in source.read_glob(&format!("{FOLDER}**/*"))?.iter().filter(|file| file.path != INDEX) {
        files.push((file.path[FOLDER.len()..].to_owned(), file.bytes.clone()));
    }
    for glob in PICTURES {
        let pictures = source.read_glob(glob)?;
        files.extend(pictures.iter().map(|file| (file.path.replacen("out/", "pictures/", 1), file.bytes.clone())));
    }
    Ok(files)
}
