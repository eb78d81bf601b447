//! What a review's draft starts from: the draft already begun, the version that waits in the outbox, the private one,
//! or the published one, in that order.

use nostr::Event;

use super::{DraftView, Drafts};
use crate::{
    Failure, Result,
    draft::{Attachment, Draft, Writing},
    library::Standing,
    protocol::{
        Message,
        content::{self, Part},
        deletion::Target,
        post::FirstWritten,
        review::{Review, Subject},
        server_address,
        text::Piece,
        work::{Film, Work},
    },
};

impl Drafts<'_> {
    /// A draft with the work filled in, and with what the user last wrote of it: the review that waits in the outbox,
    /// or else the diary's rating and text.
    pub fn review_work(&self, work: &Work) -> Result<DraftView> {
        let subject = Subject::Work(work.clone().checked()?);
        if let Some(view) = self.unsent_review(&subject)? {
            return Ok(view);
        }
        let own = self.library.in_diary(work)?;
        let mut known = own.as_ref().map_or_else(|| work.clone(), |own| work.filled_from(&own.work));
        let standing = own.as_ref().and_then(|own| own.standing);
        let published = self.published_review(&known, standing == Some(Standing::Published))?;
        // A book may have been opened by another edition's ISBN than the one that the user has read or reviewed.
        let read = own.as_ref().and_then(|own| own.work.identifier());
        for edition in read.as_deref().into_iter().chain(published.as_ref().and_then(|event| event.tags.identifier())) {
            known = known.in_edition(edition);
        }
        let (half_stars, text) = own.map(|own| (own.half_stars, own.text)).unwrap_or_default();
        let Some(event) = published.filter(|_| standing.is_none_or(|standing| standing == Standing::Published)) else {
            let work = if work.format().has_editions() { known } else { work.clone() };
            return self.insert(&new_review(Subject::Work(work), half_stars, text));
        };
        let mut draft = edit_of(&event)?;
        // The work may be better known by now, and rated anew.
        draft.writing = draft.writing.about(&known);
        if half_stars > 0 {
            draft.writing.half_stars = half_stars;
        }
        self.insert(&draft)
    }

    /// As [`Self::review_work`].
    pub fn review_film(&self, film: &Film) -> Result<DraftView> {
        self.review_work(&film.clone().into())
    }

    /// A draft with the relay filled in, and with the review of it that waits in the outbox or is published.
    pub fn review_relay(&self, url: &str) -> Result<DraftView> {
        let subject = Subject::Relay(server_address::relay(url)?);
        if let Some(view) = self.unsent_review(&subject)? {
            return Ok(view);
        }
        match self.session.kept_event(&subject.address(&self.session.author))? {
            Some(event) => self.insert(&edit_of(&event)?),
            None => self.insert(&new_review(subject, 0, String::new())),
        }
    }

    /// A draft filled from one of the user's published reviews, or from a later version that waits in the outbox; the
    /// one already begun, if there is one.
    pub fn edit_review(&self, card_id: &str) -> Result<DraftView> {
        let event = self.session.own_event(card_id)?;
        let target = Target::from(&event);
        if let Some(view) = self.begun(|draft| draft.replaces.contains(&target))? {
            return Ok(view);
        }
        let published = edit_of(&event)?;
        let subject = published.writing.subject().ok().flatten();
        let is_later_version = |waiting: &Subject, replaces: &[Target]| {
            replaces.contains(&target) || subject.as_ref().is_some_and(|subject| is_same(subject, waiting))
        };
        let mut draft = self.outbox.waiting_review(is_later_version)?.unwrap_or(published);
        if !draft.replaces.contains(&target) {
            draft.replaces.push(target);
        }
        self.insert(&draft)
    }

    fn unsent_review(&self, subject: &Subject) -> Result<Option<DraftView>> {
        let editions = subject.work().map(|work| self.viewer.editions(work));
        let is_it = |other: &Subject| {
            is_same(subject, other) || editions.as_ref().zip(other.work()).is_some_and(|(all, one)| all.supersede(one))
        };
        if let Some(view) = self.begun(|draft| draft.writing.subject().ok().flatten().is_some_and(|its| is_it(&its)))? {
            return Ok(Some(view));
        }
        let waiting = self.outbox.waiting_review(|waiting, _| is_it(waiting))?;
        waiting.map(|draft| self.insert(&draft)).transpose()
    }

    fn begun(&self, is_wanted: impl Fn(&Draft) -> bool) -> Result<Option<DraftView>> {
        let begun = self.stored()?.into_iter().find(|(_, draft, _)| is_wanted(draft));
        Ok(begun.map(|(id, draft, updated_at)| self.view(id, &draft, updated_at)))
    }

    /// The newest, under any of the work's ids. A title may be a namesake's, so it counts only where the library knows
    /// the work to be reviewed.
    fn published_review(&self, work: &Work, is_reviewed: bool) -> Result<Option<Event>> {
        let editions = self.viewer.editions(work);
        let mut reviews = self.outbox.published_reviews(&editions)?;
        reviews.retain(|(_, reviewed)| editions.supersede(reviewed) || (is_reviewed && !reviewed.has_id()));
        Ok(reviews.into_iter().map(|(event, _)| event).max_by_key(|event| event.created_at))
    }

    pub(super) fn replaces_review(&self, subject: &Subject) -> Result<bool> {
        let elsewhere = subject.work().map(|work| self.outbox.superseded_reviews(&self.viewer.editions(work)));
        Ok(elsewhere.transpose()?.is_some_and(|reviews| !reviews.is_empty())
            || self.session.find_own_event(&subject.address(&self.session.author))?.is_some())
    }

    /// Readies a review to replace the user's others of its work, whichever app wrote them and of whichever edition.
    pub(super) fn ready_to_replace(&self, mut draft: Draft) -> Draft {
        if let Ok(Some(Subject::Work(work))) = draft.writing.subject() {
            draft.isbns = self.viewer.editions(&work).isbns;
        }
        draft
    }
}

