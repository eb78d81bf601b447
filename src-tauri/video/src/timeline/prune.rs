//! Drops the samples that are hidden and that no shown one needs.

use std::{ops::Range, sync::Arc};

use super::{
    Segment,
    references::{Role, role},
    shown::Shown,
};
use crate::{
    Refusal, Result, hevc,
    samples::{Sample, Samples},
    source::Source,
    track::Track,
};

/// How many frames after a key frame are looked at together.
const MAX_GROUP: usize = 4096;

/// None if nothing is shown. The samples that stay keep their distances in time, so the edit list still fits them.
pub fn prune(track: Track, movie_timescale: u32, source: &mut Source) -> Result<Option<Track>> {
    let shown = Shown::of(&track, movie_timescale);
    if track.samples.iter().all(|sample| shown.has(&sample)) {
        return Ok(Some(track));
    }
    let Needs { runs, keys_with_shown_leaders } = needs(&track, &shown, source)?;
    let first = runs.first().and_then(|run| track.samples.iter().nth(run.start));
    let Some(first) = first.map(|first| first.decode_time) else { return Ok(None) };
    // Times will count from the first sample that stays, but a segment cannot start before 0.
    let shift = track.segments.iter().filter_map(|segment| segment.start).fold(first, i64::min);

    let mut kept = Samples::default();
    let mut keep = |group: &mut Vec<(Sample, bool)>, source: &mut Source| {
        if group.iter().any(|(_, is_shown)| !is_shown) {
            hevc::drop_unreferenced(group, &track, source)?;
        }
        group.drain(..).try_for_each(|(sample, _)| {
            let delay = i32::try_from(i64::from(sample.delay) + first - shift);
            kept.push(Sample { delay: delay.map_err(|_| Refusal::TooLarge("time between two frames"))?, ..sample })
        })
    };
    let (mut runs, mut group, mut key) = (runs.iter().peekable(), Vec::new(), 0);
    for (place, sample) in track.samples.iter().enumerate() {
        key = if sample.is_key { place } else { key };
        if sample.is_key || group.len() == MAX_GROUP {
            keep(&mut group, source)?;
        }
        runs.next_if(|run| run.end == place);
        let is_shown = shown.has(&sample);
        let is_needed = runs.peek().is_some_and(|run| run.contains(&place))
            && (is_shown || place == key || {
                let role = role(&track, &sample, source)?;
                role != Role::Disposable
                    && (role != Role::Leading || keys_with_shown_leaders.binary_search(&key).is_ok())
            });
        group.extend(is_needed.then_some((sample, is_shown)));
    }
    keep(&mut group, source)?;
    let moved = |segment: &Segment| Segment { start: segment.start.map(|start| start - shift), ..*segment };
    Ok(Some(Track { segments: track.segments.iter().map(moved).collect(), samples: Arc::new(kept), ..track }))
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
