//! The diary's films as files for elsewhere.

mod letterboxd;

use std::path::{Path, PathBuf};

use nostr::JsonUtil;

use self::letterboxd::{HEADER, LETTERBOXD_BYTES, csv_rows};
use super::{Library, publishing::review_of, record::Record};
use crate::{
    Failure, Result,
    protocol::work::Medium,
    store::{
        files,
        library::{self as rows, waiting},
        now,
    },
};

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
    pub(crate) async fn export(&self, format: ExportFormat, path: &Path) -> Result<Exported> {
        let problem = self.fetch_own(Medium::Film).await.err().map(|why| why.message);
        let (mut films, mut parts) =
            (0, vec![if format == ExportFormat::Letterboxd { HEADER.to_owned() } else { String::new() }]);
        for line in self.read(|db| rows::all::<Record>(db, Some(Medium::Film.name())))? {
            let published = line.body.published().map(|review| self.read(|db| waiting::own_event(db, &review.event)));
            let text = match (format, published.transpose()?.flatten(), review_of(&line.body)) {
                (ExportFormat::Letterboxd, ..) => csv_rows(&line.body)?,
                (_, Some(event), None) => event.as_json() + "\n",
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
