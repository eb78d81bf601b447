//! The blurhash that stands in for a picture while it loads.

use crate::{Refusal, icc, raster, raster::Raster};

/// A blurhash has a dozen components, so more pixels than this change nothing but the time.
pub const SAMPLE_EDGE: u32 = 32;
/// A blurhash has no transparency; grey is the least wrong behind both dark and light pages.
const BACKDROP: u16 = 128;

pub fn blurhash(raster: &Raster) -> Result<String, Refusal> {
    let size = raster.dimensions().within(SAMPLE_EDGE);
    let small = raster::resize(&raster.pixels, size)?;
    let colours = small.to_rgb8().into_raw();
    // Clients draw a blurhash as sRGB, whatever the picture's own gamut.
    let colours = raster.profile.as_deref().and_then(|profile| icc::to_srgb(profile, &colours, 3)).unwrap_or(colours);
    let opaque: Vec<u8> = (colours.chunks_exact(3).zip(small.to_rgba8().pixels()))
        .flat_map(|(colour, pixel)| {
            let alpha = u16::from(pixel[3]);
            let blend = |at: usize| ((u16::from(colour[at]) * alpha + BACKDROP * (255 - alpha)) / 255) as u8;
            [blend(0), blend(1), blend(2), 255]
        })
        .collect();
    let (across, down) = if size.width >= size.height { (4, 3) } else { (3, 4) };
    // More components than pixels would alias into false colours.
    blurhash::encode(across.min(size.width), down.min(size.height), size.width, size.height, &opaque)
        .map_err(Refusal::damaged)
}
