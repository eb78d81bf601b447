//! The library as files for elsewhere.

mod letterboxd;

use std::path::{Path, PathBuf};

use nostr::{Event, JsonUtil};

use super::{Library, library_file::LibraryFile, publishing::review_of, record::Record, work_list::StoredList};
use crate::{
    Failure, Result,
    protocol::work::Medium,
    store::{
        files,
        library::{self as rows, lists, waiting},
        now,
    },
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ExportFormat {
    /// The films that have been seen, with files beside it for the watchlist and for each list.
    Letterboxd,
    /// Signed events. Private reviews are signed for the file, and are not sent.
    Jsonl,
    /// The whole library as JSON, which an import reads back.
    Matinee,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Exported {
    /// The works that were written; for Letterboxd, the films that have been seen.
    pub films: u32,
    pub watchlist_films: u32,
    pub lists: u32,
    /// Series and books, where the format holds only films.
    pub left_out: u32,
    /// The one that was named comes first.
    pub files: Vec<PathBuf>,
    /// Why reviews that were published from elsewhere may be missing.
    pub problem: Option<String>,
}

/// A record, with its published review where the format needs that.
type WithReview = (Record, Option<Event>);

impl Library<'_> {
    /// It first asks the user's relays for reviews that were published from elsewhere.
    pub async fn export(&self, format: ExportFormat, path: &Path) -> Result<Exported> {
        let problem = self.fetch_own().await.err().map(|why| why.message);
        let (mut records, lists) = self.everything(format != ExportFormat::Letterboxd)?;
        let all = records.len();
        records.retain(|(record, _)| format != ExportFormat::Letterboxd || record.work.medium == Medium::Film);
        let mut exported = Exported { problem, left_out: (all - records.len()) as u32, ..Exported::default() };
        let texts = match format {
            ExportFormat::Letterboxd => {
                let films: Vec<Record> = records.into_iter().map(|(record, _)| record).collect();
                letterboxd::files(path, &films, &lists, &mut exported)?
            }
            ExportFormat::Jsonl => {
                let lines = self.signed_reviews(records).await?;
                exported.films = lines.len() as u32;
                vec![(path.to_owned(), lines.concat())]
            }
            ExportFormat::Matinee => {
                (exported.films, exported.lists) = (records.len() as u32, lists.len() as u32);
                vec![(path.to_owned(), LibraryFile::of(records, lists).to_json()?)]
            }
        };
        for (file, text) in texts {
            files::write(&file, text.as_bytes()).map_err(|error| Failure::unwritable(&file, error))?;
            exported.files.push(file);
        }
        Ok(exported)
    }

    pub(super) fn everything(&self, with_reviews: bool) -> Result<(Vec<WithReview>, Vec<StoredList>)> {
        self.read(|db| {
            let mut records = Vec::new();
            for line in rows::all::<Record>(db, None)? {
                let published = line.body.published().filter(|_| with_reviews);
                let event = published.map(|review| waiting::own_event(db, &review.event)).transpose()?;
                records.push((line.body, event.flatten()));
            }
            let mut stored: Vec<StoredList> = lists::all(db)?.into_iter().map(|(_, list)| list).collect();
            stored.iter_mut().try_for_each(|list| list.fill_ids(db))?;
            Ok((records, stored))
        })
    }

    async fn signed_reviews(&self, records: Vec<WithReview>) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        for (record, published) in records {
            let event = match review_of(&record) {
                Some(review) => {
                    let time = review.published_at.unwrap_or_else(now);
                    Some(self.session.signer()?.sign(&review.message(), time.into()).await?)
                }
                None => published,
            };
            lines.extend(event.map(|event| event.as_json() + "\n"));
        }
        Ok(lines)
    }
}
