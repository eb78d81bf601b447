//! What the readers of JSON exports share. Trakt and Simkl name works alike.

use encoding_rs::WINDOWS_1252;
use serde_json::Value;

use super::{
    cells,
    dates::{self, ParsedDate},
    encodings,
    file_names::has_extension,
    files::ExportFile,
    gathering::Gathering,
    history::{History, Loss},
    row::{self, Row},
    tables::MAX_ROWS,
};
use crate::{
    Failure, Result,
    library::record::Episode,
    protocol::{
        day::Day,
        mark::Mark,
        work::{Medium, Scheme, Work},
    },
};

/// `None` if it does not start with that bracket, or is no JSON. Fails for a broken file that has the `telltale`.
pub fn parse(file: &ExportFile, bracket: char, telltale: &str) -> Result<Option<Value>> {
    let start = encodings::decode(&file.bytes[..file.bytes.len().min(1000)], WINDOWS_1252);
    if !start.trim_start().starts_with(bracket) {
        return Ok(None);
    }
    let text = encodings::decode(&file.bytes, WINDOWS_1252);
    match serde_json::from_str(&text) {
        Err(error) if text.contains(telltale) => {
            Err(Failure::invalid(format!("“{}” is not valid JSON: {error}. The file may be cut short.", file.name)))
        }
        parsed => Ok(parsed.ok()),
    }
}

/// Names the fault of a JSON file that nobody could read.
pub fn check(file: &ExportFile) -> Result<()> {
    if has_extension(&file.name, &["json"]) {
        parse(file, '[', "")?;
        parse(file, '{', "")?;
    }
    Ok(())
}

pub fn check_count(file: &ExportFile, items: usize) -> Result<()> {
    if items > MAX_ROWS {
        return Err(Failure::invalid(format!("“{}” is past the limit of {MAX_ROWS} rows.", file.name)));
    }
    Ok(())
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A string or a number. Anything else is empty.
pub fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.trim().replace("\r\n", "\n"),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

pub fn number(value: &Value) -> Option<u16> {
    cells::whole_number(&text(value))
}

/// One element of an array, and the values of it that could not be read.
pub struct Item<'a> {
    pub value: &'a Value,
    losses: Vec<Loss>,
}

impl<'a> Item<'a> {
    pub fn new(value: &'a Value) -> Self {
        Self { value, losses: Vec::new() }
    }

    /// Its `movie` or its `show`.
    pub fn subject(&self) -> &'a Value {
        if self.value["movie"].is_object() { &self.value["movie"] } else { &self.value["show"] }
    }

    pub fn row(&mut self, medium: Medium) -> Result<Row, Loss> {
        let subject = self.subject();
        let mut work = Work { title: cells::title(&text(&subject["title"])), ..Work::blank(medium) };
        work.year = number(&subject["year"]).filter(|year| work.format().years().contains(year));
        self.check(&subject["year"], work.year.is_some(), "Years that could not be read", "a year");
        for (scheme, key) in [(Scheme::Imdb, "imdb"), (Scheme::Tmdb, "tmdb")] {
            let is_read = row::add_id(&mut work, scheme, &text(&subject["ids"][key]));
            self.check(&subject["ids"][key], is_read, "Ids that could not be read", "an id");
        }
        row::checked(work).map(Row::of)
    }

    pub fn day(&mut self, value: &Value) -> Option<Day> {
        let date = Some(text(value)).filter(|text| !text.is_empty()).map(|text| dates::read(&text))?;
        let day = if let ParsedDate::Sure(day) = date { Some(day) } else { None };
        self.check(value, day.is_some() || date == ParsedDate::Unknown, "Dates that could not be read", "a date");
        day
    }

    /// From 1 to 10.
    pub fn half_stars(&mut self, value: &Value) -> Option<u8> {
        let mark = Mark::read(&text(value)).filter(|mark| mark.value > 0.0);
        let half_stars = mark.and_then(|mark| mark.half_stars(10)).map(|(half_stars, _)| half_stars);
        self.check(value, half_stars.is_some(), "Ratings that could not be read", "a rating from 1 to 10");
        half_stars
    }

    /// Those under its `seasons`.
    pub fn episodes(&mut self, day_key: &str) -> Vec<Episode> {
        let mut episodes = Vec::new();
        for season in items(&self.value["seasons"]) {
            for episode in items(&season["episodes"]) {
                match number(&season["number"]).zip(number(&episode["number"])) {
                    Some((season, number)) => {
                        episodes.push(Episode { season, number, day: self.day(&episode[day_key]), half_stars: None });
                    }
                    None => self.losses.push(row::unnumbered_episode()),
                }
            }
        }
        episodes
    }

    /// Adds the row, or says why there is none. `index` is from 0.
    pub fn settle(
        self,
        row: Result<Row, Loss>,
        file: &str,
        index: usize,
        export: &mut Gathering,
        history: &mut History,
    ) {
        let (place, title) = (format!("{file}, item {}", index + 1), text(&self.subject()["title"]));
        match row {
            Ok(row) => {
                export.add(row);
                self.losses.into_iter().for_each(|loss| history.lose_cell(&place, &title, loss));
            }
            Err(loss) => history.skip_row(&place, &title, loss),
        }
    }

    fn check(&mut self, value: &Value, is_read: bool, what: &'static str, expected: &str) {
        if !is_read && !text(value).is_empty() {
            self.losses.push(Loss::of_cell(what, &text(value), expected));
        }
    }
}
