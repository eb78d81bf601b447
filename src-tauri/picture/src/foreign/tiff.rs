//! A TIFF's first page. `image` cannot read palettes, JPEG tiles or grey with transparency, and ignores
//! CMYK profiles, so we take bare samples from the `tiff` crate and give them their meaning here.

use std::{borrow::Cow, io::Cursor};

use ::tiff::{
    TiffError,
    decoder::{Decoder, DecodingResult, Limits},
    tags::Tag,
};
use image::{DynamicImage, ImageBuffer, metadata::Orientation};

use super::Source;
use crate::{Refusal, Removed, fit::Dimensions, format::RAW, icc, jpeg, limits::MAX_PIXELS, removed};

type Reader<'a> = Decoder<Cursor<&'a [u8]>>;

const RGB: u32 = 2;
const PALETTE: u32 = 3;
const CMYK: u32 = 5;
const YCBCR: u32 = 6;
const PREMULTIPLIED: u32 = 1;
const STRAIGHT_ALPHA: u32 = 2;

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    if is_raw(bytes) {
        return Err(Refusal::Unsupported(RAW));
    }
    let photometric = number(&mut reader(bytes)?, Tag::PhotometricInterpretation);
    let bytes = if photometric == PALETTE { Cow::Owned(palette_as_grey(bytes)?) } else { Cow::Borrowed(bytes) };
    let mut tiff = reader(&bytes)?;
    let (width, height) = tiff.dimensions().map_err(refusal)?;
    let size = Dimensions::checked(width, height)?;
    let profile = tiff.get_tag_u8_vec(Tag::IccProfile).ok();
    let (mut samples, channels) = interleaved(&mut tiff, size, photometric != PALETTE)?;

    let colours = match photometric {
        RGB | YCBCR => 3,
        CMYK => 4,
        _ => 1,
    };
    if channels < colours {
        return Err(Refusal::damaged("it has too few channels"));
    }
    let extra = number(&mut tiff, Tag::ExtraSamples);
    let has_alpha = channels > colours && matches!(extra, PREMULTIPLIED | STRAIGHT_ALPHA);
    let alpha: Option<Vec<u8>> = has_alpha.then(|| samples[colours..].iter().step_by(channels).copied().collect());
    if channels > colours {
        let straight = |pixel: &[u8], at: usize| match extra {
            PREMULTIPLIED => (u32::from(pixel[at]) * 255 / u32::from(pixel[colours]).max(1)).min(255) as u8,
            _ => pixel[at],
        };
        samples =
            samples.chunks_exact(channels).flat_map(|pixel| (0..colours).map(move |at| straight(pixel, at))).collect();
    }
    let pixels = match photometric {
        RGB => rgb(size, samples),
        CMYK => rgb(size, icc::ink_to_srgb(&samples, profile.as_deref())),
        YCBCR => rgb(size, samples.as_chunks().0.iter().flat_map(|pixel| jpeg::to_rgb(*pixel)).collect()),
        PALETTE => rgb(size, through_palette(&samples, &tiff.get_tag_u16_vec(Tag::ColorMap).map_err(refusal)?)),
        0 | 1 => ImageBuffer::from_raw(width, height, samples).map(DynamicImage::ImageLuma8),
        other => return Err(Refusal::Variant(format!("TIFF colour model {other}"))),
    };
    let mut pixels = pixels.ok_or_else(Refusal::cut_short)?;
    if let Some(alpha) = alpha {
        let mut rgba = pixels.into_rgba8();
        rgba.pixels_mut().zip(alpha).for_each(|(pixel, opacity)| pixel[3] = opacity);
        pixels = rgba.into();
    }
    let orientation = Orientation::from_exif(number(&mut tiff, Tag::Orientation) as u8);
    Ok(Source {
        orientation: orientation.unwrap_or(Orientation::NoTransforms),
        removed: metadata(&mut tiff).into_iter().collect(),
        ..Source::upright(pixels, profile.as_deref())
    })
}

fn reader(bytes: &[u8]) -> Result<Reader<'_>, Refusal> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = usize::try_from(MAX_PIXELS * 8).unwrap_or(usize::MAX);
    limits.intermediate_buffer_size = bytes.len();
    Ok(Decoder::new(Cursor::new(bytes)).map_err(refusal)?.with_limits(limits))
}

/// The tag's first value, or 0.
fn number(tiff: &mut Reader, tag: Tag) -> u32 {
    tiff.find_tag_unsigned_vec(tag).ok().flatten().and_then(|values| values.first().copied()).unwrap_or(0)
}

