//! One H.264 frame, through OpenH264, which takes 8 bits at 4:2:0 and no interlacing.

use heifer::heifer_hevc_dec::recon::Frame;
use openh264::{decoder::Decoder, formats::YUVSource};

use super::{
    Coded, annex_b, check_size,
    h264_sequence::{self, Signal},
    nal_units,
};
use crate::{Refusal, fit::Dimensions, foreign::cicp::Cicp};

const SEQUENCE_PARAMETERS: u8 = 7;
/// 5.2, the highest that OpenH264 knows.
const LEVEL: u8 = 52;

/// `configuration` is what an `avcC` box holds.
pub fn decode(configuration: &[u8], sample: &[u8], max_pixels: u64) -> Result<Coded, Refusal> {
    let (length_size, parameters) = parameters(configuration).ok_or_else(invalid)?;
    let mut units = nal_units(parameters, sample, length_size)?;
    // The base layer's slices and parameters. An extension's parameters would escape the check of size.
    units.retain(|unit| matches!(unit.first().map(|header| header & 0x1F), Some(1..=5 | 7 | 8)));

    let mut signal = Signal::default();
    for unit in units.iter().filter(|unit| unit[0] & 0x1F == SEQUENCE_PARAMETERS) {
        let sequence = h264_sequence::read(unit).map_err(|_| invalid())?;
        check_size(sequence.width, sequence.height, max_pixels)?;
        signal = sequence.is_plain.then_some(sequence.signal).ok_or_else(unread)?;
    }
    let Signal { is_full_range: full_range, colour: [primaries, transfer, matrix] } = signal;

    let mut decoder = Decoder::new().map_err(|_| unread())?;
    let units: Vec<_> = units.into_iter().map(at_known_level).collect();
    let stream = annex_b(&units.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let picture = decoder.decode(&stream).ok().flatten().ok_or_else(unread)?;
    let ((width, height), (luma_stride, chroma_stride, _)) = (picture.dimensions(), picture.strides());
    let size = Dimensions::checked(width as u32, height as u32)?;
    let plane = |samples: &[u8], stride: usize, width: usize| -> Vec<u16> {
        samples.chunks_exact(stride).flat_map(|row| row[..width].iter().copied().map(u16::from)).collect()
    };
    let frame = Frame {
        widths: [size.width, size.width / 2, size.width / 2],
        heights: [size.height, size.height / 2, size.height / 2],
        planes: [
            plane(picture.y(), luma_stride, width),
            plane(picture.u(), chroma_stride, width / 2),
            plane(picture.v(), chroma_stride, width / 2),
        ],
        bit_depth: [8; 2],
        chroma_format: 1,
        full_range,
        matrix_coeffs: matrix as u8,
    };
    Ok(Coded { frame, size, colour: Cicp { primaries, transfer } })
}

/// A level only promises limits, and some encoders name level 6 for any size.
fn at_known_level(unit: &[u8]) -> Vec<u8> {
    match unit {
        [header, profile, constraints, _level, rest @ ..] if header & 0x1F == SEQUENCE_PARAMETERS => {
            [&[*header, *profile, *constraints, LEVEL], rest].concat()
        }
        _ => unit.to_vec(),
    }
}

/// How many bytes give a unit's length, and the parameter sets of sequences and then of pictures.
fn parameters(configuration: &[u8]) -> Option<(usize, Vec<&[u8]>)> {
    let ([.., length_size], mut rest) = configuration.split_first_chunk::<5>()?;
    let mut sets = Vec::new();
    for count_bits in [0x1F, 0xFF] {
        for _ in 0..rest.split_off_first()? & count_bits {
            let length = u16::from_be_bytes(*rest.split_off(..2)?.first_chunk()?);
            sets.push(rest.split_off(..usize::from(length))?);
        }
    }
    Some((usize::from(length_size & 3) + 1, sets))
}

fn invalid() -> Refusal {
    Refusal::damaged("its H.264 parameters are invalid")
}

/// The decoder fails in the same way on damage and on what it lacks, so neither is called damage.
fn unread() -> Refusal {
    Refusal::Variant("H.264 of this profile".to_owned())
}
