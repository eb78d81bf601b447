//! A draft as it is stored, in the drafts table and then in the outbox. This is a file format:
//! a new field needs a default or a migration.

mod attachment;
mod work_form;
mod writing;

use std::collections::BTreeSet;

use nostr::Event;
use serde::{Deserialize, Serialize};

pub use self::{
    attachment::{Attachment, Intake, link_name},
    work_form::{FilmForm, WorkForm},
    writing::{Aspect, Writing, WritingKind, check_publishable, parse_stars},
};
use crate::{
    Result,
    media::LocalPicture,
    protocol::{
        Message,
        conversation::Context,
        day::Day,
        deletion::Target,
        post::{FirstWritten, Form, Post},
    },
    store::{now, to_json},
};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Draft {
    pub writing: Writing,
    pub pictures: Vec<Attachment>,
    /// Earlier versions that are, or may be, on relays. Publishing this one replaces or deletes them.
    pub replaces: Vec<Target>,
    pub unconfirmed: Option<Unconfirmed>,
    #[serde(default)]
    pub context: Option<Context>,
    /// Of the review that this is an edit of.
    #[serde(default)]
    pub first_written: Option<FirstWritten>,
    /// It comes from a host that cannot open a review to edit it, so it keeps the published one's `published_at`.
    #[serde(default)]
    pub inherits_date: bool,
    /// The fingerprint of the unsent review that this began as a copy of.
    #[serde(default)]
    pub started_from: Option<String>,
    /// Of the reviewed book's editions, as known when it was posted. A review of any of them is replaced.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub isbns: BTreeSet<String>,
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

    /// The main event, as it would be signed now.
    pub fn message(&self) -> Result<Message> {
        let post = self.post()?;
        let mut message = post.message();
        // On the day on which a review was first published, its own time says as much.
        let is_needed = |first: &FirstWritten| first.is_import || Day::of(first.at) != Day::of(now());
        if let (Form::Review(_), Some(first)) = (&post.form, self.first_written.filter(is_needed)) {
            first.write(&mut message);
        }
        Ok(message)
    }

    /// Whether it holds all the words of the other, which has no pictures.
    pub fn repeats(&self, other: &Self) -> bool {
        other.pictures.is_empty() && self.writing.text.contains(other.writing.text.trim())
    }

    pub fn is_blank(&self) -> bool {
        self.writing.is_blank() && self.pictures.is_empty()
    }

    /// It is stored, and compared after an upgrade. So a new field of [`Writing`] must not be serialised while it is
    /// empty.
    pub fn fingerprint(&self) -> Result<String> {
        let mark = |picture: &Attachment| (picture.id.clone(), picture.alt.clone(), picture.local.clone());
        let pictures: Vec<_> = self.pictures.iter().map(mark).collect();
        Ok(matinee_picture::sha256(to_json(&(&self.writing, pictures))?.as_bytes()))
    }

    pub fn local_pictures(&self) -> impl Iterator<Item = &LocalPicture> {
        self.pictures.iter().filter_map(|picture| picture.local.as_ref())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_draft_keeps_its_fingerprint() {
        let stored = r#"{
            "writing": {
                "kind": "film", "text": "Vast.", "warning": null, "halfStars": 9,
                "film": { "title": "Metropolis", "year": "1927", "links": "tt0017136" },
                "relay": "", "aspects": [], "picturePost": false, "title": "",
                "fileMetadata": false, "inlineMetadata": false
            },
            "pictures": [{ "id": "a", "alt": "A tower", "local": null, "hosted": null, "exposed": false }],
            "replaces": [], "unconfirmed": null
        }"#;
        let fingerprint = serde_json::from_str::<Draft>(stored).unwrap().fingerprint().unwrap();
        assert_eq!(fingerprint, "0a59926913b6282f73cfa9d9bcb359774c02d3cca6feeb2bc1165d24e3098352");
    }
}
