//! Compares two screenshots, and paints where they differ over a faded copy of the newer one.

use super::picture::Picture;

/// A step in a channel that is no larger is the rasteriser's noise.
const NOISE: u8 = 3;
const MARK: [u8; 4] = [226, 29, 120, 255];
/// What a picture is taken to show where the other one is larger.
const BEYOND: [u8; 4] = [128, 128, 128, 255];

pub struct Difference {
    /// The share of pixels that changed.
    pub share: f32,
    pub overlay: Vec<u8>,
}

/// `None` if the two look the same, or one is no picture.
pub fn between(before: &[u8], after: &[u8]) -> Option<Difference> {
    let before = Picture::decode(before)?;
    let after = Picture::decode(after)?;
    let width = before.width.max(after.width);
    let height = before.height.max(after.height);
    let mut overlay = Picture { width, height, rgba: Vec::with_capacity(width as usize * height as usize * 4) };
    let mut changed = 0_u32;
    for y in 0..height {
        for x in 0..width {
            let old = before.pixel(x, y).unwrap_or(BEYOND);
            let new = after.pixel(x, y).unwrap_or(BEYOND);
            if (0..3).any(|channel| old[channel].abs_diff(new[channel]) > NOISE) {
                changed += 1;
                overlay.rgba.extend_from_slice(&MARK);
            } else {
                let faded = 190 + new[1] / 4;
                overlay.rgba.extend_from_slice(&[faded, faded, faded, 255]);
            }
        }
    }
    if changed == 0 {
        return None;
    }
    Some(Difference { share: changed as f32 / (width * height) as f32, overlay: overlay.encode().ok()? })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grey(rows: &[u8]) -> Vec<u8> {
        let rgba = rows.iter().flat_map(|&level| [level, level, level, 255]).collect();
        Picture { width: 1, height: rows.len() as u32, rgba }.encode().unwrap()
    }

    #[test]
    fn noise_is_no_change_and_a_new_row_is_one() {
        assert!(between(&grey(&[10, 200]), &grey(&[13, 197])).is_none());
        let difference = between(&grey(&[10, 200, 0]), &grey(&[10, 204, 0, 0])).unwrap();
        assert_eq!(difference.share, 0.5);
        let overlay = Picture::decode(&difference.overlay).unwrap();
        assert_eq!([0, 1, 2, 3].map(|y| overlay.pixel(0, y) == Some(MARK)), [false, true, false, true]);
    }
}
