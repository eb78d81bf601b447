//! Redraws a still web picture.

use super::{Rendered, encode};
use crate::{
    Format, Refusal, Size, compact_jpeg, compact_png, container::Stripped, plan::Plan, planes, png_colour::Colour,
    raster::Raster,
};

pub fn redraw(stripped: &Stripped, plan: &Plan, size: Size) -> Result<Rendered, Refusal> {
    if stripped.format == Format::Jpeg
        && size == Size::Standard
        && let Some(rendered) = planes::shrink(stripped, plan)?
    {
        return Ok(rendered);
    }
    let (raster, colour) = (Raster::decode(stripped, plan.needs())?, Colour::of(stripped));
    let is_photo_to_fit = || (plan.shrinks() || colour.is_hdr()) && !raster.is_graphic();
    let quality = (stripped.lossy || is_photo_to_fit()).then_some(size.into());
    encode(plan.apply(raster)?, quality, colour.chunks(stripped))
}

/// For when [`redraw`] gave too many bytes in `format`: within the source's, or as near as can be without ruining it.
pub fn squeeze(stripped: &Stripped, plan: &Plan, format: Format) -> Result<Rendered, Refusal> {
    let budget = stripped.bytes.len();
    let draw = |plan: &Plan| plan.apply(Raster::decode(stripped, plan.needs())?);
    let as_jpeg = |raster: Raster| {
        let bytes = compact_jpeg::encode(&raster, Size::Standard.into(), stripped, budget)?;
        Ok(Rendered::new(bytes, Format::Jpeg, raster))
    };
    let as_png = |raster: Raster| {
        let bytes = compact_png::encode(&raster, Colour::of(stripped).chunks(stripped))?;
        Ok::<_, Refusal>(Rendered::new(bytes, Format::Png, raster))
    };
    let write = |raster| if format == Format::Jpeg { as_jpeg(raster) } else { as_png(raster) };
    let mut best = write(draw(plan)?)?;
    // Shrinking blends flat colours and blocks into thousands of shades, which can cost more than it saves.
    if best.bytes.len() > budget && plan.shrinks() {
        best = best.or_smaller(write(draw(&plan.unshrunk())?)?);
    }
    // A photo that needed no shrinking has stayed a PNG so far.
    let is_photo = || !best.sample.pixels.has_alpha() && !best.sample.is_graphic();
    if best.bytes.len() > budget && best.format == Format::Png && !plan.shrinks() && is_photo() {
        let jpeg = as_jpeg(draw(plan)?)?;
        if jpeg.bytes.len() <= budget {
            return Ok(jpeg);
        }
    }
    Ok(best)
}
