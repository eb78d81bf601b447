//! The Multi-Picture Format (CIPA DC-007): a TIFF directory in the first JPEG that says where the others start.

use exif::{Context, In, Reader, Tag, Value};

use crate::container::segments::{self, APP2};

pub const PREFIX: &[u8] = b"MPF\0";
const ENTRIES: Tag = Tag(Context::Tiff, 0xB002);
const ENTRY_LENGTH: usize = 16;
/// A baseline JPEG, and the first picture.
const PRIMARY: u32 = 0x03_0000;
/// The header, and a directory of three tags: the version, two pictures, and their entries, which follow.
const DIRECTORY: &[u8] = b"MM\0*\0\0\0\x08\0\x03\
    \xB0\x00\0\x07\0\0\0\x040100\
    \xB0\x01\0\x04\0\0\0\x01\0\0\0\x02\
    \xB0\x02\0\x07\0\0\0\x20\0\0\0\x32\
    \0\0\0\0";
pub const LENGTH: usize = DIRECTORY.len() + 2 * ENTRY_LENGTH;

/// Where in the file each picture after the first starts.
pub fn starts(jpeg: &[u8]) -> Option<Vec<usize>> {
    let (tiff, end) =
        segments::read(jpeg).find_map(|segment| Some((segment.after(APP2, PREFIX)?, segment.range.end)))?;
    let parsed = Reader::new().continue_on_error(true).read_raw(tiff.to_vec());
    let index = parsed.or_else(|error| error.distill_partial_result(|_| ())).ok()?;
    let Value::Undefined(entries, _) = &index.get_field(ENTRIES, In::PRIMARY)?.value else { return None };
    let number = if index.little_endian() { u32::from_le_bytes } else { u32::from_be_bytes };
    let start = |entry: &[u8]| (end - tiff.len()).checked_add(number(*entry[8..].first_chunk()?) as usize);
    entries.chunks_exact(ENTRY_LENGTH).skip(1).map(start).collect()
}

/// For an index that will stand `at` so many bytes into the picture, since offsets count from there.
pub fn write(at: usize, picture_length: usize, map_length: usize) -> Vec<u8> {
    let entries = [PRIMARY, picture_length as u32, 0, 0, 0, map_length as u32, (picture_length - at) as u32, 0];
    DIRECTORY.iter().copied().chain(entries.into_iter().flat_map(u32::to_be_bytes)).collect()
}
