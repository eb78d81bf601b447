//! The samples that a fragmented file lists in its `moof` boxes.

use super::{layout::Layout, sample_list::SampleList, table::Table};
use crate::{
    Refusal, Result,
    boxes::{Children, Mp4Box},
    bytes::{Reader, too_short},
    limits::{MAX_SAMPLES, MAX_TRACKS},
    samples::Sample,
    source::Source,
    timeline::MAX_TIME,
};

/// What a sample has unless its run says otherwise.
#[derive(Clone, Copy)]
struct Defaults {
    entry: u32,
    duration: u32,
    size: u32,
    flags: u32,
}

pub fn read(id: u32, moov: &Children, layout: &Layout, source: &mut Source, list: &mut SampleList) -> Result<()> {
    let mut defaults = Vec::new();
    for trex in moov.inside(b"mvex", source)?.named(b"trex").take(MAX_TRACKS) {
        let mut fields = Reader(source.peek(&trex.body, 24)?);
        let (track, entry) = (fields.skip(4)?.u32()?, fields.u32()?);
        defaults.push((track, Defaults { entry, duration: fields.u32()?, size: fields.u32()?, flags: fields.u32()? }));
    }
    let mut rest = layout.fragments.clone();
    while let Some(top) = Mp4Box::at(source, &rest)? {
        rest.start = top.body.end;
        if top.name != *b"moof" {
            continue;
        }
        let moof = top.children(source)?;
        moof.check_whole()?;
        // Where one track's data ends the next one's begins, unless it says otherwise, so all are walked.
        let mut end = top.start;
        for traf in moof.named(b"traf") {
            let traf = traf.children(source)?;
            traf.check_whole()?;
            let (track, base, defaults) = header(&traf.load(b"tfhd", source)?, top.start, end, &defaults)?;
            let mut list = (track == id).then_some(&mut *list);
            if let Some((list, tfdt)) = list.as_mut().zip(traf.find(b"tfdt")) {
                let mut fields = Reader(source.peek(&tfdt.body, 12)?);
                let version = fields.version_and_flags()?.0;
                // Signed, since some writers begin a sound's priming before 0.
                list.jump_to((fields.time(version)? as i64).clamp(-MAX_TIME, MAX_TIME));
            }
            end = base;
            for trun in traf.named(b"trun") {
                end = run(trun, base, end, defaults, source, list.as_deref_mut())?;
            }
        }
    }
    Ok(())
}

/// A `tfhd` box: its track, the offset that its runs count from, and their defaults.
fn header(tfhd: &[u8], moof: u64, previous_end: u64, tracks: &[(u32, Defaults)]) -> Result<(u32, u64, Defaults)> {
    const COUNTS_FROM_MOOF: u32 = 0x2_0000;
    let mut fields = Reader(tfhd);
    let (flags, track) = (fields.version_and_flags()?.1, fields.u32()?);
    let implied = if flags & COUNTS_FROM_MOOF != 0 { moof } else { previous_end };
    let base = if flags & 1 != 0 { fields.u64()? } else { implied };
    let none = Defaults { entry: 1, duration: 0, size: 0, flags: 0 };
    let given = tracks.iter().find(|(id, _)| *id == track).map_or(none, |(_, defaults)| *defaults);
    let mut field = |flag: u32, default| if flags & flag != 0 { fields.u32() } else { Ok(default) };
    let (entry, duration) = (field(0x2, given.entry)?.max(1), field(0x8, given.duration)?);
    Ok((track, base, Defaults { entry, duration, size: field(0x10, given.size)?, flags: field(0x20, given.flags)? }))
}

/// Adds a `trun` box's samples to the list, if there is one, and returns where their data ends.
fn run(
    trun: &Mp4Box,
    base: u64,
    previous_end: u64,
    defaults: Defaults,
    source: &mut Source,
    mut list: Option<&mut SampleList>,
) -> Result<u64> {
    const HAS_SIZES: u32 = 0x200;
    const IS_NOT_KEY: u32 = 0x1_0000;
    const DEPENDS_ON_OTHERS: u32 = 0x100_0000;
    let mut fields = Table::over(trun.body.clone());
    let mut next = |source: &mut Source| fields.next_u32(source)?.ok_or_else(too_short);
    let (flags, count) = (next(source)?, next(source)?);
    if count as usize > MAX_SAMPLES {
        return Err(Refusal::TooLarge("frames"));
    }
    let mut offset =
        if flags & 1 != 0 { base.saturating_add_signed((next(source)? as i32).into()) } else { previous_end };
    if list.is_none() && flags & HAS_SIZES == 0 {
        return Ok(offset.saturating_add(u64::from(count) * u64::from(defaults.size)));
    }
    let mut field = |flag: u32, default| if flags & flag != 0 { next(source) } else { Ok(default) };
    let first_flags = field(0x4, defaults.flags)?;
    for place in 0..count {
        let (duration, size) = (field(0x100, defaults.duration)?, field(HAS_SIZES, defaults.size)?);
        let flags = field(0x400, if place == 0 { first_flags } else { defaults.flags })?;
        let (delay, dependency) = (field(0x800, 0)? as i32, (flags >> 20) as u8);
        let is_key = flags & (IS_NOT_KEY | DEPENDS_ON_OTHERS) == 0;
        if let Some(list) = &mut list {
            list.add(
                offset,
                defaults.entry,
                Sample { size, duration, delay, is_key, dependency, ..Sample::default() },
            )?;
        }
        offset = offset.saturating_add(size.into());
    }
    Ok(offset)
}
