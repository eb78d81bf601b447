//! A prepared picture, in memory.

use matinee_picture::{Edit, Facts, Format, Hdr, Prepared, Removed, Size};
use serde::Serialize;
use tokio::task::spawn_blocking;

use super::{Source, source::refused, summary};
use crate::Result;

/// Clean, and ready to publish. It serialises as its facts and what was removed.
#[derive(Serialize)]
pub struct Picture {
    #[serde(flatten)]
    pub(crate) facts: Facts,
    pub(crate) removed: Vec<Removed>,
    pub(crate) incomplete: bool,
    #[serde(rename = "hdr")]
    pub(crate) has_gain_map: bool,
    #[serde(skip)]
    pub(crate) source_dimensions: (u32, u32),
    #[serde(skip)]
    pub(crate) source_size: u64,
    #[serde(skip)]
    pub(crate) bytes: Vec<u8>,
    #[serde(skip)]
    format: Format,
}

impl Picture {
    /// Blocks.
    pub(super) fn prepare(name: &str, source: &[u8], size: Size, hdr: Hdr, edit: &Edit) -> Result<Self> {
        let Prepared { bytes, format, facts, removed, incomplete, has_gain_map, source_dimensions } =
            matinee_picture::prepare_with(source, size, hdr, edit).map_err(|refusal| refused(name, &refusal))?;
        Ok(Self {
            facts,
            removed,
            incomplete,
            has_gain_map,
            source_dimensions,
            source_size: source.len() as u64,
            bytes,
            format,
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The hash and an extension: it says nothing of the source, and cannot collide with another picture's.
    pub fn file_name(&self) -> String {
        format!("{}.{}", self.facts.sha256, self.format.extension())
    }

    /// Such as "Location and camera details removed · 4.1 MB → 620 KB".
    pub fn summary(&self) -> String {
        summary(&self.removed, self.incomplete, self.has_gain_map, self.source_size, self.facts.size)
    }
}

/// For pictures only. [`prepare_into`](crate::prepare_into) takes videos too.
pub async fn prepare(source: Source, size: Size) -> Result<Picture> {
    spawn_blocking(move || Picture::prepare(&source.name(), &source.load()?, size, Hdr::Keep, &Edit::default())).await?
}
