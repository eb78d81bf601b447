//! The two sample groups that players use. Only their values are read, so that they can be written afresh.

use super::table::Runs;
use crate::{
    Result,
    boxes::{Children, Mp4Box, Name},
    bytes::Reader,
    source::Source,
};

/// A sound's `roll` group: how many packets before a seek's target the decoder starts.
pub fn roll(stbl: &Children, source: &mut Source) -> Result<Option<i16>> {
    Ok(descriptions(stbl, b"roll", 2, source)?.first_chunk().copied().map(i16::from_be_bytes))
}

/// HEVC's `sync` group, by which players know an open GOP when they seek.
pub struct KeyTypes {
    types: Vec<u8>,
    members: Runs,
}

impl KeyTypes {
    pub fn new(stbl: &Children, source: &mut Source) -> Result<Self> {
        let members = find(stbl, b"sbgp", b"sync", source)?;
        let header = members.map_or(12, |(_, version)| if version == 1 { 16 } else { 12 });
        let members = Runs::new(members.map(|(sbgp, _)| sbgp), header, source)?;
        Ok(Self { types: descriptions(stbl, b"sync", 1, source)?, members })
    }

    /// The next sample's NAL type, or 0.
    pub fn next(&mut self, source: &mut Source) -> Result<u8> {
        let place = self.members.next(source)?.and_then(|number| number.checked_sub(1));
        let kind = place.and_then(|place| self.types.get(place as usize)).map_or(0, |kind| kind & 0x3F);
        Ok(if (16..=21).contains(&kind) { kind } else { 0 })
    }
}

/// A group's descriptions end to end, if they have the length that they should.
fn descriptions(stbl: &Children, group: &Name, length: u32, source: &mut Source) -> Result<Vec<u8>> {
    let Some((sgpd, version)) = find(stbl, b"sgpd", group, source)? else { return Ok(Vec::new()) };
    let mut fields = Reader(source.peek(&sgpd.body, 256)?);
    fields.skip(8)?;
    if version >= 1 && fields.u32()? != length {
        return Ok(Vec::new());
    }
    let count = fields.skip(if version >= 2 { 4 } else { 0 })?.u32()?;
    Ok(fields.0.iter().copied().take(count.saturating_mul(length) as usize).collect())
}

/// A group's box of that name, and its version.
fn find<'a>(stbl: &'a Children, name: &'a Name, group: &Name, source: &mut Source) -> Result<Option<(&'a Mp4Box, u8)>> {
    for candidate in stbl.named(name) {
        if let [version, _, _, _, found @ ..] = source.peek(&candidate.body, 8)?
            && found == group
        {
            return Ok(Some((candidate, *version)));
        }
    }
    Ok(None)
}
