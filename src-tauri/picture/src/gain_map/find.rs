//! Finds a gain map among whatever follows a JPEG, and the segments that are there for its sake.

use super::{iso, mpf, xmp};
use crate::{
    Format,
    container::{Stripped, segments},
};

/// Only where the picture points. A trailer can also hold the map of an unedited original.
pub fn start(source: &[u8], picture: &Stripped) -> Option<usize> {
    if picture.trailer_length == 0 {
        return None;
    }
    let end = source.len() - picture.trailer_length;
    let listed = std::iter::once_with(|| end.checked_add(xmp::map_offset(source)?)).flatten();
    let mut starts = mpf::starts(source).unwrap_or_default().into_iter().chain(listed);
    starts.find(|start| *start >= end && source.get(*start..).is_some_and(is_map))
}

fn is_map(file: &[u8]) -> bool {
    Format::sniff(file) == Some(Format::Jpeg) && (iso::has_numbers(file) || xmp::has_numbers(file))
}

/// A JPEG without the segments that only locate or describe a map, since those are written afresh and not removed.
pub fn without_map_details(jpeg: &[u8]) -> Vec<u8> {
    let (mut rest, mut from) = (Vec::with_capacity(jpeg.len()), 0);
    for segment in segments::read(jpeg) {
        let is_index = segment.after(segments::APP2, mpf::PREFIX).is_some();
        let is_iso = segment.after(segments::APP2, iso::PREFIX).is_some();
        if is_index || is_iso || segment.after(segments::APP1, xmp::PREFIX).is_some_and(xmp::is_only_about_map) {
            rest.extend_from_slice(&jpeg[from..segment.range.start]);
            from = segment.range.end;
        }
    }
    rest.extend_from_slice(&jpeg[from..]);
    rest
}
