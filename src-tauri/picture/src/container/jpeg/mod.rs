//! Writes the few segments that a JPEG keeps beside its pixels.

mod ending;
mod frame;
mod markers;
mod strip;

use image::metadata::Orientation;

use super::Stripped;
pub use frame::declared_size;
use markers::{EXIF_OR_XMP, JFIF, PROFILE, START};
pub(super) use strip::strip;

const PROFILE_PREFIX: &[u8] = b"ICC_PROFILE\0";
const PLAIN_JFIF: &[u8] = b"JFIF\0\x01\x01\0\0\x01\0\x01\0\0";

pub fn set_orientation(stripped: &mut Stripped, orientation: Orientation) {
    let (start, old) = (after_jfif(&stripped.bytes), orientation_segment(stripped).len());
    stripped.orientation = orientation;
    let new = orientation_segment(stripped);
    stripped.bytes.splice(start..start + old, new);
}

/// Adds a colour profile to a JPEG fresh from the encoder.
pub fn with_profile(encoded: &[u8], profile: Option<&[u8]>) -> Vec<u8> {
    let (head, rest) = encoded.split_at(after_jfif(encoded));
    let mut bytes = head.to_vec();
    write_profile(&mut bytes, profile);
    bytes.extend_from_slice(rest);
    bytes
}

/// JFIF must stay the first segment.
fn after_jfif(bytes: &[u8]) -> usize {
    START.len() + if bytes.get(3) == Some(&JFIF) { 4 + PLAIN_JFIF.len() } else { 0 }
}

fn orientation_segment(stripped: &Stripped) -> Vec<u8> {
    let mut segment = Vec::new();
    if let Some(exif) = stripped.bare_exif() {
        write_segment(&mut segment, EXIF_OR_XMP, &[b"Exif\0\0".as_slice(), &exif].concat());
    }
    segment
}

fn write_profile(out: &mut Vec<u8>, profile: Option<&[u8]>) {
    let parts = profile.unwrap_or_default().chunks(65_000);
    let count = parts.len() as u8;
    for (number, part) in (1..=count).zip(parts) {
        write_segment(out, PROFILE, &[PROFILE_PREFIX, &[number, count], part].concat());
    }
}

fn write_segment(out: &mut Vec<u8>, marker: u8, body: &[u8]) {
    out.extend([0xFF, marker]);
    out.extend((body.len() as u16 + 2).to_be_bytes());
    out.extend_from_slice(body);
}
