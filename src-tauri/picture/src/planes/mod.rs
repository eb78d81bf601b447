//! The fast path for a camera's JPEG: decode, resize, turn and encode in YCbCr planes.
//!
//! Nothing is converted to RGB and back, and the two colour planes are a quarter of the size throughout.

mod plane;
mod shrinker;

use std::cell::RefCell;

use fast_image_resize::{FilterType, ResizeAlg, ResizeOptions, Resizer};
use image::RgbImage;
use turbojpeg::{Colorspace, Subsamp, YuvImage, YuvPlanesImage};

use self::{plane::Plane, shrinker::Shrinker};
use crate::{
    Format, Refusal, container,
    container::Stripped,
    fit::Dimensions,
    jpeg::{self, Quality},
    placeholder::SAMPLE_EDGE,
    plan::Plan,
    raster::Raster,
    render::Rendered,
};

thread_local! {
    /// Faulting in fresh pages for each picture costs as much as resizing it.
    static SCRATCH: RefCell<(Vec<u8>, Shrinker)> = RefCell::default();
}

/// `None` for a JPEG or an edit that needs the general path.
pub fn shrink(stripped: &Stripped, plan: &Plan) -> Result<Option<Rendered>, Refusal> {
    let (mut decoder, header) = jpeg::decoder(stripped, plan.needs())?;
    let is_planar =
        header.colorspace == Colorspace::YCbCr && !matches!(header.subsamp, Subsamp::Unknown | Subsamp::Gray);
    if !is_planar || header.is_lossless || !plan.is_whole() {
        return Ok(None);
    }
    SCRATCH.with_borrow_mut(|(buffer, shrinker)| {
        let (width, height, subsamp) = (header.width, header.height, header.subsamp);
        let length = turbojpeg::yuv_pixels_len(width, 1, height, subsamp).map_err(Refusal::damaged)?;
        // Not cleared: a decode that does not fail writes every sample.
        buffer.resize(buffer.len().max(length), 0);
        let mut decoded = YuvImage { pixels: &mut buffer[..length], width, align: 1, height, subsamp };
        let flaw = jpeg::flaw(decoder.decompress_to_yuv(&stripped.bytes, decoded.as_deref_mut()), stripped)?;

        let (luma_size, chroma_size) = (dimensions(decoded.y_size()), dimensions(decoded.uv_size()));
        let (luma, chroma) = decoded.pixels.split_at(luma_size.pixels() as usize);
        let (blue, red) = chroma.split_at(chroma_size.pixels() as usize);
        let mut fit = |samples, size, (across, down): (usize, usize), target: Dimensions| {
            // Planes are padded to whole chroma samples.
            let used = (width as f64 / across as f64, height as f64 / down as f64);
            shrinker.shrink(&Plane { samples, size }, used, target)?.oriented(plan.orientation)
        };
        let target = plan.needs();
        let halved = Dimensions { width: target.width.div_ceil(2), height: target.height.div_ceil(2) };
        let planes = [
            fit(luma, luma_size, (1, 1), target)?,
            fit(blue, chroma_size, subsamp.size(), halved)?,
            fit(red, chroma_size, subsamp.size(), halved)?,
        ];
        let sample = Raster { flaw, ..Raster::new(sample(&planes)?.into(), stripped.profile.clone()) };
        let bytes = container::jpeg::with_profile(&encode(planes)?, stripped.profile.as_deref());
        Ok(Some(Rendered { bytes, format: Format::Jpeg, dimensions: plan.result, sample }))
    })
}

fn dimensions((width, height): (usize, usize)) -> Dimensions {
    Dimensions { width: width as u32, height: height as u32 }
}

fn encode([luma, blue, red]: [Plane<Vec<u8>>; 3]) -> Result<turbojpeg::OwnedBuf, Refusal> {
    let (width, height, stride) = (luma.size.width as usize, luma.size.height as usize, blue.size.width as usize);
    let luma = luma.padded_to_even();
    let image = YuvPlanesImage {
        y_plane: luma.as_slice(),
        u_plane: &blue.samples,
        v_plane: &red.samples,
        width,
        height,
        y_stride: 2 * stride,
        u_stride: stride,
        v_stride: stride,
        subsamp: Subsamp::Sub2x2,
    };
    // Without optimised Huffman tables: they double the encoder's time to save about 2% of the bytes.
    jpeg::encoder(Quality::Standard)?.compress_yuv_planes_to_owned(&image).map_err(Refusal::damaged)
}

fn sample(planes: &[Plane<Vec<u8>>; 3]) -> Result<RgbImage, Refusal> {
    let size = planes[0].size.within(SAMPLE_EDGE);
    let averaged = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(FilterType::Box));
    let small = |place: usize| planes[place].resized(size, &averaged, &mut Resizer::new()).map(|plane| plane.samples);
    let (luma, blue, red) = (small(0)?, small(1)?, small(2)?);
    Ok(RgbImage::from_fn(size.width, size.height, |x, y| {
        let at = (y * size.width + x) as usize;
        jpeg::to_rgb([luma[at], blue[at], red[at]]).into()
    }))
}
