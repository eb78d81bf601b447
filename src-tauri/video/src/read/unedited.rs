//! A track before its edit list is read.

use std::sync::Arc;

use super::{fragments, header::TrackHeader, layout::Layout, sample_list::SampleList, tables};
use crate::{Result, boxes::Children, entry::Entry, frames::Framing, samples::Samples, source::Source};

pub struct Unedited<'a> {
    pub header: &'a TrackHeader,
    pub entries: Arc<[Entry]>,
    pub samples: Samples,
    /// Where the samples listed in `moov` end, if fragments add more.
    pub fragments_begin: Option<i64>,
}

impl<'a> Unedited<'a> {
    /// None if it has no samples.
    pub fn read(
        header: &'a TrackHeader,
        entries: Vec<Entry>,
        moov: &Children,
        layout: &Layout,
        source: &mut Source,
    ) -> Result<Option<Self>> {
        header.check_readable(source)?;
        let mut list = SampleList::new(layout, &entries);
        tables::read(&header.stbl, source, &mut list)?;
        let (listed, end) = (list.samples.count, list.next_time());
        fragments::read(header.id, moov, layout, source, &mut list)?;
        let samples = list.samples;
        let fragments_begin = (samples.count > listed).then_some(end);
        Ok((samples.count > 0).then_some(Self { header, entries: entries.into(), samples, fragments_begin }))
    }

    /// MP2, which browsers do not play, has the same sample entry as MP3. Every packet is looked at, since any may
    /// be the first after a trim.
    pub fn is_mp2(&self, source: &mut Source) -> Result<bool> {
        for packet in self.samples.iter() {
            // Eleven bits of sync, two of version, and two of layer, of which the higher is set for layers I and II.
            if matches!(self.entries[usize::from(packet.entry)].framing, Framing::Mp3)
                && matches!(source.peek(&packet.range(), 2)?, [0xFF, second] if second & 0xE4 == 0xE4)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
