//! Pictures at the sizes that cameras give, made small enough for a request or a preview. An export has the originals.

use std::{io::Cursor, sync::Arc};

use image::{
    DynamicImage, ImageDecoder, ImageFormat, ImageReader, Rgb, RgbImage, RgbaImage, codecs::jpeg::JpegEncoder,
    metadata::Orientation,
};
use rayon::prelude::*;
use resvg::{tiny_skia, usvg};

use super::fonts;
use crate::{
    engine::{content::Content, hash::Hash},
    recent::Recent,
};

/// Providers scale a longer edge down, or refuse it; and refuse more bytes.
const MODEL_EDGE: u32 = 2000;
const MODEL_BYTES: usize = 3_500_000;
const PAGE_EDGE: u32 = 1600;
/// A smaller picture is shown as it is.
const PAGE_BYTES: usize = 400_000;
const TILE: u32 = 224;
pub const TILES_IN_A_ROW: u32 = 6;
pub const MOST_TILES: usize = 48;

fn decoder(bytes: &[u8]) -> Option<impl ImageDecoder> {
    ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?.into_decoder().ok()
}

/// The right way up, as a phone's photo is not stored.
pub fn decode(bytes: &[u8]) -> Option<DynamicImage> {
    let mut decoder = decoder(bytes).filter(|decoder| decoder.total_bytes() < 512 << 20)?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut picture = DynamicImage::from_decoder(decoder).ok()?;
    picture.apply_orientation(orientation);
    Some(picture)
}

pub fn drawing(file: &Content) -> Option<usvg::Tree> {
    let mut resolvers = usvg::Resolvers::default();
    // A drawing may name no file of this machine's.
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    usvg::Tree::from_data(&file.bytes, &usvg::Options::default(), &resolvers).ok()
}

/// Its width and height as it is shown.
pub fn size(file: &Content) -> Option<(u32, u32)> {
    let Some(mut decoder) = decoder(&file.bytes) else { return Some(drawing(file)?.size().to_int_size().dimensions()) };
    let (width, height) = decoder.dimensions();
    let is_turned = matches!(
        decoder.orientation(),
        Ok(Orientation::Rotate90 | Orientation::Rotate270 | Orientation::Rotate90FlipH | Orientation::Rotate270FlipH)
    );
    Some(if is_turned { (height, width) } else { (width, height) })
}

pub fn png(picture: &DynamicImage) -> Option<Vec<u8>> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png).ok().map(|()| bytes.into_inner())
}

fn encode(picture: &DynamicImage) -> Option<(&'static str, Vec<u8>)> {
    let mut bytes = Cursor::new(Vec::new());
    let is_see_through = picture.as_rgba8().is_some_and(|pixels| pixels.pixels().any(|pixel| pixel[3] < 255));
    if is_see_through {
        picture.write_to(&mut bytes, ImageFormat::Png).ok()?;
    } else {
        JpegEncoder::new_with_quality(&mut bytes, 82).encode_image(&picture.to_rgb8()).ok()?;
    }
    Some((if is_see_through { "image/png" } else { "image/jpeg" }, bytes.into_inner()))
}

fn within(edge: u32, bytes: &[u8]) -> Option<(&'static str, Vec<u8>)> {
    let picture = decode(bytes)?;
    encode(&if picture.width().max(picture.height()) > edge { picture.thumbnail(edge, edge) } else { picture })
}

/// Its true media type, whatever its name says, and bytes that any provider takes. `None` if it cannot be read.
pub fn for_model(bytes: &[u8]) -> Option<(&'static str, Vec<u8>)> {
    let (width, height) = decoder(bytes)?.dimensions();
    let format = image::guess_format(bytes).ok().filter(|format| *format != ImageFormat::Gif);
    match format.filter(|_| width.max(height) <= MODEL_EDGE && bytes.len() <= MODEL_BYTES) {
        Some(format) => Some((format.to_mime_type(), bytes.to_vec())),
        None => [PAGE_EDGE, PAGE_EDGE / 2]
            .into_iter()
            .find_map(|edge| within(edge, bytes).filter(|(_, small)| small.len() <= MODEL_BYTES)),
    }
}

/// A page that is opened from disk, or in a sandbox, can load a picture in no other way.
pub fn data_url(file: &Content) -> Arc<String> {
    static MADE: Recent<Arc<String>, 256> = Recent::new();
    let make = || {
        let is_large = file.bytes.len() > PAGE_BYTES && !file.path.to_lowercase().ends_with(".gif");
        let small = is_large
            .then(|| within(PAGE_EDGE, &file.bytes))
            .flatten()
            .filter(|(_, small)| small.len() < file.bytes.len());
        let small = small.map(|(media_type, bytes)| Content::new(&media_type.replace('/', "."), bytes));
        Ok::<_, ()>(Arc::new(fonts::data_url(small.as_deref().unwrap_or(file))))
    };
    MADE.get_or_make(file.hash, make).unwrap_or_default()
}

fn tile(file: &Content) -> Option<RgbaImage> {
    if let Some(picture) = decode(&file.bytes) {
        return Some(picture.thumbnail(TILE, TILE).to_rgba8());
    }
    let tree = drawing(file)?;
    let scale = TILE as f32 / tree.size().width().max(tree.size().height());
    let mut pixels = tiny_skia::Pixmap::new(TILE, TILE)?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    RgbaImage::from_raw(TILE, TILE, pixels.take())
}

/// One JPEG of small copies, in rows, on a grey against which both black and white marks show.
pub fn contact_sheet(files: &[Arc<Content>]) -> Option<Arc<Vec<u8>>> {
    static MADE: Recent<Arc<Vec<u8>>, 2> = Recent::new();
    const CELL: u32 = TILE + 16;
    let make = || {
        let count = files.len() as u32;
        let sheet = RgbImage::from_pixel(
            count.min(TILES_IN_A_ROW) * CELL,
            count.div_ceil(TILES_IN_A_ROW) * CELL,
            Rgb([176; 3]),
        );
        let mut sheet = DynamicImage::from(sheet).to_rgba8();
        for (tile, index) in files.par_iter().map(|file| tile(file)).collect::<Vec<_>>().iter().zip(0..) {
            let [x, y] = [index % TILES_IN_A_ROW, index / TILES_IN_A_ROW].map(|place| i64::from(place * CELL + 8));
            tile.iter().for_each(|tile| image::imageops::overlay(&mut sheet, tile, x, y));
        }
        encode(&DynamicImage::from(sheet).to_rgb8().into()).map(|(_, bytes)| Arc::new(bytes)).ok_or(())
    };
    MADE.get_or_make(Hash::of_all(files.iter().map(|file| file.hash)), make).ok()
}
