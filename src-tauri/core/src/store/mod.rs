//! What is kept on disk: the user's own data in SQLite, and caches that may be deleted at any time.

pub mod blobs;
mod blocking;
mod database;
pub mod deliveries;
pub mod drafts;
pub mod event_cache;
pub mod files;
pub mod incoming;
pub mod lease;
pub mod library;
pub mod list_versions;
pub mod lookup_cache;
pub mod outbox;
pub mod own_events;
pub mod review_versions;
pub mod saved_searches;
pub mod setting_names;
pub mod settings;
pub mod shards;
pub mod uploads;

use serde::{Serialize, de::DeserializeOwned};
use tokio::time::Instant;

pub use self::database::Database;
use crate::{Failure, Result};

/// Append only. The number of those applied is the profile's format version.
pub const PROFILE_MIGRATIONS: &[&str] = &[
    include_str!("../../migrations/001_profile.sql"),
    include_str!("../../migrations/002_searches_diary_deliveries.sql"),
    include_str!("../../migrations/003_schedule_list_versions.sql"),
    concat!(include_str!("../../migrations/004_own_events.sql"), include_str!("../../migrations/004_library.sql")),
    include_str!("../../migrations/005_series_and_books.sql"),
    concat!(
        include_str!("../../migrations/006_lists.sql"),
        include_str!("../../migrations/006_documents.sql"),
        include_str!("../../migrations/006_shards.sql"),
    ),
];

/// Seconds since 1970.
pub fn now() -> u32 {
    seconds(nostr::Timestamp::now())
}

pub fn seconds(time: nostr::Timestamp) -> u32 {
    time.as_secs().try_into().unwrap_or(u32::MAX)
}

pub fn new_id() -> String {
    uuid::Uuid::new_v4().simple().to_string()
}

pub fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(Failure::internal)
}

pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(Failure::storage)
}

pub fn milliseconds_since(start: Instant) -> u32 {
    start.elapsed().as_micros().div_ceil(1000).try_into().unwrap_or(u32::MAX)
}
