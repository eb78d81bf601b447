//! A picture or a video in a draft. It is stored with the draft, so a new field needs a default or a migration.

use serde::{Deserialize, Serialize};

use crate::{
    Code, Failure, Result,
    media::{LocalPicture, summary},
    protocol::{imeta::Media, server_address::short_name},
    store::new_id,
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Attachment {
    pub id: String,
    pub alt: String,
    /// `None` for a link, and for a picture that came with the review being edited.
    pub local: Option<LocalPicture>,
    pub hosted: Option<Media>,
    /// It is a link to a file that holds a location.
    pub exposed: bool,
}

/// A picture or a video that is ready to attach. Its bytes are in the profile already, so holding many costs no memory.
pub struct Intake(pub(crate) Attachment);

impl Intake {
    pub fn summary(&self) -> String {
        self.0.summary()
    }

    /// What the user should know of a video, in sentences.
    pub fn remarks(&self) -> Vec<String> {
        self.0.remarks()
    }

    /// For where a video cannot stand, such as an avatar.
    pub fn check_is_picture(&self) -> Result<()> {
        let message = || format!("“{}” is a video. Choose a picture.", self.0.name());
        if self.0.media().is_video() { Err(Failure::new(Code::PictureUnsupported, message())) } else { Ok(()) }
    }
}

impl Attachment {
    pub fn new(local: Option<LocalPicture>, hosted: Option<Media>) -> Self {
        Self { id: new_id(), alt: String::new(), local, hosted, exposed: false }
    }

    pub fn name(&self) -> String {
        self.local.as_ref().map_or_else(|| link_name(&self.media().url), |local| local.name.clone())
    }

    pub fn summary(&self) -> String {
        match &self.local {
            Some(local) => {
                summary(&local.removed, local.incomplete, local.has_gain_map, local.source_size, local.facts.size)
            }
            None if self.exposed => "The linked file says where it was taken".to_owned(),
            None => "Linked as it is, not copied".to_owned(),
        }
    }

    pub fn remarks(&self) -> Vec<String> {
        let video = self.local.as_ref().and_then(|local| local.video.as_ref());
        video.iter().flat_map(|video| &video.remarks).map(|remark| remark.text().to_owned()).collect()
    }

    /// The profile's copy, if there is one, even after the upload.
    pub fn shown(&self) -> Media {
        self.local.as_ref().map_or_else(|| self.media(), LocalPicture::media)
    }

    /// As a post describes it.
    pub fn media(&self) -> Media {
        let alt = Some(self.alt.trim().to_owned()).filter(|alt| !alt.is_empty());
        let local = || self.local.as_ref().map(LocalPicture::media);
        Media { alt, ..self.hosted.clone().or_else(local).unwrap_or_default() }
    }
}

pub fn link_name(link: &str) -> String {
    short_name(link.split(['?', '#']).next().unwrap_or_default()).chars().take(80).collect()
}
