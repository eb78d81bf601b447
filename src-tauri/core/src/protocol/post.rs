//! What notes, picture posts, video posts and reviews share: text, pictures, hashtags and a content warning.

use nostr::Event;
use serde::{Deserialize, Serialize};

use super::{
    Message,
    conversation::{self, Context},
    imeta::Media,
    inline_metadata::{self, without_fragment},
    kind,
    review::{Review, written_at},
    text::{self, Piece},
    video_post::VideoPost,
};

/// Beside `published_at`, it tells the edit of a review that was news from an import, which was not.
const EDITED: &str = "edited";
/// Marks an import whose day of writing is not known.
pub const IMPORTED: &str = "imported";

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Form {
    Note,
    PicturePost { title: String },
    VideoPost { sort: VideoPost, title: String },
    Review(Review),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Post {
    pub form: Form,
    pub text: String,
    pub pictures: Vec<Media>,
    /// The reason, which may be empty.
    pub warning: Option<String>,
    pub inline_metadata: bool,
    pub file_metadata: bool,
    pub context: Option<Context>,
}

/// When a review was first written, which its later versions keep. It is stored with a draft.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct FirstWritten {
    pub at: u32,
    pub is_import: bool,
}

impl FirstWritten {
    pub fn of(review: &Event) -> Self {
        Self { at: written_at(review), is_import: is_import(&review.into()) }
    }

    pub fn write(self, review: &mut Message) {
        review.tag(&["published_at", &self.at.to_string()]);
        if !self.is_import {
            review.tag(&[EDITED]);
        }
    }
}

/// Whether the review was written elsewhere, before its first version was published.
pub fn is_import(review: &Message) -> bool {
    let has = |name| review.tags_named(name).next().is_some();
    has(IMPORTED) || (has("published_at") && !has(EDITED))
}

impl Post {
    pub fn message(&self) -> Message {
        let pictures = self.written_pictures();
        let mut message = match &self.form {
            Form::Note => Message::new(kind::NOTE, self.content(&pictures)),
            Form::PicturePost { title } => self.picture_post(title),
            Form::VideoPost { sort, title } => self.titled(sort.kind(), title),
            Form::Review(review) => review.message(&self.content(&pictures), !self.text.is_empty()),
        };
        self.context.iter().for_each(|context| context.apply(&mut message));
        conversation::tag_references(&mut message);
        self.describe(&pictures, &mut message);
        for hashtag in text::hashtags(&self.text) {
            message.tag(&["t", &hashtag]);
        }
        if let Some(reason) = self.warning.as_deref().filter(|reason| !reason.is_empty()) {
            message.tag(&["L", "content-warning"]);
            message.tag(&["l", reason, "content-warning"]);
        }
        message
    }

    /// A review's label. It has no `t` and no other `l`: there, they would label the film, not the review.
    pub fn label_message(&self) -> Option<Message> {
        let Form::Review(review) = &self.form else { return None };
        review.subject.has_label().then_some(())?;
        let pictures = self.written_pictures();
        let mut message = review.label_message(&self.content(&pictures));
        self.describe(&pictures, &mut message);
        Some(message)
    }

    /// NIP-94, an event a picture. Its content is the caption, which is not the alt text.
    pub fn file_messages(&self) -> Vec<Message> {
        let describe = |picture: &Media| {
            let mut message = Message::new(kind::FILE_METADATA, self.caption());
            message.tag(&["url", without_fragment(&picture.url)]);
            let original_sha256 = picture.original_sha256.clone().or(picture.sha256.clone());
            for (name, value) in (Media { original_sha256, warning: None, ..picture.clone() }).fields() {
                message.tag(&[name, &value]);
            }
            self.describe(&[], &mut message);
            message
        };
        self.pictures.iter().filter(|_| self.file_metadata).map(describe).collect()
    }

    /// The text without the links to its own pictures.
    fn caption(&self) -> String {
        let text = text::with_nostr_links(&self.text);
        self.pictures.iter().fold(text, |text, picture| text.replace(&picture.url, "")).trim().to_owned()
    }

    fn is_in_text(&self, picture: &Media) -> bool {
        text::pieces(&self.text).contains(&Piece::Link(&picture.url))
    }

    fn titled(&self, kind: u16, title: &str) -> Message {
        let mut message = Message::new(kind, self.caption());
        let first_line: String = message.content.lines().next().unwrap_or_default().chars().take(80).collect();
        message.tag(&["title", if title.is_empty() { first_line.trim_end() } else { title }]);
        message
    }

    fn picture_post(&self, title: &str) -> Message {
        let mut message = self.titled(kind::PICTURE_POST, title);
        for (name, value) in self.pictures.iter().flat_map(Media::fields) {
            if matches!(name, "m" | "x") && !message.values(name).any(|known| known == value) {
                message.tag(&[name, &value]);
            }
        }
        message
    }

    fn written_pictures(&self) -> Vec<Media> {
        let written = |picture: &Media| match self.inline_metadata && !self.is_in_text(picture) {
            true => Media { url: inline_metadata::write(picture), ..picture.clone() },
            false => picture.clone(),
        };
        self.pictures.iter().map(written).collect()
    }

    fn content(&self, pictures: &[Media]) -> String {
        let text = text::with_nostr_links(&self.text);
        let text = Some(text.as_str()).filter(|text| !text.is_empty());
        let appended = pictures.iter().filter(|picture| !self.is_in_text(picture));
        text.into_iter().chain(appended.map(|picture| picture.url.as_str())).collect::<Vec<_>>().join("\n")
    }

    fn describe(&self, pictures: &[Media], message: &mut Message) {
        message.tags.extend(pictures.iter().map(Media::tag));
        match self.warning.as_deref() {
            Some("") => message.tag(&["content-warning"]),
            Some(reason) => message.tag(&["content-warning", reason]),
            None => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::content::{Part, parts, warnings};

    #[test]
    fn pictures_read_back_in_every_form() {
        let picture = Media {
            mime: Some("image/png".into()),
            dimensions: Some((30, 40)),
            alt: Some("A door, ajar.".into()),
            ..Media::at("https://a.example/p.png")
        };
        for (form, inline_metadata) in
            [(Form::Note, false), (Form::Note, true), (Form::PicturePost { title: String::new() }, true)]
        {
            let pictures = vec![picture.clone()];
            let post = Post {
                form,
                text: "Hi".into(),
                pictures,
                warning: Some(String::new()),
                inline_metadata,
                file_metadata: false,
                context: None,
            };
            let message = post.message();
            let parts = parts(&message);
            assert_eq!(parts[1..], [Part::Picture(Box::new(picture.clone()))]);
            assert_eq!(warnings(&message, &parts), [""]);
        }
    }
}
