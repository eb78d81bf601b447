use std::io::Write;

use image::codecs::webp::WebPEncoder;

use super::{Frame, Stop, budget::Budget, patch::Patch};
use crate::{
    Area, Refusal,
    container::{Stripped, webp},
    fit::Dimensions,
    png_colour::Colour,
};

pub fn encode(
    frames: impl Iterator<Item = Frame>,
    size: Dimensions,
    like: &Stripped,
    mut budget: &Budget,
) -> Result<Vec<u8>, Stop> {
    let mut before = None;
    for frame in frames {
        let (canvas, milliseconds) = frame?;
        let Patch { x, y, pixels, blends } = Patch::between(before.as_ref(), &canvas);
        let mut still = Vec::new();
        pixels.write_with_encoder(WebPEncoder::new_lossless(&mut still)).map_err(Refusal::damaged)?;
        let area = Area { x, y, width: pixels.width(), height: pixels.height() };
        budget.write_all(&webp::frame(&still, area, milliseconds, blends)).map_err(Refusal::damaged)?;
        budget.count_frame()?;
        before = Some(canvas);
    }
    Ok(webp::animate(&budget.take_output(), size, like.plays.unwrap_or(0) as u16, Colour::of(like).profile()))
}
