//! Checks each sample as it is read from a table or a fragment.

use super::layout::Layout;
use crate::{
    Refusal, Result,
    entry::Entry,
    frames::Framing,
    samples::{MAX_DURATION, Sample, Samples},
};

pub struct SampleList<'a> {
    layout: &'a Layout,
    entries: &'a [Entry],
    pub samples: Samples,
    jump: Option<i64>,
}

impl<'a> SampleList<'a> {
    pub fn new(layout: &'a Layout, entries: &'a [Entry]) -> Self {
        Self { layout, entries, samples: Samples::default(), jump: None }
    }

    pub fn next_time(&self) -> i64 {
        let after_last = self.samples.last().map_or(0, |last| last.decode_time + i64::from(last.duration));
        self.jump.unwrap_or(after_last)
    }

    /// Time never runs backwards, whatever a fragment says.
    pub fn jump_to(&mut self, time: i64) {
        self.jump = Some(time).filter(|time| self.samples.last().is_none_or(|last| last.decode_time < *time));
    }

    /// `entry` counts from 1, as in the file.
    pub fn add(&mut self, offset: u64, entry: u32, mut sample: Sample) -> Result<()> {
        let end = offset.saturating_add(sample.size.into());
        if end > self.layout.length {
            return Err(Refusal::cut_short());
        }
        // Anywhere else, a "sample" could be the very metadata that is to go.
        if sample.size > 0 && !self.layout.is_media(offset..end) {
            return Err(Refusal::damaged("a frame lies outside its media data"));
        }
        // A few bytes can claim millions of empty samples, each of which would get a row in the new tables.
        if self.samples.count as u64 >= self.layout.length / 4 {
            return Err(Refusal::damaged("it lists more frames than it could hold"));
        }
        let place = entry.wrapping_sub(1) as usize;
        let entry = self.entries.get(place).ok_or_else(|| Refusal::damaged("a frame's format is not described"))?;
        if entry.is_sound() {
            // Recorders mark packets carelessly, and only in xHE-AAC can a decoder not start at every one.
            let is_key = sample.is_key || !matches!(entry.framing, Framing::XheAac);
            sample = Sample { is_key, delay: 0, dependency: 0, key_type: 0, ..sample };
        }
        let duration = if sample.duration > MAX_DURATION { 1 } else { sample.duration };
        let sample =
            Sample { offset: offset as u32, entry: place as u8, decode_time: self.next_time(), duration, ..sample };
        self.jump = None;
        self.samples.push(sample)
    }
}
