//! The films that an export names by their own links. Entries have no such link, and are joined to them by name.

use std::collections::HashMap;

use super::Part;
use crate::{
    library::import::{
        FilePurpose, cells,
        dates::{self, ParsedDate},
        file_names,
        formats::Format,
        row::Row,
        tables::{Table, cell},
    },
    protocol::{
        day::Day,
        mark::Mark,
        work::{Medium, Scheme, Work, YEARS, letterboxd_id},
    },
};

/// With more namesakes than this, nothing is looked for that would tell them apart.
const MOST_NAMESAKES: usize = 20;

#[derive(Default)]
pub struct Films {
    by_id: HashMap<String, Film>,
    /// The ids of each exact title and year.
    namesakes: HashMap<(String, Option<u16>), Vec<String>>,
}

struct Film {
    work: Work,
    is_seen: bool,
    half_stars: Option<u8>,
    /// When it was marked as watched, and rated.
    days: Vec<Day>,
}

impl Films {
    pub fn of(tables: &[(Format, &Table)]) -> Self {
        let mut films = Self::default();
        let is_needed =
            tables.iter().any(|(format, _)| matches!(format, Format::Letterboxd(Part::Entries | Part::Favourites)));
        for (format, table) in tables.iter().filter(|_| is_needed) {
            let is_watched = || file_names::purpose(&table.name) == Some(FilePurpose::Watched);
            match format {
                Format::Letterboxd(Part::Ratings) => films.add(table, "letterboxduri", true),
                Format::Letterboxd(Part::Marks) => films.add(table, "letterboxduri", is_watched()),
                Format::Letterboxd(Part::List) => films.add(table, "url", false),
                _ => {}
            }
        }
        films
    }

    pub fn by_id(&self, id: &str) -> Option<&Work> {
        self.by_id.get(id).map(|film| &film.work)
    }

    /// Of the film that an entry is of. Fails with the number of namesakes that it could be.
    pub fn id_of(&self, entry: &Row) -> Result<Option<&str>, usize> {
        let name = (entry.work.title.clone().unwrap_or_default(), entry.work.year);
        let Some(ids) = self.namesakes.get(&name) else { return Ok(None) };
        if ids.len() > MOST_NAMESAKES {
            return Err(ids.len());
        }
        let mut films: Vec<&Film> = ids.iter().map(|id| &self.by_id[id]).collect();
        // A film with an entry is always among the watched.
        if films.iter().any(|film| film.is_seen) {
            films.retain(|film| film.is_seen);
        }
        let only = |fits: &dyn Fn(&Film) -> bool| {
            let fitting: Vec<&Film> = films.iter().copied().filter(|film| fits(film)).collect();
            if let [film] = fitting[..] { film.work.id(Scheme::Letterboxd) } else { None }
        };
        let by_day = only(&|film| entry.made_on.is_some_and(|day| film.days.contains(&day)));
        let by_stars = only(&|film| entry.half_stars.is_some() && film.half_stars == entry.half_stars);
        let do_agree = by_day.zip(by_stars).is_none_or(|(one, other)| one == other);
        only(&|_| true).or(by_day.or(by_stars).filter(|_| do_agree)).map(Some).ok_or(films.len())
    }

    fn add(&mut self, table: &Table, link_key: &str, is_seen: bool) {
        let [link, name, year, date, rating] =
            [link_key, "name", "year", "date", "rating"].map(|key| table.header.position(key));
        for (_, row) in &table.rows {
            let Some((id, title)) = letterboxd_id(cell(row, link)).zip(cells::title(cell(row, name))) else { continue };
            let film = self.by_id.entry(id).or_insert_with_key(|id| {
                let year = cells::whole_number(cell(row, year)).filter(|year| YEARS.contains(year));
                self.namesakes.entry((title.clone(), year)).or_default().push(id.clone());
                let mut work = Work { title: Some(title), year, ..Work::blank(Medium::Film) };
                work.fill_id(Scheme::Letterboxd, Some(id));
                Film { work, is_seen, half_stars: None, days: Vec::new() }
            });
            film.is_seen |= is_seen;
            let stars = Mark::read(cell(row, rating)).and_then(|mark| mark.half_stars(5));
            film.half_stars = stars.map(|(half_stars, _)| half_stars).or(film.half_stars);
            if let (true, ParsedDate::Sure(day)) = (is_seen, dates::read(cell(row, date))) {
                film.days.push(day);
            }
        }
    }
}
