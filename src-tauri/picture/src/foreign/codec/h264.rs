//! One H.264 frame, through OpenH264, which takes 8 bits at 4:2:0 and no interlacing.

use h264_reader::{
    avcc::AvcDecoderConfigurationRecord,
    nal::{
        Nal, RefNal,
        sps::{ChromaFormat, FrameMbsFlags, SeqParameterSet},
    },
};
use heifer::heifer_hevc_dec::recon::Frame;
use openh264::{decoder::Decoder, formats::YUVSource};

use super::{Coded, UNSPECIFIED, annex_b, check_size, nal_units};
use crate::{Refusal, fit::Dimensions, foreign::cicp::Cicp};

const SEQUENCE_PARAMETERS: u8 = 7;

/// `configuration` is what an `avcC` box holds.
pub fn decode(configuration: &[u8], sample: &[u8], max_pixels: u64) -> Result<Coded, Refusal> {
    let record = AvcDecoderConfigurationRecord::try_from(configuration).map_err(|_| invalid())?;
    let parameters = record.sequence_parameter_sets().chain(record.picture_parameter_sets());
    let parameters = parameters.collect::<Result<_, _>>().map_err(|_| invalid())?;
    let mut units = nal_units(parameters, sample, usize::from(record.length_size_minus_one()) + 1)?;
    // The base layer's slices and parameters. An extension's parameters would escape the check of size.
    units.retain(|unit| matches!(unit.first().map(|header| header & 0x1F), Some(1..=5 | 7 | 8)));

    let mut signal = None;
    for unit in units.iter().filter(|unit| unit[0] & 0x1F == SEQUENCE_PARAMETERS) {
        let sequence = SeqParameterSet::from_bits(RefNal::new(unit, &[], true).rbsp_bits()).map_err(|_| unread())?;
        check(&sequence, max_pixels)?;
        signal = sequence.vui_parameters.and_then(|usage| usage.video_signal_type);
    }
    let full_range = signal.as_ref().is_some_and(|signal| signal.video_full_range_flag);
    let [primaries, transfer, matrix] =
        signal.and_then(|signal| signal.colour_description).map_or([UNSPECIFIED; 3], |named| {
            [named.colour_primaries, named.transfer_characteristics, named.matrix_coefficients].map(u16::from)
        });

    let mut decoder = Decoder::new().map_err(|_| unread())?;
    let picture = decoder.decode(&annex_b(&units)).ok().flatten().ok_or_else(unread)?;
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

fn check(sequence: &SeqParameterSet, max_pixels: u64) -> Result<(), Refusal> {
    let edge = |blocks_less_one: u32| blocks_less_one.saturating_add(1).saturating_mul(16);
    check_size(edge(sequence.pic_width_in_mbs_minus1), edge(sequence.pic_height_in_map_units_minus1), max_pixels)?;
    let chroma = &sequence.chroma_info;
    let is_served = chroma.chroma_format == ChromaFormat::YUV420
        && [chroma.bit_depth_luma_minus8, chroma.bit_depth_chroma_minus8] == [0; 2]
        && !chroma.qpprime_y_zero_transform_bypass_flag
        && matches!(sequence.frame_mbs_flags, FrameMbsFlags::Frames);
    if is_served { Ok(()) } else { Err(unread()) }
}

fn invalid() -> Refusal {
    Refusal::damaged("its H.264 parameters are invalid")
}

/// The decoder fails in the same way on damage and on what it lacks, so neither is called damage.
fn unread() -> Refusal {
    Refusal::Variant("H.264 of this profile".to_owned())
}
