//! The fields of HEVC's parameter sets that it takes to read a slice's references.

use crate::{bits::BitReader, frames::sei::unescape};

const SPS: u8 = 33;
const PPS: u8 = 34;
const MAX_SETS: u32 = 64;
const MAX_REFERENCES: u32 = 16;

pub struct Parameters {
    /// Of a frame's order, which is its place in showing.
    pub order_bits: usize,
    pub sets: Vec<Vec<i64>>,
    pub bits_before_type: usize,
    pub bits_after_type: usize,
}

impl Parameters {
    /// None unless there is one of each set, and no long-term references.
    pub fn read(units: &[&[u8]]) -> Option<Self> {
        let only = |kind: u8| {
            let mut found = units.iter().filter(|unit| unit.first().is_some_and(|first| first >> 1 == kind));
            found.next().filter(|_| found.next().is_none()).and_then(|unit| unit.get(2..)).map(unescape)
        };
        let (sps, pps) = (only(SPS)?, only(PPS)?);
        let (sps, pps) = (&mut BitReader::new(&sps), &mut BitReader::new(&pps));
        pps.skip_numbers(2)?;
        let (has_output_flag, bits_before_type) = (pps.read(2)? & 1, pps.read(3)? as usize);

        let sub_layers = (sps.read(8)? >> 1 & 7) as usize;
        skip_profiles(sps, sub_layers)?;
        sps.skip_numbers(1)?;
        let has_separate_planes = sps.number()? == 3 && sps.flag()?;
        // The size, a crop, and two bit depths.
        sps.skip_numbers(2)?;
        let crop = if sps.flag()? { 4 } else { 0 };
        sps.skip_numbers(crop + 2)?;
        let order_bits = sps.number().filter(|bits| *bits <= 12)? as usize + 4;
        // Buffer sizes, then block sizes.
        let buffers = if sps.flag()? { sub_layers + 1 } else { 1 };
        sps.skip_numbers(3 * buffers + 6)?;
        if sps.flag()? && sps.flag()? {
            skip_scaling_lists(sps)?;
        }
        let has_pcm = sps.read(3)? & 1 == 1;
        if has_pcm {
            sps.read(8)?;
            sps.skip_numbers(2)?;
            sps.read(1)?;
        }
        let mut sets = Vec::new();
        for _ in 0..sps.number().filter(|count| *count <= MAX_SETS)? {
            sets.push(reference_set(sps, &sets, false)?);
        }
        let bits_after_type = has_output_flag as usize + 2 * usize::from(has_separate_planes);
        (!sps.flag()?).then_some(Self { order_bits, sets, bits_before_type, bits_after_type })
    }
}

fn skip_profiles(sps: &mut BitReader, sub_layers: usize) -> Option<()> {
    const PROFILE_BITS: usize = 88;
    sps.position += PROFILE_BITS + 8;
    let present = if sub_layers > 0 { sps.read(16)? >> (16 - 2 * sub_layers) } else { 0 };
    sps.position +=
        (present & 0xAAAA).count_ones() as usize * PROFILE_BITS + (present & 0x5555).count_ones() as usize * 8;
    Some(())
}

fn skip_scaling_lists(sps: &mut BitReader) -> Option<()> {
    for (lists, numbers) in [(6, 16), (6, 64), (6, 65), (2, 65)] {
        for _ in 0..lists {
            let is_spelled_out = sps.flag()?;
            sps.skip_numbers(if is_spelled_out { numbers } else { 1 })?;
        }
    }
    Some(())
}

/// A short-term reference picture set, as distances in order: earlier frames first, and the nearest first.
pub fn reference_set(bits: &mut BitReader, earlier: &[Vec<i64>], is_in_slice: bool) -> Option<Vec<i64>> {
    let mut set = Vec::new();
    if !earlier.is_empty() && bits.flag()? {
        let back = if is_in_slice { bits.number()? as usize } else { 0 };
        let sign = if bits.flag()? { -1 } else { 1 };
        let shift = sign * (i64::from(bits.number()?) + 1);
        for distance in earlier.iter().nth_back(back)?.iter().chain(&[0]) {
            let is_listed = bits.flag()? || bits.flag()?;
            set.extend(Some(distance + shift).filter(|distance| is_listed && *distance != 0));
        }
        set.sort_by_key(|distance| (*distance > 0, distance.abs()));
        return Some(set);
    }
    for (count, sign) in [(bits.number()?, -1), (bits.number()?, 1)] {
        let mut distance = 0;
        for _ in 0..Some(count).filter(|count| *count <= MAX_REFERENCES)? {
            distance += sign * (i64::from(bits.number()?) + 1);
            bits.flag()?;
            set.push(distance);
        }
    }
    Some(set)
}
