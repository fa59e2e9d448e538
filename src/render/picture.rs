//! PNGs as pixels, and back.

use std::io::Cursor;

use png::{BitDepth, ColorType, Compression, Decoder, Encoder, EncodingError, Filter, Transformations};

/// Models are shown longer edges scaled down.
const TALLEST_TILE: u32 = 2000;

pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Four bytes for each pixel, row by row.
    pub rgba: Vec<u8>,
}

impl Picture {
    pub fn decode(png: &[u8]) -> Option<Self> {
        let mut decoder = Decoder::new(Cursor::new(png));
        decoder.set_transformations(Transformations::ALPHA | Transformations::STRIP_16);
        let mut reader = decoder.read_info().ok()?;
        let mut bytes = vec![0; reader.output_buffer_size()?];
        let frame = reader.next_frame(&mut bytes).ok()?;
        let rgba = match frame.color_type {
            ColorType::Rgba => bytes,
            ColorType::GrayscaleAlpha => bytes.chunks_exact(2).flat_map(|p| [p[0], p[0], p[0], p[1]]).collect(),
            _ => return None,
        };
        Some(Self { width: frame.width, height: frame.height, rgba })
    }

    pub fn encode(&self) -> Result<Vec<u8>, EncodingError> {
        let mut png = Vec::new();
        let mut encoder = Encoder::new(&mut png, self.width, self.height);
        encoder.set_color(ColorType::Rgba);
        encoder.set_depth(BitDepth::Eight);
        encoder.set_compression(Compression::Fast);
        encoder.set_filter(Filter::Up);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.rgba)?;
        writer.finish()?;
        Ok(png)
    }

    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        if x >= self.width {
            return None;
        }
        let start = (y as usize * self.width as usize + x as usize) * 4;
        self.rgba.get(start..start + 4)?.try_into().ok()
    }
}

/// A tall picture cut into pieces of equal height that a model is shown at their full size.
pub fn tiles(png: &[u8]) -> Vec<Vec<u8>> {
    let Some(Picture { width, height, rgba }) = Picture::decode(png).filter(|whole| whole.height > TALLEST_TILE) else {
        return vec![png.to_vec()];
    };
    let rows = height.div_ceil(height.div_ceil(TALLEST_TILE));
    let mut pieces = Vec::new();
    for piece in rgba.chunks((rows * width * 4) as usize) {
        pieces.extend(Picture { width, height: piece.len() as u32 / 4 / width, rgba: piece.to_vec() }.encode());
    }
    pieces
}
