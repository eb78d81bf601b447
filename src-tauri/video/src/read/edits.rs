//! A track's edit list.

use std::sync::Arc;

use super::{Unedited, groups, header::MovieHeader};
use crate::{
    Refusal, Result,
    bytes::Reader,
    limits::MAX_EDITS,
    samples::{Sample, Samples},
    source::Source,
    timeline::{MAX_TIME, NORMAL_RATE, Segment, rescale, tidy},
    track::Track,
};

/// `zero` is when the earliest track begins, with that track's timescale.
pub fn apply(unedited: Unedited, movie: &MovieHeader, zero: (i64, u32), source: &mut Source) -> Result<Track> {
    let Unedited { header, entries, mut samples, fragments_begin } = unedited;
    let (timescale, is_sound) = (header.timescale, header.handler == *b"soun");
    let edts = header.trak.inside(b"edts", source)?;
    edts.check_whole()?;
    let mut segments = match edts.find(b"elst") {
        Some(elst) => list(&source.load(&elst.body)?, movie.refinement)?,
        None => Vec::new(),
    };
    if is_sound && !samples.iter().any(|packet| packet.is_key) {
        samples = all_keys(&samples)?;
    }
    let to_movie = |time| rescale(time, movie.timescale, timescale);
    let lead = (samples.origin - rescale(zero.0, timescale, zero.1)).max(0);
    let (first, last) = (samples.iter().map(|sample| sample.time()))
        .fold((i64::MAX, 0), |(first, last), time| (first.min(time), last.max(time)));
    let end = last + samples.last().map_or(0, |last| i64::from(last.duration.max(1)));
    // Rounded up, so that the last sample is inside.
    let until_end = |start: i64| {
        let nearest = to_movie(end - start);
        nearest + i64::from(rescale(nearest, timescale, movie.timescale) < end - start)
    };

    let has_edit_list = segments.iter().any(|segment| segment.start.is_some());
    if has_edit_list {
        // The list may count from the first fragment's time, or as though that were 0.
        let counts_from_origin =
            segments.iter().filter_map(|segment| segment.start).all(|start| start >= samples.origin);
        let shift = if counts_from_origin { samples.origin } else { lead };
        let is_alone = segments.iter().filter(|segment| segment.start.is_some()).count() == 1;
        let mut moved = Vec::new();
        for (place, mut segment) in segments.iter().copied().enumerate() {
            if let Some(start) = segment.start.map(|start| start - shift) {
                // A list written before the fragments has no length, or the length of the samples before them.
                let stops_at_fragments = fragments_begin.is_some_and(|time| {
                    time > 0 && (to_movie(time - start) - segment.duration).abs() < i64::from(movie.timescale / 4)
                });
                let is_open = segment.duration == 0 && (is_alone || fragments_begin.is_some());
                if place + 1 == segments.len() && (is_open || stops_at_fragments) {
                    segment.duration = until_end(start);
                }
                // Some writers leave the rate at 0, or put its 1 in the wrong half.
                segment.rate = if is_alone && segment.rate <= 1 { NORMAL_RATE } else { segment.rate };
                let wait = to_movie(-start).clamp(0, segment.duration.max(0));
                moved.push(Segment::empty(wait));
                let is_silent = is_sound && segment.rate == 0;
                let playing = Segment { duration: segment.duration - wait, start: Some(start.max(0)), ..segment };
                segment = if is_silent { Segment::empty(playing.duration) } else { playing };
            }
            moved.push(segment);
        }
        segments = moved;
    } else {
        let start = first.max(0);
        let all = Segment { duration: until_end(start), start: Some(start), rate: NORMAL_RATE };
        segments = vec![Segment::empty(to_movie(lead + start)), all];
    }
    let segments = tidy(segments);
    if segments.len() > MAX_EDITS {
        return Err(Refusal::TooLarge("edits"));
    }
    let roll = if is_sound { groups::roll(&header.stbl, source)? } else { None };
    Ok(Track {
        timescale,
        entries,
        samples: Arc::new(samples),
        segments,
        has_edit_list: has_edit_list || lead > 0,
        roll,
    })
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
        Ok(Segment { duration, start: Some(start.min(MAX_TIME)), rate })
    };
    (0..count).map(segment).collect()
}

/// Some recorders mark no packet of a sound as a place to start, though every one is.
fn all_keys(samples: &Samples) -> Result<Samples> {
    let mut keys = Samples::default();
    for packet in samples.iter() {
        keys.push(Sample { is_key: true, decode_time: packet.decode_time + samples.origin, ..packet })?;
    }
    Ok(keys)
}
