//! Finds a JPEG's markers.

use crate::{Refusal, container::Cursor};

pub const START: [u8; 2] = [0xFF, 0xD8];
pub const END: u8 = 0xD9;
pub const SCAN: u8 = 0xDA;
pub const NUMBER_OF_LINES: u8 = 0xDC;
pub const JFIF: u8 = 0xE0;
pub const EXIF_OR_XMP: u8 = 0xE1;
pub const PROFILE: u8 = 0xE2;
pub const ADOBE: u8 = 0xEE;
pub const COMMENT: u8 = 0xFE;

/// Skips padding and stray bytes, as decoders do.
pub fn next_marker(source: &mut Cursor) -> Option<u8> {
    let at = source.0.windows(2).position(is_marker);
    let skipped = source.take(at.map_or(source.0.len(), |at| at + 2)).ok()?;
    at.and(skipped.last().copied())
}

pub fn scan_length(bytes: &[u8]) -> usize {
    let mut from = 0;
    while let Some(found) = memchr::memchr(0xFF, &bytes[from..]) {
        from += found;
        if bytes.get(from..from + 2).is_some_and(is_marker) {
            return from;
        }
        from += 1;
    }
    bytes.len()
}

/// Stuffed zeros, fill bytes and restart markers belong to the scan.
pub fn is_marker(pair: &[u8]) -> bool {
    pair[0] == 0xFF && !matches!(pair[1], 0x00 | 0xFF | 0xD0..=0xD7)
}

/// What follows a marker.
pub fn body<'a>(source: &mut Cursor<'a>) -> Result<&'a [u8], Refusal> {
    let length = usize::from(u16::from_be_bytes(source.array()?));
    source.take(length.checked_sub(2).ok_or_else(|| Refusal::damaged("a segment has no length"))?)
}

/// Huffman, arithmetic and quantisation tables, and the restart interval.
pub fn is_table(marker: u8) -> bool {
    matches!(marker, 0xC4 | 0xCC | 0xDB | 0xDD)
}

/// With those of hierarchical JPEG and JPEG-LS.
pub fn is_frame(marker: u8) -> bool {
    matches!(marker, 0xC0..=0xCF | 0xDE | 0xF7) && !is_table(marker)
}
