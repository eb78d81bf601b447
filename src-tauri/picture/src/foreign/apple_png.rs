//! The PNGs in iOS apps (CgBI), which only Apple's software shows.
//!
//! Their data lacks zlib's wrapping, has blue before red, and is multiplied by its opacity.

use image::DynamicImage;

use super::{Source, unmultiply};
use crate::{Format, Refusal, container, raster::Raster};

const SIGNATURE_LENGTH: usize = 8;
/// A chunk's length, name and checksum.
const FRAMING: usize = 12;

pub fn open(bytes: &[u8]) -> Result<Source<'static>, Refusal> {
    let stripped = container::strip(&as_png(bytes).ok_or_else(Refusal::cut_short)?, Format::Png)?;
    let mut raster = Raster::decode(&stripped, stripped.stored)?;
    // Xcode rewrites the pixels of true colour alone, and leaves a palette as it is.
    let is_true_colour = matches!(stripped.bytes.get(25), Some(2 | 6));
    match &mut raster.pixels {
        DynamicImage::ImageRgb8(pixels) if is_true_colour => pixels.pixels_mut().for_each(|pixel| pixel.0.swap(0, 2)),
        DynamicImage::ImageRgba8(pixels) if is_true_colour => pixels.pixels_mut().for_each(|pixel| {
            let [blue, green, red, opacity] = pixel.0;
            pixel.0[..3].copy_from_slice(&[red, green, blue].map(|value| unmultiply(value, opacity)));
        }),
        _ => {}
    }
    Ok(Source { orientation: stripped.orientation, removed: stripped.removed, ..Source::ready(raster) })
}

/// Without the chunk that names the variant, and with its data wrapped.
fn as_png(mut bytes: &[u8]) -> Option<Vec<u8>> {
    let mut png = bytes.split_off(..SIGNATURE_LENGTH)?.to_vec();
    let mut data = b"IDAT\x78\x01".to_vec();
    loop {
        let length = u32::from_be_bytes(*bytes.first_chunk()?) as usize;
        let chunk = bytes.split_off(..length.checked_add(FRAMING)?)?;
        match &chunk[4..8] {
            b"CgBI" => {}
            b"IDAT" => data.extend_from_slice(&chunk[8..][..length]),
            b"IEND" => {
                // In place of zlib's checksum, which the decoder does not check.
                data.extend([0; 4]);
                let (length, checksum) = (data.len() as u32 - 4, crc32fast::hash(&data));
                return Some(
                    [png.as_slice(), &length.to_be_bytes(), &data, &checksum.to_be_bytes(), chunk, bytes].concat(),
                );
            }
            _ => png.extend_from_slice(chunk),
        }
    }
}
