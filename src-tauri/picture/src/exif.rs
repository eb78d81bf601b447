//! Reads the little that matters from EXIF before it is thrown away, and writes the one tag worth keeping.

use ::exif::{Context, Exif, Field, In, Reader, Tag};
use image::metadata::Orientation;

use crate::{Removed, fit::Dimensions};

/// EXIF that holds an orientation and nothing else.
pub fn bare(orientation: Orientation) -> Vec<u8> {
    let mut tiff = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0".to_vec();
    tiff.push(orientation.to_exif());
    tiff.extend([0; 6]);
    tiff
}

pub fn inspect(block: &[u8]) -> (Option<Orientation>, Vec<Removed>) {
    // Some WebP and PNG writers keep the prefix that belongs to JPEG.
    let tiff = block.strip_prefix(b"Exif\0\0").unwrap_or(block);
    let orientation = Orientation::from_exif_chunk(tiff);
    if orientation.is_some_and(|orientation| tiff == bare(orientation)) {
        return (orientation, Vec::new());
    }
    let mut found = vec![Removed::Exif];
    if let Some(exif) = parse(tiff) {
        found.extend(exif.fields().filter_map(sort_of));
    }
    (orientation, found)
}

/// Converters turn the pixels and leave the tag. That shows where EXIF's own width and height lie the other way.
pub fn orientation_still_due(tiff: &[u8], stored: Dimensions) -> Option<Orientation> {
    let exif = parse(tiff)?;
    let number = |tag| exif.get_field(tag, In::PRIMARY)?.value.get_uint(0);
    let orientation = Orientation::from_exif(number(Tag::Orientation)?.try_into().ok()?)?;
    let shape = |size: Dimensions| f64::from(size.width) / f64::from(size.height);
    let is_shaped_as_stored = |size| (shape(size) / shape(stored) - 1.0).abs() < 0.01;
    let is_done = number(Tag::PixelXDimension).zip(number(Tag::PixelYDimension)).is_some_and(|(width, height)| {
        let taken = Dimensions { width, height };
        !is_shaped_as_stored(taken) && is_shaped_as_stored(taken.oriented(orientation))
    });
    (!is_done).then_some(orientation)
}

fn parse(tiff: &[u8]) -> Option<Exif> {
    let parsed = Reader::new().continue_on_error(true).read_raw(tiff.to_vec());
    parsed.or_else(|error| error.distill_partial_result(|_| ())).ok()
}

fn sort_of(field: &Field) -> Option<Removed> {
    match field.tag {
        Tag::JPEGInterchangeFormat if field.ifd_num == In::THUMBNAIL => Some(Removed::Thumbnail),
        Tag::GPSVersionID => None,
        tag => (tag.context() == Context::Gps).then_some(Removed::Location),
    }
}
