//! A track's edit list, made to count from its first sample.

use std::sync::Arc;

use super::{Unedited, groups, header::MovieHeader};
use crate::{
    Refusal, Result,
    bytes::Reader,
    limits::{MAX_EDITS, MAX_SECONDS},
    source::Source,
    timeline::{MAX_TIME, NORMAL_RATE, SECOND, Segment, rescale, tidy},
    track::Track,
};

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

pub fn apply(track: Unedited, movie: &MovieHeader, zero: Zero, source: &mut Source) -> Result<Track> {
    let (header, timescale) = (track.header, track.header.timescale);
    let edts = header.trak.inside(b"edts", source)?;
    edts.check_whole()?;
    let listed = edts.find(b"elst").map(|elst| list(&source.load(&elst.body)?, movie.refinement)).transpose()?;
    let listed = listed.filter(|segments| segments.iter().any(|segment| segment.start.is_some()));
    let extent = Extent::of(&track, movie.timescale, zero);
    let has_edit_list = listed.is_some() || extent.lead > 0;
    let segments = tidy(listed.map_or_else(|| extent.whole(), |listed| extent.fit(listed, &track)));
    let roll = if track.entries[0].is_sound() { groups::roll(&header.stbl, source)? } else { None };
    let track =
        Track { timescale, entries: track.entries, samples: Arc::new(track.samples), segments, has_edit_list, roll };
    if track.segments.len() > MAX_EDITS {
        return Err(Refusal::TooLarge("edits"));
    }
    if track.duration() / i64::from(movie.timescale) > MAX_SECONDS {
        Err(Refusal::TooLarge("hours"))
    } else {
        Ok(track)
    }
}

fn list(elst: &[u8], refinement: u32) -> Result<Vec<Segment>> {
    let mut fields = Reader(elst);
    let (version, count) = (fields.version_and_flags()?.0, fields.u32()?);
    if count as usize > MAX_EDITS {
        return Err(Refusal::TooLarge("edits"));
    }
    let segment = |_| {
        let duration = fields.time(version)?.saturating_mul(refinement.into()).min(MAX_TIME as u64) as i64;
        let start = if version == 1 { fields.u64()? as i64 } else { fields.i32()?.into() };
        let rate = fields.i32()?;
        if start < 0 {
            return Ok(Segment::empty(duration));
        }
        let rate = rate.try_into().map_err(|_| Refusal::unsupported("a video that is set to play backwards"))?;
        // Some writers put a rate of 1 in the wrong half, or leave it out where there is nothing else to play.
        let rate = if rate == 1 || (rate == 0 && count == 1) { NORMAL_RATE } else { rate };
        Ok(Segment { duration, start: Some(start.min(MAX_TIME)), rate })
    };
    (0..count).map(segment).collect()
}

/// When a track's samples are shown, in its own timescale.
struct Extent {
    /// From the movie's zero to the first sample's decode time, which the other two count from.
    lead: i64,
    first: i64,
    end: i64,
    timescale: u32,
    movie_timescale: u32,
}

impl Extent {
    fn of(track: &Unedited, movie_timescale: u32, zero: Zero) -> Self {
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
    fn whole(&self) -> Vec<Segment> {
        let all = Segment { duration: self.until_end(self.first), start: Some(self.first), rate: NORMAL_RATE };
        vec![Segment::empty(self.in_movie(self.lead + self.first)), all]
    }

    fn fit(&self, mut segments: Vec<Segment>, track: &Unedited) -> Vec<Segment> {
        // The list may count from the first fragment's time, or as though that were 0.
        let starts: Vec<_> = segments.iter().filter_map(|segment| segment.start).collect();
        let origin = track.samples.origin;
        let shift = if starts.iter().all(|start| *start >= origin) { origin } else { self.lead };
        segments.iter_mut().for_each(|segment| segment.start = segment.start.map(|start| start - shift));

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
            let is_silent = track.entries[0].is_sound() && segment.rate == 0;
            let start = segment.start.map(|start| start.max(0));
            let rest = Segment { duration: segment.duration - wait, start, ..segment };
            [Segment::empty(wait), if is_silent { Segment::empty(rest.duration) } else { rest }]
        };
        segments.into_iter().flat_map(split).collect()
    }
}
