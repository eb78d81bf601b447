//! The fast path for a camera's JPEG: decode, resize, turn and encode in YCbCr planes.
//!
//! Nothing is converted to RGB and back, and the two colour planes are a quarter of the size throughout.

use std::cell::RefCell;

use fast_image_resize::{
    FilterType, ResizeAlg, ResizeOptions, Resizer,
    images::{TypedImage, TypedImageRef},
    pixels::U8,
};
use fast_transpose::{FlipMode, FlopMode, transpose_plane};
use image::{RgbImage, metadata::Orientation};
use turbojpeg::{Colorspace, Subsamp, YuvImage, YuvPlanesImage};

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
    static SCRATCH: RefCell<(Vec<u8>, Resizer)> = RefCell::default();
}

struct Plane<Samples> {
    samples: Samples,
    size: Dimensions,
}

/// `None` for a JPEG or an edit that needs the general path.
pub fn shrink(stripped: &Stripped, plan: &Plan) -> Result<Option<Rendered>, Refusal> {
    let (mut decoder, header) = jpeg::decoder(stripped, plan.needs())?;
    let is_planar =
        header.colorspace == Colorspace::YCbCr && !matches!(header.subsamp, Subsamp::Unknown | Subsamp::Gray);
    if !is_planar || header.is_lossless || !plan.is_whole() {
        return Ok(None);
    }
    SCRATCH.with_borrow_mut(|(buffer, resizer)| {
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
            let used = ResizeOptions::new().crop(0.0, 0.0, width as f64 / across as f64, height as f64 / down as f64);
            Plane { samples, size }.resized(target, &used, resizer)?.oriented(plan.orientation)
        };
        let target = plan.needs();
        let halved = Dimensions { width: target.width.div_ceil(2), height: target.height.div_ceil(2) };
        let planes = [
            fit(luma, luma_size, (1, 1), target)?,
            fit(blue, chroma_size, subsamp.size(), halved)?,
            fit(red, chroma_size, subsamp.size(), halved)?,
        ];
        let sample = Raster { flaw, ..Raster::new(sample(&planes, resizer)?.into(), stripped.profile.clone()) };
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

fn sample(planes: &[Plane<Vec<u8>>; 3], resizer: &mut Resizer) -> Result<RgbImage, Refusal> {
    let size = planes[0].size.within(SAMPLE_EDGE);
    let averaged = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(FilterType::Box));
    let mut small = |place: usize| planes[place].resized(size, &averaged, resizer).map(|plane| plane.samples);
    let (luma, blue, red) = (small(0)?, small(1)?, small(2)?);
    Ok(RgbImage::from_fn(size.width, size.height, |x, y| {
        let at = (y * size.width + x) as usize;
        jpeg::to_rgb([luma[at], blue[at], red[at]]).into()
    }))
}

impl<Samples: AsRef<[u8]>> Plane<Samples> {
    fn resized(
        &self,
        size: Dimensions,
        options: &ResizeOptions,
        resizer: &mut Resizer,
    ) -> Result<Plane<Vec<u8>>, Refusal> {
        let mut samples = vec![0; size.pixels() as usize];
        let from = TypedImageRef::<U8>::from_buffer(self.size.width, self.size.height, self.samples.as_ref());
        let mut to = TypedImage::<U8>::from_buffer(size.width, size.height, &mut samples).map_err(Refusal::damaged)?;
        resizer.resize_typed(&from.map_err(Refusal::damaged)?, &mut to, options).map_err(Refusal::damaged)?;
        Ok(Plane { samples, size })
    }
}

impl Plane<Vec<u8>> {
    fn oriented(mut self, orientation: Orientation) -> Result<Self, Refusal> {
        // EXIF's 5 to 8 are 1 to 4 after a transposition.
        let tag = orientation.to_exif();
        if tag > 4 {
            let (width, height) = (self.size.width as usize, self.size.height as usize);
            let mut samples = vec![0; self.samples.len()];
            transpose_plane(
                &self.samples,
                width,
                &mut samples,
                height,
                width,
                height,
                FlipMode::NoFlip,
                FlopMode::Flop,
            )
            .map_err(Refusal::damaged)?;
            self = Self { samples, size: self.size.oriented(orientation) };
        }
        if matches!(tag, 3 | 4 | 7 | 8) {
            self.samples.reverse();
        }
        if matches!(tag, 2 | 4 | 6 | 8) {
            self.samples.chunks_exact_mut(self.size.width as usize).for_each(<[u8]>::reverse);
        }
        Ok(self)
    }

    /// The encoder reads a luma sample for each half of every chroma sample.
    fn padded_to_even(self) -> Vec<u8> {
        let (mut samples, width) = (self.samples, self.size.width as usize);
        if self.size.height % 2 == 1 {
            samples.extend_from_within(samples.len() - width..);
        }
        if width % 2 == 0 {
            return samples;
        }
        samples.chunks_exact(width).flat_map(|row| [row, &row[width - 1..]]).collect::<Vec<_>>().concat()
    }
}
