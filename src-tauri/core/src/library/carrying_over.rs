//! Takes what the user made while practising into an account, and the samples out of practice.

use serde::Serialize;

use super::{Import, ImportPreview, Library, library_file::LibraryFile, record::Record};
use crate::{Result, protocol::work::Work};

/// The hash of the practice library as it was when it was last brought along.
const BROUGHT: &str = "practice_library_brought";

/// What the samples put in the library. The user may have added to the same works.
#[derive(Default)]
pub struct SampleRecords {
    pub wanted: Vec<Work>,
    pub logged: Vec<Work>,
    /// Of each entry. One whose words the user has changed is theirs.
    pub text: &'static str,
}

/// How many works and lists are new to an account, or would change.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct PracticeLibrary {
    pub works: u32,
    pub lists: u32,
}

impl Library<'_> {
    pub(crate) fn remove_samples(&self, samples: &SampleRecords) -> Result<()> {
        samples
            .wanted
            .iter()
            .chain(&samples.logged)
            .try_for_each(|work| self.set(work, |record| samples.take_from(record)))
    }

    /// As Matinee's own export. A review that was published in practice is a private entry in it.
    pub(crate) fn without_samples(&self, samples: &SampleRecords) -> Result<String> {
        let (mut records, lists) = self.everything(false)?;
        records.iter_mut().for_each(|(record, _)| samples.take_from(record));
        records.retain(|(record, _)| !record.is_blank());
        LibraryFile::of(records, lists).to_json()
    }

    /// Nothing, if that very library has been brought before: the user may have deleted some of it since.
    pub(crate) fn lacks_of_practice(&self, export: String) -> Result<PracticeLibrary> {
        if self.session.db.setting(BROUGHT)? == Some(matinee_picture::sha256(export.as_bytes())) {
            return Ok(PracticeLibrary::default());
        }
        self.preview_import(&Import::of_own_export(export)?).map(counts)
    }

    pub(crate) fn add_from_practice(&self, export: String) -> Result<PracticeLibrary> {
        let hash = matinee_picture::sha256(export.as_bytes());
        let added = self.add_import(&Import::of_own_export(export)?, false)?;
        self.session.db.set_setting(BROUGHT, &hash)?;
        Ok(counts(added))
    }
}

impl SampleRecords {
    fn take_from(&self, record: &mut Record) {
        if self.wanted.iter().any(|work| work.shares_id(&record.work)) {
            record.wanted_at = None;
        }
        let is_sample_work = self.logged.iter().any(|work| work.shares_id(&record.work));
        let sample = record.entries.iter().position(|entry| is_sample_work && entry.text == self.text);
        let published = record.published().and_then(|review| review.entry_id());
        if let Some(index) = sample.filter(|index| Some(record.entries[*index].id.as_str()) != published) {
            record.remove_entry(index);
        }
    }
}

fn counts(preview: ImportPreview) -> PracticeLibrary {
    PracticeLibrary { works: preview.new + preview.changed, lists: preview.changed_lists }
}
