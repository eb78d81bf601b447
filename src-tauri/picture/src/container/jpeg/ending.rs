//! Tells where a JPEG stops when it has no end marker, so that what follows is not taken for its data.

use super::markers::{self, COMMENT, END, NUMBER_OF_LINES};
use crate::{
    Removed,
    container::{Cursor, Stripped},
    fit::Dimensions,
    jpeg,
    raster::Flaw,
};

/// More than libjpeg reads ahead, and does not count among the bytes that it skipped.
const READ_AHEAD: usize = 32;

/// The length of the blocks that Samsung appends, with their directory. Its panoramas have them in place of an end.
pub fn samsung_trailer(file: &[u8]) -> Option<usize> {
    let number = |bytes: &[u8]| Some(u32::from_le_bytes(*bytes.first_chunk()?) as usize);
    // A recording of sound has a last block after the directory.
    let tail = file.len().saturating_sub(64);
    let length_at = (tail + memchr::memmem::rfind(&file[tail..], b"SEFT")?).checked_sub(4)?;
    let start = length_at.checked_sub(number(&file[length_at..])?)?;
    let directory = file[start..length_at].strip_prefix(b"SEFH")?;
    // After a version and a count, each entry has a type, its block's distance back from here, and a length.
    let entries = directory.get(8..)?.chunks_exact(12).take(number(&directory[4..])?);
    let first_block = start.checked_sub(entries.filter_map(|entry| number(&entry[4..])).max().unwrap_or(0))?;
    Some(file.len() - first_block)
}

/// Whether an end marker follows the last scan, with nothing before it but tables and metadata.
pub fn leads_to_end(rest: &[u8]) -> bool {
    let mut rest = Cursor(rest);
    while let Some(marker) = markers::next_marker(&mut rest) {
        let may_stand_here = markers::is_table(marker) || matches!(marker, NUMBER_OF_LINES | 0xE0..=0xEF | COMMENT);
        if !may_stand_here || markers::body(&mut rest).is_err() || rest.0.first() != Some(&0xFF) {
            return marker == END;
        }
    }
    false
}

/// Cuts the last scan to the bytes that the decoder needs. Up to its first marker, a trailer looks like more data.
pub fn trim(stripped: &mut Stripped) {
    let whole = std::mem::take(&mut stripped.bytes);
    let end = whole.len() - 2;
    let mut flaw_at = |length: usize| {
        stripped.bytes = [&whole[..length], &whole[end..]].concat();
        jpeg::decode(stripped, Dimensions { width: 1, height: 1 }).map(|raster| raster.flaw)
    };
    let mut length = match flaw_at(end) {
        Ok(None) => end,
        Ok(Some(Flaw::SkippedBytes { before_end: Some(count) })) => end.saturating_sub(count),
        // It is refused, or redrawn.
        _ => return,
    };
    if flaw_at(length.saturating_sub(1)) == Ok(None) {
        let lengths: Vec<usize> = (length.saturating_sub(READ_AHEAD)..length).collect();
        length = lengths[0] + lengths.partition_point(|length| flaw_at(*length) != Ok(None));
    }
    stripped.bytes = [&whole[..length], &whole[end..]].concat();
    stripped.removed.extend((length < end).then_some(Removed::Trailer));
}
