//! Pictures and videos that the user has handed over, prepared and kept in the profile.

use std::path::PathBuf;

use matinee_picture::{Edit, Facts, Removed, Size};
use matinee_video::{Video, VideoEdit};
use serde::{Deserialize, Serialize};
use tokio_util::sync::CancellationToken;

use super::{
    LocalVideo, Picture, Pictures, Preparation, Source, VideoFacts,
    local_video::keep_video,
    source::glimpse,
    video::{Cleaning, still},
};
use crate::{Result, protocol::imeta::Media, store::blobs::Blobs};

/// Stands in for a media server until the upload. `.invalid` never resolves (RFC 2606).
pub const NOT_UPLOADED: &str = "https://draft.invalid/";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct LocalPicture {
    pub name: String,
    /// What it is reworked from: a picture's file as it was handed over, which is never uploaded, or the whole video.
    pub source_sha256: String,
    pub source_size: u64,
    pub source_dimensions: (u32, u32),
    pub size: Size,
    pub edit: Edit,
    pub facts: Facts,
    pub removed: Vec<Removed>,
    pub incomplete: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_gain_map: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub video: Option<LocalVideo>,
}

impl LocalPicture {
    pub fn video_facts(&self) -> Option<&VideoFacts> {
        self.video.as_ref().map(|video| &video.facts)
    }

    pub fn media(&self) -> Media {
        local_media(&self.facts, self.video_facts())
    }

    /// The hashes of what a post shows: the file, and a video's still.
    pub fn published_files(&self) -> impl Iterator<Item = String> {
        let still = self.video_facts().and_then(|video| video.still.as_ref());
        still.into_iter().chain([&self.facts]).map(|facts| facts.sha256.clone())
    }

    /// With its source.
    pub fn files(&self) -> impl Iterator<Item = String> {
        self.published_files().chain([self.source_sha256.clone()])
    }
}

/// A picture or a video that is shown from the profile.
pub fn local_media(facts: &Facts, video: Option<&VideoFacts>) -> Media {
    let address = |facts: &Facts| format!("{NOT_UPLOADED}{}", facts.sha256);
    Media {
        duration_ms: video.map(|video| video.duration_ms),
        still: video.and_then(|video| video.still.as_ref()).map(address),
        ..Media::described(address(facts), facts)
    }
}

impl Pictures {
    /// The work is queued by the call itself, so a batch is ready in its order. Dropping the future stops the copying
    /// of a video.
    pub fn prepare(
        &self,
        name: String,
        source: Source,
        mut choices: Preparation,
        edit: Edit,
    ) -> impl Future<Output = Result<LocalPicture>> + use<> {
        let (store, stop) = (self.local.clone(), CancellationToken::new());
        let guard = stop.clone().drop_guard();
        let queued = self.session.settings().map(|settings| {
            choices.size.get_or_insert(settings.picture_size);
            choices.keep_hdr.get_or_insert(settings.keep_hdr);
            self.preparing.run(move || {
                if let Some(mut reader) = source.open_video()? {
                    let cleaning = Cleaning { name: &name, source: &mut reader, meter: &choices.meter, stop };
                    return keep_video(&store, cleaning, choices.video);
                }
                keep_picture(&store, name, &source.load()?, &choices, edit)
            })
        });
        async move {
            let _guard = guard;
            queued?.await?
        }
    }

    pub async fn glimpse(&self, file: PathBuf) -> Option<Vec<u8>> {
        let look = move || match Source::File(file.clone()).open_video().ok()? {
            Some(mut reader) => {
                Some(still(Video::open(&mut reader).ok()?.first_frame(&mut reader, VideoEdit::default()))?.bytes)
            }
            None => glimpse(&file),
        };
        self.shrinking.run(look).await.ok()?
    }
}

/// Blocks.
fn keep_picture(store: &Blobs, name: String, source: &[u8], choices: &Preparation, edit: Edit) -> Result<LocalPicture> {
    let size = choices.size.unwrap_or_default();
    let Picture { facts, removed, incomplete, has_gain_map, bytes, source_size, source_dimensions, .. } =
        Picture::prepare(&name, source, size, choices.hdr(), &edit)?;
    let source_sha256 = matinee_picture::sha256(source);
    store.put_now(&facts.sha256, &bytes)?;
    store.put_now(&source_sha256, source)?;
    Ok(LocalPicture {
        name,
        source_sha256,
        source_size,
        source_dimensions,
        size,
        edit,
        facts,
        removed,
        incomplete,
        has_gain_map,
        video: None,
    })
}
