//! Merges what was read into the library. It contacts nobody: ids come from the user's choices and from the cache.

use std::collections::{HashMap, HashSet};

use rusqlite::Connection;

use super::{
    Import, ImportPreview, matinee,
    merging_migrated::{mended, part_namesakes, stored_otherwise},
    preview::LISTED,
};
use crate::{
    Failure, Result,
    library::{
        Library, LibraryWork, keys,
        lines::{self, Line},
        lists::importing::merge_lists,
        matching::{Match, identified},
        record::{Matching, Record},
    },
    protocol::{
        day::Day,
        work::{Film, Medium, Scheme, Work, slug},
    },
    store::library as rows,
};

impl Library<'_> {
    pub(crate) fn preview_import(&self, import: &Import) -> Result<ImportPreview> {
        self.bring_up_to_date()?;
        self.session.db.rehearse(|db| self.merge(db, import, false))
    }

    /// All or nothing, and private. With `may_match`, the user agrees that the titles of films without an id go to the
    /// catalogue afterwards, as with [`Self::start_matching`].
    pub fn add_import(&self, import: &Import, may_match: bool) -> Result<ImportPreview> {
        if let Some(question) = import.questions().iter().find(|question| question.blocks_import()) {
            return Err(Failure::invalid(question));
        }
        let done = self.write(|db| self.merge(db, import, may_match))?;
        let is_own = |event: &&nostr::Event| event.pubkey == self.session.author && event.verify().is_ok();
        self.session.cache_events(&import.history.events.iter().filter(is_own).cloned().collect::<Vec<_>>(), None)?;
        Ok(done)
    }

    fn merge(&self, db: &Connection, import: &Import, may_match: bool) -> Result<ImportPreview> {
        let records = &import.history.records;
        let mut merger = Merger {
            library: self,
            db,
            choices: &import.choices.works,
            may_match,
            exported_on: records.iter().map(last_day).max().flatten(),
            preview: self.preview_of_files(import)?,
            claimed: HashSet::new(),
        };
        let namesakes = namesakes_in(records);
        namesakes.values().try_for_each(|group| part_namesakes(db, group))?;
        let has_namesake = |record: &Record| record.work.title_key().is_some_and(|key| namesakes.contains_key(&key));
        let (told_apart, others) = records.split_at(import.history.told_apart);
        for record in told_apart {
            let stored = merger.find_unclaimed(record)?;
            merger.merge(record, stored, has_namesake(record))?;
        }
        merger.claimed.clear();
        // A namesake without an id comes last, or it could take the place of one that has an id.
        let (last, first): (Vec<_>, Vec<_>) =
            others.iter().partition(|record| record.work.ids.is_empty() && has_namesake(record));
        for record in first.into_iter().chain(last) {
            let stored = merger.find(record, has_namesake(record))?;
            merger.merge(record, stored, has_namesake(record))?;
        }
        let is_own_file = import.history.services.contains(&matinee::SERVICE);
        merger.preview.changed_lists = merge_lists(db, &import.history.lists, merger.exported_on, is_own_file)?;
        Ok(merger.preview)
    }
}

struct Merger<'a> {
    library: &'a Library<'a>,
    db: &'a Connection,
    choices: &'a HashMap<String, Option<Work>>,
    may_match: bool,
    exported_on: Option<Day>,
    preview: ImportPreview,
    /// The ids of the lines that this import's works have gone into.
    claimed: HashSet<String>,
}

