//! Formats that browsers cannot all show. Only their pixels and colour are taken, so nothing else can follow.

mod avif;
pub mod cicp;
pub mod codec;
mod heif;
mod jxl;
mod tiff;

use std::{collections::BTreeSet, io::Cursor, marker::PhantomData};

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, metadata::Orientation};

use crate::{
    Refusal, Removed,
    fit::Dimensions,
    format::Foreign,
    icc,
    raster::{self, Raster},
};

/// An opened picture, whose pixels are decoded once the size that is wanted is known.
pub struct Source<'a> {
    decoded: Decoded,
    bytes: PhantomData<&'a [u8]>,
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8], format: Foreign) -> Result<Source<'a>, Refusal> {
        Ok(Self { decoded: decode(bytes, format)?, bytes: PhantomData })
    }

    /// Before [`Self::orientation`].
    pub fn stored(&self) -> Dimensions {
        self.decoded.raster.dimensions()
    }

    pub fn orientation(&self) -> Orientation {
        self.decoded.orientation
    }

    pub fn removed(&self) -> Vec<Removed> {
        self.decoded.removed.iter().copied().collect()
    }

    /// The picture as stored, of any size from `at_least` up to [`Self::stored`].
    pub fn decode(self, _at_least: Dimensions) -> Result<Raster, Refusal> {
        Ok(self.decoded.raster)
    }
}

pub struct Decoded {
    pub raster: Raster,
    pub orientation: Orientation,
    pub removed: BTreeSet<Removed>,
}

pub fn decode(bytes: &[u8], format: Foreign) -> Result<Decoded, Refusal> {
    match format {
        Foreign::Heic | Foreign::Avif => heif::decode(bytes),
        Foreign::JpegXl => jxl::decode(bytes),
        Foreign::Tiff => tiff::decode(bytes),
        Foreign::Bmp => decode_bmp(bytes),
    }
}

impl Decoded {
    fn upright(pixels: DynamicImage, profile: Option<&[u8]>) -> Self {
        let raster = Raster::new(pixels, profile.and_then(icc::anonymise));
        Self { raster, orientation: Orientation::NoTransforms, removed: BTreeSet::new() }
    }
}

fn decode_bmp(bytes: &[u8]) -> Result<Decoded, Refusal> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), ImageFormat::Bmp);
    reader.limits(raster::limits());
    let mut decoder = reader.into_decoder().map_err(Refusal::from_decoder)?;
    let (width, height) = decoder.dimensions();
    Dimensions::checked(width, height)?;
    let profile = decoder.icc_profile().ok().flatten();
    let pixels = DynamicImage::from_decoder(decoder).map_err(Refusal::from_decoder)?;
    Ok(Decoded::upright(pixels, profile.as_deref()))
}
