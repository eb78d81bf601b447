//! BMP. `image` knows few of its many headers, so each is rewritten as the one that says the same.

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, ImageReader};

use super::Source;
use crate::{Refusal, fit::Dimensions, raster};

const FILE_HEADER: usize = 14;
/// The lengths of picture headers: OS/2's first, Windows' plain one, one with four masks, and one with a profile.
const CORE: usize = 12;
const PLAIN: usize = 40;
const MASKED: usize = 56;
const PROFILED: usize = 124;
const MASKS: u32 = 3;
const MASKS_WITH_ALPHA: u32 = 6;

struct Header {
    length: usize,
    width: u32,
    /// Negative where the top row comes first.
    height: i32,
    bits: u32,
    compression: u32,
    colours: u32,
}

impl Header {
    fn read(bytes: &[u8]) -> Option<Self> {
        let length = number(bytes, FILE_HEADER, 4)? as usize;
        let header = bytes.get(FILE_HEADER..)?.get(..length)?;
        // OS/2's second header may stop after any field.
        let field = |at, size| number(header, at, size).unwrap_or(0);
        let [width, height, bits, compression, colours] = match length {
            CORE => [field(4, 2), field(6, 2), field(10, 2), 0, 0],
            _ => [field(4, 4), field(8, 4), field(14, 2), field(16, 4), field(32, 4)],
        };
        Some(Self { length, width, height: height as i32, bits, compression, colours })
    }

    fn unread_variant(&self) -> Option<&'static str> {
        Some(match (self.compression, self.bits) {
            (MASKS, 1) => "Huffman compression",
            (4, 24) if self.length <= 64 && self.length != PLAIN => "24-bit run lengths",
            (4, _) => "a JPEG inside",
            (5, _) => "a PNG inside",
            (11..=13, _) => "CMYK",
            (_, 64) => "64 bits a pixel",
            (1 | 2, _) if self.height < 0 => "run lengths from the top down",
            (MASKS | MASKS_WITH_ALPHA, 24) => "masks at 24 bits",
            (7.., _) => "a video codec's compression",
            _ if self.width.max(self.height.unsigned_abs()) > u16::MAX.into() => "an edge over 65,535 pixels",
            _ => return None,
        })
    }
}

/// The width and height, from the file's first bytes.
pub fn declared_size(head: &[u8]) -> Option<(u32, u32)> {
    Header::read(head).map(|header| (header.width, header.height.unsigned_abs()))
}

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    let header = Header::read(bytes).ok_or_else(Refusal::cut_short)?;
    Dimensions::checked(header.width, header.height.unsigned_abs())?;
    if let Some(variant) = header.unread_variant() {
        return Err(Refusal::Variant(format!("a BMP with {variant}")));
    }
    let rewritten = rewrite(bytes, &header).ok_or_else(Refusal::cut_short)?;
    let mut reader = ImageReader::with_format(Cursor::new(rewritten), ImageFormat::Bmp);
    reader.limits(raster::limits());
    let mut pixels = reader.decode().map_err(|error| match error.to_string().to_lowercase().contains("mask") {
        true => Refusal::Variant("a BMP with these colour masks".to_owned()),
        false => Refusal::from_decoder(error),
    })?;
    // Many programs declare an alpha channel and never fill it, so browsers take an empty one as opaque.
    if matches!(&pixels, DynamicImage::ImageRgba8(rgba) if rgba.pixels().all(|pixel| pixel[3] == 0)) {
        pixels = pixels.into_rgb8().into();
    }
    Ok(Source::upright(pixels, profile(bytes, &header)))
}

fn rewrite(bytes: &[u8], header: &Header) -> Option<Vec<u8>> {
    let (before, pixels) = bytes.split_at_checked(number(bytes, 10, 4)? as usize)?;
    let has_masks = matches!(header.compression, MASKS | MASKS_WITH_ALPHA);
    let has_alpha_mask = header.compression == MASKS_WITH_ALPHA || header.length >= MASKED;
    // Inside the header or just after it, the masks lie at the same place.
    let mask =
        |place: usize| number(before, FILE_HEADER + PLAIN + 4 * place, 4).filter(|_| place < 3 || has_alpha_mask);
    let [red, green, blue, alpha] = [0, 1, 2, 3].map(|place| mask(place).unwrap_or(0));

    let room = if header.bits <= 8 { 1 << header.bits } else { 0 };
    let colours = if header.colours == 0 { room } else { header.colours.min(room) };
    let entries = bytes.get(FILE_HEADER + header.length..)?.chunks_exact(if header.length == CORE { 3 } else { 4 });
    let mut palette: Vec<u8> = entries.take(colours as usize).flat_map(|bgr| [bgr[0], bgr[1], bgr[2], 0]).collect();
    palette.resize(4 * room as usize, 0);

    let start = (FILE_HEADER + MASKED + palette.len()) as u32;
    let (planes_and_bits, compression) = (1 | header.bits << 16, if has_masks { MASKS } else { header.compression });
    let shape = [0, 0, start, MASKED as u32, header.width, header.height as u32, planes_and_bits, compression];
    let fields = shape.into_iter().chain([0; 5]).chain([red, green, blue, alpha]).flat_map(u32::to_le_bytes);
    Some([b"BM".as_slice(), &fields.collect::<Vec<_>>(), &palette, pixels].concat())
}

fn profile<'a>(bytes: &'a [u8], header: &Header) -> Option<&'a [u8]> {
    let rest = &bytes[FILE_HEADER..];
    if header.length != PROFILED || &rest[56..60] != b"DEBM" {
        return None;
    }
    rest.get(number(rest, 112, 4)? as usize..)?.get(..number(rest, 116, 4)? as usize)
}

fn number(bytes: &[u8], at: usize, size: usize) -> Option<u32> {
    Some(bytes.get(at..at + size)?.iter().rfold(0, |number, byte| number << 8 | u32::from(*byte)))
}
