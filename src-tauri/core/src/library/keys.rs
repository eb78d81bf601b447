//! What a work's record is found, narrowed and ordered by. These are stored, so a change needs a migration.

use super::record::{Matching, Record, WorkStatus};
use crate::{
    catalogue::BookTitle,
    protocol::{
        words::folded,
        work::{Medium, Scheme, Work, slug},
    },
    store::library::Summary,
};

/// Letterboxd's first, since it tells apart what the others may not.
pub fn by_ids(work: &Work) -> Vec<String> {
    let on_letterboxd = work.id(Scheme::Letterboxd).map(str::to_owned);
    let on_goodreads = work.id(Scheme::Goodreads).map(|id| format!("goodreads:{id}"));
    on_letterboxd.into_iter().chain(on_goodreads).chain(work.id_keys()).collect()
}

pub fn review(event: &str) -> String {
    format!("review {event}")
}

pub fn tag(medium: Medium, tag: &str) -> String {
    format!("{} tag {tag}", medium.name())
}

/// Films have none, since format 4 wrote none and theirs are not saved anew.
pub fn status(medium: Medium, status: WorkStatus) -> String {
    let status = match status {
        WorkStatus::Done => "done",
        WorkStatus::InProgress => "in progress",
        WorkStatus::Dropped => "dropped",
    };
    format!("{} status {status}", medium.name())
}

/// Of a viewing.
pub fn watched_in(medium: Medium, year: impl std::fmt::Display) -> String {
    format!("{} watched {year}", medium.name())
}

/// For a work that has no viewing.
pub fn rated_in(medium: Medium, year: impl std::fmt::Display) -> String {
    format!("{} rated {year}", medium.name())
}

pub fn matching(medium: Medium, state: Matching) -> String {
    let state = match state {
        Matching::Unasked => "unasked",
        Matching::Waiting => "waiting",
        Matching::NotFound => "not found",
        Matching::Doubtful => "doubtful",
        Matching::Settled => "settled",
    };
    // Format 4 matched only films, and its keys name no medium.
    if medium == Medium::Film { format!("matching {state}") } else { format!("{} matching {state}", medium.name()) }
}

/// Every saving writes it, and describing the work takes it away.
pub fn undescribed(medium: Medium) -> String {
    format!("{} undescribed", medium.name())
}

/// For a book without an id, whatever its year.
pub fn book_named(title: &str) -> String {
    format!("book named {}", BookTitle::of(title).key())
}

/// The words of the title and the year in any order, since format 3 stored “Orchard, The (1974)” as a title.
pub fn migrated(title: &str, year: Option<u16>) -> String {
    let named = slug(&format!("{title} {}", year.map(|year| year.to_string()).unwrap_or_default()));
    let mut words: Vec<&str> = named.split('-').collect();
    words.sort_unstable();
    format!("migrated {}", words.join(" "))
}

pub fn of(record: &Record) -> Vec<String> {
    let (work, medium) = (&record.work, record.work.medium);
    let mut keys = by_ids(work);
    keys.extend(work.title_key().into_iter().chain(record.other_titles.iter().cloned()));
    keys.extend(record.reviews.iter().map(|published| review(&published.event)));
    keys.extend(record.status().filter(|_| medium != Medium::Film).map(|reached| status(medium, reached)));
    for entry in &record.entries {
        keys.extend(entry.tags.iter().map(|name| tag(medium, name)));
    }
    let days = record.entries.iter().map(|entry| entry.day).chain(record.episodes.iter().map(|episode| episode.day));
    keys.extend(days.flatten().map(|day| watched_in(medium, day.year())));
    if record.watched_on().is_none() {
        keys.extend(record.reviewed_on().map(|day| rated_in(medium, day.year())));
    }
    if let Some(title) = work.title.as_ref().filter(|_| !work.has_id()) {
        keys.push(matching(medium, record.matching));
        keys.extend((medium == Medium::Book).then(|| book_named(title)));
        keys.extend(record.is_migrated.then(|| migrated(title, work.year)));
    }
    keys.extend(work.has_id().then(|| undescribed(medium)));
    keys.dedup();
    keys
}

pub fn summary(record: &Record) -> Summary {
    let work = &record.work;
    let is_only_wanted = record.wanted_at.is_some() && record.status().is_none() && record.is_bare();
    Summary {
        medium: work.medium.name(),
        name: folded(&format!("{} {}", work.name(), work.year.map(|year| year.to_string()).unwrap_or_default())),
        released: work.year,
        is_seen: !is_only_wanted,
        seen_on: record.seen_on().map(String::from),
        wanted_at: record.wanted_at,
        half_stars: record.half_stars().unwrap_or(0),
        is_liked: record.is_liked,
        has_text: record.newest_text().is_some(),
        is_rewatched: record.entries.iter().any(|entry| entry.is_rewatch),
        is_unpublished: record.unpublished().is_some(),
    }
}
