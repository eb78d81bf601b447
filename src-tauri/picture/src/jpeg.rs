//! JPEG pixels, through libjpeg-turbo.

use image::{DynamicImage, GrayImage, RgbImage, metadata::Orientation};
use turbojpeg::{
    Colorspace, Compressor, Decompressor, Image, PixelFormat, ScalingFactor, Subsamp, Transform, TransformOp,
};

use crate::{Format, Refusal, Size, container, container::Stripped, fit::Dimensions, icc, raster::Raster};

/// Real progressive files have about ten scans; thousands would keep the decoder busy for minutes.
const MAX_SCANS: u32 = 500;

/// Decodes no larger than is needed to reach `at_least`: the DCT shrinks almost for free.
pub fn decode(stripped: &Stripped, at_least: Dimensions) -> Result<Raster, Refusal> {
    let mut decoder = Decompressor::new().map_err(refusal)?;
    decoder.set_scan_limit(MAX_SCANS).map_err(refusal)?;
    let header = decoder.read_header(&stripped.bytes).map_err(refusal)?;
    let factor = [ScalingFactor::ONE_EIGHTH, ScalingFactor::ONE_QUARTER, ScalingFactor::ONE_HALF]
        .into_iter()
        .filter(|_| !header.is_lossless)
        .find(|factor| {
            factor.scale(header.width) >= at_least.width as usize
                && factor.scale(header.height) >= at_least.height as usize
        })
        .unwrap_or(ScalingFactor::ONE);
    decoder.set_scaling_factor(factor).map_err(refusal)?;

    let format = match header.colorspace {
        Colorspace::Gray => PixelFormat::GRAY,
        Colorspace::CMYK | Colorspace::YCCK => PixelFormat::CMYK,
        _ => PixelFormat::RGB,
    };
    let (width, height) = (factor.scale(header.width), factor.scale(header.height));
    let pitch = width * format.size();
    let mut pixels = vec![0; pitch * height];
    let output = Image { pixels: pixels.as_mut_slice(), width, pitch, height, format };
    let skipped_bytes = match decoder.decompress(&stripped.bytes, output) {
        Ok(()) => false,
        // Only a warning, and usual from webcams and scanners: every pixel was decoded.
        Err(error) if error.to_string().contains("extraneous bytes before marker") => true,
        Err(error) => return Err(refusal(error)),
    };

    let mut profile = stripped.profile.clone();
    if format == PixelFormat::CMYK {
        pixels = cmyk_to_srgb(pixels, profile.take().as_deref());
    }
    let (width, height) = (width as u32, height as u32);
    let pixels = match format {
        PixelFormat::GRAY => GrayImage::from_raw(width, height, pixels).map(DynamicImage::from),
        _ => RgbImage::from_raw(width, height, pixels).map(DynamicImage::from),
    };
    Ok(Raster { pixels: pixels.ok_or_else(Refusal::cut_short)?, profile, skipped_bytes })
}

/// JPEG stores ink inverted: 255 is none.
fn cmyk_to_srgb(inverted: Vec<u8>, profile: Option<&[u8]>) -> Vec<u8> {
    let ink: Vec<u8> = inverted.iter().map(|value| 255 - value).collect();
    profile.and_then(|profile| icc::to_srgb(profile, &ink, 4)).unwrap_or_else(|| {
        let darken = |pixel: &[u8]| [0, 1, 2].map(|at| (u16::from(pixel[at]) * u16::from(pixel[3]) / 255) as u8);
        inverted.chunks_exact(4).flat_map(darken).collect()
    })
}

pub fn encode(raster: &Raster, size: Size) -> Result<Vec<u8>, Refusal> {
    let (format, subsampling) = match (raster.pixels.color().has_color(), size) {
        (false, _) => (PixelFormat::GRAY, Subsamp::Gray),
        (true, Size::Standard) => (PixelFormat::RGB, Subsamp::Sub2x2),
        (true, Size::Original) => (PixelFormat::RGB, Subsamp::None),
    };
    let (width, height) = (raster.pixels.width() as usize, raster.pixels.height() as usize);
    let image = Image { pixels: raster.pixels.as_bytes(), width, pitch: width * format.size(), height, format };
    let mut encoder = Compressor::new().map_err(refusal)?;
    encoder.set_quality(if size == Size::Standard { 85 } else { 97 }).map_err(refusal)?;
    encoder.set_subsamp(subsampling).map_err(refusal)?;
    encoder.set_optimize(true).map_err(refusal)?;
    let encoded = encoder.compress_to_owned(image).map_err(refusal)?;
    Ok(container::jpeg::with_profile(&encoded, raster.profile.as_deref()))
}

/// Turns a JPEG upright without recompressing. `None` unless its edges are whole blocks.
pub fn turn_losslessly(stripped: &Stripped) -> Option<Vec<u8>> {
    if stripped.format != Format::Jpeg || !stripped.shown_everywhere {
        return None;
    }
    let mut transform = Transform::op(match stripped.orientation {
        Orientation::NoTransforms => TransformOp::None,
        Orientation::Rotate90 => TransformOp::Rot90,
        Orientation::Rotate180 => TransformOp::Rot180,
        Orientation::Rotate270 => TransformOp::Rot270,
        Orientation::FlipHorizontal => TransformOp::Hflip,
        Orientation::FlipVertical => TransformOp::Vflip,
        Orientation::Rotate90FlipH => TransformOp::Transpose,
        Orientation::Rotate270FlipH => TransformOp::Transverse,
    });
    (transform.perfect, transform.optimize, transform.copy_none) = (true, true, true);
    let turned = turbojpeg::transform(&transform, &stripped.bytes).ok()?;
    Some(container::jpeg::with_profile(&turned, stripped.profile.as_deref()))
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
