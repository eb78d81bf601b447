//! What the user typed, kept as typed so that half-finished input is saved, and checked only on the way out.

use serde::{Deserialize, Serialize};

use super::WorkForm;
use crate::{
    Failure, Result,
    protocol::{
        conversation::Context,
        imeta::Media,
        post::{Form, Post},
        review::{Review, Subject},
        server_address,
        stars::Stars,
        video_post::VideoPost,
        work::{Medium, Work},
    },
};

/// Many relays refuse events past 64 KB.
const MAX_TEXT_BYTES: usize = 50_000;
const MAX_ALT_CHARACTERS: usize = 1500;
const MAX_NAME_CHARACTERS: usize = 300;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WritingKind {
    #[default]
    Post,
    Film,
    Relay,
    Series,
    Book,
}

/// Holds the fields of every kind, so that switching between kinds loses nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Writing {
    pub kind: WritingKind,
    pub text: String,
    /// The reason for covering the post, which may be empty. `spoilers` marks a spoiler.
    pub warning: Option<String>,
    /// 1 to 10, or 0 for no rating yet.
    pub half_stars: u8,
    pub film: WorkForm,
    #[serde(default, skip_serializing_if = "WorkForm::is_empty")]
    pub series: WorkForm,
    #[serde(default, skip_serializing_if = "WorkForm::is_empty")]
    pub book: WorkForm,
    pub relay: String,
    pub aspects: Vec<Aspect>,
    /// Kind 20 in place of kind 1.
    pub picture_post: bool,
    /// Kind 21 or 22 in place of kind 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub video_post: Option<VideoPost>,
    /// A picture post's or a video post's title; its first line if this is empty.
    pub title: String,
    /// A kind 1063 for each picture too.
    pub file_metadata: bool,
    /// Repeat each picture's `imeta` in its URL's fragment.
    pub inline_metadata: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
pub struct Aspect {
    pub name: String,
    pub half_stars: u8,
}

/// Stars as typed, such as `4.5`, to half stars.
pub fn parse_stars(typed: &str) -> Result<u8> {
    Stars::parse(typed).map(Stars::halves)
}

impl Writing {
    pub(crate) fn of_review(review: &Review, text: String, warning: Option<String>) -> Self {
        let aspect = |(name, stars): &(String, Stars)| Aspect { name: name.clone(), half_stars: stars.halves() };
        let half_stars = review.stars.map_or(0, Stars::halves);
        let common =
            Self { text, warning, half_stars, aspects: review.aspects.iter().map(aspect).collect(), ..Self::default() };
        match &review.subject {
            Subject::Relay(url) => Self { kind: WritingKind::Relay, relay: url.clone(), ..common },
            Subject::Work(work) => common.about(work),
        }
    }

