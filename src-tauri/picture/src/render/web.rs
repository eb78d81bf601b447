//! Chooses the route that changes a web picture least: copy it, turn it losslessly, or redraw it.
//!
//! Standard has the stripped source's bytes as its budget. Where a redrawn picture would take more, the source stands in
//! for it. Where the source must not be shown, the picture is squeezed instead.

use image::metadata::Orientation;

use super::{Rendered, shrunk, still};
use crate::{
    Format, Refusal, Size, animation,
    container::{self, Stripped},
    jpeg,
    placeholder::SAMPLE_EDGE,
    plan::Plan,
    png_colour::Colour,
    raster::{Flaw, Raster},
};

pub fn render(stripped: &mut Stripped, plan: &Plan, size: Size) -> Result<Rendered, Refusal> {
    let can_copy = can_copy(stripped, plan, size);
    if can_copy
        && !plan.shrinks()
        && let Some(copy) = copy(stripped, plan, size)?
    {
        return Ok(copy);
    }
    let budget = if size == Size::Standard { stripped.bytes.len() } else { usize::MAX };
    let can_stand_in = can_copy && plan.shrinks();
    if stripped.frames > 1 {
        return render_animation(stripped, plan, budget, can_stand_in);
    }
    let redrawn = still::redraw(stripped, plan, size)?;
    if redrawn.bytes.len() <= budget {
        return Ok(redrawn);
    }
    if can_stand_in && let Some(copy) = copy(stripped, plan, size)? {
        return Ok(copy);
    }
    still::squeeze(stripped, plan, redrawn, budget)
}

fn render_animation(
    stripped: &mut Stripped,
    plan: &Plan,
    budget: usize,
    can_stand_in: bool,
) -> Result<Rendered, Refusal> {
    if !can_stand_in {
        return animation::redraw(stripped, plan, budget);
    }
    match animation::redraw_within(stripped, plan, budget) {
        Ok(rendered) => Ok(rendered),
        // Browsers play some variants that cannot be redrawn here, such as an APNG of 16 bits.
        Err(animation::Stop::TooLarge { .. } | animation::Stop::Refused(Refusal::Variant(_))) => {
            copy(stripped, plan, Size::Standard)?.ok_or_else(Refusal::cut_short)
        }
        Err(animation::Stop::Refused(refusal)) => Err(refusal),
    }
}

/// Whether the source shows what the plan wants, at its own size.
fn can_copy(stripped: &Stripped, plan: &Plan, size: Size) -> bool {
    plan.is_whole()
        && match (stripped.format, size) {
            (Format::Jpeg, Size::Original) => true,
            (Format::Jpeg, Size::Standard) => stripped.shown_everywhere,
            (_, Size::Original) => plan.orientation == stripped.orientation,
            // Only in a JPEG is an orientation tag obeyed everywhere.
            (_, Size::Standard) => {
                [plan.orientation, stripped.orientation] == [Orientation::NoTransforms; 2]
                    && !(Colour::of(stripped).is_hdr() && can_redraw(stripped))
            }
        }
}

fn can_redraw(stripped: &Stripped) -> bool {
    stripped.frames == 1 || animation::can_decode(stripped)
}

/// `None` for a JPEG with stray bytes in its midst.
fn copy(stripped: &mut Stripped, plan: &Plan, size: Size) -> Result<Option<Rendered>, Refusal> {
    let is_jpeg = stripped.format == Format::Jpeg;
    if is_jpeg {
        container::jpeg::set_orientation(stripped, plan.orientation);
    }
    let sample = prove(stripped)?;
    if matches!(sample.flaw, Some(Flaw::SkippedBytes { .. })) {
        return Ok(None);
    }
    let turned = (is_jpeg && size == Size::Standard).then(|| jpeg::turn_losslessly(stripped)).flatten();
    let dimensions = stripped.displayed();
    let bytes = turned.unwrap_or_else(|| std::mem::take(&mut stripped.bytes));
    Ok(Some(Rendered { bytes, format: stripped.format, dimensions, sample }))
}

/// Decodes a sample, which proves that the picture opens, and cuts off stray bytes at a JPEG's end.
/// Bytes that the decoder skipped could be anything, so they must not be published.
pub fn prove(stripped: &mut Stripped) -> Result<Raster, Refusal> {
    let sample = shrunk(stripped, SAMPLE_EDGE)?;
    let Some(Flaw::SkippedBytes { before_end: Some(count) }) = sample.flaw else { return Ok(sample) };
    let end = stripped.bytes.len() - 2;
    stripped.bytes.drain(end.saturating_sub(count)..end);
    shrunk(stripped, SAMPLE_EDGE)
}
