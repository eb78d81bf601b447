//! One AV1 frame, through rav1d.

use heifer::heifer_hevc_dec::recon::Frame;
use re_rav1d::dav1d::{Decoder, Picture, PixelLayout, PlanarImageComponent, Settings, pixel::YUVRange};

use super::Coded;
use crate::{Refusal, fit::Dimensions, foreign::cicp::Cicp};

/// A key frame carries its own sequence header, so the container's copy is not needed.
pub fn decode(sample: &[u8], max_pixels: u64) -> Result<Coded, Refusal> {
    if sample.is_empty() {
        return Err(Refusal::cut_short());
    }
    let mut settings = Settings::new();
    // Pictures and tiles are spread over the cores already.
    settings.set_n_threads(1);
    settings.set_max_frame_delay(1);
    settings.set_all_layers(false);
    settings.set_frame_size_limit(max_pixels as u32);
    let mut decoder = Decoder::with_settings(&settings).map_err(Refusal::damaged)?;
    let sent = decoder
        .send_data(sample.to_vec(), None, None, None)
        .or_else(|error| if error.is_again() { Ok(()) } else { Err(error) });
    let picture = sent.and_then(|()| decoder.get_picture()).map_err(|_| Refusal::damaged("its AV1 data is invalid"))?;
    let colour =
        Cicp { primaries: picture.color_primaries() as u16, transfer: picture.transfer_characteristic() as u16 };
    Ok(Coded { frame: planes(&picture), size: Dimensions::checked(picture.width(), picture.height())?, colour })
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
