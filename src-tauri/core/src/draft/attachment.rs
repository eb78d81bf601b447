//! A picture in a draft. It is stored with the draft, so a new field needs a default or a migration.

use serde::{Deserialize, Serialize};

use crate::{
    media::{LocalPicture, local_media, summary},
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

/// A picture that is ready to attach. Its bytes are in the profile already, so holding many costs no memory.
pub struct Intake(pub(crate) Attachment);

impl Intake {
    pub fn summary(&self) -> String {
        self.0.summary()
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
            Some(local) => summary(&local.removed, local.incomplete, local.source_size, local.facts.size),
            None if self.exposed => "The linked file says where it was taken".to_owned(),
            None => "Linked as it is, not copied".to_owned(),
        }
    }

    /// The profile's copy, if there is one, even after the upload.
    pub fn shown(&self) -> Media {
        self.local.as_ref().map_or_else(|| self.media(), |local| local_media(&local.facts))
    }

    /// As a post describes it.
    pub fn media(&self) -> Media {
        let alt = Some(self.alt.trim().to_owned()).filter(|alt| !alt.is_empty());
        let local = || self.local.as_ref().map(|local| local_media(&local.facts));
        Media { alt, ..self.hosted.clone().or_else(local).unwrap_or_default() }
    }
}

pub fn link_name(link: &str) -> String {
    short_name(link.split(['?', '#']).next().unwrap_or_default()).chars().take(80).collect()
}
