//! Tells a file's type from its first bytes. Names and extensions are never trusted.

use crate::Refusal;

/// How much of a file its type is told from.
pub const SNIFF_LENGTH: usize = 1024;

/// What every browser shows, and so all that Matinee writes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Jpeg,
    Png,
    WebP,
    Gif,
}

/// What Matinee reads and converts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Foreign {
    Heic,
    Avif,
    JpegXl,
    Tiff,
    Bmp,
    /// CgBI, which has a PNG's signature.
    ApplePng,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Web(Format),
    Foreign(Foreign),
}

pub const RAW: &str = "a camera RAW file";

pub fn is_picture(head: &[u8]) -> bool {
    Input::sniff(head).is_ok()
}

impl Input {
    pub fn sniff(bytes: &[u8]) -> Result<Self, Refusal> {
        let head = &bytes[..bytes.len().min(SNIFF_LENGTH)];
        let known = Format::sniff(head).map(Self::Web).or_else(|| sniff_foreign(head).map(Self::Foreign));
        known.ok_or_else(|| match name_other(head) {
            Some(name) => Refusal::Unsupported(name),
            None if head.is_empty() => Refusal::Empty,
            None => Refusal::Unknown,
        })
    }

    pub fn mime(self) -> &'static str {
        match self {
            Self::Web(format) => format.mime(),
            Self::Foreign(Foreign::Heic) => "image/heic",
            Self::Foreign(Foreign::Avif) => "image/avif",
            Self::Foreign(Foreign::JpegXl) => "image/jxl",
            Self::Foreign(Foreign::Tiff) => "image/tiff",
            Self::Foreign(Foreign::Bmp) => "image/bmp",
            Self::Foreign(Foreign::ApplePng) => "image/png",
        }
    }
}

impl Format {
    pub fn sniff(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xFF, 0xD8, 0xFF, ..] => Some(Self::Jpeg),
            _ if is_apple_png(bytes) => None,
            [0x89, b'P', b'N', b'G', b'\r', b'\n', 0x1A, b'\n', ..] => Some(Self::Png),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(Self::WebP),
            [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => Some(Self::Gif),
            _ => None,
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

fn sniff_foreign(head: &[u8]) -> Option<Foreign> {
    let at = |offset, magic| holds_at(head, offset, magic);
    Some(if has_brand(head, &[b"avif", b"avis"]) {
        Foreign::Avif
    } else if has_brand(head, &[b"heic", b"heix", b"heim", b"heis", b"hevc", b"mif1", b"mif2", b"mif3", b"msf1"]) {
        Foreign::Heic
    } else if at(0, b"\xFF\x0A") || at(4, b"JXL ") {
        Foreign::JpegXl
    } else if (at(0, b"II*\0") || at(0, b"MM\0*") || at(0, b"II+\0") || at(0, b"MM\0+")) && !at(8, b"CR\x02") {
        Foreign::Tiff
    } else if at(0, b"BM") && matches!(head.get(14..18), Some([12 | 16..=64 | 108 | 124, 0, 0, 0])) {
        Foreign::Bmp
    } else if is_apple_png(head) {
        Foreign::ApplePng
    } else {
        return None;
    })
}

fn is_apple_png(head: &[u8]) -> bool {
    holds_at(head, 0, b"\x89PNG") && holds_at(head, 12, b"CgBI")
}

fn name_other(head: &[u8]) -> Option<&'static str> {
    let at = |offset, magic| holds_at(head, offset, magic);
    let raw: [&[u8]; 7] = [b"FUJIFILMCCD-RAW", b"IIRO", b"IIRS", b"MMOR", b"IIU\0", b"FOVb", b"II\x1A\0\0\0HEAP"];
    let video: [&[u8]; 5] = [b"ftyp", b"moov", b"mdat", b"wide", b"free"];
    Some(if has_brand(head, &[b"crx "]) || at(8, b"CR\x02") || raw.iter().any(|magic| at(0, magic)) {
        RAW
    } else if video.iter().any(|magic| at(4, magic))
        || at(8, b"AVI ")
        || at(0, b"\x1A\x45\xDF\xA3")
        || at(0, b"\0\0\x01\xBA")
    {
        "a video"
    } else if at(4, b"jP  ") || at(0, b"\xFF\x4F\xFF\x51") {
        "a JPEG 2000 picture"
    } else if at(0, b"BA") && at(14, b"BM") {
        "an OS/2 array of bitmaps"
    } else if at(0, b"%PDF") {
        "a PDF document"
    } else if at(0, b"8BPS") {
        "a Photoshop document"
    } else if memchr::memmem::find(head, b"<svg").is_some() && memchr::memmem::find(head, b"<html").is_none() {
        "an SVG drawing"
    } else {
        return None;
    })
}

fn holds_at(head: &[u8], offset: usize, magic: &[u8]) -> bool {
    head.get(offset..).is_some_and(|rest| rest.starts_with(magic))
}

/// Among the main and compatible brands of an ISO media file.
fn has_brand(head: &[u8], wanted: &[&[u8; 4]]) -> bool {
    let [0, 0, 0, length, b'f', b't', b'y', b'p', brands @ ..] = head else { return false };
    brands.as_chunks().0.iter().take(usize::from(*length).saturating_sub(8) / 4).any(|brand| wanted.contains(&brand))
}
