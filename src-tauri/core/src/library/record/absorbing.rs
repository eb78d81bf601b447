//! Adds what an export knows of a work to what the library knows. Doing so twice changes nothing, an older export never
//! undoes a newer one, and nothing that the user has written here is replaced.

use std::collections::{HashMap, HashSet};

use super::{Entry, Origin, Rating, Record, WorkStatus, pairing::pair};
use crate::protocol::day::Day;

impl Record {
    /// `exported_on` is the last day in the export.
    pub fn absorb(&mut self, incoming: &Self, exported_on: Option<Day>) {
        self.absorb_marks(incoming, exported_on);
        self.absorb_entries(&incoming.entries, exported_on);
    }

    /// For two of the library's records that have turned out to be one work.
    pub fn join(&mut self, other: &Self) {
        self.absorb_marks(&Self { reviews: Vec::new(), ..other.clone() }, other.rating_exported_on);
        let new_ids = self.absorb_entries(&other.entries, None);
        for mut review in other.reviews.iter().cloned() {
            review.entry = review.entry.and_then(|(id, print)| Some((new_ids.get(&id)?.clone(), print)));
            self.reviews.push(review);
        }
        let chosen = other.chosen_entry.as_ref().and_then(|id| new_ids.get(id).cloned());
        self.chosen_entry = self.chosen_entry.take().or(chosen);
        other.other_titles.iter().cloned().chain(other.work.title_key()).for_each(|key| self.add_title(key));
    }

    pub fn add_title(&mut self, key: String) {
        if self.work.title_key().as_ref() != Some(&key) && !self.other_titles.contains(&key) {
            self.other_titles.push(key);
        }
    }

    fn absorb_marks(&mut self, incoming: &Self, exported_on: Option<Day>) {
        self.work = self.work.filled_from(&incoming.work);
        if self.creators.is_empty() {
            self.creators.clone_from(&incoming.creators);
        }
        self.absorb_wanted(incoming);
        let is_later = self.status().is_none() || incoming.last_activity() >= self.last_activity();
        if incoming.status.is_some() && is_later && !self.is_only_rated_midway(incoming) {
            self.marks_before_tick.take_if(|_| self.status != incoming.status);
            (self.status, self.status_on) = (incoming.status, self.status_on.max(incoming.status_on));
        }
        self.is_liked |= incoming.is_liked;
        incoming.rating.into_iter().for_each(|rating| self.absorb_rating(rating, exported_on));
        add_paragraph(&mut self.note, &incoming.note);
        incoming.episodes.iter().for_each(|episode| self.add_episode(*episode));
        incoming.episode_notes.iter().for_each(|note| self.add_episode_note(note));
        self.last_tick = self.last_tick.max(incoming.last_tick);
    }

    /// A service that knows no episodes calls a rated series done, however far the user is.
    fn is_only_rated_midway(&self, incoming: &Self) -> bool {
        let is_midway = self.status == Some(WorkStatus::InProgress) && !self.episodes.is_empty();
        let is_only_rated =
            incoming.rating.is_some() && incoming.episodes.is_empty() && incoming.watched_on().is_none();
        is_midway && is_only_rated && incoming.status == Some(WorkStatus::Done)
    }

    /// A work that has been seen since is off the watchlist, and an old export does not put it back.
    fn absorb_wanted(&mut self, incoming: &Self) {
        let (known, new) = (self.last_activity(), incoming.last_activity());
        if let Some(wanted_at) = incoming.wanted_at {
            let wanted_on = (wanted_at > 0).then(|| Day::of_time_or_noon(wanted_at));
            if self.status().is_none() || known <= new || known < wanted_on {
                self.wanted_at = self.wanted_at.or(incoming.wanted_at);
            }
        } else if incoming.status.is_some() && (self.status().is_none() || new > known) {
            self.wanted_at.take_if(|wanted_at| new.is_none_or(|seen| seen >= Day::of_time_or_noon(*wanted_at)));
        }
    }

    fn absorb_rating(&mut self, new: Rating, exported_on: Option<Day>) {
        if self.rating.is_some_and(|known| known.as_of == new.as_of) && exported_on < self.rating_exported_on {
            return;
        }
        self.rating_exported_on = self.rating_exported_on.max(exported_on);
        let is_published = self.current_rating() != self.rating;
        self.rating = match self.current_rating() {
            Some(known) if new.as_of < known.as_of || (is_published && new.as_of == known.as_of) => {
                // It counts again if the published review is deleted.
                self.rating.filter(|private| private.as_of > new.as_of).or(Some(new).filter(|_| is_published))
            }
            Some(known) if known.half_stars == new.half_stars => Some(Rating { on: known.on.or(new.on), ..new }),
            _ => Some(new),
        };
    }

