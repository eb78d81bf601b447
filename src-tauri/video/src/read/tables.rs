//! The samples that a track lists in `moov`.

use super::{
    groups::KeyTypes,
    sample_list::SampleList,
    table::{Runs, Table},
};
use crate::{Refusal, Result, boxes::Children, bytes::Reader, limits::MAX_SAMPLES, samples::Sample, source::Source};

pub fn read(stbl: &Children, source: &mut Source, list: &mut SampleList) -> Result<()> {
    let mut sizes = Sizes::new(stbl, source)?;
    if sizes.count as usize > MAX_SAMPLES {
        return Err(Refusal::TooLarge("frames"));
    }
    let mut chunks = Chunks::new(stbl, source)?;
    let mut durations = Runs::new(stbl.find(b"stts"), 8, source)?;
    let mut delays = Runs::new(stbl.find(b"ctts"), 8, source)?;
    let mut keys = Table::counted(stbl.find(b"stss"), 8, 32, source)?;
    let mut dependencies = Table::over(stbl.find(b"sdtp").map_or(0..0, |sdtp| sdtp.body.start + 4..sdtp.body.end));
    let mut key_types = KeyTypes::new(stbl, source)?;
    let (all_are_keys, mut next_key, mut duration) = (stbl.find(b"stss").is_none(), Some(0), None);
    for number in 1..=sizes.count {
        while next_key.is_some_and(|key| key < number) {
            next_key = keys.next_u32(source)?;
        }
        // Some writers leave out the last frame's duration.
        duration = durations.next(source)?.or(duration);
        let sample = Sample {
            size: sizes.next(source)?,
            duration: duration.ok_or_else(disagree)?,
            // Signed whatever the table's version says, as QuickTime has it.
            delay: delays.next(source)?.unwrap_or(0) as i32,
            is_key: all_are_keys || next_key == Some(number),
            dependency: dependencies.next(1, source)?.unwrap_or(0) as u8,
            key_type: key_types.next(source)?,
            ..Sample::default()
        };
        let (offset, entry) = chunks.place(sample.size, source)?;
        list.add(offset, entry, sample)?;
    }
    Ok(())
}

fn disagree() -> Refusal {
    Refusal::damaged("its tables of frames do not agree")
}

/// `stsz`, or the compact `stz2`.
#[derive(Default)]
struct Sizes {
    count: u32,
    /// 0 if every sample has the size `shared`.
    bits: u8,
    shared: u32,
    table: Table,
    second_half: Option<u32>,
}

impl Sizes {
    fn new(stbl: &Children, source: &mut Source) -> Result<Self> {
        let Some(sizes) = stbl.find(b"stsz").or(stbl.find(b"stz2")) else { return Ok(Self::default()) };
        let mut fields = Reader(source.peek(&sizes.body, 12)?);
        let (shared, count) = (fields.skip(4)?.u32()?, fields.u32()?);
        let bits = match (&sizes.name, shared) {
            (b"stsz", 0) => 32,
            (b"stsz", _) => 0,
            (_, 4 | 8 | 16) => shared as u8,
            _ => return Err(disagree()),
        };
        Ok(Self {
            count,
            bits,
            shared,
            table: Table::counted(Some(sizes), 12, bits.into(), source)?,
            second_half: None,
        })
    }

    fn next(&mut self, source: &mut Source) -> Result<u32> {
        if let Some(size) = self.second_half.take().or((self.bits == 0).then_some(self.shared)) {
            return Ok(size);
        }
        let field = self.table.next(self.bits.div_ceil(8).into(), source)?.ok_or_else(disagree)? as u32;
        self.second_half = (self.bits == 4).then_some(field & 0xF);
        Ok(if self.bits == 4 { field >> 4 } else { field })
    }
}

/// `stsc` with `stco` or `co64`: where runs of samples lie.
#[derive(Default)]
struct Chunks {
    offsets: Table,
    offset_bytes: usize,
    rules: Table,
    /// The number of the chunk from which the next rule holds.
    next_rule: Option<u32>,
    samples_in_each: u32,
    entry: u32,
    number: u32,
    left: u32,
    offset: u64,
}

impl Chunks {
    fn new(stbl: &Children, source: &mut Source) -> Result<Self> {
        let (offsets, offset_bytes) = stbl.find(b"co64").map_or((stbl.find(b"stco"), 4), |wide| (Some(wide), 8));
        let offsets = Table::counted(offsets, 8, offset_bytes as u64 * 8, source)?;
        let mut rules = Table::counted(stbl.find(b"stsc"), 8, 96, source)?;
        Ok(Self { offsets, offset_bytes, next_rule: rules.next_u32(source)?, rules, ..Self::default() })
    }

    /// The next sample's offset and sample entry.
    fn place(&mut self, size: u32, source: &mut Source) -> Result<(u64, u32)> {
        while self.left == 0 {
            self.offset = self.offsets.next(self.offset_bytes, source)?.ok_or_else(disagree)?;
            self.number += 1;
            while self.next_rule.is_some_and(|first| first <= self.number) {
                self.samples_in_each = self.rules.next_u32(source)?.ok_or_else(disagree)?;
                self.entry = self.rules.next_u32(source)?.ok_or_else(disagree)?;
                self.next_rule = self.rules.next_u32(source)?;
            }
            self.left = self.samples_in_each;
        }
        self.left -= 1;
        let end = self.offset.saturating_add(size.into());
        Ok((std::mem::replace(&mut self.offset, end), self.entry))
    }
}
