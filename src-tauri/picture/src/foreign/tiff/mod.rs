//! A TIFF's first page. `image` cannot read palettes, JPEG tiles or grey with transparency, and ignores
//! CMYK profiles, so we take bare samples from the `tiff` crate and give them their meaning here.

mod colour;
mod fax;
mod metadata;
mod patch;
mod samples;

use std::{io::Cursor, ops::Range};

use ::tiff::{
    TiffError,
    decoder::{Decoder, Limits},
    tags::Tag,
};
use image::metadata::Orientation;

use super::Source;
use crate::{Area, Refusal, fit::Dimensions, format::RAW, limits::MAX_PIXELS};
use colour::Model;

const JPEG: u32 = 7;

type Reader<'a> = Decoder<Cursor<&'a [u8]>>;

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    if metadata::is_raw(bytes) {
        return Err(Refusal::Unsupported(RAW));
    }
    let mut tiff = reader(bytes)?;
    let (width, height) = tiff.dimensions().map_err(refusal)?;
    let size = Dimensions::checked(width, height)?;
    check_compression(&mut tiff, bytes)?;
    let model = Model::of(&mut tiff)?;
    let patched = patch::for_decoder(bytes, &mut tiff, model)?;
    let samples = match fax::is_used(&mut tiff) {
        true => fax::decode(&patched, &mut tiff, size, model)?,
        false => samples::decode(&mut reader(&patched)?, size, model)?,
    };
    let profile = tiff.get_tag_u8_vec(Tag::IccProfile).ok();
    let pixels = model.pixels(samples, size, &mut tiff, profile.as_deref())?;
    let orientation = Orientation::from_exif(number(&mut tiff, Tag::Orientation) as u8);
    Ok(Source {
        orientation: orientation.unwrap_or(Orientation::NoTransforms),
        removed: metadata::removed(&mut tiff).into_iter().collect(),
        ..Source::upright(pixels, profile.as_deref())
    })
}

fn reader(bytes: &[u8]) -> Result<Reader<'_>, Refusal> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = usize::try_from(MAX_PIXELS * 8).unwrap_or(usize::MAX);
    limits.intermediate_buffer_size = bytes.len();
    Ok(Decoder::new(Cursor::new(bytes)).map_err(refusal)?.with_limits(limits))
}

/// Names those that are not read.
fn check_compression(tiff: &mut Reader, bytes: &[u8]) -> Result<(), Refusal> {
    let first_bytes = chunks(tiff).first().and_then(|chunk| bytes.get(chunk.clone()));
    let name = match number(tiff, Tag::Compression) {
        5 if matches!(first_bytes, Some([0, second, ..]) if second & 1 == 1) => "old-style LZW",
        0..=5 | JPEG | 8 | 32773 | 32946 => return Ok(()),
        6 => "old-style JPEG",
        32809 => "ThunderScan",
        32909 => "PixarLog",
        33003..=33005 | 34712 => "JPEG 2000",
        34661 => "JBIG",
        34676 | 34677 => "LogLuv",
        34887 => "LERC",
        34925 => "LZMA",
        50000 => "Zstandard",
        50001 => "WebP",
        50002 | 52546 => "JPEG XL",
        other => return Err(variant(format!("compression number {other}"))),
    };
    Err(variant(format!("{name} compression")))
}

/// Where the strips or the tiles lie.
fn chunks(tiff: &mut Reader) -> Vec<Range<usize>> {
    let starts = [Tag::StripOffsets, Tag::TileOffsets].map(|tag| numbers(tiff, tag)).concat();
    let lengths = [Tag::StripByteCounts, Tag::TileByteCounts].map(|tag| numbers(tiff, tag)).concat();
    starts
        .into_iter()
        .zip(lengths)
        .map(|(start, length)| start as usize..start.saturating_add(length) as usize)
        .collect()
}

/// Each channel has strips or tiles of its own.
fn is_planar(tiff: &mut Reader) -> bool {
    number(tiff, Tag::PlanarConfiguration) == 2
}

/// The part of the picture that each strip or tile of a plane fills.
fn chunk_areas(tiff: &Reader, size: Dimensions) -> impl Iterator<Item = Area> + Clone + use<> {
    let (width, height) = tiff.chunk_dimensions();
    let row = move |y| (0..size.width).step_by(width as usize).map(move |x| Area { x, y, width, height });
    (0..size.height).step_by(height as usize).flat_map(row).filter_map(move |area| area.inside(size))
}

fn numbers(tiff: &mut Reader, tag: Tag) -> Vec<u32> {
    tiff.find_tag_unsigned_vec(tag).ok().flatten().unwrap_or_default()
}

/// The tag's first value, or 0.
fn number(tiff: &mut Reader, tag: Tag) -> u32 {
    numbers(tiff, tag).first().copied().unwrap_or(0)
}

fn variant(feature: impl std::fmt::Display) -> Refusal {
    Refusal::Variant(format!("a TIFF with {feature}"))
}

fn refusal(error: TiffError) -> Refusal {
    match error {
        TiffError::UnsupportedError(feature) => Refusal::Variant(format!("TIFF: {feature}")),
        TiffError::LimitsExceeded => variant("more samples than fit in memory"),
        other => Refusal::damaged(other),
    }
}
