//! The NAL units of H.264 and HEVC.

use std::ops::Range;

use super::{
    Sink, sei,
    units::{Unit, Units},
};
use crate::{Result, limits::MAX_LOADED_BYTES, source::Source};

/// How a Dolby Vision RPU begins, in either codec.
const DOLBY_VISION_RPU: [u8; 3] = [0x7C, 0x01, 0x19];

#[derive(Debug, Clone, Copy, Default)]
pub struct Nals {
    pub is_hevc: bool,
    /// Of the length before each unit.
    pub length_bytes: u8,
    pub has_dolby_vision: bool,
    /// HEVC's second layer is transparency. Otherwise it is another view, which is dropped.
    pub has_alpha: bool,
    /// HEVC's highest temporal layer, if the configuration tells.
    pub top_sub_layer: Option<u8>,
}

enum Verdict {
    Keep,
    /// A marker, which has this many bytes and no more.
    Shorten(usize),
    /// SEI, behind a header of this many bytes.
    Filter(usize),
    Drop,
}

impl Nals {
    pub fn kind(self, head: &[u8]) -> u8 {
        head.first().map_or(0, |first| if self.is_hevc { first >> 1 & 0x3F } else { first & 0x1F })
    }

    pub fn drops(self, unit: &Unit) -> bool {
        matches!(self.judge(unit.start()), Verdict::Drop)
    }

    fn judge(self, head: &[u8]) -> Verdict {
        let is_upper_layer = self.is_hevc && matches!(head, [first, second, ..] if first & 1 != 0 || second >> 3 != 0);
        match (self.is_hevc, self.kind(head)) {
            _ if head.is_empty() || (is_upper_layer && !self.has_alpha) => Verdict::Drop,
            _ if head.starts_with(&DOLBY_VISION_RPU) => Verdict::Keep,
            // Slices and parameter sets.
            (false, 1..=5 | 7 | 8 | 13 | 19) | (true, 0..=9 | 16..=21 | 32..=34) => Verdict::Keep,
            (false, 6) => Verdict::Filter(1),
            (true, 39 | 40) => Verdict::Filter(2),
            // The start of a frame, and the end of a sequence or of the stream.
            (false, 9) | (true, 36 | 37) => Verdict::Shorten(2),
            (false, 10 | 11) => Verdict::Shorten(1),
            (true, 35) => Verdict::Shorten(3),
            // Dolby Vision's second layer is a stream of its own, with each unit behind two more bytes.
            (false, 30) | (true, 63) if self.has_dolby_vision => {
                match (Self { has_dolby_vision: false, ..self }).judge(head.get(2..).unwrap_or_default()) {
                    Verdict::Filter(header) => Verdict::Filter(header + 2),
                    Verdict::Shorten(length) => Verdict::Shorten(length + 2),
                    other => other,
                }
            }
            _ => Verdict::Drop,
        }
    }

    /// Never longer than the unit was.
    pub fn clean_unit(self, unit: &[u8]) -> Option<Vec<u8>> {
        match self.judge(unit) {
            Verdict::Keep => Some(unit.to_vec()),
            Verdict::Shorten(length) => Some(unit[..length.min(unit.len())].to_vec()),
            Verdict::Filter(header) => {
                let (header, messages) = unit.split_at_checked(header)?;
                Some([header, &sei::clean(messages, self.is_hevc)?].concat()).filter(|kept| kept.len() <= unit.len())
            }
            Verdict::Drop => None,
        }
    }

    pub fn clean(self, sample: Range<u64>, source: &mut Source, sink: &mut impl Sink) -> Result<bool> {
        let unused = 8 - usize::from(self.length_bytes);
        let (mut units, mut is_changed) = (Units::new(self, sample), false);
        while let Some(unit) = units.next(source)? {
            let (verdict, range) = (self.judge(unit.start()), unit.range);
            let length = range.end - range.start;
            let kept = match verdict {
                Verdict::Keep => {
                    sink.put(&length.to_be_bytes()[unused..])?;
                    sink.copy(source, range)?;
                    continue;
                }
                Verdict::Drop => None,
                _ => self.clean_unit(source.peek(&range, MAX_LOADED_BYTES as usize)?),
            };
            is_changed |= kept.as_ref().is_none_or(|kept| kept.len() as u64 != length);
            if let Some(kept) = kept {
                sink.put(&(kept.len() as u64).to_be_bytes()[unused..])?;
                sink.put(&kept)?;
            }
        }
        Ok(is_changed)
    }
}
