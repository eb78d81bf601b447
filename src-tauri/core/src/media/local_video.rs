//! Videos that the user has handed over. The profile keeps only clean copies: the whole one, and the trimmed one.

use std::fs::File;

use matinee_picture::{Edit, Facts, Removed, Size};
use matinee_video::{Remark, Video, VideoEdit};
use serde::{Deserialize, Serialize};
use tokio_util::sync::CancellationToken;

use super::{
    LocalPicture, Meter, Pictures,
    video::{CleanVideo, Cleaning, refused},
};
use crate::{
    Code, Failure, Result,
    store::{blobs::Blobs, files},
};

/// What a post says of a video, besides its [`Facts`]. It is stored.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct VideoFacts {
    pub duration_ms: u32,
    pub has_sound: bool,
    pub still: Option<Facts>,
}

/// It is stored with a draft, so a new field needs a default.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct LocalVideo {
    pub facts: VideoFacts,
    pub edit: VideoEdit,
    pub remarks: Vec<Remark>,
    pub whole: WholeVideo,
}

/// The clean copy that every edit starts from.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct WholeVideo {
    pub duration_ms: u32,
    pub has_sound: bool,
    pub removed: Vec<Removed>,
    pub remarks: Vec<Remark>,
}

impl LocalVideo {
    pub fn unedited(facts: VideoFacts) -> Self {
        let VideoFacts { duration_ms, has_sound, .. } = facts;
        let whole = WholeVideo { duration_ms, has_sound, removed: Vec::new(), remarks: Vec::new() };
        Self { facts, edit: VideoEdit::default(), remarks: Vec::new(), whole }
    }
}

/// Blocks.
pub(super) fn keep_video(store: &Blobs, cleaning: Cleaning, edit: VideoEdit) -> Result<LocalPicture> {
    let (name, mut file) = (cleaning.name.to_owned(), files::temporary_in(store.folder())?);
    let CleanVideo { facts, duration_ms, has_sound, still, removed, remarks, source_size } =
        cleaning.write(edit, file.as_file_mut())?;
    files::keep(file, &store.path(&facts.sha256)?)?;
    if let Some(still) = &still {
        store.put_now(&still.facts.sha256, &still.bytes)?;
    }
    let mut video = LocalVideo::unedited(VideoFacts { duration_ms, has_sound, still: still.map(|still| still.facts) });
    (video.whole.removed, video.whole.remarks, video.remarks) = (removed.clone(), remarks.clone(), remarks);
    Ok(LocalPicture {
        name,
        source_sha256: facts.sha256.clone(),
        source_size,
        source_dimensions: (facts.width, facts.height),
        size: Size::Original,
        edit: Edit::default(),
        facts,
        removed,
        incomplete: false,
        has_gain_map: false,
        video: Some(video),
    })
}

impl Pictures {
    /// Cuts it anew from the whole video, so that an edit can be undone.
    pub async fn edit_video(&self, before: &LocalPicture, edit: VideoEdit) -> Result<LocalPicture> {
        let (mut source, whole) = self.whole_video(before)?;
        let (store, name, stop) = (self.local.clone(), before.name.clone(), CancellationToken::new());
        let _guard = stop.clone().drop_guard();
        let work = move || {
            keep_video(&store, Cleaning { name: &name, source: &mut source, meter: &Meter::default(), stop }, edit)
        };
        let mut edited = self.preparing.run(work).await??;
        (edited.source_sha256, edited.source_size) = (before.source_sha256.clone(), before.source_size);
        edited.removed.extend(&whole.removed);
        edited.removed.sort();
        edited.removed.dedup();
        if let Some(video) = &mut edited.video {
            // The whole copy has lost that sound already, and cannot tell of it again.
            let lost_sound = whole.remarks.iter().filter(|remark| **remark == Remark::UnplayableSound);
            video.remarks.extend(lost_sound);
            (video.edit, video.whole) = (edit, whole);
        }
        Ok(edited)
    }

    /// Where the whole video can be cut, in milliseconds.
    pub async fn key_frames(&self, video: &LocalPicture) -> Result<Vec<u32>> {
        let (mut source, _) = self.whole_video(video)?;
        let opened = self.shrinking.run(move || Video::open(&mut source).map(|video| video.key_frames_ms())).await?;
        opened.map_err(|refusal| refused(&video.name, refusal))
    }

    fn whole_video(&self, local: &LocalPicture) -> Result<(File, WholeVideo)> {
        let name = &local.name;
        let video = local.video.as_ref().ok_or_else(|| Failure::invalid(format!("“{name}” is not a video.")))?;
        let gone =
            |_| Failure::new(Code::Storage, format!("“{name}” cannot be changed: Matinee’s copy of it is gone."));
        Ok((self.local.path(&local.source_sha256).and_then(File::open).map_err(gone)?, video.whole.clone()))
    }
}
