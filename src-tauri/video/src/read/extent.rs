//! Where a track's samples lie in time, which its edit list is fitted to.

use super::Unedited;
use crate::timeline::{MAX_TIME, NORMAL_RATE, SECOND, Segment, rescale};

/// When the earliest track begins. Fragments of a live stream may count from long before, even from 1970.
#[derive(Clone, Copy)]
pub struct Zero {
    time: i64,
    timescale: u32,
}

impl Zero {
    pub fn of(tracks: &[&Unedited]) -> Self {
        let starts = tracks.iter().map(|track| Self { time: track.samples.origin, timescale: track.header.timescale });
        let earliest =
            starts.min_by_key(|start| i128::from(start.time) * i128::from(SECOND) / i128::from(start.timescale));
        earliest.unwrap_or(Self { time: 0, timescale: 1 })
    }
}

/// When a track's samples are shown, in its own timescale.
pub struct Extent {
    /// From the movie's zero to the first sample's decode time, which the other two count from.
    pub lead: i64,
    first: i64,
    end: i64,
    timescale: u32,
    movie_timescale: u32,
}

impl Extent {
    pub fn of(track: &Unedited, movie_timescale: u32, zero: Zero) -> Self {
        let (samples, timescale) = (&track.samples, track.header.timescale);
        let times = || samples.iter().map(|sample| sample.time().max(0));
        let end = times().max().unwrap_or(0) + samples.last().map_or(1, |last| i64::from(last.duration.max(1)));
        let lead = (samples.origin - rescale(zero.time, timescale, zero.timescale)).max(0);
        Self { lead, first: times().min().unwrap_or(0), end, timescale, movie_timescale }
    }

    fn in_movie(&self, time: i64) -> i64 {
        rescale(time, self.movie_timescale, self.timescale)
    }

    /// Rounded up, so that the last sample is inside.
    fn until_end(&self, start: i64) -> i64 {
        let nearest = self.in_movie(self.end - start);
        nearest + i64::from(rescale(nearest, self.timescale, self.movie_timescale) < self.end - start)
    }

    /// What a track without a list shows.
    pub fn whole(&self) -> Vec<Segment> {
        let all = Segment { duration: self.until_end(self.first), start: Some(self.first), rate: NORMAL_RATE };
        vec![Segment::empty(self.in_movie(self.lead + self.first)), all]
    }

    /// Makes a list count from the track's first sample.
    pub fn fit(&self, mut segments: Vec<Segment>, track: &Unedited) -> Vec<Segment> {
        // The list may count from the first fragment's time, or as though that were 0.
        let starts: Vec<_> = segments.iter().filter_map(|segment| segment.start).collect();
        let origin = track.samples.origin;
        let shift = if starts.iter().all(|start| *start >= origin) { origin } else { self.lead };
        let moved = |start: i64| (start - shift).min(MAX_TIME);
        segments.iter_mut().for_each(|segment| segment.start = segment.start.map(moved));

        // A list written before the fragments has no length, or the length of the samples before them.
        if let Some(Segment { duration, start: Some(start), .. }) = segments.last_mut() {
            let is_near = |time| (self.in_movie(time - *start) - *duration).abs() < i64::from(self.movie_timescale / 4);
            let is_open = match track.fragments_begin {
                Some(time) => *duration == 0 || (time > 0 && is_near(time)),
                None => *duration == 0 && starts.len() == 1,
            };
            *duration = if is_open { self.until_end(*start) } else { *duration };
        }
        let split = |segment: Segment| {
            let wait = self.in_movie(-segment.start.unwrap_or(0)).clamp(0, segment.duration.max(0));
            let start = segment.start.map(|start| start.max(0));
            [Segment::empty(wait), Segment { duration: segment.duration - wait, start, ..segment }]
        };
        segments.into_iter().flat_map(split).collect()
    }
}
