//! The boxes at the top of a file.

use std::ops::Range;

use matinee_picture::Removed;

use super::findings;
use crate::{Findings, Refusal, Result, boxes::Mp4Box, limits::MAX_TOP_BOXES, source::Source};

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

    pub fn is_media(&self, range: Range<u64>) -> bool {
        let body = self.media.get(self.media.partition_point(|body| u64::from(body.end) < range.end));
        body.is_some_and(|body| u64::from(body.start) <= range.start)
    }
}
