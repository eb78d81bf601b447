//! Gives imported films their ids, and merges them into the diary. A doubtful match is never made.

use std::collections::HashMap;

use serde::Serialize;

use crate::{
    Failure, Result,
    catalogue::{CatalogueEntry, WorkView},
    library::{Import, Library, Question, diary::Diary, record::Record},
    protocol::work::{Film, Medium, Work},
    session::Topic,
    store::diary as rows,
};

const LISTED: usize = 200;

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Ambiguity {
    /// For [`Import::choose_work`].
    pub key: String,
    pub work: Work,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Film,
    pub candidates: Vec<WorkView>,
}

/// Every film is one of new, changed and unchanged. Lists hold their first 200.
#[derive(Debug, Clone, Default, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ImportPreview {
    pub questions: Vec<Question>,
    pub new: u32,
    pub changed: u32,
    pub unchanged: u32,
    /// Films that go in by title and year alone: not found, not looked up yet, or ambiguous.
    pub unmatched: u32,
    pub ambiguous: u32,
    pub skipped: u32,
    pub not_films: u32,
    /// Of the films that came without an id: all, and those not looked up yet.
    pub to_match: u32,
    pub left_to_match: u32,
    /// Until the catalogue may be asked about those that are left.
    pub wait_seconds: u32,
    pub ambiguities: Vec<Ambiguity>,
    pub new_films: Vec<Film>,
    pub changed_films: Vec<Film>,
    pub unmatched_films: Vec<Film>,
    pub remarks: Vec<String>,
}

enum Match {
    Sure(Work),
    Doubtful(Vec<CatalogueEntry>),
    None,
}

impl Library<'_> {
    pub(crate) fn preview_import(&self, import: &Import) -> Result<ImportPreview> {
        let mut diary = self.open_diary()?;
        let (records, preview) = self.matched(import, &diary)?;
        merge(records, preview, &mut diary, |_, _| Ok(()))
    }

    /// In one transaction.
    pub(crate) fn import(&self, import: &Import) -> Result<ImportPreview> {
        if let Some(question) = import.questions().iter().find(|question| matches!(question, Question::Dates { .. })) {
            return Err(Failure::invalid(question));
        }
        let (records, preview) = self.matched(import, &self.open_diary()?)?;
        let done = self
            .session
            .db
            .write(|db| merge(records, preview, &mut self.read_diary(db)?, |id, record| rows::put(db, id, record)))?;
        self.session.notify(Topic::Library);
        Ok(done)
    }

    /// The records with the ids that are sure, and all of the preview that does not depend on what the diary holds.
    fn matched(&self, import: &Import, diary: &Diary) -> Result<(Vec<Record>, ImportPreview)> {
        let history = &import.history;
        let mut preview = ImportPreview {
            questions: history.questions.clone(),
            skipped: history.skipped,
            not_films: history.not_films,
            to_match: history.records.iter().filter(|record| !record.work.has_id()).count() as u32,
            left_to_match: Medium::REVIEWED
                .iter()
                .map(|medium| Ok(self.unasked(*medium, import)?.len() as u32))
                .sum::<Result<_>>()?,
            wait_seconds: self.works.import_wait(),
            remarks: history.remarks.iter().take(LISTED).cloned().collect(),
            ..ImportPreview::default()
        };
        let said_before = diary
            .lines
            .iter()
            .filter_map(|line| Some((line.record.imported_as.clone()?, Some(line.record.work.clone()))));
        let mut chosen: HashMap<String, Option<Work>> = said_before.collect();
        chosen.extend(import.choices.works.clone());
        let mut records = history.records.clone();
        for record in &mut records {
            let key = record.work.title_key().filter(|_| !record.work.has_id());
            if let Some(choice) = key.as_ref().and_then(|key| chosen.get(key)) {
                if let Some(work) = choice {
                    record.work = record.work.filled_from(work);
                }
                record.imported_as = key;
            } else if let Some(key) = key {
                match self.match_of(&record.work) {
                    Match::Sure(work) => record.work = record.work.filled_from(&work),
                    Match::None => {}
                    Match::Doubtful(candidates) => {
                        preview.ambiguous += 1;
                        if preview.ambiguities.len() < LISTED {
                            let candidates =
                                candidates.into_iter().map(|entry| self.works.view_of(entry)).collect::<Result<_>>()?;
                            preview.ambiguities.push(Ambiguity {
                                key,
                                film: Film::from(&record.work),
                                work: record.work.clone(),
                                candidates,
                            });
                        }
                    }
                }
            }
        }
        Ok((records, preview))
    }

    /// Sure only for the one film with that title and year. Catalogues differ by a year often enough to ask about.
    fn match_of(&self, work: &Work) -> Match {
        let mut near = self.works.titled_like(work);
        let distance =
            |entry: &CatalogueEntry| entry.work.year.zip(work.year).map(|(listed, given)| listed.abs_diff(given));
        near.retain(|entry| distance(entry).is_none_or(|years| years <= 1));
        near.sort_by_key(|entry| distance(entry).unwrap_or(u16::MAX));
        match near.iter().filter(|entry| distance(entry) == Some(0)).count() {
            1 => Match::Sure(near.swap_remove(0).work),
            _ if near.is_empty() => Match::None,
            _ => Match::Doubtful(near),
        }
    }
}

fn merge(
    records: Vec<Record>,
    mut preview: ImportPreview,
    diary: &mut Diary,
    mut save: impl FnMut(&str, &Record) -> Result<()>,
) -> Result<ImportPreview> {
    for mut record in records {
        let before = diary.find(&record.work).map(|line| (line.record.clone(), line.current()));
        // Matinee's export writes a rating's day in the column of viewings. Read back, that is no new viewing.
        if let (Some((_, shown)), [only]) = (&before, &record.viewings[..])
            && shown.viewings.is_empty()
            && shown.reviewed_on() == Some(only.on)
        {
            record.viewings.clear();
        }
        let line = diary.line(&record.work);
        line.record.absorb(&record);
        let note = |count: &mut u32, list: &mut Vec<Film>| {
            *count += 1;
            list.extend((list.len() < LISTED).then(|| Film::from(&record.work)));
        };
        match &before {
            None => note(&mut preview.new, &mut preview.new_films),
            Some((_, shown)) if *shown != line.current() => note(&mut preview.changed, &mut preview.changed_films),
            Some(_) => preview.unchanged += 1,
        }
        if !line.record.work.has_id() {
            note(&mut preview.unmatched, &mut preview.unmatched_films);
        }
        if before.is_none_or(|(stored, _)| stored != line.record) {
            save(&line.id, &line.record)?;
        }
    }
    Ok(preview)
}
