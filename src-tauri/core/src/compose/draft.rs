//! A draft as it is stored, in the drafts table and then in the outbox. This is a file format:
//! a new field needs a default or a migration.

use matinee_picture::{Edit, Facts, Removed, Size};
use nostr::Event;
use serde::{Deserialize, Serialize};

use super::Writing;
use crate::{
    Result,
    protocol::{conversation::Context, deletion::Target, imeta::Media, post::Post},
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
    #[serde(default)]
    pub context: Option<Context>,
}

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

/// A post that was taken back after a relay had received it without answering.
/// Posted again unchanged, the same events go out, so that relay cannot end up with two.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Unconfirmed {
    pub fingerprint: String,
    pub events: Vec<Event>,
}

impl Draft {
    pub fn post(&self) -> Result<Post> {
        self.writing.checked(self.pictures.iter().map(Attachment::media).collect(), self.context.clone())
    }

    pub fn is_blank(&self) -> bool {
        self.writing.is_blank() && self.pictures.is_empty()
    }

    pub fn fingerprint(&self) -> Result<String> {
        let mark = |picture: &Attachment| (picture.id.clone(), picture.alt.clone(), picture.local.clone());
        let pictures: Vec<_> = self.pictures.iter().map(mark).collect();
        Ok(matinee_picture::sha256(to_json(&(&self.writing, pictures))?.as_bytes()))
    }

    pub fn local_pictures(&self) -> impl Iterator<Item = &LocalPicture> {
        self.pictures.iter().filter_map(|picture| picture.local.as_ref())
    }
}

impl Attachment {
    pub fn media(&self) -> Media {
        let alt = Some(self.alt.trim().to_owned()).filter(|alt| !alt.is_empty());
        let local = || self.local.as_ref().map(|local| local_media(&local.facts));
        Media { alt, ..self.hosted.clone().or_else(local).unwrap_or_default() }
    }
}

/// A picture that is shown from the profile.
pub fn local_media(facts: &Facts) -> Media {
    Media::described(format!("{NOT_UPLOADED}{}", facts.sha256), facts)
}
