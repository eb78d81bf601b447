//! How the user's published reviews show in a work's record, and what the record has to publish.

use nostr::Event;
use serde::{Deserialize, Serialize};

use super::{Entry, Origin, Rating, Record, WorkStatus, entry::bare_words};
use crate::{
    protocol::{Message, address, content, day::Day, review::written_at},
    store::seconds,
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PublishedReview {
    pub event: String,
    /// `None` for a label, which is all that older clients write. It counts while there is no other review.
    pub address: Option<String>,
    pub created_at: u32,
    pub written_on: Day,
    pub half_stars: Option<u8>,
    /// When its stars became the work's rating. `None` where they only repeat an entry's, or the user has rated since.
    pub rated_on: Option<Day>,
    /// The id of the entry that has its words, and that entry's [`Entry::review_fingerprint`] at the time.
    pub entry: Option<(String, String)>,
}

/// What publishing a work's review would send.
pub struct Proposal<'a> {
    pub entry: Option<&'a Entry>,
    pub half_stars: Option<u8>,
    pub text: &'a str,
    pub written_on: Option<Day>,
}

impl PublishedReview {
    pub fn rating(&self) -> Option<Rating> {
        Some(Rating { half_stars: self.half_stars?, on: Some(self.rated_on?), as_of: self.rated_on })
    }

    pub fn entry_id(&self) -> Option<&str> {
        self.entry.as_ref().map(|(id, _)| id.as_str())
    }

    /// The entry is its own, and has not been changed since.
    fn says(&self, entry: &Entry) -> bool {
        self.entry.as_ref().is_some_and(|(id, print)| *id == entry.id && *print == entry.review_fingerprint())
    }

    fn rank(&self) -> (bool, u32) {
        (self.address.is_some(), self.created_at)
    }
}

impl Record {
    /// The version that others see.
    pub fn published(&self) -> Option<&PublishedReview> {
        self.reviews.iter().max_by_key(|review| review.rank())
    }

