//! Compares two screenshots, and paints where they differ over a faded copy of the newer one.

use image::{
    ExtendedColorType, ImageEncoder, ImageResult, Rgb, RgbImage,
    codecs::png::{CompressionType, FilterType, PngEncoder},
    imageops,
};
use image_compare::Algorithm;

/// A smaller step in a channel is the rasteriser's noise.
const NOISE: f32 = 3.0 / 255.0;
const MARK: [u8; 4] = [226, 29, 120, 255];

pub struct Difference {
    /// The share of pixels that changed.
    pub share: f32,
    pub overlay: Vec<u8>,
}

/// `None` if the two look the same, or one is no picture.
pub fn between(before: &[u8], after: &[u8]) -> Option<Difference> {
    let [before, after] = [before, after].map(|png| image::load_from_memory(png).map(|image| image.into_rgb8()).ok());
    let (before, after) = (before?, after?);
    let (width, height) = (before.width().max(after.width()), before.height().max(after.height()));
    let padded = |image: RgbImage| {
        if image.dimensions() == (width, height) {
            return image;
        }
        let mut canvas = RgbImage::from_pixel(width, height, Rgb([128; 3]));
        imageops::replace(&mut canvas, &image, 0, 0);
        canvas
    };
    let (before, after) = (padded(before), padded(after));
    let compared = image_compare::rgb_similarity_structure(&Algorithm::RootMeanSquared, &before, &after).ok()?;
    let likeness = compared.image.to_color_map().into_rgb8();
    let (mut overlay, mut changed) = (Vec::with_capacity(after.len() / 3 * 4), 0_u32);
    for (like, pixel) in likeness.as_raw().chunks_exact(3).zip(after.as_raw().chunks_exact(3)) {
        let differs = f32::from(255 - like[0].min(like[1]).min(like[2])) / 255.0 > NOISE;
        let faded = 190 + pixel[1] / 4;
        changed += u32::from(differs);
        overlay.extend_from_slice(&if differs { MARK } else { [faded, faded, faded, 255] });
    }
    let share = changed as f32 / (width * height) as f32;
    (changed > 0).then(|| Some(Difference { share, overlay: encode(&overlay, width, height).ok()? }))?
}

pub fn encode(rgba: &[u8], width: u32, height: u32) -> ImageResult<Vec<u8>> {
    let mut png = Vec::new();
    PngEncoder::new_with_quality(&mut png, CompressionType::Fast, FilterType::Up).write_image(
        rgba,
        width,
        height,
        ExtendedColorType::Rgba8,
    )?;
    Ok(png)
}

/// A tall picture cut into pieces of at most `tallest` pixels, since models are shown long edges scaled down.
pub fn tiles(png: &[u8], tallest: u32) -> Vec<Vec<u8>> {
    let Some(image) = image::load_from_memory(png).ok().filter(|image| image.height() > tallest) else {
        return vec![png.to_vec()];
    };
    let (image, mut pieces) = (image.into_rgba8(), Vec::new());
    let rows = image.height().div_ceil(image.height().div_ceil(tallest));
    for piece in image.as_raw().chunks((rows * image.width() * 4) as usize) {
        pieces.extend(encode(piece, image.width(), piece.len() as u32 / 4 / image.width()));
    }
    pieces
}
