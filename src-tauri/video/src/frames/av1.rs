//! AV1's units (OBUs).

use std::ops::Range;

use matinee_picture::Removed;

use super::{Sink, is_hdr_message, overrun};
use crate::{Findings, Result, source::Source};

/// Enough for the longest header, and for telling what metadata is.
const HEAD_BYTES: usize = 24;

pub fn clean(mut rest: Range<u64>, source: &mut Source, sink: &mut impl Sink) -> Result<bool> {
    let mut is_changed = false;
    while !rest.is_empty() {
        let (length, is_kept) = judge(source.peek(&rest, HEAD_BYTES)?, rest.end - rest.start).ok_or_else(overrun)?;
        if is_kept {
            sink.copy(source, rest.start..rest.start + length)?;
        }
        is_changed |= !is_kept;
        rest.start += length;
    }
    Ok(is_changed)
}

/// The units at the end of an `av1C` box.
pub fn clean_configuration(mut rest: &[u8], found: &mut Findings) -> Vec<u8> {
    let (given, mut kept) = (rest.len(), Vec::new());
    while let Some((length, is_kept)) = judge(rest, rest.len() as u64) {
        let unit;
        (unit, rest) = rest.split_at(length as usize);
        kept.extend(if is_kept { unit } else { &[] });
    }
    found.extend((kept.len() != given).then_some(Removed::Other));
    kept
}

/// The first unit's whole length, and whether it stays. None if it does not fit in `space`.
fn judge(head: &[u8], space: u64) -> Option<(u64, bool)> {
    let first = *head.first()?;
    let (has_extension, has_size) = (first & 4 != 0, first & 2 != 0);
    let mut header = 1 + usize::from(has_extension);
    let mut size = space.checked_sub(header as u64)?;
    if has_size {
        let digits = head.get(header..)?;
        let digits = &digits[..=digits.iter().take(8).position(|byte| *byte < 0x80)?];
        size = digits.iter().rev().fold(0, |size, byte| size << 7 | u64::from(byte & 0x7F));
        header += digits.len();
    }
    let payload = head.get(header..)?;
    let is_kept = match (first >> 3 & 0xF, &payload[..size.min(payload.len() as u64) as usize]) {
        // The sequence header, frame headers and tiles.
        (1 | 3 | 4 | 6 | 7, _) => true,
        // The start of a frame.
        (2, _) => size == 0,
        // Metadata: light level and mastering display, each with its type before it and a stop byte after it.
        (5, [1, ..]) => size <= 6,
        (5, [2, ..]) => size <= 26,
        (5, [4, message @ ..]) => is_hdr_message(message),
        _ => false,
    };
    Some((header as u64 + size, is_kept)).filter(|(length, _)| *length <= space)
}
