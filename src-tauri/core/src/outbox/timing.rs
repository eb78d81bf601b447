//! When an item is tried, and by which process.

use std::{fs, path::PathBuf};

use serde::de::IgnoredAny;

use super::{Outbox, task::Item};
use crate::{
    Code, Failure, Result,
    store::{files, lease::Lease, outbox as rows},
};

/// The lease for signing lists. Each other is named after its item.
pub const LISTS: &str = "lists";

impl Outbox {
    /// Ends the back-off of one item, or of all, any wait that a media server asked for, and a signer's refusal.
    pub fn retry(&self, id: Option<&str>) -> Result<()> {
        self.session.forget_refusals(id)?;
        self.uploads.end_pauses()?;
        self.make_due(id)
    }

    /// Sends an item ahead of its time; or, if it is sent, the same events to the relays that lack them.
    pub fn send_now(&self, id: &str) -> Result<()> {
        let item: Item = self.session.db.read(|db| rows::get(db, id))?;
        if item.sent_at.is_some()
            && item.events.first().map(|event| self.session.events.is_withdrawn(event)).transpose()? == Some(true)
        {
            return Err(Failure::new(
                Code::NotFound,
                "That has been deleted or replaced since, so it is not sent again.",
            ));
        }
        self.session.forget_refusals(Some(id))?;
        self.session.db.write(|db| rows::reopen(db, id))?;
        self.wake();
        Ok(())
    }

    /// One item or all, also if relays have refused them, but not if the signer has.
    pub fn make_due(&self, id: Option<&str>) -> Result<()> {
        self.session.db.write(|db| {
            let refused = self.session.refused_items()?;
            if refused.is_empty() {
                return rows::make_due(db, id, true);
            }
            rows::make_due(db, id, false)?;
            let unsent = rows::unsent::<IgnoredAny>(db)?.into_iter().map(|item| item.id);
            let mut wanted = unsent.filter(|one| id.is_none_or(|id| id == one) && !refused.contains(one));
            wanted.try_for_each(|one| rows::make_due(db, Some(&one), true))
        })?;
        self.wake();
        Ok(())
    }

    pub fn has_work(&self) -> Result<bool> {
        Ok(!self.session.db.read(rows::schedule)?.is_empty())
    }

    /// Tries again at once after a restart or a sleep, except what the signer, or every relay, has refused.
    pub fn resume(&self) -> Result<()> {
        self.session.db.write(|db| rows::make_due(db, None, false))?;
        self.wake();
        Ok(())
    }

    /// Breaks off the attempts under way, which then begin again.
    pub fn start_over(&self) -> Result<()> {
        self.listed()?.iter().for_each(|item| self.attempts.cancel(&item.id));
        self.resume()
    }

    pub(super) async fn lease(&self, name: &str) -> Result<Lease> {
        // An id can come from a caller.
        Lease::take(&self.leases().join(name.replace(|c: char| !c.is_ascii_alphanumeric(), "_") + ".lock")).await
    }

    /// Of the items that have nothing left to try.
    pub fn clear_leases(&self) -> Result<()> {
        let leases: Vec<PathBuf> =
            fs::read_dir(self.leases()).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        let open = self.session.db.read(rows::schedule)?;
        let is_needed = |name: &std::ffi::OsStr| name == LISTS || open.iter().any(|(id, _)| name == id.as_str());
        Ok(leases
            .iter()
            .filter(|path| !path.file_stem().is_some_and(is_needed))
            .try_for_each(|path| files::remove(path))?)
    }

    fn leases(&self) -> PathBuf {
        self.session.config.folder.join("leases")
    }
}
