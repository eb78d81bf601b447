//! A draft's videos: trimming them, and removing their sound.

use matinee_video::VideoEdit;
use serde::Serialize;

use super::{DraftPicture, Drafts};
use crate::{Failure, Result, draft::Attachment, media::LocalPicture};

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DraftVideo {
    pub edit: VideoEdit,
    /// Before any edit.
    pub whole_duration_ms: u32,
    /// Before any edit.
    pub has_sound: bool,
    pub remarks: Vec<String>,
}

impl DraftVideo {
    pub(super) fn of(attachment: &Attachment) -> Option<Self> {
        let video = attachment.local.as_ref()?.video.as_ref()?;
        Some(Self {
            edit: video.edit,
            whole_duration_ms: video.whole.duration_ms,
            has_sound: video.whole.has_sound,
            remarks: attachment.remarks(),
        })
    }
}

impl Drafts<'_> {
    /// Cuts it anew from the whole video, so that an edit can be undone.
    pub async fn edit_video(&self, id: &str, picture_id: &str, edit: VideoEdit) -> Result<DraftPicture> {
        let before = self.attachment(id, picture_id)?;
        let edited = self.pictures.edit_video(own(&before)?, edit).await?;
        self.replace(id, &self.picture_view(&before), edited)
    }

    /// Where the whole video can be cut, in milliseconds.
    pub async fn key_frames(&self, id: &str, picture_id: &str) -> Result<Vec<u32>> {
        self.pictures.key_frames(own(&self.attachment(id, picture_id)?)?).await
    }
}

fn own(video: &Attachment) -> Result<&LocalPicture> {
    let linked = || Failure::invalid(format!("“{}” is only linked, so it cannot be changed.", video.name()));
    video.local.as_ref().ok_or_else(linked)
}
