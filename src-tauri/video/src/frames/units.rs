//! Divides a sample of H.264 or HEVC into its NAL units.

use std::ops::Range;

use super::{nal::Nals, overrun};
use crate::{Result, bytes::number, source::Source};

/// A unit's place, without its length, and its first bytes, padded with zeros.
pub struct Unit {
    pub range: Range<u64>,
    pub head: [u8; 5],
}

impl Unit {
    /// `head` without its padding.
    pub fn start(&self) -> &[u8] {
        &self.head[..self.head.len().min((self.range.end - self.range.start) as usize)]
    }
}

pub struct Units {
    nals: Nals,
    rest: Range<u64>,
    /// Some Android phones put several units behind one length, with start codes between them. This is what is left.
    bundle: Range<u64>,
}

impl Units {
    pub fn new(nals: Nals, sample: Range<u64>) -> Self {
        Self { nals, rest: sample, bundle: 0..0 }
    }

    pub fn next(&mut self, source: &mut Source) -> Result<Option<Unit>> {
        let is_in_bundle = !self.bundle.is_empty();
        let Some(mut range) = (if is_in_bundle { Some(self.bundle.clone()) } else { self.next_length(source)? }) else {
            return Ok(None);
        };
        let kind = self.nals.kind(source.peek(&range, 1)?);
        let is_sei = matches!((self.nals.is_hevc, kind), (false, 6) | (true, 39));
        // Only what comes before a slice is searched: slices are long, and never first in a bundle.
        let may_bundle = is_sei || matches!((self.nals.is_hevc, kind), (false, 7..=9 | 14) | (true, 32..=35));
        self.bundle = 0..0;
        if (is_in_bundle || may_bundle)
            && let Some((gap, last)) = start_code(&range, source)?
            // Anywhere but after its stop byte, that is a vendor's data that lacks its escapes.
            && (!is_sei || last == 0x80)
        {
            (self.bundle, range.end) = (gap.end..range.end, gap.start);
        }
        let mut head = [0; 5];
        head.iter_mut().zip(source.peek(&range, 5)?).for_each(|(to, from)| *to = *from);
        Ok(Some(Unit { range, head }))
    }

    /// Skips those that cleaning drops, so that they decide nothing about the frames that stay.
    pub fn next_kept(&mut self, source: &mut Source) -> Result<Option<Unit>> {
        loop {
            match self.next(source)? {
                Some(unit) if self.nals.drops(&unit) => {}
                other => return Ok(other),
            }
        }
    }

    /// A few bytes left over are padding.
    fn next_length(&mut self, source: &mut Source) -> Result<Option<Range<u64>>> {
        let prefix = usize::from(self.nals.length_bytes);
        let Some(length) = source.peek(&self.rest, prefix)?.get(..prefix).map(number) else { return Ok(None) };
        let start = self.rest.start + prefix as u64;
        self.rest.start = start + length;
        if self.rest.start > self.rest.end { Err(overrun()) } else { Ok(Some(start..start + length)) }
    }
}

/// The first run of two or more zeros and a 1, and the byte before it.
fn start_code(unit: &Range<u64>, source: &mut Source) -> Result<Option<(Range<u64>, u8)>> {
    let (mut offset, mut zeros, mut last) = (unit.start, 0, 0);
    while offset < unit.end {
        for byte in source.peek(&(offset..unit.end), 256)? {
            offset += 1;
            match *byte {
                0 => zeros += 1,
                1 if zeros >= 2 => return Ok(Some((offset - 1 - zeros..offset, last))),
                byte => (zeros, last) = (0, byte),
            }
        }
    }
    Ok(None)
}