    pub fn entry(&self, id: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.id == id)
    }

    /// An entry goes out with its own stars. Without an entry, the current rating does.
    pub fn proposal(&self) -> Option<Proposal<'_>> {
        let (entry, rating) = (self.entry_to_publish(), self.current_rating());
        let proposal = Proposal {
            entry,
            half_stars: entry.and_then(|entry| entry.half_stars).or(rating.map(|rating| rating.half_stars)),
            text: entry.map_or("", |entry| &entry.text),
            written_on: entry.map_or(rating.and_then(|rating| rating.on), |entry| entry.written_on),
        };
        (proposal.half_stars.is_some() || !proposal.text.is_empty()).then_some(proposal)
    }

    /// The proposal, unless it is published as it is. Stars alone never take the place of published words unasked.
    pub fn unpublished(&self) -> Option<Proposal<'_>> {
        self.proposal().filter(|proposal| match (self.published(), proposal.entry) {
            (None, _) => true,
            (Some(review), Some(entry)) => !review.says(entry),
            (Some(review), None) => {
                review.entry.is_none()
                    && review.half_stars != proposal.half_stars
                    && self.rating == self.current_rating()
            }
        })
    }

    pub fn add_review(&mut self, event: &Event, half_stars: Option<u8>) {
        let mut review = PublishedReview {
            event: event.id.to_hex(),
            address: address(event),
            created_at: seconds(event.created_at),
            written_on: Day::of_time_or_noon(written_at(event)),
            half_stars,
            rated_on: None,
            entry: None,
        };
        if self
            .reviews
            .iter()
            .any(|known| known.event == review.event || (review.address.is_none() && known.address.is_some()))
        {
            return;
        }
        let is_newest = self.published().is_none_or(|known| known.rank() <= review.rank());
        // An edit keeps the day of writing. A review of another day is a new one, and the old words stay.
        let version = self.published().filter(|known| known.written_on == review.written_on).cloned();
        let repeated = self.entry_saying(&event.content);
        let repeats_stars = repeated.map(|index| &self.entries[index]).is_some_and(|entry| {
            entry.origin != Origin::Review && entry.half_stars == half_stars && self.half_stars().is_some()
        });
        review.rated_on = match &version {
            _ if repeats_stars => None,
            Some(version) if version.half_stars == half_stars => version.rated_on,
            Some(_) if is_newest => Some(Day::of(review.created_at)),
            _ => Some(review.written_on),
        };
        let edited = version.as_ref().and_then(|version| self.entries.iter().position(|entry| version.says(entry)));
        let index = match (repeated, edited) {
            (Some(index), _) if repeated != edited => Some(index),
            _ if version.is_some() && !is_newest => None,
            (_, Some(index)) if !event.content.is_empty() => Some(self.reword(index, event, half_stars)),
            (Some(index), _) => Some(index),
            _ if event.content.is_empty() => None,
            _ => Some(self.add_words(event, &review)),
        };
        review.entry = index.map(|index| (self.entries[index].id.clone(), self.entries[index].review_fingerprint()));
        if is_newest {
            self.chosen_entry.take_if(|chosen| Some(chosen.as_str()) != review.entry_id());
        }
        self.wanted_at.take_if(|wanted_at| *wanted_at <= written_at(event));
        if self.status().is_none() && !self.episodes.is_empty() {
            // A review alone would count as having finished it.
            self.status = Some(WorkStatus::InProgress);
        }
        self.reviews.push(review);
        self.sort_entries();
    }

    /// Words that were only ever in the deleted review go with it. What was private before is private again.
    pub fn remove_review(&mut self, event: &str) {
        let Some(index) = self.reviews.iter().position(|review| review.event == event) else { return };
        let removed = self.reviews.remove(index);
        if self.reviews.iter().any(|review| review.entry_id() == removed.entry_id()) {
            return;
        }
        self.entries.retain_mut(|entry| {
            if entry.origin != Origin::Review || Some(entry.id.as_str()) != removed.entry_id() {
                return true;
            }
            (entry.text, entry.is_spoiler, entry.origin) = (String::new(), false, Origin::Typed);
            entry.day.is_some() || !entry.tags.is_empty()
        });
    }

    /// Before the proposal deletes the published review by moving to another address: the user has not deleted its words.
    pub fn make_other_words_private(&mut self) {
        let next = self.entry_to_publish().map(|entry| entry.id.clone());
        let others = self.entries.iter_mut().filter(|entry| Some(&entry.id) != next.as_ref());
        others.filter(|entry| entry.origin == Origin::Review).for_each(Entry::mark_edited);
    }

    /// Before a review that this record does not propose deletes the published one.
    pub fn make_words_private(&mut self) {
        self.entries.iter_mut().filter(|entry| entry.origin == Origin::Review).for_each(Entry::mark_edited);
    }

    /// The user's choice; or else words written since the published review, or that review's own.
    fn entry_to_publish(&self) -> Option<&Entry> {
        let published = self.published();
        let is_later = |entry: &&Entry| {
            entry.origin != Origin::Review && published.is_none_or(|review| entry.written_on > Some(review.written_on))
        };
        let chosen = self.chosen_entry.as_deref().and_then(|id| self.entry(id));
        chosen.or(self.newest_text().filter(is_later)).or_else(|| self.entry(published?.entry_id()?))
    }

    fn entry_saying(&self, text: &str) -> Option<usize> {
        let words = bare_words(text);
        let is_chosen = |entry: &Entry| Some(&entry.id) == self.chosen_entry.as_ref();
        let chosen = self.entries.iter().position(|entry| is_chosen(entry) && entry.words() == words);
        chosen.or_else(|| self.entries.iter().rposition(|entry| words.is_some() && entry.words() == words))
    }

    fn reword(&mut self, index: usize, event: &Event, half_stars: Option<u8>) -> usize {
        let (entry, message) = (&mut self.entries[index], Message::from(event));
        entry.is_spoiler =
            content::warnings(&message, &[]).iter().any(|reason| reason.to_lowercase().starts_with("spoiler"));
        (entry.text, entry.half_stars) = (message.content, half_stars);
        if entry.origin != Origin::Review {
            entry.mark_edited();
        }
        index
    }

    /// To the viewing of that day, if it has none. Otherwise they are an entry without a day: a review is no viewing.
    fn add_words(&mut self, event: &Event, review: &PublishedReview) -> usize {
        let has_room = |entry: &Entry| {
            entry.day == Some(review.written_on)
                && entry.text.is_empty()
                && entry.half_stars.is_none_or(|own| Some(own) == review.half_stars)
        };
        let index = self.entries.iter().rposition(has_room).unwrap_or_else(|| {
            self.entries.push(Entry::new());
            self.entries.len() - 1
        });
        (self.entries[index].origin, self.entries[index].written_on) = (Origin::Review, Some(review.written_on));
        self.reword(index, event, review.half_stars)
    }
}
