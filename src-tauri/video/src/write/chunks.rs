//! The order of samples in the new file, which depends on their times and never on where they were.

use super::Measured;
use crate::timeline::rescale;

/// A player finds the sound within half a second of its picture.
const CHUNKS_A_SECOND: i64 = 2;

/// Samples of one track and one sample entry that lie together.
pub struct Chunk {
    period: i64,
    pub track: u8,
    pub entry: u8,
    pub samples: u32,
    pub bytes: u32,
}

pub fn interleave(tracks: &[Measured]) -> Vec<Chunk> {
    let mut chunks = Vec::<Chunk>::new();
    for (place, Measured { track, sizes }) in (0..).zip(tracks) {
        // Hidden frames at the start come before any sound.
        let start = track.segments.iter().filter_map(|segment| segment.start).min().filter(|_| track.has_edit_list);
        for (sample, size) in track.samples.iter().zip(sizes) {
            let ms = rescale(sample.decode_time - start.unwrap_or(0), 1000u32, track.timescale);
            let period = ms.max(0) / (1000 / CHUNKS_A_SECOND);
            match chunks.last_mut() {
                Some(last) if (last.period, last.track, last.entry) == (period, place, sample.entry) => {
                    last.samples += 1;
                    last.bytes += size;
                }
                _ => chunks.push(Chunk { period, track: place, entry: sample.entry, samples: 1, bytes: *size }),
            }
        }
    }
    chunks.sort_by_key(|chunk| chunk.period);
    chunks
}
