//! All that is kept of a file, apart from the samples' bytes.

use std::sync::Arc;

use matinee_picture::video_frame::Codec;

use crate::{
    Description,
    entry::{Entry, Placement},
    samples::{Sample, Samples},
    timeline::{Segment, rescale},
};

#[derive(Debug, Clone)]
pub struct Movie {
    /// Of the segments' durations.
    pub timescale: u32,
    pub codec: Codec,
    pub placement: Placement,
    pub video: Track,
    pub sound: Option<Track>,
}

/// Has at least one sample, and an entry for each.
#[derive(Debug, Clone)]
pub struct Track {
    pub timescale: u32,
    pub entries: Arc<[Entry]>,
    pub samples: Arc<Samples>,
    pub segments: Vec<Segment>,
    /// If not, `segments` shows every sample and is not written.
    pub has_edit_list: bool,
    /// The `roll` group of a sound. Without one, Apple's players skip the start of AAC on their own.
    pub roll: Option<i16>,
    /// In 8.8 fixed point, and 0 for video.
    pub volume: u16,
}

impl Movie {
    pub fn tracks(&self) -> impl Iterator<Item = &Track> {
        [&self.video].into_iter().chain(&self.sound)
    }

    pub fn duration(&self) -> i64 {
        self.tracks().map(Track::duration).max().unwrap_or(0)
    }

    pub fn description(&self) -> Description {
        let first = self.video.samples.iter().next().unwrap_or_default();
        let (width, height) = self.placement.displayed(&self.video.entry(&first).picture);
        let duration_ms = rescale(self.duration(), 1000u32, self.timescale).max(1) as u32;
        Description { codec: self.codec, width, height, duration_ms, has_sound: self.sound.is_some() }
    }
}

impl Track {
    /// In the movie's timescale.
    pub fn duration(&self) -> i64 {
        self.segments.iter().fold(0, |sum, segment| sum.saturating_add(segment.duration))
    }

    pub fn entry(&self, sample: &Sample) -> &Entry {
        &self.entries[usize::from(sample.entry)]
    }

    /// When the last sample is over, by decode time.
    pub fn media_duration(&self) -> i64 {
        self.samples.last().map_or(0, |last| last.decode_time - self.samples.origin + i64::from(last.duration))
    }
}