    /// As a review of this work.
    pub(crate) fn about(self, work: &Work) -> Self {
        let form = WorkForm::of(work);
        match work.medium {
            Medium::Film => Self { kind: WritingKind::Film, film: form, ..self },
            Medium::Series => Self { kind: WritingKind::Series, series: form, ..self },
            Medium::Book => Self { kind: WritingKind::Book, book: form, ..self },
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        // Every field is named, so that a new one cannot be overlooked: blank drafts are deleted.
        let Self {
            text,
            warning,
            half_stars,
            film,
            series,
            book,
            relay,
            title,
            kind: _,
            aspects: _,
            picture_post: _,
            video_post: _,
            file_metadata: _,
            inline_metadata: _,
        } = self;
        let typed = [[text, title, relay], film.fields(), series.fields(), book.fields()].concat();
        *half_stars == 0 && typed.into_iter().chain(warning).all(|field| field.trim().is_empty())
    }

    pub(crate) fn subject(&self) -> Result<Option<Subject>> {
        Ok(match self.kind {
            WritingKind::Post => None,
            WritingKind::Film => Some(Subject::Work(self.film.checked(Medium::Film)?)),
            WritingKind::Series => Some(Subject::Work(self.series.checked(Medium::Series)?)),
            WritingKind::Book => Some(Subject::Work(self.book.checked(Medium::Book)?)),
            WritingKind::Relay if self.relay.trim().is_empty() => {
                return Err(Failure::invalid("Give the relay’s address."));
            }
            WritingKind::Relay => Some(Subject::Relay(server_address::relay(&self.relay)?)),
        })
    }

    /// The post that would be published, or what is missing from it.
    pub(crate) fn checked(&self, pictures: Vec<Media>, context: Option<Context>) -> Result<Post> {
        if context.is_some() && (self.kind != WritingKind::Post || self.picture_post || self.video_post.is_some()) {
            let message = "A reply, a quote or a chat message cannot be a review or a picture post, nor a video post.";
            return Err(Failure::invalid(message));
        }
        let text = self.text.trim().to_owned();
        let form = match (self.subject()?, self.video_post) {
            (Some(subject), _) => Form::Review(self.review(subject)?),
            (None, Some(sort)) => self.video_post(sort, &pictures)?,
            _ if self.picture_post => self.picture_post(&pictures)?,
            _ if text.is_empty() && pictures.is_empty() && !matches!(context, Some(Context::Quote(_))) => {
                return Err(Failure::invalid("Write something or add a picture."));
            }
            _ => Form::Note,
        };
        for alt in pictures.iter().filter_map(|picture| picture.alt.as_deref()) {
            at_most(MAX_ALT_CHARACTERS, alt, "A picture’s description")?;
        }
        let warning =
            self.warning.as_deref().map(|reason| at_most(MAX_NAME_CHARACTERS, reason, "The warning")).transpose()?;
        // Most clients read only the post's own warning.
        let warning = warning.or_else(|| pictures.iter().find_map(|picture| picture.warning.clone()));
        let file_metadata = self.file_metadata && self.kind == WritingKind::Post;
        let post =
            Post { form, text, pictures, warning, inline_metadata: self.inline_metadata, file_metadata, context };
        check_publishable(&post)?;
        Ok(post)
    }

    fn picture_post(&self, pictures: &[Media]) -> Result<Form> {
        if pictures.is_empty() {
            Err(Failure::invalid("A picture post needs a picture."))
        } else if pictures.iter().any(Media::is_video) {
            Err(Failure::invalid("A picture post cannot hold a video. Post them as a note, which can hold both."))
        } else {
            Ok(Form::PicturePost { title: at_most(MAX_NAME_CHARACTERS, &self.title, "The title")? })
        }
    }

    /// Readers take several files in one for sizes of the same video, and show only one of them.
    fn video_post(&self, sort: VideoPost, files: &[Media]) -> Result<Form> {
        let title = at_most(MAX_NAME_CHARACTERS, &self.title, "The title")?;
        if self.picture_post {
            Err(Failure::invalid("It cannot be both a picture post and a video post."))
        } else if !matches!(files, [only] if only.is_video()) {
            Err(Failure::invalid("A video post holds one video and no pictures. A note can hold more."))
        } else if title.is_empty() && self.text.trim().is_empty() {
            Err(Failure::invalid("A video post needs a title."))
        } else {
            Ok(Form::VideoPost { sort, title })
        }
    }

    fn review(&self, subject: Subject) -> Result<Review> {
        let rated =
            |halves| Stars::from_halves(halves).ok_or_else(|| Failure::invalid("Choose how many stars to give."));
        let mut aspects: Vec<(String, Stars)> = Vec::new();
        for aspect in &self.aspects {
            let name = at_most(MAX_NAME_CHARACTERS, &aspect.name, "An aspect’s name")?.to_lowercase();
            if name.is_empty() || aspects.iter().any(|(known, _)| *known == name) {
                return Err(Failure::invalid("Each aspect needs a name of its own, such as “speed”."));
            }
            aspects.push((name, rated(aspect.half_stars)?));
        }
        Ok(Review { subject, stars: Some(rated(self.half_stars)?), aspects })
    }
}

pub fn check_publishable(post: &Post) -> Result<()> {
    if post.text.len() > MAX_TEXT_BYTES {
        let message = format!("The text is {} bytes long, past the limit of {MAX_TEXT_BYTES}.", post.text.len());
        return Err(Failure::invalid(message));
    }
    post.message().check_for_secret_key()
}

fn at_most(characters: usize, text: &str, what: &str) -> Result<String> {
    let text = text.trim();
    if text.chars().nth(characters).is_some() {
        return Err(Failure::invalid(format!("{what} is longer than the limit of {characters} characters.")));
    }
    Ok(text.to_owned())
}
