//! AAC's AudioSpecificConfig (ISO 14496-3), copied field by field so that no comment or padding comes along.

use crate::{
    bits::{BitReader, BitWriter},
    frames::Framing,
};

const SBR: u32 = 5;
const PARAMETRIC_STEREO: u32 = 29;
const XHE_AAC: u32 = 42;
const MAX_XHE_AAC_BYTES: usize = 512;

struct Copier<'a> {
    from: BitReader<'a>,
    to: BitWriter,
}

/// None for a variant that browsers cannot play.
pub fn clean(configuration: &[u8]) -> Option<(Vec<u8>, Framing)> {
    let mut bits = Copier { from: BitReader::new(configuration), to: BitWriter::default() };
    let mut object_type = bits.object_type()?;
    if object_type == XHE_AAC {
        return (configuration.len() <= MAX_XHE_AAC_BYTES).then(|| (configuration.to_vec(), Framing::XheAac));
    }
    bits.frequency()?;
    let channels = bits.copy(4)?;
    let names_sbr = matches!(object_type, SBR | PARAMETRIC_STEREO);
    if names_sbr {
        bits.frequency()?;
        object_type = bits.object_type()?;
    }
    if !(1..=4).contains(&object_type) {
        return None;
    }
    bits.copy(1)?;
    bits.optional(14)?;
    let has_extension = bits.copy(1)? == 1;
    if channels == 0 {
        bits.channel_layout()?;
    }
    bits.copy(has_extension.into())?;
    let without_sbr = bits.to.bytes.clone();
    let has_sbr = !names_sbr && bits.trailing_sbr().is_some();
    Some((if has_sbr { bits.to.bytes } else { without_sbr }, Framing::Aac))
}

impl Copier<'_> {
    fn copy(&mut self, count: usize) -> Option<u32> {
        self.from.read(count).inspect(|value| self.to.write(count, *value))
    }

    /// A flag, and a field if it is set.
    fn optional(&mut self, count: usize) -> Option<u32> {
        if self.copy(1)? == 1 { self.copy(count) } else { Some(0) }
    }

    fn object_type(&mut self) -> Option<u32> {
        let short = self.copy(5)?;
        Some(if short == 31 { 32 + self.copy(6)? } else { short })
    }

    fn frequency(&mut self) -> Option<u32> {
        if self.copy(4)? == 15 { self.copy(24) } else { Some(0) }
    }

    /// A program_config_element, whose comment is where encoders sign.
    fn channel_layout(&mut self) -> Option<()> {
        self.copy(10)?;
        let placed = self.copy(4)? + self.copy(4)? + self.copy(4)?;
        let unplaced = self.copy(2)? + self.copy(3)?;
        let coupled = self.copy(4)?;
        for mixdown in [4, 4, 3] {
            self.optional(mixdown)?;
        }
        for _ in 0..(placed + coupled) * 5 + unplaced * 4 {
            self.copy(1)?;
        }
        self.from.align();
        self.to.align();
        let comment = self.from.read(8)?;
        self.from.position += 8 * comment as usize;
        self.to.write(8, 0);
        Some(())
    }

    /// HE-AAC's fields where they follow a plain configuration, each behind a sync word.
    fn trailing_sbr(&mut self) -> Option<()> {
        if self.copy(11)? != 0x2B7 || self.object_type()? != SBR {
            return None;
        }
        if self.copy(1)? == 1 {
            self.frequency()?;
            if self.from.peek(12).is_some_and(|next| next >> 1 == 0x548) {
                self.copy(12)?;
            }
        }
        Some(())
    }
}
