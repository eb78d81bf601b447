//! The segments at the head of a JPEG, before its first scan.

const SCAN: u8 = 0xDA;

pub struct Segment<'a> {
    pub marker: u8,
    pub body: &'a [u8],
}

/// Ends early at anything that is no whole segment.
pub fn read(jpeg: &[u8]) -> impl Iterator<Item = Segment<'_>> {
    let mut at = 2;
    std::iter::from_fn(move || {
        let start = at + jpeg.get(at..)?.iter().take_while(|byte| **byte == 0xFF).count().checked_sub(1)?;
        let [_, marker, high, low] = *jpeg[start..].first_chunk()?;
        at = start + 2 + usize::from(u16::from_be_bytes([high, low]));
        (marker != SCAN).then_some(Segment { marker, body: jpeg.get(start + 4..at)? })
    })
}
