//! JPEG pixels, through libjpeg-turbo.

use image::{DynamicImage, GrayImage, RgbImage};
use turbojpeg::{Colorspace, Compressor, DecompressHeader, Decompressor, Image, PixelFormat, ScalingFactor, Subsamp};

use crate::{
    Refusal, Size, container,
    container::Stripped,
    fit::Dimensions,
    icc,
    raster::{Flaw, Raster},
};

/// Real progressive files have about ten scans; thousands would keep the decoder busy for minutes.
const MAX_SCANS: u32 = 500;

pub const MAX_EDGE: u32 = 65_500;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quality {
    /// 85, with colour at half resolution.
    Standard,
    /// 95, with colour at full resolution.
    Finest,
}

impl Quality {
    pub fn number(self) -> i32 {
        if self == Self::Standard { 85 } else { 95 }
    }
}

impl From<Size> for Quality {
    fn from(size: Size) -> Self {
        if size == Size::Standard { Self::Standard } else { Self::Finest }
    }
}

/// Set to decode no larger than is needed to reach `at_least`, with the header as scaled.
/// The DCT shrinks for free by halves; its other factors have no SIMD, and cost more than they save.
pub fn decoder(stripped: &Stripped, at_least: Dimensions) -> Result<(Decompressor, DecompressHeader), Refusal> {
    let mut decoder = Decompressor::new().map_err(refusal)?;
    decoder.set_scan_limit(MAX_SCANS).map_err(refusal)?;
    let header = decoder.read_header(&stripped.bytes).map_err(refusal)?;
    // It only averages, so a proper filter must be left a good part of the way, or fine detail suffers.
    let leaves_room = |scaled: usize, wanted: u32| 2 * scaled >= 3 * wanted as usize;
    let factor = [ScalingFactor::ONE_EIGHTH, ScalingFactor::ONE_QUARTER, ScalingFactor::ONE_HALF]
        .into_iter()
        .filter(|_| !header.is_lossless)
        .find(|factor| {
            leaves_room(factor.scale(header.width), at_least.width)
                && leaves_room(factor.scale(header.height), at_least.height)
        })
        .unwrap_or(ScalingFactor::ONE);
    decoder.set_scaling_factor(factor).map_err(refusal)?;
    Ok((decoder, header.scaled(factor)))
}

/// Tells a decoder's warnings from its failures. A file that was cut off is one to fetch again, not to post.
pub fn flaw(decoded: turbojpeg::Result<()>, stripped: &Stripped) -> Result<Option<Flaw>, Refusal> {
    let Err(error) = decoded else { return Ok(None) };
    let says = |words| error.to_string().contains(words);
    if says("extraneous bytes before marker") {
        let text = error.to_string();
        let count =
            text.strip_suffix(" extraneous bytes before marker 0xd9").and_then(|start| start.rsplit(' ').next());
        Ok(Some(Flaw::SkippedBytes { before_end: count.and_then(|count| count.parse().ok()) }))
    } else if says("premature end of data segment") && stripped.has_end {
        Ok(Some(Flaw::MissingPixels))
    } else {
        Err(refusal(error))
    }
}

pub fn decode(stripped: &Stripped, at_least: Dimensions) -> Result<Raster, Refusal> {
    let (mut decoder, header) = decoder(stripped, at_least)?;
    let format = match header.colorspace {
        Colorspace::Gray => PixelFormat::GRAY,
        Colorspace::CMYK | Colorspace::YCCK => PixelFormat::CMYK,
        _ => PixelFormat::RGB,
    };
    let (width, height) = (header.width, header.height);
    let pitch = width * format.size();
    let mut pixels = vec![0; pitch * height];
    let output = Image { pixels: pixels.as_mut_slice(), width, pitch, height, format };
    let flaw = flaw(decoder.decompress(&stripped.bytes, output), stripped)?;

    let mut profile = stripped.profile.clone();
    if format == PixelFormat::CMYK {
        // JPEG stores ink inverted.
        pixels.iter_mut().for_each(|value| *value = !*value);
        pixels = icc::ink_to_srgb(&pixels, profile.take().as_deref());
    }
    let (width, height) = (width as u32, height as u32);
    let pixels = match format {
        PixelFormat::GRAY => GrayImage::from_raw(width, height, pixels).map(DynamicImage::from),
        _ => RgbImage::from_raw(width, height, pixels).map(DynamicImage::from),
    };
    Ok(Raster { flaw, ..Raster::new(pixels.ok_or_else(Refusal::cut_short)?, profile) })
}

/// JFIF's matrix.
pub fn to_rgb([luma, blue, red]: [u8; 3]) -> [u8; 3] {
    let (luma, blue, red) = (f32::from(luma), f32::from(blue) - 128.0, f32::from(red) - 128.0);
    [luma + 1.402 * red, luma - 0.344 * blue - 0.714 * red, luma + 1.772 * blue].map(|value| value.round() as u8)
}

pub fn encoder(quality: Quality) -> Result<Compressor, Refusal> {
    let subsampling = if quality == Quality::Standard { Subsamp::Sub2x2 } else { Subsamp::None };
    let mut encoder = Compressor::new().map_err(refusal)?;
    encoder.set_quality(quality.number()).and_then(|()| encoder.set_subsamp(subsampling)).map_err(refusal)?;
    Ok(encoder)
}

pub fn encode(raster: &Raster, quality: Quality) -> Result<Vec<u8>, Refusal> {
    encode_with(encoder(quality)?, raster)
}

pub fn encode_with(mut encoder: Compressor, raster: &Raster) -> Result<Vec<u8>, Refusal> {
    let format = if raster.pixels.color().has_color() { PixelFormat::RGB } else { PixelFormat::GRAY };
    if format == PixelFormat::GRAY {
        encoder.set_subsamp(Subsamp::Gray).map_err(refusal)?;
    }
    encoder.set_optimize(true).map_err(refusal)?;
    let (width, height) = (raster.pixels.width() as usize, raster.pixels.height() as usize);
    let image = Image { pixels: raster.pixels.as_bytes(), width, pitch: width * format.size(), height, format };
    let encoded = encoder.compress_to_owned(image).map_err(refusal)?;
    Ok(container::jpeg::with_profile(&encoded, raster.profile.as_deref()))
}

fn refusal(error: turbojpeg::Error) -> Refusal {
    match error {
        turbojpeg::Error::TurboJpegError(cause) if cause.to_lowercase().contains("premature end") => {
            Refusal::cut_short()
        }
        turbojpeg::Error::TurboJpegError(cause) => Refusal::damaged(cause),
        other => Refusal::damaged(other),
    }
}
