//! A picture that is made by laying others on a coloured ground.

use heifer::{Image, Sample, heifer_isobmff::ItemId};

use super::file::{File, refusal};
use crate::{Refusal, fit::Dimensions};

pub fn draw<S: Sample>(
    file: &File,
    id: ItemId,
    decode: impl Fn(ItemId) -> Result<Image<S>, Refusal>,
) -> Result<Image<S>, Refusal> {
    let data = file.heif.item_data(id).map_err(refusal)?;
    let ([_version, flags, ground @ ..], fields) = data.split_first_chunk::<10>().ok_or_else(Refusal::cut_short)?;
    // The size, and then each picture's place, which may be negative.
    let is_long = flags & 1 != 0;
    let fields: Vec<i32> = match is_long {
        true => fields.as_chunks().0.iter().map(|field| i32::from_be_bytes(*field)).collect(),
        false => fields.as_chunks().0.iter().map(|field| i16::from_be_bytes(*field).into()).collect(),
    };
    let (size, places) = fields.as_chunks::<2>().0.split_first().ok_or_else(Refusal::cut_short)?;
    let [width, height] = size.map(|edge| if is_long { edge as u32 } else { (edge as u16).into() });
    file.spend(Dimensions::checked(width, height)?)?;

    let depth = S::depth(16);
    let sample = |at: usize| S::from_u16(u16::from_be_bytes([ground[at], ground[at + 1]]) >> (16 - depth));
    let mut canvas = Image::filled_samples(width, height, depth, [0, 2, 4, 6].map(sample));
    canvas.has_alpha = true;
    for (input, [x, y]) in file.inputs(id).iter().zip(places) {
        // Without this mark, an opaque picture would leave a clear ground clear.
        canvas.draw(&Image { has_alpha: true, ..decode(*input)? }, (*x).into(), (*y).into());
    }
    Ok(canvas)
}
