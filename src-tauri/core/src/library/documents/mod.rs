//! Each work and each list as a document that merges with its copies from other computers, in any order.
//!
//! The library is edited as ever. Only when sync asks are its rows compared with their documents.

mod conflicts;
mod content;
mod entries;
mod lists;
mod part;
mod places;
mod receiving;
mod replica;
mod review_copies;
#[cfg(test)]
mod tests;
mod works;

use serde::{Deserialize, Serialize};

use self::{
    content::Content,
    replica::{Replica, Sort},
};
use super::Library;
use crate::{Failure, Result, protocol::work::Work, session::Topic, store::library::documents as rows};

/// So that the user's next edit does not wait for a whole library.
const IN_ONE_TRANSACTION: usize = 200;

/// One work or one list, or the trace of a deleted one. One that this release cannot understand does not deserialise.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Replica")]
pub struct Document(Replica);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct DocumentVersion {
    pub name: String,
    /// Equal on two computers only if their documents are.
    pub version: String,
}

/// A text that two computers changed, and that now holds the words of both.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KeptBoth {
    /// Of the work or the list.
    pub name: String,
    pub work: Option<Work>,
    pub list_id: Option<String>,
}

impl TryFrom<Replica> for Document {
    type Error = Failure;

    fn try_from(replica: Replica) -> Result<Self> {
        replica.names.first().ok_or_else(|| Failure::storage("a document has no name"))?;
        Content::read(&replica).map(|_| Self(replica))
    }
}

impl Document {
    pub fn version(&self) -> DocumentVersion {
        DocumentVersion { name: self.0.names.first().cloned().unwrap_or_default(), version: self.0.version() }
    }
}

impl Library<'_> {
    /// Writes what the user has changed into the documents, and gives the version of each.
    pub(crate) fn document_versions(&self) -> Result<Vec<DocumentVersion>> {
        self.update_documents()?;
        self.write_documents(&self.read(rows::missing)?)?;
        Ok(self.read(rows::versions)?.into_iter().map(|(name, version)| DocumentVersion { name, version }).collect())
    }

    /// Begins none. Until this is done, documents hold the words that the user has deleted.
    pub(crate) fn update_documents(&self) -> Result<()> {
        self.write_documents(&self.read(rows::changed)?)
    }

    /// Two documents of one work become one, which keeps the lower of their names. Either name finds it.
    pub(crate) fn document(&self, name: &str) -> Result<Option<Document>> {
        self.session.db.read_snapshot(|db| {
            let Some(id) = rows::named(db, name)? else { return Ok(None) };
            Ok(rows::get(db, &id)?.map(|stored| Document(stored.body)))
        })
    }

    /// Merges them into the library, and gives how many works and lists changed. An old copy changes nothing. Afterwards
    /// the library's documents hold all that these do.
    pub(crate) fn receive_documents(&self, documents: Vec<Document>) -> Result<u32> {
        let has_lists = documents.iter().any(|document| document.0.sort == Sort::List);
        let (mut documents, mut changed) = (documents.into_iter().peekable(), 0);
        while documents.peek().is_some() {
            self.bring_up_to_date()?;
            let in_batch: u32 = self.session.db.write(|db| {
                let batch = documents.by_ref().take(IN_ONE_TRANSACTION);
                batch.map(|document| receiving::receive(db, document.0).map(u32::from)).sum()
            })?;
            if in_batch > 0 {
                self.session.notify(Topic::Library);
            }
            changed += in_batch;
        }
        if has_lists {
            self.session.db.write(|db| receiving::order_lists(db))?;
        }
        Ok(changed)
    }

    /// Until the user edits the text, or dismisses the notice.
    pub fn kept_both(&self) -> Result<Vec<KeptBoth>> {
        self.update_documents()?;
        self.read(|db| {
            let mut found = Vec::new();
            for id in rows::conflicting(db)? {
                found.extend(Content::load(db, &id)?.map(|content| match content {
                    Content::Work(record) => {
                        KeptBoth { name: record.work.name(), work: Some(record.work), list_id: None }
                    }
                    Content::List(list) => KeptBoth { name: list.name, work: None, list_id: Some(id) },
                }));
            }
            Ok(found)
        })
    }

    pub fn dismiss_kept_both(&self) -> Result<()> {
        self.write(|db| rows::dismiss_conflicts(db))
    }

    fn write_documents(&self, ids: &[String]) -> Result<()> {
        let write = |batch: &[String]| {
            self.session.db.write(|db| batch.iter().try_for_each(|id| content::current(db, id).map(drop)))
        };
        ids.chunks(IN_ONE_TRANSACTION).try_for_each(write)
    }
}
