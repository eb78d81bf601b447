//! Lanczos-3 for one plane, with the same result as the resizer's own.
//!
//! The resizer is several times slower along the rows of one channel than of four. So for that pass, four rows travel
//! as the channels of one.

use fast_image_resize::{
    PixelTrait, ResizeOptions, Resizer,
    images::{TypedImage, TypedImageRef},
    pixels::{U8, U8x4},
};

use super::plane::Plane;
use crate::{Refusal, fit::Dimensions};

#[derive(Default)]
pub struct Shrinker {
    resizer: Resizer,
    /// Between the passes: at the target's height, and the source's width.
    between: Vec<u8>,
}

impl Shrinker {
    /// `used` is the width and height that hold the picture, without the plane's padding.
    pub fn shrink(
        &mut self,
        plane: &Plane<&[u8]>,
        used: (f64, f64),
        size: Dimensions,
    ) -> Result<Plane<Vec<u8>>, Refusal> {
        let (width, bands) = (plane.size.width, size.height.div_ceil(4));
        let length = |width: u32| 4 * bands as usize * width as usize;
        // Not cleared: what is left in the rows that fill up the last band is cut off in the end.
        self.between.resize(self.between.len().max(length(width)), 0);
        let between = &mut self.between[..length(width)];
        let lower = Dimensions { width, height: size.height };
        pass::<U8>(&mut self.resizer, (plane.samples, plane.size), (width.into(), used.1), (between, lower))?;

        rearrange(between, width, interleave);
        let mut samples = vec![0; length(size.width)];
        let [wide, narrow] = [width, size.width].map(|width| Dimensions { width, height: bands });
        pass::<U8x4>(&mut self.resizer, (between, wide), (used.0, bands.into()), (&mut samples, narrow))?;
        rearrange(&mut samples, size.width, separate);
        samples.truncate(size.pixels() as usize);
        Ok(Plane { samples, size })
    }
}

fn pass<Layout: PixelTrait>(
    resizer: &mut Resizer,
    (from, from_size): (&[u8], Dimensions),
    (width, height): (f64, f64),
    (to, to_size): (&mut [u8], Dimensions),
) -> Result<(), Refusal> {
    let from =
        TypedImageRef::<Layout>::from_buffer(from_size.width, from_size.height, from).map_err(Refusal::damaged)?;
    let mut to = TypedImage::<Layout>::from_buffer(to_size.width, to_size.height, to).map_err(Refusal::damaged)?;
    let options = ResizeOptions::new().crop(0.0, 0.0, width, height).use_alpha(false);
    resizer.resize_typed(&from, &mut to, &options).map_err(Refusal::damaged)
}

/// Each band of four rows, in place.
fn rearrange(samples: &mut [u8], width: u32, copy: fn(&[u8], &mut [u8])) {
    let mut before = vec![0; 4 * width as usize];
    for band in samples.chunks_exact_mut(before.len()) {
        before.copy_from_slice(band);
        copy(&before, band);
    }
}

fn interleave(rows: &[u8], pixels: &mut [u8]) {
    let width = rows.len() / 4;
    let [a, b, c, d] = [0, 1, 2, 3].map(|row| &rows[row * width..][..width]);
    for ((((pixel, a), b), c), d) in pixels.as_chunks_mut().0.iter_mut().zip(a).zip(b).zip(c).zip(d) {
        // As one number, which the compiler does with vector instructions.
        *pixel = (u32::from(*a) | u32::from(*b) << 8 | u32::from(*c) << 16 | u32::from(*d) << 24).to_le_bytes();
    }
}

fn separate(pixels: &[u8], rows: &mut [u8]) {
    for (channel, row) in rows.chunks_exact_mut(pixels.len() / 4).enumerate() {
        for (sample, pixel) in row.iter_mut().zip(pixels.as_chunks().0) {
            *sample = (u32::from_le_bytes(*pixel) >> (8 * channel)) as u8;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_what_the_resizer_gives_whatever_rows_are_left_over() {
        let samples: Vec<u8> = (0..62 * 40u32).map(|at| (at * at % 251) as u8).collect();
        let plane = Plane { samples: samples.as_slice(), size: Dimensions { width: 62, height: 40 } };
        let mut shrinker = Shrinker::default();
        for (width, height) in [(31, 24), (33, 21), (50, 22), (7, 3), (62, 40)] {
            let (size, used) = (Dimensions { width, height }, ResizeOptions::new().crop(0.0, 0.0, 61.5, 39.5));
            let expected = plane.resized(size, &used, &mut Resizer::new()).unwrap().samples;
            assert_eq!(shrinker.shrink(&plane, (61.5, 39.5), size).unwrap().samples, expected, "{size:?}");
        }
    }
}
