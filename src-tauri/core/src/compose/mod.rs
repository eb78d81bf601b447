//! Drafts: saved as they are typed, with their prepared pictures, until they move to the outbox.

mod answering;
mod pictures;
mod reviewing;
mod suggestions;
mod videos;

use std::collections::HashSet;

use rusqlite::Connection;
use serde::{Deserialize, Serialize};

pub use self::{
    answering::{Answering, Intent},
    pictures::DraftPicture,
    suggestions::{CustomEmoji, Mention, Suggestions, SuggestionsState},
    videos::DraftVideo,
};
use crate::{
    Failure, Result,
    draft::{Attachment, Draft, Intake, Writing, WritingKind},
    library::Library,
    media::{LocalPicture, Pictures, Uploads},
    outbox::Outbox,
    protocol::{
        conversation::Context,
        inline_metadata,
        post::Form,
        text::{self, Piece},
    },
    session::Session,
    store::{drafts, new_id, now},
    view::{Card, Viewer},
};

pub const MAX_PICTURES: usize = 100;
const OPEN_DRAFT: &str = "open_draft";
const BLANK_DRAFT_SECONDS: u32 = 24 * 3600;

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DraftView {
    pub id: String,
    pub writing: Writing,
    pub pictures: Vec<DraftPicture>,
    /// It takes the place of a published review.
    pub is_edit: bool,
    pub answering: Option<Answering>,
    pub updated_at: u32,
}

/// A picture's description. A list of them also gives the pictures' order.
#[derive(Debug, Clone, Deserialize, specta::Type)]
pub struct Caption {
    pub id: String,
    pub alt: String,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Preview {
    pub card: Card,
    /// The user has reviewed this subject before, and posting replaces that review.
    pub replaces_review: bool,
}

pub struct Drafts<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) pictures: &'a Pictures,
    pub(crate) uploads: &'a Uploads,
    pub(crate) outbox: &'a Outbox,
    pub(crate) library: Library<'a>,
}

