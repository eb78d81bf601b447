//! Carries the library between the user’s computers, encrypted, over their relays.
//!
//! The library's documents merge in any order, so a shard is only a container, and computers need not agree on which
//! document is in which. A copy in a shard is current exactly when its version is the library's.

mod asking;
mod background;
mod deleting;
mod envelope;
mod finishing;
mod known;
mod merging;
mod offer;
mod packing;
mod pieces;
mod planning;
mod public_events;
mod receiving;
mod round;
mod running;
mod saved;
mod sending;
mod signing;
mod status;
mod tokens;
mod writing;

use std::sync::Mutex;

use serde::Serialize;

pub use self::status::{SyncProgress, SyncStage, SyncStatus};
use self::{round::Occasion, saved::Saved};
use crate::{
    Failure, Result,
    library::Library,
    session::{Mode, Session, Topic},
    store::now,
};

pub struct LibrarySync<'a> {
    pub(crate) session: &'a Session,
    pub(crate) library: Library<'a>,
    pub(crate) state: &'a LibrarySyncState,
}

/// What outlives one call.
#[derive(Default)]
pub(crate) struct LibrarySyncState {
    progress: Mutex<Option<SyncProgress>>,
}

/// What one round did.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Synced {
    /// Events that a relay accepted. One that went to several counts once.
    pub sent: u32,
    /// Events that were new here.
    pub received: u32,
    /// Works and lists that those changed.
    pub changed: u32,
}

impl LibrarySync<'_> {
    /// Contacts nothing. The app then syncs in the background; any other host calls [`Self::sync`].
    pub fn turn_on(&self) -> Result<()> {
        self.check_may_sync()?;
        self.save(|saved| {
            saved.on_since.get_or_insert_with(now);
            (saved.has_chosen, saved.was_deleted_elsewhere) = (true, false);
        })
    }

    /// Contacts nothing, so the shards stay on the relays. See [`Self::delete_from_relays`].
    pub fn turn_off(&self) -> Result<()> {
        self.session.db.write(|db| Saved::turn_off(db, |_| {}))?;
        self.session.notify(Topic::Outbox);
        Ok(())
    }

    /// One round, if sync is on. It asks a signer that has refused anew. Fails if no relay answers or the signer does
    /// not; lesser problems are in [`Self::status`].
    pub async fn sync(&self) -> Result<Synced> {
        self.run_round(Occasion::Asked).await
    }

    /// The offer to bring the library, or the notice that another computer has deleted the shards.
    pub fn dismiss(&self) -> Result<()> {
        self.save(|saved| (saved.has_chosen, saved.was_deleted_elsewhere) = (true, false))
    }

    fn check_may_sync(&self) -> Result<()> {
        match self.session.mode() {
            Mode::Practice => {
                Err(Failure::invalid("A practice library stays on this computer. Switch to Nostr to sync."))
            }
            Mode::Nostr => self.session.may_publish(),
        }
    }
}
