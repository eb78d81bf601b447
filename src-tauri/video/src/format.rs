//! Tells a video's container from its first bytes. Names and extensions are never trusted.

use crate::{Refusal, Result};

pub const SNIFF_LENGTH: usize = 1024;

/// Old QuickTime files have no `ftyp`, and a stream's later parts begin with the last three.
const FIRST_BOXES: [&[u8]; 10] =
    [b"ftyp", b"moov", b"mdat", b"wide", b"free", b"skip", b"pnot", b"styp", b"sidx", b"moof"];
const PICTURE_BRANDS: [&[u8; 4]; 13] = [
    b"avif", b"avis", b"heic", b"heix", b"heim", b"heis", b"hevc", b"mif1", b"mif2", b"msf1", b"crx ", b"jxl ", b"jp2 ",
];

/// Any video container, including those that are refused by name.
pub fn is_video(head: &[u8]) -> bool {
    is_mp4(head) || name_other(head).is_some()
}

pub fn check(head: &[u8]) -> Result<()> {
    match name_other(head) {
        _ if is_mp4(head) => Ok(()),
        Some(name) => Err(Refusal::unsupported(name)),
        None if head.is_empty() => Err(Refusal::unsupported("an empty file")),
        None if has_picture_brand(head) => Err(Refusal::unsupported("a picture rather than a video")),
        None => Err(Refusal::unsupported("a file of an unknown kind")),
    }
}

fn is_mp4(head: &[u8]) -> bool {
    // Text such as "The free…" would begin with a box of over 500 MB, which only `mdat` is.
    let has_likely_size = head.first().is_some_and(|byte| *byte < 0x09) || holds_at(head, 4, b"mdat");
    FIRST_BOXES.iter().any(|name| holds_at(head, 4, name)) && has_likely_size && !has_picture_brand(head)
}

fn has_picture_brand(head: &[u8]) -> bool {
    let [0, 0, 0, length, b'f', b't', b'y', b'p', brands @ ..] = head else { return false };
    let count = usize::from(*length).saturating_sub(8) / 4;
    brands.as_chunks().0.iter().take(count).any(|brand| PICTURE_BRANDS.contains(&brand))
}

fn name_other(head: &[u8]) -> Option<&'static str> {
    let at = |offset, magic: &[u8]| holds_at(head, offset, magic);
    // A packet's mark is a "G", so a GIF or a text could have it in the same places.
    let has_packets = |first: usize, length: usize| {
        let is_packet = |place| matches!(head.get(first + place * length..), Some([b'G', 0..0x80, _, 0x10..0x40, ..]));
        (0..4).all(is_packet) && head.iter().any(|byte| *byte == 0 || *byte == 0xFF) && !at(0, b"GIF8")
    };
    Some(if at(0, b"\x1A\x45\xDF\xA3") {
        if (0..64).any(|offset| at(offset, b"webm")) { "a WebM video" } else { "a Matroska (MKV) video" }
    } else if at(0, b"RIFF") && at(8, b"AVI ") {
        "an AVI video"
    } else if at(0, b"\0\0\x01\xBA") || at(0, b"\0\0\x01\xB3") {
        "an MPEG-1 or MPEG-2 video"
    } else if at(0, b"FLV\x01") {
        "a Flash (FLV) video"
    } else if at(0, b"\x30\x26\xB2\x75\x8E\x66\xCF\x11") {
        "a Windows Media (WMV) video"
    } else if at(0, b"OggS\0") {
        "an Ogg file"
    } else if at(0, b"\x06\x0E\x2B\x34\x02\x05\x01\x01") {
        "an MXF video"
    } else if at(0, b".RMF\0") {
        "a RealMedia video"
    } else if at(0, b"DKIF\0") {
        "an IVF video"
    } else if has_packets(0, 188) || has_packets(4, 192) {
        "an MPEG transport stream (TS or MTS)"
    } else {
        return None;
    })
}

fn holds_at(head: &[u8], offset: usize, magic: &[u8]) -> bool {
    head.get(offset..).is_some_and(|rest| rest.starts_with(magic))
}
