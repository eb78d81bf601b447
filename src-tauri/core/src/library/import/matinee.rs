//! Matinee's own JSON.

use super::{
    files::ExportFile,
    importer::{Choices, History, Importer},
};
use crate::{
    Failure, Result,
    library::library_file::{Contents, FORMAT, LibraryFile},
};

pub const SERVICE: &str = "Matinee";

#[derive(Default)]
pub struct Matinee {
    files: Vec<Contents>,
}

impl Importer for Matinee {
    fn take(&mut self, file: &ExportFile) -> Result<bool> {
        let text = encoding_rs::UTF_8.decode(&file.bytes).0;
        if !text.trim_start().starts_with('{') || !text.contains(&format!("\"{FORMAT}\"")) {
            return Ok(false);
        }
        let unreadable = |why| Failure::invalid(format!("“{}” cannot be read as Matinee’s export. {why}", file.name));
        self.files.push(LibraryFile::read(&text).map_err(unreadable)?);
        Ok(true)
    }

    fn read(&self, _: &Choices, history: &mut History) {
        if !self.files.is_empty() {
            history.recognised(SERVICE);
        }
        history.told_apart = self.files.first().map_or(0, |file| file.records.len());
        for Contents { records, lists, reviews } in &self.files {
            history.records.extend_from_slice(records);
            history.lists.extend_from_slice(lists);
            history.events.extend_from_slice(reviews);
        }
    }
}
