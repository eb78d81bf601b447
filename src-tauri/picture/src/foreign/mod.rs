//! Formats that browsers cannot all show. Only their pixels and colour are taken, so nothing else can follow.

mod apple_png;
pub mod bmp;
pub mod cicp;
pub mod codec;
pub mod heif;
mod jxl;
mod tiff;

use std::collections::BTreeSet;

use image::{DynamicImage, metadata::Orientation};

use crate::{Refusal, Removed, fit::Dimensions, format::Foreign, icc, raster::Raster};

/// An opened picture. One that is made of tiles is decoded only when the size that is wanted is known.
pub struct Source<'a> {
    stored: Dimensions,
    orientation: Orientation,
    removed: BTreeSet<Removed>,
    pixels: Pixels<'a>,
}

enum Pixels<'a> {
    Ready(Raster),
    Tiled(Box<heif::Tiled<'a>>),
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8], format: Foreign) -> Result<Source<'a>, Refusal> {
        match format {
            Foreign::Heic | Foreign::Avif => heif::open(bytes),
            Foreign::JpegXl => jxl::open(bytes),
            Foreign::Tiff => tiff::open(bytes),
            Foreign::Bmp => bmp::open(bytes),
            Foreign::ApplePng => apple_png::open(bytes),
        }
    }

    /// Before [`Self::orientation`].
    pub fn stored(&self) -> Dimensions {
        self.stored
    }

    pub fn orientation(&self) -> Orientation {
        self.orientation
    }

    pub fn removed(&self) -> Vec<Removed> {
        self.removed.iter().copied().collect()
    }

    /// The picture as stored, of any size from `at_least` up to [`Self::stored`].
    pub fn decode(self, at_least: Dimensions) -> Result<Raster, Refusal> {
        match self.pixels {
            Pixels::Ready(raster) => Ok(raster),
            Pixels::Tiled(tiled) => tiled.decode(at_least),
        }
    }

    fn upright(pixels: DynamicImage, profile: Option<&[u8]>) -> Self {
        Self::ready(Raster::new(pixels, profile.and_then(icc::anonymise)))
    }

    fn ready(raster: Raster) -> Self {
        let (stored, orientation) = (raster.dimensions(), Orientation::NoTransforms);
        Self { stored, orientation, removed: BTreeSet::new(), pixels: Pixels::Ready(raster) }
    }
}

/// For a sample that was stored multiplied by its opacity.
fn unmultiply(value: u8, opacity: u8) -> u8 {
    let opacity = u32::from(opacity).max(1);
    ((u32::from(value) * 255 + opacity / 2) / opacity).min(255) as u8
}
