//! Tells a file's type from its first bytes. Names and extensions are never trusted.

use crate::Refusal;

/// How much of a file [`Format::sniff`] looks at.
pub const SNIFF_LENGTH: usize = 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Jpeg,
    Png,
    WebP,
    Gif,
}

impl Format {
    pub fn sniff(bytes: &[u8]) -> Result<Self, Refusal> {
        match bytes {
            [] => Err(Refusal::Empty),
            [0xFF, 0xD8, 0xFF, ..] => Ok(Self::Jpeg),
            [0x89, b'P', b'N', b'G', b'\r', b'\n', 0x1A, b'\n', ..] => Ok(Self::Png),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Ok(Self::WebP),
            [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => Ok(Self::Gif),
            _ => {
                Err(name_other(&bytes[..bytes.len().min(SNIFF_LENGTH)]).map_or(Refusal::Unknown, Refusal::Unsupported))
            }
        }
    }

    pub fn from_mime(mime: &str) -> Option<Self> {
        [Self::Jpeg, Self::Png, Self::WebP, Self::Gif].into_iter().find(|format| format.mime() == mime)
    }

    pub fn mime(self) -> &'static str {
        match self {
            Self::Jpeg => "image/jpeg",
            Self::Png => "image/png",
            Self::WebP => "image/webp",
            Self::Gif => "image/gif",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Jpeg => "jpg",
            Self::Png => "png",
            Self::WebP => "webp",
            Self::Gif => "gif",
        }
    }
}

fn name_other(head: &[u8]) -> Option<&'static str> {
    let at = |offset: usize, magic: &[u8]| head.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    Some(if at(4, b"ftyp") {
        match head.get(8..12)? {
            b"avif" | b"avis" => "an AVIF picture",
            b"heic" | b"heix" | b"hevc" | b"mif1" | b"msf1" => "a HEIC picture",
            b"crx " => "a camera RAW file",
            _ => "a video",
        }
    } else if at(4, b"moov") || at(4, b"mdat") || at(4, b"wide") || at(8, b"AVI ") || at(0, b"\x1A\x45\xDF\xA3") {
        "a video"
    } else if at(0, b"\xFF\x0A") || at(4, b"JXL ") {
        "a JPEG XL picture"
    } else if at(0, b"FUJIFILMCCD-RAW") || at(0, b"IIRO") || at(0, b"IIU\0") {
        "a camera RAW file"
    } else if at(0, b"II*\0") || at(0, b"MM\0*") {
        "a TIFF or camera RAW file"
    } else if at(0, b"BM") && at(6, &[0; 4]) {
        "a BMP picture"
    } else if at(0, b"%PDF") {
        "a PDF document"
    } else if head.windows(4).any(|window| window == b"<svg") {
        "an SVG drawing"
    } else {
        return None;
    })
}
