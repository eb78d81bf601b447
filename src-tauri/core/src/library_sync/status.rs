//! What the user is told about sync.

use serde::Serialize;

use super::LibrarySync;
use crate::{Result, session::Topic, sync::lock};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SyncStatus {
    pub is_on: bool,
    /// The user's relays hold a copy of the library, as far as is known.
    pub has_copy: bool,
    /// There is a copy, and the user has not said whether to bring it.
    pub is_offered: bool,
    /// Another computer deleted the copy, which turned sync off here.
    pub was_deleted_elsewhere: bool,
    /// The signer refused or was silent, and is left alone until the user syncs.
    pub is_paused: bool,
    /// A problem keeps part of the library from travelling, and is not only that of one relay or of being offline.
    pub needs_attention: bool,
    /// When a round last ended with all that it wrote on a relay.
    pub synced_at: Option<u32>,
    /// Of the last round, each in a sentence.
    pub problems: Vec<String>,
    /// Of the round that this process is running.
    pub progress: Option<SyncProgress>,
}

/// In shards. While relays are being asked, both numbers are 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct SyncProgress {
    pub stage: SyncStage,
    pub done: u32,
    pub total: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SyncStage {
    Asking,
    Receiving,
    Sending,
    Deleting,
}

/// Ends the progress, however the round ends.
pub(super) struct Showing<'a>(&'a LibrarySync<'a>);

impl Drop for Showing<'_> {
    fn drop(&mut self) {
        self.0.set_progress(None);
    }
}

impl LibrarySync<'_> {
    /// Contacts nothing. It changes with the `outbox` counter of [`Changes`](crate::Changes).
    pub fn status(&self) -> Result<SyncStatus> {
        let saved = self.saved()?;
        Ok(SyncStatus {
            is_on: saved.is_on(),
            has_copy: saved.has_copy,
            is_offered: saved.has_copy && !saved.has_chosen,
            was_deleted_elsewhere: saved.was_deleted_elsewhere,
            is_paused: saved.is_paused,
            needs_attention: saved.is_paused || saved.is_incomplete,
            synced_at: saved.synced_at,
            problems: saved.problems,
            progress: *lock(&self.state.progress),
        })
    }

    /// How many works and lists are not on any relay as they are here. None while sync is off or yet to begin.
    pub fn waiting_changes(&self) -> Result<u32> {
        // Documents that are begun before the first shards have come would have to be merged with them, and sent back.
        if !self.saved()?.has_begun {
            return Ok(0);
        }
        let (known, versions) = (self.known()?, self.library.document_versions()?);
        let delivered = known.delivered();
        Ok(versions.iter().filter(|own| !delivered.contains(&(&*own.name, &*own.version))).count() as u32)
    }

    pub(super) fn showing_progress(&self) -> Showing<'_> {
        self.show_progress(SyncStage::Asking, 0, 0);
        Showing(self)
    }

    pub(super) fn show_progress(&self, stage: SyncStage, done: u32, total: u32) {
        self.set_progress(Some(SyncProgress { stage, done, total: total.max(done) }));
    }

    fn set_progress(&self, progress: Option<SyncProgress>) {
        *lock(&self.state.progress) = progress;
        self.session.notify(Topic::Outbox);
    }
}
