//! Sample entries, which tell a decoder how to begin. Each is written afresh from the fields that matter.

mod aac;
pub mod configuration;
mod esds;
mod geometry;
pub mod sound;
pub mod video;

pub use geometry::{Picture, Placement};

use crate::{
    Refusal, Result,
    boxes::{self, Name},
    bytes::Reader,
    frames::Framing,
    limits::MAX_SAMPLE_ENTRIES,
};

#[derive(Debug, Clone, Default)]
pub struct Entry {
    /// The whole box, as it is written.
    pub bytes: Vec<u8>,
    pub framing: Framing,
    /// Blank for sound.
    pub picture: Picture,
    /// How much a sound's decoder must hear before its output is right. None for video.
    pub pre_roll_ms: Option<u32>,
}

impl Entry {
    pub fn is_sound(&self) -> bool {
        self.pre_roll_ms.is_some()
    }
}

/// The names and bodies of the entries in an `stsd` box.
pub fn list(stsd: &[u8]) -> Result<Vec<(Name, &[u8])>> {
    let mut stsd = Reader(stsd);
    let count = stsd.skip(4)?.u32()? as usize;
    let entries: Vec<_> = boxes::split(stsd.0).take(count).collect();
    match entries.len() {
        0 => Err(Refusal::damaged("a track does not say what it holds")),
        1..=MAX_SAMPLE_ENTRIES => Ok(entries),
        _ => Err(Refusal::TooLarge("changes of format")),
    }
}

fn encrypted() -> Refusal {
    Refusal::unsupported("an encrypted (copy-protected) video")
}
