//! What one frame changes in the one before, which in a screen recording is next to nothing.

use image::{Rgba, RgbaImage, imageops};

pub const CLEAR: Rgba<u8> = Rgba([0; 4]);

pub struct Patch {
    /// Even, as WebP demands.
    pub x: u32,
    pub y: u32,
    pub pixels: RgbaImage,
    /// It is laid over the canvas, and is clear where nothing changes. Otherwise it replaces its rectangle.
    pub blends: bool,
}

impl Patch {
    pub fn between(before: Option<&RgbaImage>, after: &RgbaImage) -> Self {
        let Some(before) = before else { return Self { x: 0, y: 0, pixels: after.clone(), blends: false } };
        // A frame that changes nothing still needs a pixel.
        let [left, top, right, bottom] = changed_bounds(before, after).unwrap_or_default();
        let (x, y) = (left & !1, top & !1);
        let part = |canvas| imageops::crop_imm(canvas, x, y, right + 1 - x, bottom + 1 - y).to_image();
        let (old, mut pixels) = (part(before), part(after));
        let blends = old.pixels().zip(pixels.pixels()).all(|(old, new)| old == new || new[3] == u8::MAX);
        if blends {
            pixels.pixels_mut().zip(old.pixels()).filter(|(new, old)| *new == *old).for_each(|(new, _)| *new = CLEAR);
        }
        Self { x, y, pixels, blends }
    }
}

/// The first and last column and row that differ.
fn changed_bounds(before: &RgbaImage, after: &RgbaImage) -> Option<[u32; 4]> {
    let row_length = 4 * after.width() as usize;
    let rows = before.chunks_exact(row_length).zip(after.chunks_exact(row_length)).zip(0..);
    let changed = rows.filter(|((old, new), _)| old != new).filter_map(|((old, new), y)| {
        let pairs = || old.iter().zip(new);
        let (first, last) = (pairs().position(|(old, new)| old != new)?, pairs().rposition(|(old, new)| old != new)?);
        Some([first as u32 / 4, y, last as u32 / 4, y])
    });
    changed.reduce(|[left, top, right, _], [first, _, last, y]| [left.min(first), top, right.max(last), y])
}