/// One of two works may have ids that the other lacks.
fn is_same(one: &Subject, other: &Subject) -> bool {
    let is_named_by = |work: &Work, subject: &Subject| work.keys().contains(&subject.identifier());
    match (one, other) {
        _ if one.identifier() == other.identifier() => true,
        (Subject::Work(a), Subject::Work(b)) => !a.differs_from(b) && (is_named_by(a, other) || is_named_by(b, one)),
        _ => false,
    }
}

fn new_review(subject: Subject, half_stars: u8, text: String) -> Draft {
    let writing = Writing::of_review(&Review { subject, stars: None, aspects: Vec::new() }, text, None);
    Draft { writing: Writing { half_stars, ..writing }, ..Draft::default() }
}

fn edit_of(event: &Event) -> Result<Draft> {
    let message = Message::from(event);
    let review = Review::read(&message).ok_or_else(|| Failure::invalid("Only reviews can be edited."))?;
    let parts = content::parts(&message);
    let warning = content::warnings(&message, &parts).into_iter().next();
    let (mut text, mut pictures) = (String::new(), Vec::new());
    for part in parts {
        match part {
            Part::Words(Piece::Text(words) | Piece::Link(words) | Piece::Reference(words) | Piece::Hashtag(words)) => {
                text.push_str(words)
            }
            Part::Picture(media) | Part::Video(media) => {
                let alt = media.alt.clone().unwrap_or_default();
                pictures.push(Attachment { alt, ..Attachment::new(None, Some(*media)) });
            }
        }
    }
    Ok(Draft {
        writing: Writing::of_review(&review, text.trim().to_owned(), warning),
        pictures,
        replaces: vec![Target::from(event)],
        first_written: Some(FirstWritten::of(event)),
        ..Draft::default()
    })
}
