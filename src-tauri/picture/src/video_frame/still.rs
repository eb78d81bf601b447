//! Decodes a key frame, and shapes it as a player would.

use heifer::{color::ColorParams, heifer_isobmff::boxes::HevcConfig};

use super::{Codec, Colour, KeyFrame};
use crate::{
    Format, Prepared, Refusal,
    fit::Dimensions,
    foreign::{
        cicp::Cicp,
        codec::{Coded, UNSPECIFIED, av1, h264, hevc, into_raster},
    },
    icc,
    jpeg::{self, Quality},
    raster::Raster,
};

/// Room for 8K, the most that the codecs' levels allow.
const MAX_FRAME_PIXELS: u64 = 8192 * 4352;
const IDENTITY: u16 = 0;
const BT709: u16 = 1;
const BT601: u16 = 6;
const BT2020: u16 = 9;

/// A JPEG at the Standard size. `None` where no decoder serves the frame's codec, profile or size.
pub fn still(frame: &KeyFrame) -> Result<Option<Prepared>, Refusal> {
    match crate::contain(|| prepare(frame)) {
        Err(Refusal::Variant(_) | Refusal::TooManyPixels { .. }) => Ok(None),
        other => other.map(Some),
    }
}

fn prepare(frame: &KeyFrame) -> Result<Prepared, Refusal> {
    let size = Dimensions::checked(frame.displayed.0, frame.displayed.1)?.fitted();
    if size.width.max(size.height) > jpeg::MAX_EDGE {
        return Err(Refusal::TooManyPixels { width: size.width, height: size.height });
    }
    let mut raster = to_raster(&decode(frame)?, frame.colour)?;
    if let Some(area) = frame.crop.and_then(|area| area.inside(raster.dimensions())) {
        raster.pixels = raster.pixels.crop_imm(area.x, area.y, area.width, area.height);
    }
    let raster = raster.resized(size.oriented(frame.orientation))?.oriented(frame.orientation);
    let bytes = jpeg::encode(&raster, Quality::Standard)?;
    Ok(Prepared {
        facts: crate::facts(&bytes, Format::Jpeg.mime(), size, &raster)?,
        bytes,
        format: Format::Jpeg,
        removed: Vec::new(),
        incomplete: false,
        has_gain_map: false,
        source_dimensions: frame.displayed,
    })
}

fn decode(KeyFrame { codec, configuration, sample, .. }: &KeyFrame) -> Result<Coded, Refusal> {
    match codec {
        Codec::H264 => h264::decode(configuration, sample, MAX_FRAME_PIXELS),
        Codec::Hevc => {
            hevc::decode(&HevcConfig::parse(configuration).map_err(Refusal::damaged)?, sample, MAX_FRAME_PIXELS)
        }
        Codec::Av1 => av1::decode(sample, MAX_FRAME_PIXELS),
        Codec::Vp9 => Err(Refusal::Variant("VP9".to_owned())),
    }
}

/// Each number is the container's where it names one, or else the stream's.
fn to_raster(coded: &Coded, declared: Option<Colour>) -> Result<Raster, Refusal> {
    let named = |number: &u16| ![0, UNSPECIFIED].contains(number);
    let pick = |field: fn(Colour) -> u16, in_stream: u16| declared.map(field).filter(named).unwrap_or(in_stream);
    let colour = Cicp {
        primaries: pick(|colour| colour.primaries, coded.colour.primaries),
        transfer: pick(|colour| colour.transfer, coded.colour.transfer),
    };
    let matrix = match pick(|colour| colour.matrix, coded.matrix().matrix) {
        IDENTITY if coded.frame.chroma_format == 3 => IDENTITY,
        matrix if named(&matrix) => matrix,
        // What players assume.
        _ if colour.primaries == BT2020 => BT2020,
        _ if coded.size.width >= 1280 || coded.size.height > 576 => BT709,
        _ => BT601,
    };
    let full_range = declared.and_then(|colour| colour.is_full_range).unwrap_or(coded.matrix().full_range);
    let image = coded.to_standard_range(ColorParams { matrix, full_range }, colour);
    into_raster(image, colour.profile().as_deref().and_then(icc::anonymise))
}