    /// Gives the id that each now has.
    fn absorb_entries(&mut self, incoming: &[Entry], exported_on: Option<Day>) -> HashMap<String, String> {
        let mut incoming = incoming.to_vec();
        for entry in incoming.iter_mut().filter(|entry| !matches!(entry.origin, Origin::Review | Origin::Migrated)) {
            entry.origin = Origin::Imported { fingerprint: entry.fingerprint(), exported_on, is_edited: false };
        }
        self.part_migrated_words(&incoming);
        let pairs = pair(&self.entries, &incoming);
        let (mut new_ids, mut newly_dated) = (HashMap::new(), Vec::new());
        for (new, index) in incoming.into_iter().zip(&pairs) {
            let Some(known) = index.map(|index| &mut self.entries[index]) else {
                new_ids.insert(new.id.clone(), new.id.clone());
                self.entries.push(new);
                continue;
            };
            new_ids.insert(new.id.clone(), known.id.clone());
            newly_dated.extend(new.day.filter(|_| known.day.is_none()));
            if known.update(&new) && self.entries.iter().all(|entry| entry.words() != new.words()) {
                self.entries.push(Entry { text: new.text, written_on: new.written_on, ..Entry::new() });
            }
        }
        // Words that have found their day take the place of that day's bare viewing.
        let is_paired: HashSet<&String> = new_ids.values().collect();
        for day in newly_dated {
            let is_same_viewing = |entry: &Entry| {
                let says_nothing = entry.half_stars.is_none() || entry.origin == Origin::Migrated;
                entry.day == Some(day) && entry.text.is_empty() && entry.tags.is_empty() && says_nothing
            };
            let bare = self.entries.iter().position(|entry| is_same_viewing(entry) && !is_paired.contains(&entry.id));
            bare.map(|index| self.entries.remove(index));
        }
        self.sort_entries();
        new_ids
    }

    /// Migration had to infer to which viewing a text belongs. The export knows.
    fn part_migrated_words(&mut self, incoming: &[Entry]) {
        let is_misplaced = |known: &&mut Entry| {
            let Some(words) = known.words().filter(|_| known.origin == Origin::Migrated) else { return false };
            let days: Vec<_> =
                incoming.iter().filter(|new| new.words().as_ref() == Some(&words)).map(|new| new.day).collect();
            known.day.is_some() && !days.is_empty() && !days.contains(&known.day)
        };
        if let Some(known) = self.entries.iter_mut().find(is_misplaced) {
            let viewing = Entry { day: known.day.take(), is_rewatch: known.is_rewatch, ..Entry::new() };
            self.entries.push(Entry { origin: Origin::Migrated, ..viewing });
        }
    }
}

/// Unless the note has those words already.
pub fn add_paragraph(note: &mut String, words: &str) {
    if !note.contains(words) {
        *note = [note.as_str(), words].join("\n\n").trim().to_owned();
    }
}

impl Entry {
    /// True if `new` has other words, which this could not take.
    fn update(&mut self, new: &Self) -> bool {
        let Origin::Imported { fingerprint, exported_on, .. } = new.origin.clone() else { return self.fill_from(new) };
        let is_edited = match &self.origin {
            Origin::Imported { fingerprint: known, .. } if *known == fingerprint => {
                self.fill_names_from(new);
                return false;
            }
            Origin::Imported { exported_on: known, is_edited: false, .. } if *known > exported_on => {
                self.fill_from(new);
                return false;
            }
            Origin::Imported { is_edited, .. } => *is_edited,
            // The library's own export, read back.
            Origin::Review if self.id == new.id => return self.fill_from(new),
            Origin::Typed => true,
            Origin::Review => {
                self.written_on = new.written_on.or(self.written_on);
                false
            }
            Origin::Migrated => {
                if self.text.is_empty() || !new.text.is_empty() {
                    (self.half_stars, self.written_on) = (new.half_stars, new.written_on.or(self.written_on));
                }
                self.is_rewatch = new.is_rewatch;
                false
            }
        };
        if !is_edited {
            // What the export leaves empty may only be missing from this one of its files.
            let known = std::mem::replace(self, Self { id: self.id.clone(), ..new.clone() });
            self.written_on = known.written_on;
            self.fill_from(&Self { tags: if new.tags.is_empty() { known.tags } else { Vec::new() }, ..known });
        }
        self.origin = Origin::Imported { fingerprint, exported_on, is_edited };
        self.fill_from(new)
    }

    /// Only what it lacks. True if `other` has other words.
    fn fill_from(&mut self, other: &Self) -> bool {
        self.fill_names_from(other);
        (self.day, self.half_stars) = (self.day.or(other.day), self.half_stars.or(other.half_stars));
        self.is_rewatch |= other.is_rewatch;
        self.is_spoiler |= other.is_spoiler;
        let new_tags: Vec<String> = other.tags.iter().filter(|tag| !self.tags.contains(tag)).cloned().collect();
        self.tags.extend(new_tags);
        if self.text.is_empty() {
            self.text.clone_from(&other.text);
        }
        !other.text.is_empty() && self.words() != other.words()
    }

    fn fill_names_from(&mut self, other: &Self) {
        self.written_on = self.written_on.or(other.written_on);
        self.source = self.source.take().or_else(|| other.source.clone());
    }
}
