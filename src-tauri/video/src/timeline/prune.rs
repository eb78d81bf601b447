//! Drops the samples that are hidden and that no shown one needs.

use std::{ops::Range, sync::Arc};

use super::{
    Segment,
    references::{Role, role},
    shown::Shown,
};
use crate::{
    Refusal, Result,
    samples::{Sample, Samples},
    source::Source,
    track::Track,
};

/// None if nothing is shown. The samples that stay keep their distances in time, so the edit list still fits them.
pub fn prune(track: Track, movie_timescale: u32, source: &mut Source) -> Result<Option<Track>> {
    let shown = Shown::of(&track, movie_timescale);
    if track.samples.iter().all(|sample| shown.has(&sample)) {
        return Ok(Some(track));
    }
    let Needs { runs, keys_with_shown_leaders } = needs(&track, &shown, source)?;
    let earliest_start = track.segments.iter().filter_map(|segment| segment.start).min().unwrap_or(0);
    let (mut runs, mut kept, mut key, mut shift) = (runs.iter().peekable(), Samples::default(), 0, None);
    for (place, sample) in track.samples.iter().enumerate() {
        key = if sample.is_key { place } else { key };
        runs.next_if(|run| run.end == place);
        if !runs.peek().is_some_and(|run| run.contains(&place)) {
            continue;
        }
        let is_needed = shown.has(&sample)
            || match role(&track, &sample, source)? {
                Role::Disposable => place == key,
                Role::Leading => keys_with_shown_leaders.binary_search(&key).is_ok() || place == key,
                Role::Fresh | Role::Reference => true,
            };
        if is_needed {
            // Times will count from the first sample, but a segment cannot start before 0.
            let (first, shift) = *shift.get_or_insert((sample.decode_time, sample.decode_time.min(earliest_start)));
            let delay = i32::try_from(i64::from(sample.delay) + first - shift);
            kept.push(Sample { delay: delay.map_err(|_| Refusal::TooLarge("time between two frames"))?, ..sample })?;
        }
    }
    Ok(shift.map(|(_, shift)| {
        let moved = |segment: &Segment| Segment { start: segment.start.map(|start| start - shift), ..*segment };
        Track { segments: track.segments.iter().map(moved).collect(), samples: Arc::new(kept), ..track }
    }))
}

/// By place in decoding order, ascending.
#[derive(Default)]
struct Needs {
    /// From a key frame to the last shown frame that follows from it.
    runs: Vec<Range<usize>>,
    keys_with_shown_leaders: Vec<usize>,
}

fn needs(track: &Track, shown: &Shown, source: &mut Source) -> Result<Needs> {
    let mut needs = Needs::default();
    let (mut key, mut key_place, mut previous_key_place) = (None::<Sample>, 0, 0);
    for (place, sample) in track.samples.iter().enumerate() {
        if sample.is_key {
            (key, previous_key_place, key_place) = (Some(sample), key_place, place);
        }
        if !shown.has(&sample) {
            continue;
        }
        let mut start = key_place;
        // In an open GOP, the frames shown before a key frame also refer to those before it.
        if let Some(key) = key.filter(|key| sample.time() < key.time())
            && needs.keys_with_shown_leaders.last() != Some(&key_place)
        {
            needs.keys_with_shown_leaders.push(key_place);
            start = if role(track, &key, source)? == Role::Fresh { key_place } else { previous_key_place };
        }
        while let Some(run) = needs.runs.pop_if(|run| run.end >= start) {
            start = start.min(run.start);
        }
        needs.runs.push(start..place + 1);
    }
    Ok(needs)
}
