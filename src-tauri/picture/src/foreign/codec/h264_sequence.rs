//! What an H.264 sequence parameter set says of size and colour, which OpenH264 keeps to itself.
//!
//! The h264-reader crate refuses sets that overstep their level, as many real ones do and every player allows.

use heifer::heifer_hevc_dec::{Error, bitreader::BitReader, nal::unescape_rbsp};

use super::UNSPECIFIED;

pub struct Sequence {
    /// In whole blocks, before any crop.
    pub width: u32,
    pub height: u32,
    /// Lossy 8 bits at 4:2:0, and not interlaced.
    pub is_plain: bool,
    pub signal: Signal,
}

#[derive(Clone, Copy)]
pub struct Signal {
    pub is_full_range: bool,
    /// Primaries, transfer and matrix.
    pub colour: [u16; 3],
}

impl Default for Signal {
    fn default() -> Self {
        Self { is_full_range: false, colour: [UNSPECIFIED; 3] }
    }
}

/// Follows ITU-T H.264, 7.3.2.1.1. `unit` is the whole NAL unit.
pub fn read(unit: &[u8]) -> Result<Sequence, Error> {
    let payload = unescape_rbsp(&unit[1..]);
    let bits = &mut BitReader::new(&payload);
    let (profile, _constraints_and_level, _id) = (bits.bits(8)?, bits.bits(16)?, bits.ue()?);
    let is_plain_format = matches!(profile, 66 | 77 | 88) || plain_format(bits)?;
    skip_frame_order(bits)?;
    let (_references, _allows_gaps) = (bits.ue()?, bits.flag()?);
    let [width, height] = [bits.ue()?, bits.ue()?].map(|blocks| blocks.saturating_add(1).saturating_mul(16));
    let is_plain = is_plain_format && bits.flag()?;
    // Some phones cut the rest short.
    Ok(Sequence { width, height, is_plain, signal: signal(bits).unwrap_or_default() })
}

fn plain_format(bits: &mut BitReader) -> Result<bool, Error> {
    let chroma_format = bits.ue()?;
    bits.skip((chroma_format == 3).into())?;
    let (extra_depths, is_lossless) = ([bits.ue()?, bits.ue()?], bits.flag()?);
    if bits.flag()? {
        for list in 0..if chroma_format == 3 { 12 } else { 8 } {
            skip_scaling_list(bits, if list < 6 { 16 } else { 64 })?;
        }
    }
    Ok(chroma_format == 1 && extra_depths == [0; 2] && !is_lossless)
}

fn skip_scaling_list(bits: &mut BitReader, length: usize) -> Result<(), Error> {
    let mut scale = if bits.flag()? { 8u8 } else { 0 };
    for _ in 0..length {
        if scale != 0 {
            scale = scale.wrapping_add(bits.se()? as u8);
        }
    }
    Ok(())
}

fn skip_frame_order(bits: &mut BitReader) -> Result<(), Error> {
    let (_frame_number_bits, kind) = (bits.ue()?, bits.ue()?);
    match kind {
        0 => skip_numbers(bits, 1),
        1 => {
            bits.skip(1)?;
            skip_numbers(bits, 2)?;
            let cycle = bits.ue()?;
            skip_numbers(bits, cycle)
        }
        _ => Ok(()),
    }
}

fn signal(bits: &mut BitReader) -> Result<Signal, Error> {
    const EXPLICIT_RATIO: u32 = 255;
    let (_direct_inference, is_cropped) = (bits.flag()?, bits.flag()?);
    skip_numbers(bits, if is_cropped { 4 } else { 0 })?;
    let mut signal = Signal::default();
    if !bits.flag()? {
        return Ok(signal);
    }
    if bits.flag()? && bits.bits(8)? == EXPLICIT_RATIO {
        bits.skip(32)?;
    }
    let tells_overscan = bits.flag()?;
    bits.skip(tells_overscan.into())?;
    if bits.flag()? {
        let _video_format = bits.bits(3)?;
        signal.is_full_range = bits.flag()?;
        if bits.flag()? {
            signal.colour = [bits.bits(8)?, bits.bits(8)?, bits.bits(8)?].map(|number| number as u16);
        }
    }
    Ok(signal)
}

fn skip_numbers(bits: &mut BitReader, count: u32) -> Result<(), Error> {
    (0..count).try_for_each(|_| bits.ue().map(drop))
}
