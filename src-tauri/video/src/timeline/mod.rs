//! Edit lists: which samples are shown and when, and what a trim does to them.

mod cuts;
mod prune;
mod references;
mod shown;
mod trim;

pub use cuts::cuts;
pub use prune::prune;
pub use shown::{first_shown_key, hides_frames};
pub use trim::edited;

/// In 16.16 fixed point.
pub const NORMAL_RATE: u32 = 1 << 16;
/// No time is further from 0, so a few can be added without overflow.
pub const MAX_TIME: i64 = 1 << 60;
/// The shown timeline is measured in nanoseconds, since each track has a timescale of its own.
pub const SECOND: u32 = 1_000_000_000;

/// One entry of an edit list.
#[derive(Debug, Clone, Copy)]
pub struct Segment {
    /// In the movie's timescale.
    pub duration: i64,
    /// Where in the track it begins, in the track's timescale. None shows nothing.
    pub start: Option<i64>,
    /// At 0 it holds one frame.
    pub rate: u32,
}

impl Segment {
    pub fn empty(duration: i64) -> Self {
        Self { duration, start: None, rate: NORMAL_RATE }
    }

    /// How much of a track passes in `time` of this segment.
    fn advance(&self, time: i64, timescale: u32, track_timescale: u32) -> i64 {
        rescale(time, u64::from(track_timescale) * u64::from(self.rate), u64::from(timescale) << 16)
    }
}

/// `value × by ÷ over`, to the nearest.
pub fn rescale(value: i64, by: impl Into<u64>, over: impl Into<u64>) -> i64 {
    let over = i128::from(over.into()).max(1);
    let exact = (i128::from(value).saturating_mul(by.into().into()).saturating_add(over / 2)).div_euclid(over);
    exact.clamp((-MAX_TIME).into(), MAX_TIME.into()) as i64
}

/// Each segment with its start and end on the shown timeline.
fn placed(segments: &[Segment], timescale: u32) -> impl Iterator<Item = (&Segment, std::ops::Range<i64>)> {
    segments.iter().scan(0, move |time, segment| {
        let start = std::mem::replace(time, *time + segment.duration);
        Some((segment, rescale(start, SECOND, timescale)..rescale(*time, SECOND, timescale)))
    })
}

/// Without segments of no length, or empty ones at the end.
pub fn tidy(mut segments: Vec<Segment>) -> Vec<Segment> {
    segments.retain(|segment| segment.duration > 0);
    segments.truncate(segments.iter().rposition(|segment| segment.start.is_some()).map_or(0, |last| last + 1));
    segments
}
