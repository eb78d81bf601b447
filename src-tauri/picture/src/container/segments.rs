//! The segments at the head of a JPEG, before its first scan.

use std::ops::Range;

pub const APP0: u8 = 0xE0;
pub const APP1: u8 = 0xE1;
pub const APP2: u8 = 0xE2;
const SCAN: u8 = 0xDA;
/// The marker and the length.
pub const HEADER: usize = 4;

pub struct Segment<'a> {
    pub marker: u8,
    pub body: &'a [u8],
    /// In the file, with its header.
    pub range: Range<usize>,
}

impl<'a> Segment<'a> {
    /// The rest of its body, if it is of this sort.
    pub fn after(&self, marker: u8, prefix: &[u8]) -> Option<&'a [u8]> {
        self.body.strip_prefix(prefix).filter(|_| self.marker == marker)
    }
}

/// Skips padding between segments, as decoders do, and ends at one that is not whole.
pub fn read(jpeg: &[u8]) -> impl Iterator<Item = Segment<'_>> {
    let mut at = 2;
    std::iter::from_fn(move || {
        let start = at + jpeg.get(at..)?.windows(2).position(|pair| matches!(pair, [0xFF, 0x01..=0xFE]))?;
        let [_, marker, high, low] = *jpeg[start..].first_chunk()?;
        at = start + 2 + usize::from(u16::from_be_bytes([high, low]));
        (marker != SCAN).then_some(Segment { marker, body: jpeg.get(start + HEADER..at)?, range: start..at })
    })
}

/// What follows `prefix` in the first segment of this sort.
pub fn find<'a>(jpeg: &'a [u8], marker: u8, prefix: &[u8]) -> Option<&'a [u8]> {
    read(jpeg).find_map(|segment| segment.after(marker, prefix))
}

pub fn write(marker: u8, prefix: &[u8], rest: &[u8]) -> Vec<u8> {
    let length = (2 + prefix.len() + rest.len()) as u16;
    [&[0xFF, marker], &length.to_be_bytes(), prefix, rest].concat()
}
