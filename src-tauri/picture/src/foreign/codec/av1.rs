//! One AV1 frame, through rav1d.

use heifer::heifer_hevc_dec::recon::Frame;
use re_rav1d::dav1d::{Decoder, Picture, PixelLayout, PlanarImageComponent, Settings, pixel::YUVRange};

use super::Coded;
use crate::{Refusal, fit::Dimensions, foreign::cicp::Cicp};

/// The fixed fields of an `av1C` box, after which it may hold a sequence header.
const CONFIGURATION_FIELDS: usize = 4;

/// `configuration` is what an `av1C` box holds.
pub fn decode(configuration: &[u8], sample: &[u8], max_pixels: u64) -> Result<Coded, Refusal> {
    let mut stream = pixel_units(configuration.get(CONFIGURATION_FIELDS..).unwrap_or_default()).unwrap_or_default();
    stream.extend(pixel_units(sample).filter(|units| !units.is_empty()).ok_or_else(Refusal::cut_short)?);
    let mut settings = Settings::new();
    // Pictures and tiles are spread over the cores already.
    settings.set_n_threads(1);
    settings.set_max_frame_delay(1);
    settings.set_all_layers(false);
    settings.set_frame_size_limit(max_pixels as u32);
    let mut decoder = Decoder::with_settings(&settings).map_err(Refusal::damaged)?;
    let sent =
        decoder.send_data(stream, None, None, None).or_else(|error| if error.is_again() { Ok(()) } else { Err(error) });
    let picture = sent.and_then(|()| decoder.get_picture()).map_err(|_| Refusal::damaged("its AV1 data is invalid"))?;
    let colour =
        Cicp { primaries: picture.color_primaries() as u16, transfer: picture.transfer_characteristic() as u16 };
    Ok(Coded { frame: planes(&picture), size: Dimensions::checked(picture.width(), picture.height())?, colour })
}

/// Headers, frames and tiles alone, since rav1d prints a line for each unit that it does not know.
fn pixel_units(mut stream: &[u8]) -> Option<Vec<u8>> {
    let mut kept = Vec::with_capacity(stream.len());
    while let Some(header) = stream.first() {
        let (has_extension, has_length) = (header & 4 != 0, header & 2 != 0);
        let start = 1 + usize::from(has_extension);
        let mut end = stream.len();
        if has_length {
            // Seven bits a byte, the lowest first.
            let count = stream.get(start..)?.iter().take(8).position(|byte| byte & 0x80 == 0)? + 1;
            let length = stream[start..start + count].iter().rfold(0, |sum, byte| sum << 7 | u64::from(byte & 0x7F));
            end = usize::try_from(length).ok()?.checked_add(start + count)?;
        }
        let unit = stream.split_off(..end)?;
        if matches!(header >> 3, 1 | 3 | 4 | 6) {
            kept.extend_from_slice(unit);
        }
    }
    Some(kept)
}

fn planes(picture: &Picture) -> Frame {
    let (chroma_format, across, down) = match picture.pixel_layout() {
        PixelLayout::I400 => (0, 1, 1),
        PixelLayout::I420 => (1, 2, 2),
        PixelLayout::I422 => (2, 2, 1),
        PixelLayout::I444 => (3, 1, 1),
    };
    let luma = (picture.width(), picture.height());
    let chroma = if chroma_format == 0 { (0, 0) } else { (luma.0.div_ceil(across), luma.1.div_ceil(down)) };
    // The colour conversion divides the planes' sizes to find the subsampling, so an odd edge needs padding.
    let padded = (luma.0.next_multiple_of(across), luma.1.next_multiple_of(down));
    Frame {
        widths: [padded.0, chroma.0, chroma.0],
        heights: [padded.1, chroma.1, chroma.1],
        planes: [
            samples(picture, PlanarImageComponent::Y, luma, padded),
            samples(picture, PlanarImageComponent::U, chroma, chroma),
            samples(picture, PlanarImageComponent::V, chroma, chroma),
        ],
        bit_depth: [picture.bit_depth() as u8; 2],
        chroma_format,
        full_range: picture.color_range() == YUVRange::Full,
        matrix_coeffs: picture.matrix_coefficients() as u8,
    }
}

fn samples(picture: &Picture, component: PlanarImageComponent, size: (u32, u32), padded: (u32, u32)) -> Vec<u16> {
    let mut samples = vec![0; padded.0 as usize * padded.1 as usize];
    if samples.is_empty() {
        return samples;
    }
    let plane = picture.plane(component);
    let rows = plane.chunks(picture.stride(component) as usize).take(size.1 as usize);
    for (to, from) in samples.chunks_exact_mut(padded.0 as usize).zip(rows) {
        let to = to[..size.0 as usize].iter_mut();
        match picture.bit_depth() {
            8 => to.zip(from).for_each(|(to, from)| *to = u16::from(*from)),
            _ => to.zip(from.as_chunks().0).for_each(|(to, from)| *to = u16::from_ne_bytes(*from)),
        }
    }
    samples
}
