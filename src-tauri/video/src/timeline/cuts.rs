//! Where on the shown timeline a video can be cut.

use super::{SECOND, placed, rescale};
use crate::{limits::MAX_SAMPLES, track::Movie};

/// A key frame, in nanoseconds on the shown timeline.
#[derive(Clone, Copy)]
pub struct Cut {
    pub time: i64,
    /// Where a video that stops here ends: earlier by any frames that would need this one to stay in the file.
    pub end: i64,
}

impl Cut {
    pub fn ms(self) -> u32 {
        (self.time / 1_000_000) as u32
    }
}

/// Ascending from 0, and at most one in a millisecond.
pub fn cuts(movie: &Movie) -> Vec<Cut> {
    let track = &movie.video;
    // In the track's own time, until they are placed below.
    let (mut keys, mut earliest) = (Vec::<Cut>::new(), i64::MAX);
    for sample in track.samples.iter() {
        let time = sample.time();
        earliest = earliest.min(time);
        match keys.last_mut() {
            Some(key) if !sample.is_key => key.end = key.end.min(time),
            _ => keys.extend(sample.is_key.then_some(Cut { time, end: time })),
        }
    }
    keys.sort_unstable_by_key(|key| key.time);

    let playing = placed(&track.segments, movie.timescale)
        .filter_map(|(segment, shown)| Some((segment, segment.start?, shown)))
        .enumerate()
        .filter(|(_, (segment, ..))| segment.rate > 0);
    let placed_keys = playing.flat_map(|(place, (segment, start, shown))| {
        let end = start + segment.advance(segment.duration, movie.timescale, track.timescale);
        let speed = u64::from(track.timescale) * u64::from(segment.rate);
        let when = move |time: i64| shown.start + rescale((time - start).max(0), u64::from(SECOND) << 16, speed);
        // The very first frame is the cut at 0, even if it comes a little later.
        let from = if place == 0 { start.max(earliest + 1) } else { start };
        let inside = keys[keys.partition_point(|key| key.time < from)..].iter().take_while(move |key| key.time < end);
        inside.map(move |key| Cut { time: when(key.time), end: when(key.end) })
    });
    let mut cuts = vec![Cut { time: 0, end: 0 }];
    for cut in placed_keys.take(MAX_SAMPLES) {
        if cuts.last().is_some_and(|last| last.ms() < cut.ms()) {
            cuts.push(cut);
        }
    }
    cuts
}
