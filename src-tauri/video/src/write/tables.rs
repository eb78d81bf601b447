//! A track's sample tables, worked out afresh from the samples that are kept.

use std::collections::BTreeSet;

use super::{Chunk, Measured};
use crate::{boxes::Name, bytes::Put, track::Track};

const VERSION_1: u32 = 1 << 24;

/// `place` is the track's among the chunks.
pub fn put(out: &mut Vec<u8>, measured: &Measured, place: u8, chunks: &[Chunk], media_start: u32) {
    let Measured { track, sizes } = measured;
    let own_chunks = || chunks.iter().filter(|chunk| chunk.track == place);
    let entries: Vec<u8> = own_chunks().map(|chunk| chunk.entry).collect::<BTreeSet<_>>().into_iter().collect();
    out.boxed(b"stsd", |out| {
        out.u32s(&[0, entries.len() as u32]);
        entries.iter().for_each(|entry| out.extend(&track.entries[usize::from(*entry)].bytes));
    });
    times(out, track);
    if track.samples.iter().any(|sample| !sample.is_key) {
        let keys = (1..).zip(track.samples.iter()).filter(|(_, sample)| sample.is_key);
        table(out, b"stss", &[0], keys.map(|(number, _)| [number]));
    }
    if track.samples.iter().any(|sample| sample.dependency != 0) {
        out.boxed(b"sdtp", |out| {
            out.extend([0; 4].into_iter().chain(track.samples.iter().map(|each| each.dependency)))
        });
    }

    let entry_number = |chunk: &Chunk| entries.partition_point(|entry| *entry <= chunk.entry) as u32;
    let rules = runs(own_chunks().map(|chunk| (chunk.samples, entry_number(chunk))));
    let rules =
        rules.scan(1, |next, (count, (samples, entry))| Some([std::mem::replace(next, *next + count), samples, entry]));
    table(out, b"stsc", &[0], rules);
    table(out, b"stsz", &[0, 0], sizes.iter().map(|size| [*size]));
    let offsets =
        chunks.iter().scan(media_start, |next, chunk| Some((chunk, std::mem::replace(next, *next + chunk.bytes))));
    table(out, b"stco", &[0], offsets.filter(|(chunk, _)| chunk.track == place).map(|(_, offset)| [offset]));
    groups(out, track);
}

fn times(out: &mut Vec<u8>, track: &Track) {
    let samples = || track.samples.iter();
    table(out, b"stts", &[0], runs(samples().map(|sample| sample.duration)).map(<[u32; 2]>::from));
    let (least, greatest) =
        samples().fold((i32::MAX, i32::MIN), |(low, high), each| (low.min(each.delay), high.max(each.delay)));
    if (least, greatest) != (0, 0) {
        let version = if least < 0 { VERSION_1 } else { 0 };
        table(out, b"ctts", &[version], runs(samples().map(|sample| sample.delay as u32)).map(<[u32; 2]>::from));
    }
    // It tells Apple's players how far ahead to decode when delays are negative.
    if least < 0 {
        let start = samples().map(|sample| sample.time()).min().unwrap_or(0);
        let end = samples().map(|sample| sample.time() + i64::from(sample.duration)).max().unwrap_or(0);
        // An end of 0 means that it is not given.
        let fields = [0, least.wrapping_neg(), least, greatest, start as i32, end.try_into().unwrap_or(0)];
        out.boxed(b"cslg", |out| out.u32s(&fields.map(|field| field as u32)));
    }
}

fn groups(out: &mut Vec<u8>, track: &Track) {
    if let Some(roll) = track.roll {
        group(out, b"roll", 2, &roll.to_be_bytes(), track.samples.iter().map(|_| 1));
    }
    let types: BTreeSet<u8> = track.samples.iter().map(|sample| sample.key_type).filter(|kind| *kind != 0).collect();
    if !types.is_empty() {
        let numbers = track.samples.iter().map(|sample| types.range(..=sample.key_type).count() as u32);
        group(out, b"sync", 1, &Vec::from_iter(types.iter().copied()), numbers);
    }
}

/// `members` gives each sample's description, counting from 1, or 0 for none.
fn group(out: &mut Vec<u8>, name: &Name, length: u32, descriptions: &[u8], members: impl Iterator<Item = u32>) {
    let name = u32::from_be_bytes(*name);
    out.boxed(b"sgpd", |out| {
        out.u32s(&[VERSION_1, name, length, descriptions.len() as u32 / length]);
        out.extend(descriptions);
    });
    table(out, b"sbgp", &[0, name], runs(members).map(<[u32; 2]>::from));
}

/// A box of a header, the count of rows, and the rows.
fn table<const N: usize>(out: &mut Vec<u8>, name: &Name, header: &[u32], rows: impl Iterator<Item = [u32; N]>) {
    out.boxed(name, |out| {
        out.u32s(header);
        let place = out.len();
        out.u32s(&[0]);
        rows.for_each(|row| out.u32s(&row));
        let count = ((out.len() - place - 4) / (4 * N)) as u32;
        out[place..place + 4].copy_from_slice(&count.to_be_bytes());
    });
}

/// Each value with how many times in a row it comes.
fn runs<T: PartialEq>(values: impl Iterator<Item = T>) -> impl Iterator<Item = (u32, T)> {
    let mut values = values.peekable();
    std::iter::from_fn(move || {
        let value = values.next()?;
        Some((1 + std::iter::from_fn(|| values.next_if_eq(&value)).count() as u32, value))
    })
}
