//! The boxes at the top of a file.

use std::ops::Range;

use matinee_picture::Removed;

use super::findings;
use crate::{
    Findings, Refusal, Result,
    boxes::Mp4Box,
    limits::MAX_TOP_BOXES,
    samples::{MAX_DURATION, Sample, Samples},
    source::Source,
};

pub struct Layout {
    pub moov: Mp4Box,
    /// The bodies of the `mdat` boxes, ascending.
    media: Vec<Range<u32>>,
    /// From the first `moof` box to the end of the last.
    pub fragments: Range<u64>,
    pub length: u64,
}

impl Layout {
    pub fn read(source: &mut Source, found: &mut Findings) -> Result<Self> {
        let (mut moov, mut media, mut fragments) = (None, Vec::new(), None::<Range<u64>>);
        let (mut rest, mut count) = (0..source.length, 0);
        while let Some(top) = Mp4Box::at(source, &rest)? {
            count += 1;
            if count > MAX_TOP_BOXES {
                return Err(Refusal::TooLarge("boxes"));
            }
            let end = top.body.end.min(rest.end);
            match &top.name {
                // If it is cut short, that shows when a sample is missed.
                b"mdat" => media.push(top.body.start as u32..end as u32),
                b"moov" | b"moof" if end < top.body.end => return Err(Refusal::cut_short()),
                // A file appended to this one has fragments that are not this one's.
                b"moov" if moov.is_some() && fragments.is_some() => break,
                _ if end < top.body.end => break,
                b"moov" if moov.is_none() => moov = Some(top),
                b"moof" => fragments.get_or_insert(top.start..end).end = end,
                _ => findings::in_box(&top, source, found)?,
            }
            rest.start = end;
        }
        found.extend((!rest.is_empty()).then_some(Removed::Trailer));
        let moov = moov.ok_or_else(|| match fragments {
            Some(_) => Refusal::unsupported("one piece of a streamed video"),
            None => Refusal::damaged("it ends before its index, as when a recording or a download is cut off"),
        })?;
        Ok(Self { moov, media, fragments: fragments.unwrap_or(0..0), length: source.length })
    }

    pub fn media_bytes(&self) -> u64 {
        self.media.iter().map(|body| u64::from(body.end - body.start)).sum()
    }

    pub fn sample_list(&self, entries: usize, is_video: bool) -> SampleList<'_> {
        SampleList { layout: self, entries, is_video, samples: Samples::default(), jump: None }
    }
}

/// Checks each sample as it is read.
pub struct SampleList<'a> {
    layout: &'a Layout,
    entries: usize,
    is_video: bool,
    pub samples: Samples,
    jump: Option<i64>,
}

impl SampleList<'_> {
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
        let media = &self.layout.media;
        let body = media.get(media.partition_point(|body| u64::from(body.end) < end));
        if sample.size > 0 && body.is_none_or(|body| offset < body.start.into()) {
            return Err(Refusal::damaged("a frame lies outside its media data"));
        }
        if !(1..=self.entries).contains(&(entry as usize)) {
            return Err(Refusal::damaged("a frame has a format that is not described"));
        }
        if !self.is_video {
            sample = Sample { delay: 0, dependency: 0, key_type: 0, ..sample };
        }
        let (decode_time, duration) =
            (self.next_time(), if sample.duration > MAX_DURATION { 1 } else { sample.duration });
        self.jump = None;
        self.samples.push(Sample { offset: offset as u32, entry: (entry - 1) as u8, decode_time, duration, ..sample })
    }
}
