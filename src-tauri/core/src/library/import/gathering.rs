//! Gathers the rows of one export into a record for each work.

use std::collections::{HashMap, HashSet};

use super::{
    row::{Row, add_paragraph},
    work_index::WorkIndex,
};
use crate::{
    library::{
        record::{Entry, Rating, Record, WorkStatus},
        work_list::{ListItem, StoredList},
    },
    protocol::day::Day,
};

#[derive(Default)]
pub struct Gathering {
    records: Vec<Record>,
    /// One for each record.
    evidence: Vec<Evidence>,
    index: WorkIndex,
    /// Where each entry is in its record. The number tells apart those that look alike in one file.
    entries: HashMap<(Likeness, u32), usize>,
    alike_in_this_file: HashMap<Likeness, u32>,
    lists: Vec<StoredList>,
    /// Where each list is, by its source or else its name.
    list_places: HashMap<String, usize>,
}

/// What the rows have shown so far of a work's status and rating.
#[derive(Default)]
struct Evidence {
    last_day: Option<Day>,
    is_begun: bool,
    is_seen: bool,
    /// The latest entry's stars, for a work without a rating of its own. `as_of` is that entry's day.
    entry_rating: Option<Rating>,
}

/// What two files have in common when they tell of one entry.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Likeness {
    Named { record: usize, source: String },
    Unnamed { record: usize, day: Option<Day>, half_stars: Option<u8>, tags: Vec<String> },
}

impl Gathering {
    /// Rows that look alike are two entries in one file, and one entry in two files.
    pub fn start_file(&mut self) {
        self.alike_in_this_file = HashMap::new();
    }

    pub fn add(&mut self, row: Row) {
        if row.is_blank() {
            return;
        }
        let place = self.place_of(&row);
        let (record, evidence) = (&mut self.records[place], &mut self.evidence[place]);
        evidence.last_day = evidence.last_day.max(row.last_day());
        evidence.is_seen |= row.shows_seen();
        if row.shows_begun() {
            evidence.is_begun = true;
            record.status_on = record.status_on.max(row.made_on.or(row.last_day()));
        }
        record.status = row.status.or(record.status);
        record.is_liked |= row.is_liked;
        if row.is_wanted {
            record.wanted_at = record.wanted_at.max(Some(row.added_on.or(row.made_on).map_or(0, Day::noon)));
        }
        add_paragraph(&mut record.note, &row.note);
        row.episodes.iter().for_each(|episode| record.add_episode(*episode));
        if let Some(half_stars) = row.half_stars {
            let rating = Rating { half_stars, on: row.made_on, as_of: row.watched_on.or(row.made_on) };
            let is_current = row.is_current_rating || !row.is_entry();
            keep_later(if is_current { &mut record.rating } else { &mut evidence.entry_rating }, rating);
        }
        if row.is_entry() {
            self.add_entry(place, row);
        }
    }

    /// How many entries without words the row's work has so far.
    pub fn viewings_of(&self, row: &Row) -> usize {
        let place = self.index.find(&row.work, &row.creators, &self.records);
        place.map_or(0, |place| self.records[place].entries.iter().filter(|entry| entry.text.is_empty()).count())
    }

    /// Items for a list that is there already go at its end.
    pub fn add_list(&mut self, list: StoredList) {
        let key = list.source.clone().unwrap_or_else(|| list.name.clone());
        let place = *self.list_places.entry(key).or_insert(self.lists.len());
        match self.lists.get_mut(place) {
            Some(known) => known.items.extend(list.items),
            None => self.lists.push(list),
        }
    }

    /// A shelf is a list that the service knows only by its name.
    pub fn shelve(&mut self, row: &Row, service: &str, shelf: String) {
        let items = vec![ListItem { work: row.work.clone(), note: String::new() }];
        let source = Some(format!("{service}:{shelf}"));
        self.add_list(StoredList { name: shelf, source, items, ..StoredList::default() });
    }

    pub fn last_day(&self) -> Option<Day> {
        self.evidence.iter().map(|evidence| evidence.last_day).max().flatten()
    }

    pub fn finish(mut self) -> (Vec<Record>, Vec<StoredList>) {
        for (record, evidence) in self.records.iter_mut().zip(self.evidence) {
            let rating = record.rating.or(evidence.entry_rating);
            record.rating = rating.map(|rating| Rating { as_of: evidence.last_day, ..rating });
            let begun = evidence.is_begun.then_some(WorkStatus::InProgress);
            record.status = record.status.or(evidence.is_seen.then_some(WorkStatus::Done)).or(begun);
            record.sort_entries();
        }
        for list in &mut self.lists {
            let mut listed = HashSet::new();
            list.items.retain(|item| listed.insert((item.work.clone(), item.note.clone())));
        }
        (self.records, self.lists)
    }

    fn place_of(&mut self, row: &Row) -> usize {
        let place = self.index.find(&row.work, &row.creators, &self.records).unwrap_or(self.records.len());
        match self.records.get_mut(place) {
            Some(known) if known.work == row.work => return place,
            Some(known) => known.work = known.work.filled_from(&row.work),
            None => {
                self.records.push(Record { creators: row.creators.clone(), ..Record::of(row.work.clone()) });
                self.evidence.push(Evidence::default());
            }
        }
        self.index.add(&self.records[place], place);
        place
    }

    fn add_entry(&mut self, record: usize, row: Row) {
        let Row { watched_on: day, made_on: written_on, half_stars, text, is_spoiler, is_rewatch, tags, .. } = row;
        let mut source = row.source;
        let likeness = match &source {
            Some(source) => Likeness::Named { record, source: source.clone() },
            None => Likeness::Unnamed { record, day, half_stars, tags: tags.clone() },
        };
        let mut earlier_in_file = 0;
        if source.is_none() {
            let count = self.alike_in_this_file.entry(likeness.clone()).or_default();
            (earlier_in_file, *count) = (*count, *count + 1);
        }
        let entries = &mut self.records[record].entries;
        let place = *self.entries.entry((likeness, earlier_in_file)).or_insert(entries.len());
        if let Some(known) = entries.get_mut(place) {
            let is_same_day = known.day.zip(day).is_none_or(|(one, other)| one == other);
            if is_same_day && (known.text.is_empty() || text.is_empty() || known.text == text) {
                known.day = known.day.or(day);
                known.half_stars = known.half_stars.or(half_stars);
                known.is_rewatch |= is_rewatch;
                known.is_spoiler |= is_spoiler;
                if known.tags.is_empty() {
                    known.tags = tags;
                }
                if !text.is_empty() {
                    (known.text, known.written_on) = (text, written_on.or(known.written_on));
                }
                return;
            }
            // One name cannot be two entries'.
            source = None;
        }
        entries.push(Entry { day, written_on, half_stars, text, is_spoiler, is_rewatch, tags, source, ..Entry::new() });
    }
}

/// Where either has no day, the later row counts.
fn keep_later(kept: &mut Option<Rating>, rating: Rating) {
    let days = kept.and_then(|kept| kept.as_of.zip(rating.as_of));
    if days.is_none_or(|(old, new)| old <= new) {
        *kept = Some(rating);
    }
}
