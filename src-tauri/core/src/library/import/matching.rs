//! Gives imported films their ids, and merges them into the diary. A doubtful match is never made.

use std::collections::HashMap;

use serde::Serialize;

use crate::{
    Failure, Result,
    catalogue::{Facts, FilmView},
    library::{Import, Library, Question, diary::Diary, record::Record},
    protocol::film::Film,
    session::{Mode, Topic},
    store::diary as rows,
};

const TITLES_AT_ONCE: usize = 60;
const LISTED: usize = 200;

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Ambiguity {
    /// For [`Import::choose`].
    pub key: String,
    pub film: Film,
    pub candidates: Vec<FilmView>,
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
    pub ambiguities: Vec<Ambiguity>,
    pub new_films: Vec<Film>,
    pub changed_films: Vec<Film>,
    pub unmatched_films: Vec<Film>,
    pub remarks: Vec<String>,
}

enum Match {
    Sure(Film),
    Doubtful(Vec<Facts>),
    None,
}

impl Library<'_> {
    /// The next titles to give to [`Self::match_titles`]; none once all are looked up. Answers are cached, so
    /// stopping, even for good, loses nothing.
    pub fn titles_to_match(&self, import: &Import) -> Result<Vec<String>> {
        Ok(self.unasked(import)?.take(TITLES_AT_ONCE).map(str::to_owned).collect())
    }

    pub async fn match_titles(&self, titles: &[String]) -> Result<()> {
        self.works.fetch_titles(titles.iter().map(String::as_str)).await
    }

    pub fn preview_import(&self, import: &Import) -> Result<ImportPreview> {
        let mut diary = self.open_diary()?;
        let (records, preview) = self.matched(import, &diary)?;
        merge(records, preview, &mut diary, |_, _| Ok(()))
    }

    /// Into the private diary, all or nothing. Nothing is published.
    pub fn import(&self, import: &Import) -> Result<ImportPreview> {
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

    fn unasked<'a>(&'a self, import: &'a Import) -> Result<impl Iterator<Item = &'a str>> {
        let may_ask = self.session.catalogues()?.use_wikidata && self.session.mode() == Mode::Nostr;
        let bare = import.parsed.records.iter().filter(move |record| may_ask && !record.film.has_id());
        Ok(bare.filter_map(|record| record.film.title.as_deref()).filter(|title| !self.works.has_asked_title(title)))
    }

    /// The records with the ids that are sure, and all of the preview that does not depend on what the diary holds.
    fn matched(&self, import: &Import, diary: &Diary) -> Result<(Vec<Record>, ImportPreview)> {
        let parsed = &import.parsed;
        let mut preview = ImportPreview {
            questions: parsed.questions.clone(),
            skipped: parsed.skipped,
            not_films: parsed.not_films,
            to_match: parsed.records.iter().filter(|record| !record.film.has_id()).count() as u32,
            left_to_match: self.unasked(import)?.count() as u32,
            remarks: parsed.remarks.iter().take(LISTED).cloned().collect(),
            ..ImportPreview::default()
        };
        let said_before =
            diary.lines.iter().filter_map(|line| Some((line.record.imported_as.clone()?, line.record.film.clone())));
        let mut chosen: HashMap<String, Film> = said_before.collect();
        chosen.extend(import.answers.films.clone());
        let mut records = parsed.records.clone();
        for record in &mut records {
            let key = record.film.title_key().filter(|_| !record.film.has_id());
            if let Some(film) = key.as_ref().and_then(|key| chosen.get(key)) {
                (record.film, record.imported_as) = (record.film.filled_from(film), key);
            } else if let Some(key) = key {
                match self.match_of(&record.film) {
                    Match::Sure(film) => record.film = record.film.filled_from(&film),
                    Match::None => {}
                    Match::Doubtful(candidates) => {
                        preview.ambiguous += 1;
                        if preview.ambiguities.len() < LISTED {
                            let candidates = candidates
                                .into_iter()
                                .map(|facts| self.works.view_of(facts, &Film::default()))
                                .collect::<Result<_>>()?;
                            preview.ambiguities.push(Ambiguity { key, film: record.film.clone(), candidates });
                        }
                    }
                }
            }
        }
        Ok((records, preview))
    }

    /// Sure only for the one film with that title and year. Catalogues differ by a year often enough to ask about.
    fn match_of(&self, film: &Film) -> Match {
        let mut near = self.works.titled(film.title.as_deref().unwrap_or_default());
        let distance = |facts: &Facts| facts.film.year.zip(film.year).map(|(listed, given)| listed.abs_diff(given));
        near.retain(|facts| distance(facts).is_none_or(|years| years <= 1));
        near.sort_by_key(|facts| distance(facts).unwrap_or(u16::MAX));
        match near.iter().filter(|facts| distance(facts) == Some(0)).count() {
            1 => Match::Sure(near.swap_remove(0).film),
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
        let before = diary.find(&record.film).map(|line| (line.record.clone(), line.current()));
        // An export gives a rating's day as a viewing's, for want of another column.
        if let (Some((_, shown)), [only]) = (&before, &record.viewings[..])
            && shown.viewings.is_empty()
            && shown.judged_on() == Some(only.on)
        {
            record.viewings.clear();
        }
        let line = diary.line(&record.film);
        line.record.absorb(&record);
        let note = |count: &mut u32, list: &mut Vec<Film>| {
            *count += 1;
            list.extend((list.len() < LISTED).then(|| record.film.clone()));
        };
        match &before {
            None => note(&mut preview.new, &mut preview.new_films),
            Some((_, shown)) if *shown != line.current() => note(&mut preview.changed, &mut preview.changed_films),
            Some(_) => preview.unchanged += 1,
        }
        if !line.record.film.has_id() {
            note(&mut preview.unmatched, &mut preview.unmatched_films);
        }
        if before.is_none_or(|(stored, _)| stored != line.record) {
            save(&line.id, &line.record)?;
        }
    }
    Ok(preview)
}
