//! Which samples an edit list shows.

use std::ops::Range;

use super::rescale;
use crate::{
    samples::Sample,
    track::{Movie, Track},
};

/// The times of the samples that are shown, as ascending ranges that do not touch.
pub struct Shown(Vec<Range<i64>>);

impl Shown {
    /// For a sound, this includes what its decoder must hear first.
    pub fn of(track: &Track, movie_timescale: u32) -> Self {
        let mut spans = spans(track, movie_timescale);
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            kept.end = if touches { kept.end.max(next.end) } else { kept.end };
            touches
        });
        Self(spans)
    }

    pub fn has(&self, sample: &Sample) -> bool {
        let after = self.0.partition_point(|span| span.end <= sample.time());
        self.0.get(after).is_some_and(|span| span.contains(&sample.time()))
    }
}

/// The times of the samples in each segment that shows any, in the edit list's order.
fn spans(track: &Track, movie_timescale: u32) -> Vec<Range<i64>> {
    if !track.has_edit_list {
        return std::iter::once(i64::MIN..i64::MAX).collect();
    }
    let pre_roll_ms = track.entries.iter().filter_map(|entry| entry.pre_roll_ms).max();
    let pre_roll = rescale(pre_roll_ms.unwrap_or(0).into(), track.timescale, 1000u32);
    let mut spans: Vec<_> = (track.segments.iter())
        .filter_map(|segment| {
            // Past its end a video holds its last frame, while a sound is silent.
            let start = segment.start.filter(|start| pre_roll_ms.is_none() || *start < track.media_duration())?;
            Some(start - pre_roll..start + segment.advance(segment.duration, movie_timescale, track.timescale).max(1))
        })
        .collect();

    // A span that begins between two samples shows the earlier one too.
    let mut starts: Vec<i64> = spans.iter().map(|span| span.start).collect();
    starts.sort_unstable();
    let place = |time: i64| starts.partition_point(|start| *start < time);
    let mut latest = vec![None; starts.len() + 1];
    for time in track.samples.iter().map(|sample| sample.time()) {
        let latest = &mut latest[place(time)];
        *latest = Some(time).max(*latest);
    }
    (1..latest.len()).for_each(|place| latest[place] = latest[place].max(latest[place - 1]));
    spans.iter_mut().for_each(|span| span.start = latest[place(span.start)].unwrap_or(span.start));
    spans
}

pub fn hides_frames(movie: &Movie) -> bool {
    let shown = Shown::of(&movie.video, movie.timescale);
    movie.video.samples.iter().any(|sample| !shown.has(&sample))
}

pub fn first_shown_key(movie: &Movie) -> Option<Sample> {
    let keys = || movie.video.samples.iter().filter(|sample| sample.is_key);
    let mut times: Vec<i64> = keys().map(|key| key.time()).collect();
    times.sort_unstable();
    let first_in = |span: &Range<i64>| {
        times.get(times.partition_point(|time| *time < span.start)).copied().filter(|time| *time < span.end)
    };
    let time = spans(&movie.video, movie.timescale).iter().find_map(first_in)?;
    keys().find(|key| key.time() == time)
}
