use image::metadata::Orientation;

use super::{Cursor, Stripped};
use crate::{Refusal, Removed, fit::Dimensions, icc};

const START: [u8; 2] = [0xFF, 0xD8];
const END: u8 = 0xD9;
const SCAN: u8 = 0xDA;
const JFIF: u8 = 0xE0;
const EXIF_OR_XMP: u8 = 0xE1;
const PROFILE: u8 = 0xE2;
const ADOBE: u8 = 0xEE;
const PROFILE_PREFIX: &[u8] = b"ICC_PROFILE\0";
const PLAIN_JFIF: &[u8] = b"JFIF\0\x01\x01\0\0\x01\0\x01\0\0";

pub(super) fn strip(source: &mut Cursor, stripped: &mut Stripped) -> Result<(), Refusal> {
    source.take(START.len())?;
    stripped.lossy = true;
    let mut image = Vec::with_capacity(source.0.len() + 1024);
    let mut profile_parts: Vec<(u8, &[u8])> = Vec::new();
    let (mut has_jfif, mut sequential) = (false, false);

    // A file may lack its end marker alone; whether pixels are missing is for the decoder to say.
    while let Some(marker) = next_marker(source) {
        if marker == END {
            stripped.has_end = true;
            break;
        }
        let length = usize::from(u16::from_be_bytes(source.array()?));
        let body = source.take(length.checked_sub(2).ok_or_else(|| Refusal::damaged("a segment has no length"))?)?;
        match marker {
            // Huffman, arithmetic and quantisation tables, and the restart interval.
            0xC4 | 0xCC | 0xDB | 0xDD => write_segment(&mut image, marker, body),
            0xC0..=0xCF => {
                let mut frame = Cursor(body);
                let [_precision, h1, h0, w1, w0, components] = frame.array()?;
                stripped.stored =
                    Dimensions::checked(u16::from_be_bytes([w1, w0]).into(), u16::from_be_bytes([h1, h0]).into())?;
                stripped.shown_everywhere = marker <= 0xC2 && components != 4;
                sequential = marker <= 0xC1;
                write_segment(&mut image, marker, body);
            }
            SCAN => {
                write_segment(&mut image, marker, body);
                if sequential && body.len() > 3 {
                    // Samsung panoramas leave these progressive-only fields zero, which libjpeg complains of.
                    image.truncate(image.len() - 3);
                    image.extend([0, 63, 0]);
                }
                image.extend_from_slice(source.take(scan_length(source.0))?);
                stripped.frames = 1;
            }
            JFIF if body.starts_with(b"JFIF\0") => {
                has_jfif = true;
                stripped.removed.extend((body.len() > PLAIN_JFIF.len()).then_some(Removed::Thumbnail));
            }
            EXIF_OR_XMP if body.starts_with(b"Exif\0") => stripped.drop_exif(body),
            EXIF_OR_XMP => stripped.drop_xmp(body),
            PROFILE if let Some([number, _count, part @ ..]) = body.strip_prefix(PROFILE_PREFIX) => {
                profile_parts.push((*number, part));
            }
            // Its last byte says whether the channels are RGB, YCbCr or YCCK.
            ADOBE if body.starts_with(b"Adobe") && body.len() >= 12 => {
                write_segment(&mut image, ADOBE, &[b"Adobe\0\x64\0\0\0\0".as_slice(), &body[11..12]].concat());
            }
            _ => {
                stripped.removed.insert(match marker {
                    JFIF => Removed::Thumbnail,
                    0xED => Removed::Iptc,
                    0xFE => Removed::Comment,
                    _ => Removed::Other,
                });
            }
        }
    }

    profile_parts.sort_by_key(|(number, _)| *number);
    stripped.profile = icc::anonymise(&profile_parts.iter().flat_map(|(_, part)| *part).copied().collect::<Vec<_>>());
    let mut head = START.to_vec();
    if has_jfif {
        write_segment(&mut head, JFIF, PLAIN_JFIF);
    }
    head.extend(orientation_segment(stripped));
    write_profile(&mut head, stripped.profile.as_deref());
    image.splice(..0, head);
    image.extend([0xFF, END]);
    stripped.bytes = image;
    Ok(())
}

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

/// Skips padding and stray bytes, as decoders do.
fn next_marker(source: &mut Cursor) -> Option<u8> {
    let at = source.0.windows(2).position(is_marker);
    let skipped = source.take(at.map_or(source.0.len(), |at| at + 2)).ok()?;
    at.and(skipped.last().copied())
}

fn scan_length(bytes: &[u8]) -> usize {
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
fn is_marker(pair: &[u8]) -> bool {
    pair[0] == 0xFF && !matches!(pair[1], 0x00 | 0xFF | 0xD0..=0xD7)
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
