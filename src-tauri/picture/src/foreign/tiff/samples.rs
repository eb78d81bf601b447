//! A TIFF's samples, whatever their depth and order in the file.

use ::tiff::{decoder::DecodingResult, tags::Tag};

use super::{Reader, chunk_areas, colour::Model, is_planar, number, refusal, variant};
use crate::{Refusal, fit::Dimensions};

const SIGNED: u32 = 2;
/// CMYK, transparency and a few masks. Each costs a byte a pixel.
const MAX_CHANNELS: usize = 8;

/// A byte a sample, pixel after pixel. A palette's indices are not stretched to 255.
pub struct Samples {
    pub bytes: Vec<u8>,
    pub channels: usize,
}

pub fn decode(tiff: &mut Reader, size: Dimensions, model: Model) -> Result<Samples, Refusal> {
    let colour = tiff.colortype().map_err(refusal)?;
    let (bits, channels) = (usize::from(colour.bit_depth()), usize::from(colour.num_samples()));
    let is_stretched = model != Model::Palette;
    if number(tiff, Tag::SampleFormat) == SIGNED {
        return Err(variant("signed samples"));
    } else if !bits.is_power_of_two() || (bits > 8 && !is_stretched) {
        return Err(variant(format!("{bits}-bit {}", if is_stretched { "samples" } else { "palette indices" })));
    } else if channels > MAX_CHANNELS {
        return Err(variant(format!("{channels} channels")));
    }
    let (planes, in_chunk) = if is_planar(tiff) { (channels, 1) } else { (1, channels) };
    let mut bytes = vec![0; size.pixels() as usize * channels];
    let areas = chunk_areas(tiff, size);
    for (number, (plane, area)) in (0..).zip((0..planes).flat_map(|plane| areas.clone().map(move |area| (plane, area))))
    {
        let row = tiff.chunk_dimensions().0 as usize * in_chunk;
        let chunk = match tiff.read_chunk(number).map_err(refusal)? {
            DecodingResult::U8(packed) if bits < 8 => unpack(&packed, row, bits, is_stretched),
            other => narrow(other).ok_or_else(|| variant(format!("{bits}-bit samples of this type")))?,
        };
        let rows = bytes.chunks_exact_mut(size.width as usize * channels).skip(area.y as usize);
        for (to, from) in rows.zip(chunk.chunks_exact(row)).take(area.height as usize) {
            let to = &mut to[area.x as usize * channels..][..area.width as usize * channels];
            match planes {
                1 => to.copy_from_slice(&from[..to.len()]),
                _ => to[plane..].iter_mut().step_by(planes).zip(from).for_each(|(to, from)| *to = *from),
            }
        }
    }
    Ok(Samples { bytes, channels })
}

/// Each row of `row` samples starts at a whole byte.
fn unpack(packed: &[u8], row: usize, bits: usize, is_stretched: bool) -> Vec<u8> {
    let max = (1u8 << bits) - 1;
    let scale = if is_stretched { u8::MAX / max } else { 1 };
    let sample = |bytes: &[u8], at: usize| (bytes[at * bits / 8] >> (8 - bits - at * bits % 8) & max) * scale;
    packed.chunks_exact((row * bits).div_ceil(8)).flat_map(|bytes| (0..row).map(move |at| sample(bytes, at))).collect()
}

fn narrow(samples: DecodingResult) -> Option<Vec<u8>> {
    let from_float = |value: f32| (value * 255.0).round() as u8;
    Some(match samples {
        DecodingResult::U8(samples) => samples,
        DecodingResult::U16(samples) => samples.iter().map(|value| (value >> 8) as u8).collect(),
        DecodingResult::U32(samples) => samples.iter().map(|value| (value >> 24) as u8).collect(),
        DecodingResult::F16(samples) => samples.iter().map(|value| from_float(value.to_f32())).collect(),
        DecodingResult::F32(samples) => samples.iter().map(|value| from_float(*value)).collect(),
        DecodingResult::F64(samples) => samples.iter().map(|value| from_float(*value as f32)).collect(),
        _ => return None,
    })
}
