use nostr::Event;
use serde::Serialize;

use super::{FORMAT, FileEntry, FileEpisode, FileItem, FileList, FileWork, LibraryFile, Name, VERSION};
use crate::{
    Result,
    library::{
        record::{Entry, Episode, Record},
        work_list::{ListItem, StoredList},
    },
    protocol::work::Work,
    store::to_json,
};

impl LibraryFile {
    pub fn of(records: Vec<(Record, Option<Event>)>, lists: Vec<StoredList>) -> Self {
        Self {
            works: records.into_iter().map(|(record, review)| work(record, review)).collect(),
            lists: lists.into_iter().map(list).collect(),
        }
    }

    /// A line a work and a list, so that two exports can be compared.
    pub fn to_json(&self) -> Result<String> {
        fn lines(items: &[impl Serialize]) -> Result<String> {
            Ok(items.iter().map(to_json).collect::<Result<Vec<_>>>()?.join(",\n"))
        }
        let (works, lists) = (lines(&self.works)?, lines(&self.lists)?);
        Ok(format!(
            "{{\"format\":\"{FORMAT}\",\"version\":{VERSION},\n\"works\":[\n{works}\n],\n\"lists\":[\n{lists}\n]}}\n"
        ))
    }
}

fn work(record: Record, review: Option<Event>) -> FileWork {
    let rating = record.current_rating();
    let episode = |own: &Episode| FileEpisode {
        season: own.season,
        number: own.number,
        date: own.day,
        stars: own.half_stars.map(stars),
        note: record.episode_note(own.place()).map(|note| note.text.clone()).unwrap_or_default(),
    };
    let noted = record.episode_notes.iter().filter(|note| note.says_something()).map(|note| &note.episode);
    FileWork {
        episodes: record.episodes.iter().map(episode).collect(),
        unwatched_episodes: noted.filter(|own| record.episode(own.place()).is_none()).map(episode).collect(),
        status: record.status(),
        name: name(record.work),
        creators: record.creators,
        status_on: record.status_on,
        wanted: record.wanted_at.is_some(),
        wanted_at: record.wanted_at.filter(|time| *time > 0),
        liked: record.is_liked,
        stars: rating.map(|rating| stars(rating.half_stars)),
        rated_on: rating.and_then(|rating| rating.on),
        stars_as_of: rating.and_then(|rating| rating.as_of),
        note: record.note,
        entries: record.entries.into_iter().map(entry).collect(),
        review,
    }
}

fn entry(entry: Entry) -> FileEntry {
    let Entry { id, day, written_on, half_stars, text, is_spoiler, is_rewatch, tags, source, origin: _ } = entry;
    FileEntry {
        id,
        date: day,
        written_on,
        stars: half_stars.map(stars),
        text: Some(text).filter(|text| !text.is_empty()),
        spoiler: is_spoiler,
        rewatch: is_rewatch,
        tags,
        source,
    }
}

fn list(list: StoredList) -> FileList {
    let StoredList { name: title, description, is_ranked, tags, made_on, items, source, identifier, .. } = list;
    let items = items.into_iter().map(|ListItem { work, note }| FileItem { name: name(work), note }).collect();
    FileList { name: title, description, ranked: is_ranked, tags, made_on, source, identifier, items }
}

fn name(Work { medium, title, year, ids }: Work) -> Name {
    Name { medium, title, year, ids }
}

fn stars(half_stars: u8) -> f64 {
    f64::from(half_stars) / 2.0
}
