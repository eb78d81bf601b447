//! One AV1 still, through rav1d.

use heifer::{
    Image,
    color::{ColorParams, frame_to_rgba_sized},
    heifer_hevc_dec::recon::Frame,
};
use re_rav1d::dav1d::{Decoder, Picture, PixelLayout, PlanarImageComponent, Settings, pixel::YUVRange};

use super::cicp::Cicp;
use crate::{Refusal, limits::MAX_PIXELS};

/// What the container declares wins over what the stream says of itself.
pub fn decode(stream: Vec<u8>, declared: Option<ColorParams>) -> Result<(Image, Cicp), Refusal> {
    if stream.is_empty() {
        return Err(Refusal::cut_short());
    }
    let mut settings = Settings::new();
    // On this thread, where a panic can be caught.
    settings.set_n_threads(1);
    settings.set_max_frame_delay(1);
    settings.set_all_layers(false);
    settings.set_frame_size_limit(MAX_PIXELS as u32);
    let mut decoder = Decoder::with_settings(&settings).map_err(Refusal::damaged)?;
    let sent =
        decoder.send_data(stream, None, None, None).or_else(|error| if error.is_again() { Ok(()) } else { Err(error) });
    let picture = sent.and_then(|()| decoder.get_picture()).map_err(|_| Refusal::damaged("its AV1 data is invalid"))?;

    let frame = planes(&picture);
    let matrix = declared.unwrap_or(ColorParams::from_frame(&frame));
    let mut image = frame_to_rgba_sized(&frame, matrix, picture.width(), picture.height());
    if picture.pixel_layout() == PixelLayout::I400 && !matrix.full_range {
        widen_studio_grey(&mut image);
    }
    let colour =
        Cicp { primaries: picture.color_primaries() as u16, transfer: picture.transfer_characteristic() as u16 };
    Ok((image, colour))
}

/// In the shape that the HEIC decoder's colour conversion takes.
fn planes(picture: &Picture) -> Frame {
    let (chroma_format, across, down) = match picture.pixel_layout() {
        PixelLayout::I400 => (0, 1, 1),
        PixelLayout::I420 => (1, 2, 2),
        PixelLayout::I422 => (2, 2, 1),
        PixelLayout::I444 => (3, 1, 1),
    };
    let luma = (picture.width(), picture.height());
    let chroma = if chroma_format == 0 { (0, 0) } else { (luma.0.div_ceil(across), luma.1.div_ceil(down)) };
    // That conversion divides the planes' sizes to find the subsampling, so an odd edge needs padding.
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

fn widen_studio_grey(image: &mut Image) {
    let (step, max) = (1u32 << (image.bit_depth - 8), u32::from(image.max_value()));
    for value in image.data.chunks_exact_mut(4).flat_map(|pixel| &mut pixel[..3]) {
        *value = (u32::from(*value).saturating_sub(16 * step) * max / (219 * step)).min(max) as u16;
    }
}
