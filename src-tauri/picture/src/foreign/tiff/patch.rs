//! Rewrites what the `tiff` crate would refuse or misread, into what it reads as the same samples.

use std::borrow::Cow;

use ::tiff::tags::Tag;

use super::{JPEG, Reader, chunks, colour::Model, number};
use crate::Refusal;

const LOWEST_BIT_FIRST: u32 = 2;

pub fn for_decoder<'a>(bytes: &'a [u8], tiff: &mut Reader, model: Model) -> Result<Cow<'a, [u8]>, Refusal> {
    let mut bytes = Cow::Borrowed(bytes);
    if number(tiff, Tag::FillOrder) == LOWEST_BIT_FIRST && number(tiff, Tag::Compression) != JPEG {
        let (mut chunks, mut done) = (chunks(tiff), 0);
        // Strips may share their bytes, which must be reversed only once.
        chunks.sort_by_key(|chunk| chunk.start);
        for chunk in chunks {
            let fresh = bytes.to_mut().get_mut(chunk.start.max(done)..chunk.end).unwrap_or_default();
            fresh.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
            done = done.max(chunk.end);
        }
    }
    // Of grey, the crate gives every sample as it is, however many a pixel has.
    let is_plain_rgb =
        model == Model::Rgb && number(tiff, Tag::SamplesPerPixel) == 3 && number(tiff, Tag::BitsPerSample) >= 8;
    if model != Model::Grey && !is_plain_rgb {
        set(bytes.to_mut(), tiff, Tag::PhotometricInterpretation, 1)?;
    }
    // It fails on some tiles that overhang the picture, so none is left to.
    for (edge, tile_edge) in [(Tag::ImageWidth, Tag::TileWidth), (Tag::ImageLength, Tag::TileLength)] {
        if let Some(padded) = number(tiff, edge).checked_next_multiple_of(number(tiff, tile_edge)) {
            set(bytes.to_mut(), tiff, edge, padded)?;
        }
    }
    Ok(bytes)
}

/// Makes a tag of the first page one 32-bit number.
fn set(bytes: &mut [u8], tiff: &mut Reader, tag: Tag, value: u32) -> Result<(), Refusal> {
    const LONG: u64 = 4;
    let (is_little_endian, is_big_tiff) = (bytes[0] == b'I', bytes[2..4].contains(&b'+'));
    let field = |number: u64, size: usize| match is_little_endian {
        true => number.to_le_bytes()[..size].to_vec(),
        false => number.to_be_bytes()[8 - size..].to_vec(),
    };
    let (first, wide) = if is_big_tiff { (8, 8) } else { (2, 4) };
    let new =
        [field(tag.to_u16().into(), 2), field(LONG, 2), field(1, wide), field(value.into(), 4), field(0, wide - 4)]
            .concat();
    let directory = tiff.ifd_pointer().and_then(|pointer| bytes.get_mut(pointer.0 as usize + first..));
    let entry = directory.and_then(|entries| entries.chunks_exact_mut(new.len()).find(|entry| entry[..2] == new[..2]));
    entry.map(|entry| entry.copy_from_slice(&new)).ok_or_else(Refusal::cut_short)
}