impl Merger<'_> {
    fn merge(&mut self, record: &Record, stored: Option<Line>, has_namesake: bool) -> Result<()> {
        let mut before = stored.as_ref().map(|line| line.body.clone());
        let mut line = stored.unwrap_or_else(|| lines::new(&record.work));
        if before.is_none()
            && let Some(misread) = stored_otherwise(self.db, &record.work)?
        {
            before = Some(misread.body.clone());
            line = Line { body: mended(misread.body, record), ..misread };
        }
        line.body.work = line.body.work.filled_from(&record.work);
        if let Some(found) = self.ids_for(&mut line, has_namesake)? {
            if before.is_none() {
                let is_it = |known: &Line| !known.body.work.differs_from(&record.work);
                before = lines::by_id(self.db, &found)?.filter(is_it).map(|known| known.body);
            }
            line = identified(self.db, line, &found)?;
        }
        line.body.absorb(record, self.exported_on);
        self.claimed.insert(line.id.clone());
        self.count(before.as_ref(), &line.body);
        if before.as_ref() == Some(&line.body) { Ok(()) } else { lines::save(self.db, &line) }
    }

    fn find(&self, record: &Record, has_namesake: bool) -> Result<Option<Line>> {
        let may_be_it = |line: &Line| {
            let is_another =
                has_namesake && (self.claimed.contains(&line.id) || line.body.work.title != record.work.title);
            !is_another && !have_other_authors(&line.body, record)
        };
        let by_id = lines::by_id(self.db, &record.work)?;
        by_id.map_or_else(|| lines::by_title(self.db, &record.work, may_be_it), |line| Ok(Some(line)))
    }

    /// For a work that differs from every other in the import, however alike they look.
    fn find_unclaimed(&self, record: &Record) -> Result<Option<Line>> {
        let is_free = |line: &Line| !self.claimed.contains(&line.id);
        let is_equal = |line: &Line| line.body.work == record.work && line.body.creators == record.creators;
        let key = keys::by_ids(&record.work).into_iter().chain(record.work.title_key()).next().unwrap_or_default();
        match rows::under::<Record>(self.db, &key)?.into_iter().find(|line| is_free(line) && is_equal(line)) {
            None => Ok(self.find(record, false)?.filter(is_free)),
            equal => Ok(equal),
        }
    }

    /// The work that a film without an id surely is. Otherwise it notes what is left to do.
    fn ids_for(&mut self, line: &mut Line, has_namesake: bool) -> Result<Option<Work>> {
        let work = &line.body.work;
        let Some(title_key) = work.title_key().filter(|_| work.medium == Medium::Film && !work.has_id()) else {
            return Ok(None);
        };
        let key = work.id(Scheme::Letterboxd).filter(|_| has_namesake).map_or(title_key, str::to_owned);
        if let Some(choice) = self.choices.get(&key) {
            line.body.matching = Matching::Settled;
            return Ok(choice.clone());
        }
        if line.body.matching == Matching::Settled {
            return Ok(None);
        }
        let mut outcome = self.library.match_of(work, has_namesake);
        if matches!(outcome, Match::Sure(_)) && lines::namesake(self.db, line)?.is_some() {
            outcome = self.library.match_of(work, true);
        }
        match outcome {
            Match::Sure(found) => return Ok(Some(found)),
            Match::Doubtful(candidates) => {
                self.preview.ambiguous += 1;
                if self.preview.ambiguities.len() < LISTED {
                    self.preview.ambiguities.push(self.library.ambiguity(key, work, candidates)?);
                }
                line.body.matching = Matching::Doubtful;
            }
            Match::None if self.may_match => line.body.matching = Matching::Waiting,
            Match::None => {}
        }
        Ok(None)
    }

    fn count(&mut self, before: Option<&Record>, after: &Record) {
        let preview = &mut self.preview;
        let note = |count: &mut u32, list: &mut Vec<Film>| {
            *count += 1;
            list.extend((list.len() < LISTED).then(|| Film::from(&after.work)));
        };
        match before {
            None => note(&mut preview.new, &mut preview.new_films),
            Some(before) if before != after && shown(before) != shown(after) => {
                note(&mut preview.changed, &mut preview.changed_films);
            }
            Some(_) => preview.unchanged += 1,
        }
        if after.work.medium == Medium::Film && !after.work.has_id() {
            note(&mut preview.unmatched, &mut preview.unmatched_films);
        }
    }
}

/// What the user would call a change.
fn shown(record: &Record) -> LibraryWork {
    let mut shown = LibraryWork::from(Line { id: String::new(), body: record.clone(), is_queued: false });
    shown.work.ids.remove(&Scheme::Letterboxd);
    for entry in &mut shown.entries {
        (entry.id, entry.written_on) = (String::new(), None);
    }
    shown
}

fn last_day(record: &Record) -> Option<Day> {
    let written = record.entries.iter().map(|entry| entry.written_on);
    written.chain([record.last_activity(), record.wanted_at.filter(|at| *at > 0).map(Day::of_time_or_noon)]).max()?
}

/// Different works that have one title key, by that key.
fn namesakes_in(records: &[Record]) -> HashMap<String, Vec<&Record>> {
    let mut groups: HashMap<String, Vec<&Record>> = HashMap::new();
    for record in records {
        record.work.title_key().into_iter().for_each(|key| groups.entry(key).or_default().push(record));
    }
    let differ = |one: &Record, other: &Record| {
        one.work.differs_from(&other.work) || one.work.title != other.work.title || have_other_authors(one, other)
    };
    groups.retain(|_, group| group.windows(2).any(|pair| differ(pair[0], pair[1]) || differ(group[0], pair[1])));
    groups
}

fn have_other_authors(one: &Record, other: &Record) -> bool {
    // Services space initials differently.
    let bare = |name: &String| slug(name).replace('-', "");
    let is_shared = |name: &String| other.creators.iter().any(|theirs| bare(theirs) == bare(name));
    !one.creators.is_empty() && !other.creators.is_empty() && !one.creators.iter().any(is_shared)
}
