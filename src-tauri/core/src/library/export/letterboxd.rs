//! The CSV that Letterboxd imports.

use crate::{
    Failure, Result,
    library::{
        import::cells::{escaped_html, guarded},
        record::Record,
    },
    protocol::work::Scheme,
};

/// Letterboxd takes no larger file.
pub const LETTERBOXD_BYTES: usize = 1_000_000;
pub const HEADER: &str = "imdbID,Title,Year,Rating,WatchedDate,Review\n";

/// A row for each viewing, with the rating and the review on the last.
pub fn csv_rows(record: &Record) -> Result<String> {
    if record.status().is_none() {
        return Ok(String::new());
    }
    let film = &record.work;
    let (title, year) = (
        guarded(film.title.as_deref().unwrap_or_default()),
        film.year.map(|year| year.to_string()).unwrap_or_default(),
    );
    let mut writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Necessary).from_writer(Vec::new());
    for entry in &record.entries {
        let stars = entry.half_stars.map(|halves| (f64::from(halves) / 2.0).to_string()).unwrap_or_default();
        let (day, review) = (entry.day.map(String::from).unwrap_or_default(), guarded(&escaped_html(&entry.text)));
        writer
            .write_record([film.id(Scheme::Imdb).unwrap_or_default(), &title, &year, &stars, &day, &review])
            .map_err(Failure::internal)?;
    }
    String::from_utf8(writer.into_inner().map_err(Failure::internal)?).map_err(Failure::internal)
}
