//! BMP, through `image`.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use super::Source;
use crate::{Refusal, fit::Dimensions, raster};

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    let mut reader = ImageReader::with_format(Cursor::new(bytes), ImageFormat::Bmp);
    reader.limits(raster::limits());
    let mut decoder = reader.into_decoder().map_err(Refusal::from_decoder)?;
    let (width, height) = decoder.dimensions();
    Dimensions::checked(width, height)?;
    let profile = decoder.icc_profile().ok().flatten();
    let pixels = DynamicImage::from_decoder(decoder).map_err(Refusal::from_decoder)?;
    Ok(Source::upright(pixels, profile.as_deref()))
}
