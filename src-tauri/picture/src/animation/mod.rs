//! Redraws an animation a frame at a time, keeping its format, timing and loop count.

mod budget;
mod gif;
mod patch;
mod png;
mod webp;

use std::io::Cursor;

use image::{
    AnimationDecoder, ImageDecoder, ImageResult, RgbaImage,
    codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder},
};

use self::budget::Budget;
use crate::{
    Format, Refusal,
    container::Stripped,
    placeholder::SAMPLE_EDGE,
    plan::Plan,
    png_colour::Colour,
    raster::{self, Raster},
    render::Rendered,
};

/// The whole canvas, and how many milliseconds it shows for.
type Frame = Result<(RgbaImage, u32), Stop>;

pub enum Stop {
    /// With the bytes that it looked set to take.
    TooLarge {
        expected: usize,
    },
    Refused(Refusal),
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// Fitted, unless that is over the budget and the unshrunk frames take fewer bytes.
pub fn redraw(stripped: &Stripped, plan: &Plan, budget: usize) -> Result<Rendered, Refusal> {
    let attempt = |plan: &Plan, budget| redraw_within(stripped, plan, budget);
    let outcome = match attempt(plan, if plan.shrinks() { budget } else { usize::MAX }) {
        Err(Stop::TooLarge { expected }) => match attempt(&plan.unshrunk(), expected) {
            Err(Stop::TooLarge { .. }) => attempt(plan, usize::MAX),
            other => other,
        },
        other => other,
    };
    outcome.map_err(|stop| match stop {
        Stop::TooLarge { .. } => Refusal::TooManyBytes,
        Stop::Refused(refusal) => refusal,
    })
}

/// Stops as soon as the frames so far show that the whole would take more than `budget` bytes.
pub fn redraw_within(stripped: &Stripped, plan: &Plan, budget: usize) -> Result<Rendered, Stop> {
    let (colour, budget, mut sample) = (Colour::of(stripped), Budget::new(budget, stripped.frames), None);
    let frames = decode(stripped).map_err(Refusal::from_decoder)?.map(|frame| -> Frame {
        let frame = frame.map_err(Refusal::from_decoder)?;
        let (numerator, denominator) = frame.delay().numer_denom_ms();
        let pixels = plan.apply(colour.raster(frame.into_buffer().into()))?.pixels;
        if sample.is_none() {
            sample = Some(raster::resize(&pixels, plan.result.within(SAMPLE_EDGE))?);
        }
        Ok((pixels.into_rgba8(), numerator / denominator.max(1)))
    });
    let bytes = match stripped.format {
        Format::Gif => gif::encode(frames, plan.result, stripped, &budget),
        Format::WebP => webp::encode(frames, plan.result, stripped, &budget),
        Format::Png | Format::Jpeg => png::encode(frames, plan.result, stripped, &budget),
    }?;
    budget.check(bytes.len())?;
    let sample = Raster::new(sample.ok_or_else(Refusal::cut_short)?, colour.profile().map(<[u8]>::to_vec));
    Ok(Rendered { bytes, format: stripped.format, dimensions: plan.result, sample })
}

pub fn can_decode(stripped: &Stripped) -> bool {
    decode(stripped).is_ok_and(|mut frames| frames.next().is_some_and(|first| first.is_ok()))
}

fn decode(stripped: &Stripped) -> ImageResult<image::Frames<'_>> {
    let bytes = Cursor::new(stripped.bytes.as_slice());
    Ok(match stripped.format {
        Format::Gif => {
            let mut decoder = GifDecoder::new(bytes)?;
            decoder.set_limits(raster::limits())?;
            decoder.into_frames()
        }
        Format::WebP => WebPDecoder::new(bytes)?.into_frames(),
        Format::Png | Format::Jpeg => PngDecoder::with_limits(bytes, raster::limits())?.apng()?.into_frames(),
    })
}
