//! One channel of a picture.

use fast_image_resize::{
    ResizeOptions, Resizer,
    images::{TypedImage, TypedImageRef},
    pixels::U8,
};
use fast_transpose::{FlipMode, FlopMode, transpose_plane};
use image::metadata::Orientation;

use crate::{Refusal, fit::Dimensions};

pub struct Plane<Samples> {
    pub samples: Samples,
    pub size: Dimensions,
}

impl<Samples: AsRef<[u8]>> Plane<Samples> {
    pub fn resized(
        &self,
        size: Dimensions,
        options: &ResizeOptions,
        resizer: &mut Resizer,
    ) -> Result<Plane<Vec<u8>>, Refusal> {
        let mut samples = vec![0; size.pixels() as usize];
        let from = TypedImageRef::<U8>::from_buffer(self.size.width, self.size.height, self.samples.as_ref());
        let mut to = TypedImage::<U8>::from_buffer(size.width, size.height, &mut samples).map_err(Refusal::damaged)?;
        resizer.resize_typed(&from.map_err(Refusal::damaged)?, &mut to, options).map_err(Refusal::damaged)?;
        Ok(Plane { samples, size })
    }
}

impl Plane<Vec<u8>> {
    pub fn oriented(mut self, orientation: Orientation) -> Result<Self, Refusal> {
        // EXIF's 5 to 8 are 1 to 4 after a transposition.
        let tag = orientation.to_exif();
        if tag > 4 {
            let (width, height) = (self.size.width as usize, self.size.height as usize);
            let mut samples = vec![0; self.samples.len()];
            transpose_plane(
                &self.samples,
                width,
                &mut samples,
                height,
                width,
                height,
                FlipMode::NoFlip,
                FlopMode::Flop,
            )
            .map_err(Refusal::damaged)?;
            self = Self { samples, size: self.size.oriented(orientation) };
        }
        if matches!(tag, 3 | 4 | 7 | 8) {
            self.samples.reverse();
        }
        if matches!(tag, 2 | 4 | 6 | 8) {
            self.samples.chunks_exact_mut(self.size.width as usize).for_each(<[u8]>::reverse);
        }
        Ok(self)
    }

    /// The encoder reads a luma sample for each half of every chroma sample.
    pub fn padded_to_even(self) -> Vec<u8> {
        let (mut samples, width) = (self.samples, self.size.width as usize);
        if self.size.height % 2 == 1 {
            samples.extend_from_within(samples.len() - width..);
        }
        if width % 2 == 0 {
            return samples;
        }
        samples.chunks_exact(width).flat_map(|row| [row, &row[width - 1..]]).collect::<Vec<_>>().concat()
    }
}
