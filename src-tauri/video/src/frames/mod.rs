//! What is kept inside a sample.

mod aac;
pub mod av1;
mod first;
pub mod nal;
pub mod sei;
pub mod units;

use std::ops::Range;

pub use first::first_key_frame;

use crate::{Refusal, Result, samples::Sample, source::Source};

/// How a sample divides into parts.
#[derive(Debug, Clone, Copy, Default)]
pub enum Framing {
    Nals(nal::Nals),
    Av1,
    Aac,
    XheAac,
    Mp3,
    #[default]
    Plain,
}

/// Takes the parts of a cleaned sample.
pub trait Sink {
    fn put(&mut self, bytes: &[u8]) -> Result<()>;
    fn copy(&mut self, source: &mut Source, range: Range<u64>) -> Result<()>;
}

impl Framing {
    /// Returns whether anything was taken out.
    pub fn clean(self, sample: &Sample, source: &mut Source, sink: &mut impl Sink) -> Result<bool> {
        match self {
            Self::Nals(nals) => nals.clean(sample.range(), source, sink),
            Self::Av1 => av1::clean(sample.range(), source, sink),
            Self::Aac => aac::clean(sample.range(), source, sink),
            Self::XheAac | Self::Mp3 | Self::Plain => sink.copy(source, sample.range()).map(|()| false),
        }
    }

    /// Reads only the parts' headers.
    pub fn cleaned_size(self, sample: &Sample, source: &mut Source) -> Result<u32> {
        if !matches!(self, Self::Nals(_) | Self::Av1) {
            return Ok(sample.size);
        }
        let mut counter = Counter(0);
        self.clean(sample, source, &mut counter)?;
        Ok(counter.0 as u32)
    }
}

struct Counter(u64);

impl Sink for Counter {
    fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.0 += bytes.len() as u64;
        Ok(())
    }

    fn copy(&mut self, _: &mut Source, range: Range<u64>) -> Result<()> {
        self.0 += range.end - range.start;
        Ok(())
    }
}

impl Sink for Vec<u8> {
    fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.extend(bytes);
        Ok(())
    }

    fn copy(&mut self, source: &mut Source, range: Range<u64>) -> Result<()> {
        let start = self.len();
        self.resize(start + (range.end - range.start) as usize, 0);
        source.read(range.start, &mut self[start..])
    }
}

/// Whether a registered message (ITU-T T.35) is dynamic HDR. Others are captions, or a vendor's own.
fn is_hdr_message(payload: &[u8]) -> bool {
    const KNOWN: [&[u8]; 7] = [
        b"\xB5\x00\x3C\x00\x01\x04",     // HDR10+
        b"\xB5\x00\x3B\x00\x00\x08\x00", // Dolby Vision in AV1
        b"\xB5\x00\x31GA94\x08",         // SMPTE ST 2094-10
        b"\xB5\x00\x31GA94\x09",         // SMPTE ST 2094-10, as ATSC carries it
        b"\xB5\x00\x90\x00\x01",         // SMPTE ST 2094-50
        b"\xB5\x00\x3A\x00",             // SL-HDR
        b"\x26\x00\x04\x00\x05",         // HDR Vivid
    ];
    KNOWN.iter().any(|prefix| payload.starts_with(prefix))
}

fn overrun() -> Refusal {
    Refusal::damaged("a part of a frame is longer than the frame")
}
