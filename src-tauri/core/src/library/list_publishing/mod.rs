//! Publishing and withdrawing the user's lists.

use nostr::PublicKey;
use rusqlite::Connection;
use serde::Serialize;

use super::work_list::StoredList;
use crate::Result;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ListStanding {
    Private,
    Published,
    /// It has been edited since it was published.
    Changed,
}

pub(super) fn list_standing(_db: &Connection, _author: &PublicKey, _list: &StoredList) -> Result<ListStanding> {
    Ok(ListStanding::Private)
}
