//! Each work and each list as a document that merges with its copies from other computers, in any order.

use serde::{Deserialize, Serialize};

use super::Library;
use crate::{Result, protocol::work::Work};

/// One work or one list, or the trace of a deleted one. Its JSON is what travels.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Document {
    names: Vec<String>,
}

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

impl Document {
    pub fn version(&self) -> DocumentVersion {
        todo!()
    }
}

impl Library<'_> {
    /// Writes what the user has changed into the documents, and gives the version of each.
    pub(crate) fn document_versions(&self) -> Result<Vec<DocumentVersion>> {
        todo!()
    }

    /// Two documents of one work become one, which keeps the lower of their names. Either name finds it.
    pub(crate) fn document(&self, _name: &str) -> Result<Option<Document>> {
        todo!()
    }

    /// Merges them into the library, and gives how many works and lists changed. An old copy changes nothing. Afterwards
    /// the library's documents hold all that these do.
    pub(crate) fn receive_documents(&self, _documents: Vec<Document>) -> Result<u32> {
        todo!()
    }

    /// Until the user edits the text, or dismisses the notice.
    pub fn kept_both(&self) -> Result<Vec<KeptBoth>> {
        Ok(Vec::new())
    }

    pub fn dismiss_kept_both(&self) -> Result<()> {
        Ok(())
    }
}
