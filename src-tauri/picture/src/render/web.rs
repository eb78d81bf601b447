//! Chooses the route that changes a web picture least: copy it, turn it losslessly, or redraw it.
//!
//! Standard has the stripped source's bytes as its budget. Where a redrawn picture would take more, the source stands
//! in for it. Where the source must not be shown, the picture is squeezed instead.

use image::metadata::Orientation;

use super::{Rendered, prove, still};
use crate::{
    Edit, Format, Refusal, Size,
    animation::{self, Stop},
    container::{self, Stripped},
    gain_map::GainMap,
    lossless,
    plan::Plan,
    png_colour::Colour,
    raster::Flaw,
};

pub struct Job {
    stripped: Stripped,
    gain_map: Option<Box<GainMap>>,
    plan: Plan,
    size: Size,
    /// For the picture without its gain map.
    picture_budget: usize,
}

impl Job {
    pub fn new(stripped: Stripped, gain_map: Option<Box<GainMap>>, size: Size, edit: &Edit) -> Result<Self, Refusal> {
        let plan = Plan::new(stripped.stored, stripped.orientation, size, edit)?;
        let picture_budget = if size == Size::Standard { stripped.bytes.len() } else { usize::MAX };
        Ok(Self { stripped, gain_map, plan, size, picture_budget })
    }

    pub fn render(mut self) -> Result<Rendered, Refusal> {
        let can_copy = self.can_copy();
        let is_best_copied = can_copy && !self.needs_turning();
        if is_best_copied
            && !self.plan.shrinks()
            && let Some(copy) = self.copy()?
        {
            return Ok(copy);
        }
        if self.stripped.frames > 1 {
            return self.animation(can_copy);
        }
        let redrawn = still::redraw(&self.stripped, &self.plan, self.size)?;
        let redrawn = self.with_gain_map(redrawn, &self.plan)?;
        if redrawn.bytes.len() <= self.budget() {
            return Ok(redrawn);
        }
        if is_best_copied
            && self.plan.shrinks()
            && let Some(copy) = self.copy()?
        {
            return Ok(copy);
        }
        let squeezed = still::squeeze(&self.stripped, &self.plan, redrawn.format)?;
        let smallest = redrawn.or_smaller(self.with_gain_map(squeezed, &self.plan)?);
        if smallest.bytes.len() > self.budget() && can_copy && self.needs_turning() {
            return Ok(self.copy()?.unwrap_or(smallest));
        }
        Ok(smallest)
    }

    fn budget(&self) -> usize {
        self.picture_budget.saturating_add(self.gain_map.as_deref().map_or(0, GainMap::size))
    }

    /// Whether the source shows what the plan wants, at its own size.
    fn can_copy(&self) -> bool {
        let Self { stripped, plan, .. } = self;
        let can_redraw = || stripped.frames == 1 || animation::can_decode(stripped);
        plan.is_whole()
            && match (stripped.format, self.size) {
                (Format::Jpeg, Size::Original) => true,
                (Format::Jpeg, Size::Standard) => stripped.shown_everywhere,
                (_, Size::Original) => plan.orientation == stripped.orientation,
                (_, Size::Standard) => {
                    plan.orientation == stripped.orientation && !(Colour::of(stripped).is_hdr() && can_redraw())
                }
            }
    }

    /// Only in a JPEG is an orientation tag obeyed everywhere, so another format keeps one only to stay in its budget.
    fn needs_turning(&self) -> bool {
        let is_tagged = self.stripped.orientation != Orientation::NoTransforms;
        is_tagged && self.size == Size::Standard && self.stripped.format != Format::Jpeg
    }

    /// `None` for a JPEG with stray bytes in its midst.
    fn copy(&mut self) -> Result<Option<Rendered>, Refusal> {
        let format = self.stripped.format;
        if format == Format::Jpeg {
            container::jpeg::set_orientation(&mut self.stripped, self.plan.orientation);
        }
        let sample = prove(&mut self.stripped)?;
        if matches!(sample.flaw, Some(Flaw::SkippedBytes { .. })) {
            return Ok(None);
        }
        let mut copy = Rendered { bytes: Vec::new(), format, dimensions: self.stripped.displayed(), sample };
        if (format, self.size) == (Format::Jpeg, Size::Standard)
            && let Some(bytes) = lossless::turn(&self.stripped, self.picture_budget.min(self.stripped.bytes.len()))
        {
            copy = self.with_gain_map(Rendered { bytes, ..copy }, &self.plan.unshrunk())?;
            if copy.bytes.len() <= self.budget() {
                return Ok(Some(copy));
            }
        }
        // The user's turn may have added a tag.
        let has_grown = self.stripped.bytes.len() > self.picture_budget;
        let repacked = has_grown.then(|| lossless::repack(&self.stripped, self.picture_budget)).flatten();
        let mut bytes = repacked.unwrap_or_else(|| std::mem::take(&mut self.stripped.bytes));
        if let Some(map) = &self.gain_map {
            bytes = map.join_as_stored(&bytes, self.size, self.budget())?;
        }
        Ok(Some(Rendered { bytes, ..copy }))
    }

    fn animation(mut self, can_stand_in: bool) -> Result<Rendered, Refusal> {
        if !can_stand_in {
            return animation::redraw(&self.stripped, &self.plan, self.budget());
        }
        match animation::redraw_within(&self.stripped, &self.plan, self.budget()) {
            Ok(rendered) => Ok(rendered),
            // Browsers play some variants that cannot be redrawn here, such as an APNG of 16 bits.
            Err(Stop::TooLarge { .. } | Stop::Refused(Refusal::Variant(_))) => {
                self.copy()?.ok_or_else(Refusal::cut_short)
            }
            Err(Stop::Refused(refusal)) => Err(refusal),
        }
    }

    fn with_gain_map(&self, rendered: Rendered, plan: &Plan) -> Result<Rendered, Refusal> {
        let Some(map) = &self.gain_map else { return Ok(rendered) };
        Ok(Rendered { bytes: map.join_redrawn(&rendered.bytes, plan, self.size, self.budget())?, ..rendered })
    }
}
