use std::collections::HashSet;

use nostr::Event;
use serde::Deserialize;

use super::{FORMAT, FileEntry, FileEpisode, FileItem, FileList, FileWork, LibraryFile, Name, VERSION};
use crate::{
    Failure, Result,
    library::{
        record::{Entry, Episode, EpisodeNote, Rating, Record},
        work_list::{ListItem, StoredList},
    },
    protocol::{stars::Stars, work::Work},
};

/// Relays take no longer one.
const LONGEST_IDENTIFIER_BYTES: usize = 1024;

#[derive(Default)]
pub struct Contents {
    pub records: Vec<Record>,
    pub lists: Vec<StoredList>,
    pub reviews: Vec<Event>,
}

impl LibraryFile {
    /// All or nothing: a file that Matinee wrote has no faults, so one means that it is damaged or was edited.
    pub fn read(json: &str) -> Result<Contents> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u32,
        }

        let Header { format, version } = serde_json::from_str(json).map_err(Failure::invalid)?;
        if format != FORMAT {
            return Err(Failure::invalid(format!("Its format is not “{FORMAT}”.")));
        }
        if version > VERSION {
            return Err(Failure::invalid("It was written by a newer Matinee. Update Matinee to import it."));
        }
        let Self { works, lists } = serde_json::from_str(json).map_err(Failure::invalid)?;
        let mut contents = Contents::default();
        for (mut work, number) in works.into_iter().zip(1..) {
            contents.reviews.extend(work.review.take());
            contents.records.push(record(work).map_err(|why| Failure::invalid(format!("Work {number}: {why}")))?);
        }
        let mut identifiers = HashSet::new();
        for (stored, number) in lists.into_iter().zip(1..) {
            if stored.identifier.clone().is_some_and(|identifier| !identifiers.insert(identifier)) {
                return Err(Failure::invalid(format!("List {number}: An earlier list has the same identifier.")));
            }
            contents.lists.push(list(stored).map_err(|why| Failure::invalid(format!("List {number}: {why}")))?);
        }
        Ok(contents)
    }
}

fn record(file: FileWork) -> Result<Record> {
    let rating = |half_stars| Rating { half_stars, on: file.rated_on, as_of: file.stars_as_of.or(file.rated_on) };
    let mut record = Record {
        creators: file.creators,
        status: file.status,
        status_on: file.status_on,
        wanted_at: file.wanted.then(|| file.wanted_at.unwrap_or(0)),
        is_liked: file.liked,
        rating: half_stars(file.stars)?.map(rating),
        note: file.note,
        ..Record::of(work(file.name)?)
    };
    let mut ids = HashSet::new();
    for FileEntry { id, date, written_on, stars, text, spoiler, rewatch, tags, source } in file.entries {
        let mut entry = Entry {
            day: date,
            written_on,
            half_stars: half_stars(stars)?,
            text: text.unwrap_or_default(),
            is_spoiler: spoiler,
            is_rewatch: rewatch,
            tags,
            source,
            ..Entry::new()
        };
        if !id.is_empty() && ids.insert(id.clone()) {
            entry.id = id;
        }
        record.entries.push(entry);
    }
    record.sort_entries();
    for (episodes, is_watched) in [(file.episodes, true), (file.unwatched_episodes, false)] {
        for FileEpisode { season, number, date, stars, note } in episodes {
            let episode = Episode { season, number, day: date, half_stars: half_stars(stars)? };
            if is_watched {
                record.add_episode(episode);
            }
            record.add_episode_note(&EpisodeNote { episode, text: note });
        }
    }
    Ok(record)
}

fn list(
    FileList { name, description, ranked, tags, made_on, source, identifier, items }: FileList,
) -> Result<StoredList> {
    if identifier.as_ref().is_some_and(|identifier| identifier.len() > LONGEST_IDENTIFIER_BYTES) {
        return Err(Failure::invalid(format!("Its identifier is longer than {LONGEST_IDENTIFIER_BYTES} bytes.")));
    }
    let item = |FileItem { name, note }| Ok(ListItem { work: work(name)?, note });
    let items = items.into_iter().map(item).collect::<Result<_>>()?;
    Ok(StoredList {
        name,
        description,
        is_ranked: ranked,
        tags,
        made_on,
        items,
        source,
        identifier,
        ..StoredList::default()
    })
}

fn work(Name { medium, title, year, ids }: Name) -> Result<Work> {
    Work { medium, title, year, ids }.checked()
}

fn half_stars(stars: Option<f64>) -> Result<Option<u8>> {
    stars.map(|stars| Stars::parse(&stars.to_string()).map(Stars::halves)).transpose()
}
