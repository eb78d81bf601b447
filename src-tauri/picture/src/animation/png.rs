use png::BlendOp;

use super::{Frame, Stop, budget::Budget, patch::Patch};
use crate::{Refusal, container, container::Stripped, fit::Dimensions, png_colour::Colour};

pub fn encode(
    frames: impl Iterator<Item = Frame>,
    size: Dimensions,
    like: &Stripped,
    budget: &Budget,
) -> Result<Vec<u8>, Stop> {
    let mut encoder = png::Encoder::new(budget, size.width, size.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(like.frames, like.plays.unwrap_or(0)).map_err(Refusal::damaged)?;
    let mut writer = encoder.write_header().map_err(Refusal::damaged)?;
    let mut before = None;
    for frame in frames {
        let (canvas, milliseconds) = frame?;
        write(&mut writer, &Patch::between(before.as_ref(), &canvas), milliseconds).map_err(Refusal::damaged)?;
        budget.count_frame()?;
        before = Some(canvas);
    }
    writer.finish().map_err(Refusal::damaged)?;
    let colour = Colour::of(like);
    Ok(container::png::with_extras(&budget.take_output(), colour.chunks(like), colour.profile(), None)?)
}

fn write(writer: &mut png::Writer<&Budget>, patch: &Patch, milliseconds: u32) -> Result<(), png::EncodingError> {
    // The writer checks a new size against the old position.
    writer.reset_frame_position()?;
    writer.set_frame_dimension(patch.pixels.width(), patch.pixels.height())?;
    writer.set_frame_position(patch.x, patch.y)?;
    writer.set_blend_op(if patch.blends { BlendOp::Over } else { BlendOp::Source })?;
    writer.set_frame_delay(milliseconds.try_into().unwrap_or(u16::MAX), 1000)?;
    writer.write_image_data(&patch.pixels)
}
