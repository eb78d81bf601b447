//! A work's record as a document: one part says which work it is, one has its marks, and each entry, episode and
//! published review has its own.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    entries::{ENTRY, Twins},
    part::{Change, Fields, from_fields, to_fields},
    replica::{IDENTITY, Reading, Replica},
    review_copies::{self, REVIEW},
};
use crate::{
    Failure, Result,
    library::{
        keys,
        record::{Episode, EpisodeNote, Record},
    },
    protocol::work::Work,
};

const MARKS: &str = "marks";
const EPISODE: &str = "episode ";
const IDENTITY_FIELDS: [&str; 5] = ["work", "creators", "matching", "other_titles", "is_migrated"];

#[derive(Serialize, Deserialize)]
struct EpisodePart {
    #[serde(flatten)]
    episode: Episode,
    #[serde(default)]
    is_watched: bool,
    #[serde(default)]
    text: String,
}

/// `None` if it is deleted.
pub fn read(replica: &Replica) -> Result<Option<Record>> {
    if replica.is_deleted() {
        return Ok(None);
    }
    let (identity, twins) = (replica.part(IDENTITY), Twins::of(replica));
    identity.field("work").ok_or_else(|| Failure::storage("a document names no work"))?;
    let mut record: Record = from_fields(identity.fields().into_iter().chain(replica.part(MARKS).fields()).collect())?;
    if let works @ [_, _, ..] = identity.values("work").as_slice() {
        works.iter().try_for_each(|work| remember_names(&mut record, work))?;
    }
    record.entries = twins.read(replica)?;
    record.sort_entries();
    record.chosen_entry = record.chosen_entry.map(|id| twins.first_id(&id));
    for key in replica.keys().filter(|key| ![IDENTITY, MARKS].contains(key) && !key.starts_with(ENTRY)) {
        if key.starts_with(EPISODE) {
            let EpisodePart { episode, is_watched, text } = from_fields(replica.part(key).fields())?;
            record.replace_episode(EpisodeNote { episode, text });
            if is_watched {
                record.add_episode(episode);
            }
        } else if key.starts_with(REVIEW) {
            let versions = review_copies::versions(&replica.part(key), &twins, &record)?;
            record.reviews.extend(versions.into_iter().next());
        } else {
            return Err(Failure::storage(format!("a document has the unknown part “{key}”")));
        }
    }
    record.reviews.sort_by_key(|review| review.created_at);
    Ok(Some(record))
}

pub fn write(replica: &mut Replica, record: &Record, change: &Change) -> Result<()> {
    let (old, before) = (read(replica)?, replica.version());
    let old_entries = old.as_ref().map_or(&[][..], |old| &old.entries);
    Twins::of(replica).write(replica, old_entries, &record.entries, change)?;
    replica.rewrite(&old.as_ref().map(reading).transpose()?.unwrap_or_default(), &reading(record)?, change);
    // Whatever outlives a deletion on another computer must still say which work it is of.
    if replica.version() != before {
        replica.put(IDENTITY, replica.part(IDENTITY), change);
    }
    Ok(())
}

/// The texts that hold the words of two computers.
pub fn conflicts(replica: &Replica) -> Vec<Value> {
    let others = replica.keys().filter(|key| !key.starts_with(ENTRY)).map(|key| replica.part(key));
    let twins = Twins::of(replica);
    let parts = twins.parts(replica).into_iter().map(|(_, part)| part).chain(others);
    parts.flat_map(|part| part.conflicts().collect::<Vec<_>>()).collect()
}

/// So that an import still finds it by the title or the edition that it had on another computer.
fn remember_names(record: &mut Record, work: &Value) -> Result<()> {
    let work = Work::deserialize(work).map_err(Failure::storage)?;
    let own = keys::by_ids(&record.work);
    let editions = keys::by_ids(&work).into_iter().filter(|key| work.format().has_editions() && !own.contains(key));
    editions.chain(work.title_key()).for_each(|key| record.add_title(key));
    Ok(())
}

/// All but the entries.
fn reading(record: &Record) -> Result<Reading> {
    let is_in_parts = |name: &String| ["entries", "episodes", "episode_notes", "reviews"].contains(&name.as_str());
    let fields = to_fields(record)?.into_iter().filter(|(name, _)| !is_in_parts(name));
    let (identity, marks): (Fields, Fields) = fields.partition(|(name, _)| IDENTITY_FIELDS.contains(&name.as_str()));
    let mut parts = Reading::from([(IDENTITY.to_owned(), identity), (MARKS.to_owned(), marks)]);
    // A watched episode comes second, and takes the place of its note.
    for episode in record.episode_notes.iter().map(|note| &note.episode).chain(&record.episodes) {
        let text = record.episode_note(episode.place()).map(|note| note.text.clone()).unwrap_or_default();
        let part = EpisodePart { episode: *episode, is_watched: record.episode(episode.place()).is_some(), text };
        parts.insert(format!("{EPISODE}{} {}", episode.season, episode.number), to_fields(&part)?);
    }
    for review in &record.reviews {
        let (key, fields) = review_copies::part_of(review)?;
        parts.insert(key, fields);
    }
    Ok(parts)
}
