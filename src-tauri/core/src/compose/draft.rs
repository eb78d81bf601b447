//! A draft as it is stored, in the drafts table and then in the outbox. This is a file format:
//! a new field needs a default or a migration.

use matinee_picture::{Facts, Removed};
use nostr::Event;
use serde::{Deserialize, Serialize};

use super::Writing;
use crate::{
    Result,
    protocol::{deletion::Target, imeta::Media, post::Post},
    store::to_json,
};

/// Stands in for a media server until the upload. `.invalid` never resolves (RFC 2606).
pub const NOT_UPLOADED: &str = "https://draft.invalid/";

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Draft {
    pub writing: Writing,
    pub pictures: Vec<Attachment>,
    /// Earlier versions that are, or may be, on relays. Publishing this one replaces or deletes them.
    pub replaces: Vec<Target>,
    pub unconfirmed: Option<Unconfirmed>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Attachment {
    pub id: String,
    pub alt: String,
    /// `None` for a picture that came with the review being edited.
    pub local: Option<LocalPicture>,
    pub hosted: Option<Media>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct LocalPicture {
    pub name: String,
    pub source_size: u64,
    pub facts: Facts,
    pub removed: Vec<Removed>,
}

/// A post that was taken back after a relay had received it without answering.
/// Posted again unchanged, the same events go out, so that relay cannot end up with two.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Unconfirmed {
    pub fingerprint: String,
    pub events: Vec<Event>,
}

impl Draft {
    pub fn post(&self) -> Result<Post> {
        self.writing.checked(self.pictures.iter().map(Attachment::media).collect())
    }

    pub fn is_blank(&self) -> bool {
        self.writing.is_blank() && self.pictures.is_empty()
    }

    pub fn fingerprint(&self) -> Result<String> {
        let pictures: Vec<_> = self.pictures.iter().map(|picture| (&picture.id, &picture.alt)).collect();
        Ok(matinee_picture::sha256(to_json(&(&self.writing, pictures))?.as_bytes()))
    }

    pub fn local_hashes(&self) -> impl Iterator<Item = String> {
        self.pictures.iter().filter_map(|picture| Some(picture.local.as_ref()?.facts.sha256.clone()))
    }
}

impl Attachment {
    pub fn media(&self) -> Media {
        let alt = Some(self.alt.trim().to_owned()).filter(|alt| !alt.is_empty());
        Media { alt, ..self.hosted.clone().or_else(|| self.local_media()).unwrap_or_default() }
    }

    pub fn local_media(&self) -> Option<Media> {
        let facts = &self.local.as_ref()?.facts;
        Some(Media::described(format!("{NOT_UPLOADED}{}", self.id), facts))
    }
}
