//! What a list remembers of its published version: enough to tell later who changed what, in a fraction of its size.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::pairing::names;
use crate::{
    library::work_list::StoredList,
    protocol::work_list::{ListItem, PublishedList, Version},
};

/// It follows from the version alone, so it is the same on every computer. It is stored, so a new field needs a default.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Publication {
    pub version: Version,
    pub(super) title: Fingerprint,
    pub(super) description: Fingerprint,
    pub(super) is_ranked: bool,
    pub(super) total: Option<u32>,
    /// Each work's best name, and its note.
    pub(super) items: Vec<(String, Fingerprint)>,
}

/// Of a text. An empty text has an empty one.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Fingerprint(String);

impl Fingerprint {
    fn of(text: &str) -> Self {
        Self(if text.is_empty() { String::new() } else { hex::encode(&Sha256::digest(text)[..6]) })
    }

    pub fn is_of(&self, text: &str) -> bool {
        *self == Self::of(text)
    }
}

impl Publication {
    pub(super) fn of(version: Version, list: &PublishedList) -> Self {
        let item = |item: &ListItem| (names(&item.work).swap_remove(0), Fingerprint::of(&item.note));
        Self {
            version,
            title: Fingerprint::of(name_of(list)),
            description: Fingerprint::of(&list.description),
            is_ranked: list.is_ranked,
            total: list.total,
            items: list.items.iter().map(item).collect(),
        }
    }

    /// Whether publishing the list would say nothing new. A computer may have only the works that were published.
    pub(super) fn describes(&self, list: &StoredList) -> bool {
        let is_same = |((name, note), item): (&(String, Fingerprint), &ListItem)| {
            note.is_of(&item.note) && names(&item.work).contains(name)
        };
        (list.items.len() == self.items.len() || self.total.is_some_and(|total| total as usize == list.items.len()))
            && self.title.is_of(&list.name)
            && self.description.is_of(&list.description)
            && self.is_ranked == list.is_ranked
            && self.items.iter().zip(&list.items).all(is_same)
    }
}

/// Whether the list holds nothing but what a published version says.
pub fn is_as_published(list: &StoredList) -> bool {
    let says_all =
        |publication: &Publication| publication.items.len() == list.items.len() && publication.describes(list);
    list.tags.is_empty() && list.publication.as_ref().is_some_and(says_all)
}

/// Other apps may give a list no title.
pub(super) fn name_of(list: &PublishedList) -> &str {
    [&*list.title, &list.identifier].into_iter().find(|name| !name.trim().is_empty()).unwrap_or("Untitled list")
}
