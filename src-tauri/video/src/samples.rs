//! A track's samples, packed into a few bytes each, so that memory hardly grows with a video's length.

use std::ops::Range;

use crate::{Refusal, Result, limits::MAX_SAMPLES};

/// Longer durations are negative ones that a faulty writer wrapped around.
pub const MAX_DURATION: u32 = u32::MAX - 480_000;

/// A frame, or a packet of sound. Times are in the track's timescale.
#[derive(Debug, Clone, Copy, Default)]
pub struct Sample {
    pub offset: u32,
    pub size: u32,
    pub decode_time: i64,
    pub duration: u32,
    /// From decoding to showing.
    pub delay: i32,
    pub is_key: bool,
    /// Its place among the track's sample entries.
    pub entry: u8,
    /// Its byte of `sdtp`.
    pub dependency: u8,
    /// A key frame's NAL type where a `sync` group gives it, or 0.
    pub key_type: u8,
}

impl Sample {
    pub fn time(&self) -> i64 {
        self.decode_time + i64::from(self.delay)
    }

    pub fn range(&self) -> Range<u64> {
        u64::from(self.offset)..u64::from(self.offset) + u64::from(self.size)
    }

    fn fields(&self) -> [u32; 5] {
        let flags = u32::from_le_bytes([self.dependency, self.is_key.into(), self.key_type, self.entry]);
        [self.offset, self.size, self.duration, self.delay as u32, flags]
    }

    fn from_fields([offset, size, duration, delay, flags]: [u32; 5], decode_time: i64) -> Self {
        let ([dependency, is_key, key_type, entry], delay) = (flags.to_le_bytes(), delay as i32);
        Self { offset, size, decode_time, duration, delay, is_key: is_key == 1, entry, dependency, key_type }
    }

    /// The next sample, if it lies right behind this one and is otherwise the same.
    fn successor(&self) -> Self {
        let decode_time = self.decode_time + i64::from(self.duration);
        Self { offset: self.offset.wrapping_add(self.size), decode_time, ..*self }
    }
}

/// Each sample is a byte that marks the fields in which it differs from the expected one, then those differences.
#[derive(Debug, Clone, Default)]
pub struct Samples {
    packed: Vec<u8>,
    expected: Sample,
    /// Not packed yet, since the next sample settles its duration.
    last: Option<Sample>,
    pub count: usize,
    pub bytes: u64,
    /// The first decode time that was pushed. [`Self::iter`] counts from it.
    pub origin: i64,
}

impl Samples {
    /// The sample before it is made to last until this one, which closes any gap.
    pub fn push(&mut self, sample: Sample) -> Result<()> {
        if self.count == MAX_SAMPLES {
            return Err(Refusal::TooLarge("frames"));
        }
        match self.last {
            Some(last) => {
                let duration = u32::try_from(sample.decode_time - last.decode_time).ok().filter(|d| *d <= MAX_DURATION);
                self.pack(Sample { duration: duration.ok_or(Refusal::TooLarge("time between two frames"))?, ..last });
            }
            None => self.origin = sample.decode_time,
        }
        self.last = Some(sample);
        self.count += 1;
        self.bytes += u64::from(sample.size);
        Ok(())
    }

    /// As it was pushed.
    pub fn last(&self) -> Option<Sample> {
        self.last
    }

    fn pack(&mut self, sample: Sample) {
        let marks = self.packed.len();
        self.packed.push(0);
        for (place, (field, expected)) in sample.fields().into_iter().zip(self.expected.fields()).enumerate() {
            let difference = field.wrapping_sub(expected) as i32;
            // The sign goes in the lowest bit, so that small differences either way are short.
            let mut rest = ((difference << 1) ^ (difference >> 31)) as u32;
            self.packed[marks] |= u8::from(rest != 0) << place;
            while rest != 0 {
                self.packed.push((rest & 0x7F) as u8 | u8::from(rest > 0x7F) << 7);
                rest >>= 7;
            }
        }
        self.expected = sample.successor();
    }

    /// In decoding order.
    pub fn iter(&self) -> impl Iterator<Item = Sample> + '_ {
        let (mut packed, mut expected) = (self.packed.iter(), Sample::default());
        let unpack = move || {
            let (marks, mut fields) = (packed.next()?, expected.fields());
            for (_, field) in fields.iter_mut().enumerate().filter(|(place, _)| marks >> place & 1 == 1) {
                let mut value = 0;
                for (shift, byte) in (0..32).step_by(7).zip(&mut packed) {
                    value |= u32::from(byte & 0x7F) << shift;
                    if *byte < 0x80 {
                        break;
                    }
                }
                *field = field.wrapping_add((value >> 1) ^ (value & 1).wrapping_neg());
            }
            let sample = Sample::from_fields(fields, expected.decode_time);
            expected = sample.successor();
            Some(sample)
        };
        let last = self.last.map(|last| Sample { decode_time: last.decode_time - self.origin, ..last });
        std::iter::from_fn(unpack).chain(last)
    }
}
