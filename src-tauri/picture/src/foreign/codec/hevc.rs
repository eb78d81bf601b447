//! One HEVC frame, through heifer.

use heifer::{
    heifer_hevc_dec::{
        Error,
        decoder::{DecodeOptions, decode_picture},
        nal::NalUnit,
        params::Sps,
    },
    heifer_isobmff::boxes::HevcConfig,
};

use super::{Coded, UNSPECIFIED, annex_b, check_size, nal_units};
use crate::{Refusal, fit::Dimensions, foreign::cicp::Cicp};

const SEQUENCE_PARAMETERS: u8 = 33;
const PICTURE_PARAMETERS: u8 = 34;

pub fn decode(configuration: &HevcConfig, sample: &[u8], max_pixels: u64) -> Result<Coded, Refusal> {
    let parameters = configuration.nal_units.iter().map(Vec::as_slice).collect();
    let mut units = nal_units(parameters, sample, configuration.nal_length_size.into())?;
    // Further layers hold a second eye's view or transparency, and later types hold no pixels.
    units.retain(|unit| matches!(unit, [first, 0..8, ..] if first & 1 == 0 && first >> 1 <= PICTURE_PARAMETERS));

    let mut colour = Cicp { primaries: UNSPECIFIED, transfer: UNSPECIFIED };
    for unit in units.iter().filter(|unit| unit[0] >> 1 == SEQUENCE_PARAMETERS) {
        let sequence = NalUnit::parse(unit).and_then(|unit| Sps::parse(&unit.rbsp)).map_err(refusal)?;
        check_size(sequence.pic_width_in_luma_samples, sequence.pic_height_in_luma_samples, max_pixels)?;
        if let Some(usage) = sequence.vui {
            colour = Cicp { primaries: usage.colour_primaries.into(), transfer: usage.transfer_characteristics.into() };
        }
    }
    let frame =
        decode_picture(&annex_b(&units), DecodeOptions { max_pixels, ..Default::default() }).map_err(refusal)?;
    Ok(Coded { size: Dimensions::checked(frame.widths[0], frame.heights[0])?, frame, colour })
}

fn refusal(error: Error) -> Refusal {
    match error {
        Error::Unimplemented(feature) => Refusal::Variant(format!("HEVC with {feature}")),
        other => Refusal::damaged(other),
    }
}
