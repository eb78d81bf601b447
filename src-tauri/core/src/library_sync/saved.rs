//! What the user has chosen about sync, and how the last round went.

use std::collections::{BTreeMap, BTreeSet};

use rusqlite::Connection;
use serde::{Deserialize, Serialize};

use super::LibrarySync;
use crate::{
    Result,
    session::Topic,
    store::{settings, shards},
};

const SETTING: &str = "library_sync";

/// It is stored, so it is a file format.
#[derive(Default, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Saved {
    /// `None` while it is off.
    pub on_since: Option<u32>,
    /// A relay has answered since it was turned on.
    pub has_begun: bool,
    /// The user has turned it on or said "not now", so it is not offered.
    pub has_chosen: bool,
    /// Relays hold shards, as far as is known.
    pub has_copy: bool,
    pub was_deleted_elsewhere: bool,
    /// When the shards were last deleted. Versions up to this time do not count.
    pub deleted_at: u32,
    /// How many there are, as far as is known.
    pub shards: u32,
    /// The numbers that this computer has announced.
    pub reserved: BTreeSet<u32>,
    /// The signer refused or was silent. It is not asked again until the user says so.
    pub is_paused: bool,
    /// Relays answered, and still part of the library did not travel.
    pub is_incomplete: bool,
    pub synced_at: Option<u32>,
    pub problems: Vec<String>,
    /// When each relay was last asked for shards, and for the user's public events.
    pub asked_at: BTreeMap<String, u32>,
    pub asked_for_public_at: BTreeMap<String, u32>,
}

impl Saved {
    pub fn read(db: &Connection) -> Result<Self> {
        Ok(settings::get(db, SETTING)?.unwrap_or_default())
    }

    /// Gives whether anything changed.
    pub fn change(db: &Connection, change: impl FnOnce(&mut Self)) -> Result<bool> {
        let before = Self::read(db)?;
        let mut saved = before.clone();
        change(&mut saved);
        if saved == before { Ok(false) } else { settings::set(db, SETTING, &saved).map(|()| true) }
    }

    pub fn is_on(&self) -> bool {
        self.on_since.is_some()
    }

    /// Forgets the shards too, since what they hold would go stale: words that the user deletes would stay in them.
    pub fn turn_off(db: &Connection, and: impl FnOnce(&mut Self)) -> Result<bool> {
        shards::forget_all(db)?;
        Self::change(db, |saved| {
            let Self { has_copy, deleted_at, shards, reserved, .. } = std::mem::take(saved);
            *saved = Self { has_chosen: true, has_copy, deleted_at, shards, reserved, ..Self::default() };
            and(saved);
        })
    }

    /// The numbers are free again.
    pub fn note_deletion(&mut self, time: u32) {
        (self.deleted_at, self.shards, self.has_copy) = (time, 0, false);
        self.reserved.clear();
    }
}

impl LibrarySync<'_> {
    pub(super) fn saved(&self) -> Result<Saved> {
        self.session.db.read(Saved::read)
    }

    pub(super) fn save(&self, change: impl FnOnce(&mut Saved)) -> Result<()> {
        if self.session.db.write(|db| Saved::change(db, change))? {
            self.session.notify(Topic::Outbox);
        }
        Ok(())
    }
}
