//! Applies the user's edit.

use std::{borrow::Cow, ops::Range};

use super::{SECOND, Segment, cuts, placed, prune, tidy};
use crate::{
    Refusal, Result, VideoEdit,
    source::Source,
    track::{Movie, Track},
};

/// Less than a frame, so that 2 seconds finds the key frame at 2.002.
const SLACK_MS: u32 = 15;

pub fn edited<'a>(movie: &'a Movie, edit: VideoEdit, source: &mut Source) -> Result<Cow<'a, Movie>> {
    let mut edited = Cow::Borrowed(movie);
    if edit.mute {
        edited.to_mut().sound = None;
    }
    if let Some(window) = window(movie, edit)? {
        let mut trim = |track| trimmed(track, &window, movie.timescale, source);
        let video = trim(&movie.video)?.ok_or(Refusal::EditOutside)?;
        let sound = movie.sound.as_ref().filter(|_| !edit.mute).map(trim).transpose()?.flatten();
        edited = Cow::Owned(Movie { video, sound, ..*movie });
    }
    Ok(edited)
}

/// What stays of the shown timeline, or None for all of it.
fn window(movie: &Movie, edit: VideoEdit) -> Result<Option<Range<i64>>> {
    let end_ms = edit.end_ms.filter(|end| end.saturating_add(SLACK_MS) < movie.description().duration_ms);
    if edit.start_ms == 0 && end_ms.is_none() {
        return Ok(None);
    }
    let cuts = cuts(movie);
    let nearest = |wanted: u32, allowed: std::ops::RangeInclusive<u32>| {
        let allowed = cuts.iter().filter(|cut| allowed.contains(&cut.ms()));
        allowed.min_by_key(|cut| cut.ms().abs_diff(wanted)).ok_or(Refusal::EditOutside)
    };
    let start = nearest(edit.start_ms, edit.start_ms.saturating_sub(SLACK_MS)..=u32::MAX)?.time;
    let end = match end_ms {
        Some(end) => nearest(end, 0..=end + SLACK_MS)?.end,
        None => i64::MAX,
    };
    if start < end { Ok(Some(start..end)) } else { Err(Refusal::EditOutside) }
}

fn trimmed(track: &Track, window: &Range<i64>, timescale: u32, source: &mut Source) -> Result<Option<Track>> {
    let inside = placed(&track.segments, timescale).map(|(segment, shown)| {
        let (from, to) = (shown.start.max(window.start), shown.end.min(window.end));
        let skipped = segment.advance(from - shown.start, SECOND, track.timescale);
        // Rounded down, or a sliver of the next frame would show. Each end may be a nanosecond off.
        let ticks = i128::from((to - from).max(-1) + 1) * i128::from(timescale) / i128::from(SECOND);
        let duration = segment.duration.min(ticks as i64);
        Segment { duration, start: segment.start.map(|start| start + skipped), ..*segment }
    });
    prune(Track { segments: tidy(inside.collect()), has_edit_list: true, ..track.clone() }, timescale, source)
}