impl Drafts<'_> {
    pub fn create(&self, kind: WritingKind) -> Result<DraftView> {
        self.insert(&Draft { writing: Writing { kind, ..Writing::default() }, ..Draft::default() })
    }

    /// Those with anything in them, newest first.
    pub fn list(&self) -> Result<Vec<DraftView>> {
        let kept = self.stored()?.into_iter().filter(|(_, draft, _)| !draft.is_blank());
        Ok(kept.map(|(id, draft, updated_at)| self.view(id, &draft, updated_at)).collect())
    }

    /// Notes which draft the composer shows, so that a restart comes back to it.
    pub fn set_open(&self, id: Option<&str>) -> Result<()> {
        self.session.db.set_setting(OPEN_DRAFT, &id)
    }

    pub fn left_open(&self) -> Result<Option<DraftView>> {
        let id = self.session.db.setting::<Option<String>>(OPEN_DRAFT)?.flatten();
        Ok(self.list()?.into_iter().find(|draft| Some(&draft.id) == id.as_ref()))
    }

    /// A picture that `captions` leaves out stays, at the end: it may have arrived while this was being typed.
    pub fn save(&self, id: &str, writing: Writing, captions: &[Caption]) -> Result<()> {
        self.change(id, |draft| {
            draft.writing = writing;
            let index = |picture: &Attachment| captions.iter().position(|caption| caption.id == picture.id);
            draft.pictures.sort_by_key(|picture| index(picture).unwrap_or(usize::MAX));
            for picture in &mut draft.pictures {
                if let Some(index) = index(picture) {
                    picture.alt.clone_from(&captions[index].alt);
                }
            }
            Ok(())
        })
    }

    pub fn discard(&self, id: &str) -> Result<()> {
        self.session.db.write(|db| drafts::remove(db, id))
    }

    /// The draft as others will see it, or what keeps it from being posted.
    pub fn preview(&self, id: &str) -> Result<Preview> {
        let (draft, _) = self.session.db.read(|db| drafts::get::<Draft>(db, id))?;
        let post = draft.post()?;
        let replaces_review = match &post.form {
            Form::Review(review) => self.replaces_review(&review.subject)?,
            _ => false,
        };
        Ok(Preview {
            card: self.viewer.context()?.card(
                id.to_owned(),
                now(),
                &self.session.completed(post.message())?,
                None,
                true,
            ),
            replaces_review,
        })
    }

    /// Moves the draft to the outbox in one step, so that it is always in exactly one. Gives the item's id.
    pub fn post(&self, id: &str) -> Result<String> {
        self.post_at(id, None)
    }

    /// As [`Self::post`]. With a time, nothing is uploaded, signed or sent before then.
    pub fn post_at(&self, id: &str, time: Option<u32>) -> Result<String> {
        self.accept(time, |db| {
            let (draft, _) = drafts::get(db, id)?;
            drafts::remove(db, id)?;
            Ok(draft)
        })
    }

    /// As [`Self::post`], leaving the time to undo that the user has chosen. A chat cannot wait.
    pub fn post_undoably(&self, id: &str) -> Result<String> {
        let (draft, _) = self.session.db.read(|db| drafts::get::<Draft>(db, id))?;
        let (seconds, is_chat) =
            (self.session.preferences()?.undo_seconds, matches!(draft.context, Some(Context::Chat { .. })));
        self.post_at(id, (seconds > 0 && !is_chat).then(|| now() + u32::from(seconds)))
    }

    /// Straight to the outbox, for a host without drafts. A picture may come with a description. A review keeps the
    /// `published_at` of the one that it replaces.
    pub fn post_new(&self, writing: Writing, pictures: Vec<(Intake, Option<String>)>) -> Result<String> {
        self.post_new_at(writing, pictures, None)
    }

    pub fn post_new_at(
        &self,
        writing: Writing,
        pictures: Vec<(Intake, Option<String>)>,
        time: Option<u32>,
    ) -> Result<String> {
        let mut draft = Draft { writing, inherits_date: true, ..Draft::default() };
        for (Intake(picture), alt) in pictures {
            pictures::add(&mut draft, Attachment { alt: alt.unwrap_or(picture.alt), ..picture })?;
        }
        self.accept(time, |_| Ok(draft))
    }

    /// Forgets drafts that were opened and left blank. Gives the pictures that the others hold.
    pub(crate) fn tidy(&self) -> Result<HashSet<String>> {
        self.session.db.write(|db| {
            let mut in_use = HashSet::new();
            for (id, draft, updated_at) in drafts::all::<Draft>(db)? {
                if draft.is_blank() && updated_at.saturating_add(BLANK_DRAFT_SECONDS) < now() {
                    drafts::remove(db, &id)?;
                }
                in_use.extend(draft.local_pictures().flat_map(LocalPicture::files));
            }
            Ok(in_use)
        })
    }

    pub(crate) fn view(&self, id: String, draft: &Draft, updated_at: u32) -> DraftView {
        DraftView {
            id,
            writing: draft.writing.clone(),
            pictures: draft.pictures.iter().map(|picture| self.picture_view(picture)).collect(),
            is_edit: draft.replaces.iter().any(|target| target.address.is_some()),
            answering: draft.context.as_ref().and_then(|context| self.answering(context)),
            updated_at,
        }
    }

    fn accept(&self, time: Option<u32>, take: impl FnOnce(&Connection) -> Result<Draft>) -> Result<String> {
        self.outbox.accept(checked_time(time)?, |db| Ok(self.ready_to_replace(take(db)?)))
    }

    fn stored(&self) -> Result<Vec<(String, Draft, u32)>> {
        self.session.db.read(drafts::all)
    }

    fn insert(&self, draft: &Draft) -> Result<DraftView> {
        let id = new_id();
        self.session.db.write(|db| drafts::put(db, &id, draft))?;
        Ok(self.view(id, draft, now()))
    }

    fn change<T>(&self, id: &str, edit: impl FnOnce(&mut Draft) -> Result<T>) -> Result<T> {
        self.session.db.write(|db| {
            let (mut draft, _) = drafts::get(db, id)?;
            let result = edit(&mut draft)?;
            drafts::put(db, id, &draft)?;
            Ok(result)
        })
    }
}

/// A mistyped date must not publish at once what cannot be taken back.
fn checked_time(time: Option<u32>) -> Result<Option<u32>> {
    if time.is_some_and(|time| time < now()) {
        Err(Failure::invalid("That time has passed. Choose a later one."))
    } else {
        Ok(time)
    }
}

/// The links in pasted text that are worth fetching, each with whether it looks like a picture's.
/// A link on its own may be one without looking it; the links of a longer text are left alone unless they do.
pub fn picture_links(pasted: &str) -> Vec<(String, bool)> {
    let judge = |piece| {
        let Piece::Link(link) = piece else { return None };
        let is_picture = inline_metadata::read(link).is_picture();
        (is_picture || link == pasted.trim()).then(|| (link.to_owned(), is_picture))
    };
    text::pieces(pasted).into_iter().filter_map(judge).collect()
}
