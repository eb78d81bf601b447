//! A list of works as it is stored. This is a file format: a new field needs a default or a migration.

use serde::{Deserialize, Serialize};

use super::list_publishing::Publication;
use crate::protocol::day::Day;
pub use crate::protocol::work_list::ListItem;

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredList {
    pub name: String,
    pub description: String,
    pub is_ranked: bool,
    pub tags: Vec<String>,
    pub made_on: Option<Day>,
    /// In the list's order.
    pub items: Vec<ListItem>,
    /// What another service calls this very list, as `service:name`. Without one, lists are told apart by name.
    pub source: Option<String>,
    /// The last day in the export that it came with, so that an older export does not undo a newer one.
    pub exported_on: Option<Day>,
    /// The `d` tag under which it is, was or will be published. No two of the user's lists share one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub identifier: Option<String>,
    /// The newest published version that it has taken in, even if that has been withdrawn.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub publication: Option<Publication>,
}
