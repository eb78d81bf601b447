//! Pictures that the user has handed over, prepared and kept in the profile.

use std::path::PathBuf;

use matinee_picture::{Edit, Facts, Removed, Size};
use serde::{Deserialize, Serialize};

use super::{Picture, Pictures, Source, source::glimpse};
use crate::{Result, protocol::imeta::Media};

/// Stands in for a media server until the upload. `.invalid` never resolves (RFC 2606).
pub const NOT_UPLOADED: &str = "https://draft.invalid/";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct LocalPicture {
    pub name: String,
    /// The file as it was handed over. It is kept to be reworked, and is never uploaded.
    pub source_sha256: String,
    pub source_size: u64,
    pub source_dimensions: (u32, u32),
    pub size: Size,
    pub edit: Edit,
    pub facts: Facts,
    pub removed: Vec<Removed>,
    pub incomplete: bool,
}

/// A picture that is shown from the profile.
pub fn local_media(facts: &Facts) -> Media {
    Media::described(format!("{NOT_UPLOADED}{}", facts.sha256), facts)
}

impl Pictures {
    /// The work is queued by the call itself, so a batch is ready in its order.
    pub fn prepare(
        &self,
        name: String,
        source: Source,
        size: Size,
        edit: Edit,
    ) -> impl Future<Output = Result<LocalPicture>> + use<> {
        let pictures = self.local.clone();
        let work = move || {
            let original = source.load()?;
            let picture = Picture::prepare(&name, &original, size, matinee_picture::Hdr::Keep, &edit)?;
            let Picture { facts, removed, incomplete, bytes, source_size, source_dimensions, .. } = picture;
            let source_sha256 = matinee_picture::sha256(&original);
            let local = LocalPicture {
                name,
                source_sha256,
                source_size,
                source_dimensions,
                size,
                edit,
                facts,
                removed,
                incomplete,
            };
            pictures.put_now(&local.facts.sha256, &bytes)?;
            pictures.put_now(&local.source_sha256, &original)?;
            Ok(local)
        };
        let done = self.preparing.run(work);
        async { done.await? }
    }

    pub async fn glimpse(&self, file: PathBuf) -> Option<Vec<u8>> {
        self.shrinking.run(move || glimpse(&file)).await.ok()?
    }
}
