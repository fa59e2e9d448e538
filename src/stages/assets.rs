//! What an author is told of the pictures that it may import: the shape of each, and a sheet that shows them.
//! It is made when a request is, and is in no key.

use crate::{
    engine::{
        inputs::{Input, Slice},
        pattern::Pattern,
        source::{self, Read, Source},
    },
    render::{bundle, photo},
};

pub fn described(glob: &str, source: &dyn Source) -> Read<Vec<Input>> {
    let paths = source.list(&Pattern::new(glob))?.into_iter().filter(|path| bundle::is_image(path));
    let files = source::all(paths.map(|path| source.require(&path)))?;
    let shown = &files[..files.len().min(photo::MOST_TILES)];
    let Some(sheet) = (!shown.is_empty()).then(|| photo::contact_sheet(shown)).flatten() else { return Ok(Vec::new()) };
    let mut text = format!(
        "The picture `assets-sheet` shows them in rows of {}. Choose by what each shows, and say that in its `alt`.\n",
        photo::TILES_IN_A_ROW
    );
    for (file, index) in files.iter().zip(0..) {
        let shape = photo::size(file).map_or("size unknown".to_owned(), |(width, height)| format!("{width}×{height}"));
        let [row, column] = [index / photo::TILES_IN_A_ROW + 1, index % photo::TILES_IN_A_ROW + 1];
        let place =
            if (index as usize) < shown.len() { format!(", row {row}, column {column}") } else { String::new() };
        text += &format!("@/{}: {shape}{place}\n", file.path);
    }
    let sheet = Slice::Image { media_type: "image/jpeg", bytes: sheet.to_vec() };
    Ok(vec![Input::new("assets", Slice::Text(text)), Input::new("assets-sheet", sheet)])
}
