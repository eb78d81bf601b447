//! A track's edit list.

use std::sync::Arc;

use super::{
    Unedited,
    extent::{Extent, Zero},
    groups,
    header::MovieHeader,
};
use crate::{
    Refusal, Result,
    bytes::Reader,
    limits::{MAX_EDITS, MAX_SECONDS},
    source::Source,
    timeline::{MAX_TIME, NORMAL_RATE, Segment, tidy},
    track::Track,
};

pub fn apply(track: Unedited, movie: &MovieHeader, zero: Zero, source: &mut Source) -> Result<Track> {
    let (header, timescale) = (track.header, track.header.timescale);
    let edts = header.trak.inside(b"edts", source)?;
    edts.check_whole()?;
    let listed = edts.find(b"elst").map(|elst| list(&source.load(&elst.body)?, movie.refinement)).transpose()?;
    let listed = listed.filter(|segments| segments.iter().any(|segment| segment.start.is_some()));
    let extent = Extent::of(&track, movie.timescale, zero);
    let has_edit_list = listed.is_some() || extent.lead > 0;
    let is_sound = track.entries[0].is_sound();
    let segments =
        mend_rates(tidy(listed.map_or_else(|| extent.whole(), |listed| extent.fit(listed, &track))), is_sound);
    let roll = if is_sound { groups::roll(&header.stbl, source)? } else { None };
    let volume = if is_sound { header.volume } else { 0 };
    let track = Track {
        timescale,
        entries: track.entries,
        samples: Arc::new(track.samples),
        segments,
        has_edit_list,
        roll,
        volume,
    };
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
        Ok(Segment { duration, start: Some(start.min(MAX_TIME)), rate })
    };
    (0..count).map(segment).collect()
}

fn mend_rates(mut segments: Vec<Segment>, is_sound: bool) -> Vec<Segment> {
    let is_alone = segments.iter().filter(|segment| segment.start.is_some()).count() == 1;
    for segment in &mut segments {
        match segment.rate {
            // Some writers leave the rate out, or put its 1 in the wrong half.
            0 | 1 if is_alone => segment.rate = NORMAL_RATE,
            0 | 1 if is_sound => *segment = Segment::empty(segment.duration),
            _ => {}
        }
    }
    tidy(segments)
}
