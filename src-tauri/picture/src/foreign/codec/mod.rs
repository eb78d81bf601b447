//! One frame of a video codec, which is also what a HEIC or an AVIF is made of.

pub mod av1;
pub mod h264;
mod h264_sequence;
pub mod hevc;

use heifer::{
    Image, Sample,
    color::{ColorParams, frame_to_rgba_sized},
    heifer_hevc_dec::recon::Frame,
};
use image::{RgbImage, RgbaImage};

use super::cicp::Cicp;
use crate::{Refusal, fit::Dimensions, raster::Raster};

/// H.273's number for primaries, a transfer or a matrix that the stream does not name.
pub const UNSPECIFIED: u16 = 2;

/// Planes of luma and chroma, with what the stream says of their colour.
pub struct Coded {
    /// In the shape that heifer's colour conversion takes.
    pub frame: Frame,
    /// The planes may be padded past it.
    pub size: Dimensions,
    pub colour: Cicp,
}

impl Coded {
    pub fn matrix(&self) -> ColorParams {
        ColorParams::from_frame(&self.frame)
    }

    pub fn drop_chroma(&mut self) {
        (self.frame.chroma_format, self.frame.widths[1], self.frame.widths[2]) = (0, 0, 0);
    }

    pub fn to_rgba<S: Sample>(&self, matrix: ColorParams) -> Image<S> {
        let mut image: Image<S> = frame_to_rgba_sized(&self.frame, matrix, self.size.width, self.size.height);
        // That conversion leaves grey in studio range.
        if self.frame.chroma_format == 0 && !matrix.full_range {
            let (step, max) = (1u32 << (image.bit_depth - 8), u32::from(image.max_value()));
            for value in image.data.chunks_exact_mut(4).flat_map(|pixel| &mut pixel[..3]) {
                let above_black = u32::from(value.to_u16()).saturating_sub(16 * step);
                *value = S::from_u16((above_black * max / (219 * step)).min(max) as u16);
            }
        }
        image
    }

    /// In 8 bits and the standard range, whatever it was coded in.
    pub fn to_standard_range(&self, matrix: ColorParams, colour: Cicp) -> Image<u8> {
        if colour.is_hdr() { colour.to_standard_range(self.to_rgba(matrix)) } else { self.to_rgba(matrix) }
    }
}

pub fn into_raster(image: Image<u8>, profile: Option<Vec<u8>>) -> Result<Raster, Refusal> {
    let (width, height) = (image.width, image.height);
    let pixels = match image.has_alpha {
        true => RgbaImage::from_raw(width, height, image.data).map(Into::into),
        false => RgbImage::from_raw(width, height, image.into_rgb8()).map(Into::into),
    };
    Ok(Raster::new(pixels.ok_or_else(Refusal::cut_short)?, profile))
}

/// The parameter sets, then the NAL units of an H.264 or HEVC sample, each of which follows its length.
fn nal_units<'a>(
    parameters: Vec<&'a [u8]>,
    mut sample: &'a [u8],
    length_size: usize,
) -> Result<Vec<&'a [u8]>, Refusal> {
    let mut units = parameters;
    while let Some(length) = sample.split_off(..length_size) {
        let length = length.iter().fold(0, |length, byte| length << 8 | usize::from(*byte));
        units.push(sample.split_off(..length).ok_or_else(Refusal::cut_short)?);
    }
    Ok(units.into_iter().flat_map(between_start_codes).collect())
}

/// Some writers put several units under one length, and a decoder would see them all.
fn between_start_codes(bytes: &[u8]) -> Vec<&[u8]> {
    const START_CODE: &[u8] = b"\0\0\x01";
    let mut start = 0;
    let unit = |end: usize| &bytes[std::mem::replace(&mut start, end + START_CODE.len())..end];
    memchr::memmem::find_iter(bytes, START_CODE).chain([bytes.len()]).map(unit).collect()
}

/// As decoders take them: each after a start code.
fn annex_b(units: &[&[u8]]) -> Vec<u8> {
    units.iter().flat_map(|unit| [b"\0\0\0\x01".as_slice(), unit]).collect::<Vec<_>>().concat()
}

fn check_size(width: u32, height: u32, max_pixels: u64) -> Result<(), Refusal> {
    let is_allowed = Dimensions::checked(width, height)?.pixels() <= max_pixels;
    if is_allowed { Ok(()) } else { Err(Refusal::Variant(format!("a frame of {width} × {height} pixels"))) }
}