/// Most RAW files are TIFFs whose first page is a small preview, which must not be posted in the picture's place.
fn is_raw(bytes: &[u8]) -> bool {
    let Ok((fields, _)) = ::exif::parse_exif(bytes) else { return false };
    let first = |number| {
        let tag = ::exif::Tag(::exif::Context::Tiff, number);
        fields.iter().find(|field| field.tag == tag && field.ifd_num == ::exif::In::PRIMARY)
    };
    let value = |number| first(number).and_then(|field| field.value.get_uint(0));
    let [is_dng, has_sub_images] = [50706, 330].map(|number| first(number).is_some());
    let (is_preview, is_sensor_data) = (value(254) == Some(1), value(262) == Some(32803));
    is_dng || is_sensor_data || (has_sub_images && (is_preview || value(256).is_none()))
}

/// The crate refuses palettes, and reads the same indices gladly as grey.
fn palette_as_grey(bytes: &[u8]) -> Result<Vec<u8>, Refusal> {
    let directory = reader(bytes)?.ifd_pointer().map_or(0, |pointer| pointer.0 as usize);
    // The entry's tag, type, count and value.
    let (entry, value): (&[u8], usize) = match bytes[0] {
        b'I' => (b"\x06\x01\x03\0\x01\0\0\0\x03\0", 8),
        _ => (b"\x01\x06\0\x03\0\0\0\x01\0\x03", 9),
    };
    let found = bytes.get(directory..).and_then(|rest| memchr::memmem::find(rest, entry));
    let mut patched = bytes.to_vec();
    patched[directory + found.ok_or_else(|| Refusal::Variant("a palette in a BigTIFF".to_owned()))? + value] = 1;
    Ok(patched)
}

fn through_palette(indices: &[u8], palette: &[u16]) -> Vec<u8> {
    // All the reds, then the greens, then the blues.
    let entry = |channel: usize, index: u8| palette.get(channel * palette.len() / 3 + usize::from(index));
    indices
        .iter()
        .flat_map(|index| [0, 1, 2].map(|at| entry(at, *index).map_or(0, |value| (value >> 8) as u8)))
        .collect()
}

/// A byte a sample, pixel after pixel, and the number of samples a pixel. Indices are not `stretched` to 255.
fn interleaved(tiff: &mut Reader, size: Dimensions, stretched: bool) -> Result<(Vec<u8>, usize), Refusal> {
    let colour = tiff.colortype().map_err(refusal)?;
    let (bits, channels) = (usize::from(colour.bit_depth()), usize::from(colour.num_samples()));
    let mut buffer = DecodingResult::U8(Vec::new());
    let planes = tiff.read_image_to_buffer(&mut buffer).map_err(refusal)?.planes;
    let samples: Vec<u8> = match (buffer, bits) {
        (DecodingResult::U8(samples), 8) => samples,
        (DecodingResult::U8(packed), 1 | 2 | 4) => {
            let (row, max) = (size.width as usize * channels / planes, (1u8 << bits) - 1);
            let scale = if stretched { u8::MAX / max } else { 1 };
            let sample = |bytes: &[u8], at: usize| (bytes[at * bits / 8] >> (8 - bits - at * bits % 8) & max) * scale;
            packed
                .chunks_exact((row * bits).div_ceil(8))
                .flat_map(|bytes| (0..row).map(move |at| sample(bytes, at)))
                .collect()
        }
        (DecodingResult::U16(samples), 16) if stretched => samples.iter().map(|value| (value >> 8) as u8).collect(),
        (DecodingResult::F32(samples), _) => samples.iter().map(|value| (value * 255.0).round() as u8).collect(),
        _ => return Err(Refusal::Variant(format!("{bits}-bit samples of this type"))),
    };
    let pixels = size.pixels() as usize;
    if samples.len() != pixels * channels {
        return Err(Refusal::cut_short());
    }
    let from_planes = |at: usize| samples[at % channels * pixels + at / channels];
    Ok((if planes > 1 { (0..samples.len()).map(from_planes).collect() } else { samples }, channels))
}

fn rgb(size: Dimensions, samples: Vec<u8>) -> Option<DynamicImage> {
    ImageBuffer::from_raw(size.width, size.height, samples).map(DynamicImage::ImageRgb8)
}

fn metadata(tiff: &mut Reader) -> Vec<Removed> {
    let sort = |tag: Tag| match tag.to_u16() {
        34853 => Some(Removed::Location),
        271 | 272 | 305 | 306 | 315 | 316 | 34665 => Some(Removed::Exif),
        269 | 270 => Some(Removed::Comment),
        33723 | 34377 => Some(Removed::Iptc),
        _ => None,
    };
    let mut found: Vec<Removed> = tiff.image_ifd().directory().iter().filter_map(|(tag, _)| sort(tag)).collect();
    found.extend(tiff.get_tag_u8_vec(Tag::Unknown(700)).into_iter().flat_map(|packet| removed::in_xmp(&packet)));
    found.extend(tiff.more_images().then_some(Removed::Other));
    found
}

fn refusal(error: TiffError) -> Refusal {
    match error {
        TiffError::UnsupportedError(feature) => Refusal::Variant(feature.to_string()),
        other => Refusal::damaged(other),
    }
}
