//! The diary as files for elsewhere.

use std::path::{Path, PathBuf};

use nostr::JsonUtil;

use super::{
    Library,
    import::cells::{escaped_html, guarded},
    publishing::review_of,
    record::Record,
};
use crate::{
    Failure, Result,
    store::{files, now},
};

/// Letterboxd takes no larger file.
const LETTERBOXD_BYTES: usize = 1_000_000;
const HEADER: &str = "imdbID,Title,Year,Rating,WatchedDate,Review\n";

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ExportFormat {
    Letterboxd,
    /// Signed events. Private reviews are signed for the file, and are not sent.
    Jsonl,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Exported {
    pub films: u32,
    /// More than one where Letterboxd's limit needs it.
    pub files: Vec<PathBuf>,
    /// Why reviews that were published from elsewhere may be missing.
    pub problem: Option<String>,
}

impl Library<'_> {
    pub async fn export(&self, format: ExportFormat, path: &Path) -> Result<Exported> {
        let problem = self.fetch_own().await.err().map(|why| why.message);
        let (mut films, mut parts) =
            (0, vec![if format == ExportFormat::Letterboxd { HEADER.to_owned() } else { String::new() }]);
        for line in self.open_diary()?.lines {
            let text = match (format, line.published.as_ref().filter(|_| line.is_published()), review_of(&line.record))
            {
                (ExportFormat::Letterboxd, ..) => csv_rows(&line.current())?,
                (_, Some((event, _)), _) => event.as_json() + "\n",
                (_, _, Some(review)) => {
                    self.session
                        .signer()?
                        .sign(&review.message(), review.published_at.unwrap_or_else(now).into())
                        .await?
                        .as_json()
                        + "\n"
                }
                _ => String::new(),
            };
            films += u32::from(!text.is_empty());
            match parts
                .last_mut()
                .filter(|part| format == ExportFormat::Jsonl || part.len() + text.len() <= LETTERBOXD_BYTES)
            {
                Some(part) => part.push_str(&text),
                None => parts.push(format!("{HEADER}{text}")),
            }
        }
        let files: Vec<PathBuf> = (1..=parts.len()).map(|number| numbered(path, number)).collect();
        for (file, part) in files.iter().zip(parts) {
            files::write(file, part.as_bytes()).map_err(|error| Failure::unwritable(file, error))?;
        }
        Ok(Exported { films, files, problem })
    }
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or("csv".as_ref()));
    if number == 1 { path.to_owned() } else { path.with_file_name(name) }
}

/// A row for each viewing, with the rating and the review on the last.
fn csv_rows(record: &Record) -> Result<String> {
    if !record.is_seen {
        return Ok(String::new());
    }
    let film = &record.film;
    let (title, year) = (
        guarded(film.title.as_deref().unwrap_or_default()),
        film.year.map(|year| year.to_string()).unwrap_or_default(),
    );
    let stars = record.rating.as_ref().map(|rating| (f64::from(rating.value) / 2.0).to_string()).unwrap_or_default();
    let review = record.text.as_ref().map(|text| guarded(&escaped_html(&text.value))).unwrap_or_default();
    let earlier = record
        .viewings
        .iter()
        .rev()
        .skip(1)
        .rev()
        .map(|viewing| [String::new(), viewing.on.to_string(), String::new()]);
    let mut writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Necessary).from_writer(Vec::new());
    for [stars, day, review] in earlier.chain([[stars, record.seen_on().map(String::from).unwrap_or_default(), review]])
    {
        writer
            .write_record([film.imdb.as_deref().unwrap_or_default(), &title, &year, &stars, &day, &review])
            .map_err(Failure::internal)?;
    }
    String::from_utf8(writer.into_inner().map_err(Failure::internal)?).map_err(Failure::internal)
}
