//! The user's own lists over time. Every version seen is kept, so that one which another app wiped can come back.

use std::time::Duration;

use futures_util::FutureExt;
use nostr::Event;
use serde::Serialize;

use crate::{
    Code, Failure, Result,
    network::signer::Signer,
    profile::Profile,
    protocol::{
        Message,
        list::{List, ListEdit},
        query::Query,
    },
    store::{from_json, list_versions},
};

const PRIVATE_MUTES: &str = "private_mutes";
const LISTS_FOUND: &str = "lists_found";
/// A list has shrunk when it has lost this many entries at once, and half of them or twenty.
const LEAST_LOST: usize = 3;
const BETWEEN_LOOKS: Duration = Duration::from_secs(1);
/// Each try may make the user's phone ring.
const AFTER_A_SILENT_SIGNER: Duration = Duration::from_secs(600);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Shrunken {
    /// For [`Profile::settle_shrunken`].
    pub id: String,
    /// Such as "list of follows".
    pub name: String,
    pub before: u32,
    pub after: u32,
    pub at: u32,
}

impl Profile {
    /// Lists that another app has cut short, and that the user has not yet restored or let go.
    pub fn shrunken_lists(&self) -> Result<Vec<Shrunken>> {
        Ok(self.shrinkages()?.into_iter().map(|(shrunken, ..)| shrunken).collect())
    }

    /// Restoring puts back what was lost, and keeps what has been added since. Gives the outbox item's id.
    pub fn settle_shrunken(&self, id: &str, restore: bool) -> Result<Option<String>> {
        let found = self.shrinkages()?.into_iter().find(|(shrunken, ..)| shrunken.id == id);
        let (_, list, earlier) = found.ok_or_else(|| Failure::new(Code::NotFound, "That has been settled already."))?;
        let edit =
            ListEdit { restored: Some(Message::from(&earlier)), ..ListEdit::new(list, earlier.id.to_hex(), true) };
        let item = restore.then(|| self.outbox().edit_list(edit)).transpose()?;
        self.0.db.write(|db| list_versions::settle(db, id))?;
        self.feed().announce();
        Ok(item)
    }

    /// The newest ever seen, even if the cache is gone and the relays give an older one, or none.
    pub(crate) fn own_list(&self, list: List) -> Result<Option<Event>> {
        let kept = self.0.db.read(|db| list_versions::newest(db, list.kind()))?;
        let versions = kept.into_iter().chain(self.0.events.latest(list.kind(), &self.0.author)?);
        Ok(versions.max_by_key(|event| (event.created_at, std::cmp::Reverse(event.id))))
    }

    pub(crate) fn keep_own_lists(&self, events: &[Event]) -> Result<()> {
        let is_own_list = |event: &&Event| {
            event.pubkey == self.0.author && List::ALL.iter().any(|list| list.kind() == event.kind.as_u16())
        };
        events.iter().filter(is_own_list).try_for_each(|event| self.0.db.write(|db| list_versions::keep(db, event)))
    }

    /// Asks the user's relays for their lists, and then any further relays that the list of relays names.
    /// Fails only if none answers.
    pub(crate) async fn find_lists(&self) -> Result<()> {
        let (lists, mut asked) = ([Query::of_kinds(List::ALL.map(List::kind)).by([self.0.author])], Vec::new());
        for round in 0..2 {
            let links: Vec<_> =
                self.lookup().all_links()?.into_iter().filter(|link| !asked.contains(&link.url)).collect();
            let answered = self.feed().ask(&links, &lists).await;
            answered.map(drop).or_else(|why| if round == 0 { Err(why) } else { Ok(()) })?;
            asked.extend(links.into_iter().map(|link| link.url));
        }
        self.0.db.set_setting(LISTS_FOUND, &true)
    }

    /// An account from elsewhere may have relays that Matinee has not heard of.
    pub(crate) fn has_lists_to_find(&self) -> Result<bool> {
        let were_found = self.0.db.setting(LISTS_FOUND)?.unwrap_or(false);
        Ok(!were_found && !self.has_new_key()?)
    }

    /// The entries of the mute list that only its owner can read, as last opened.
    pub(crate) fn private_mutes(&self) -> Result<Vec<Vec<String>>> {
        let is_local = matches!(self.0.signer.get(), Some(Signer::Local(_)));
        let opened = is_local.then(|| self.open_private_mutes().now_or_never()?.ok()).flatten();
        opened.map_or_else(|| Ok(self.opened_mutes()?.1), Ok)
    }

    /// Finds the lists, and has a remote signer open the private mutes whenever they change. Runs until dropped.
    pub(crate) async fn keep_lists_open(&self) {
        let mut changes = self.0.changes.subscribe();
        // Offline, the first post looks for them.
        let _ = self.find_lists().await;
        while matches!(self.0.signer.get(), Some(Signer::Remote(..))) {
            tokio::time::sleep(self.open_private_mutes().await.map_or(AFTER_A_SILENT_SIGNER, |_| BETWEEN_LOOKS)).await;
            let _ = changes.changed().await;
        }
    }

    /// Whichever of the cache and the profile lacks the newest of a list gets it from the other.
    pub(crate) fn reconcile_lists(&self) -> Result<()> {
        let newest =
            List::ALL.into_iter().filter_map(|list| self.own_list(list).transpose()).collect::<Result<Vec<_>>>()?;
        self.feed().remember(&newest, None)
    }

    /// Opens them again if they have changed. A remote signer may take long over it, so no screen waits for this.
    pub(crate) async fn open_private_mutes(&self) -> Result<Vec<Vec<String>>> {
        let sealed = self.own_list(List::Mutes)?.map(|list| list.content).unwrap_or_default();
        let (known, tags) = self.opened_mutes()?;
        if sealed == known {
            return Ok(tags);
        }
        let tags = self.open_sealed(&sealed).await?;
        self.0.db.set_setting(PRIVATE_MUTES, &(&sealed, &tags))?;
        self.feed().announce();
        Ok(tags)
    }

    pub(crate) async fn open_sealed(&self, sealed: &str) -> Result<Vec<Vec<String>>> {
        match if sealed.is_empty() { Ok(String::new()) } else { self.signer()?.decrypt_own(sealed).await } {
            Err(failure) if failure.code == Code::Signer => Err(failure),
            // Some apps put other things there, which are kept and not read.
            json => Ok(json.and_then(|json| from_json(&json)).unwrap_or_default()),
        }
    }

    fn opened_mutes(&self) -> Result<(String, Vec<Vec<String>>)> {
        Ok(self.0.db.setting(PRIVATE_MUTES)?.unwrap_or_default())
    }

    fn shrinkages(&self) -> Result<Vec<(Shrunken, List, Event)>> {
        let mut found = Vec::new();
        for list in List::ALL {
            let versions = self.0.db.read(|db| list_versions::sizes(db, list.kind()))?;
            let has_shrunk = |pair: &&[list_versions::Size]| {
                let lost = pair[0].entries.saturating_sub(pair[1].entries);
                !pair[1].is_settled && lost >= LEAST_LOST && (lost * 2 >= pair[0].entries || lost >= 20)
            };
            let Some([earlier, later]) = versions.windows(2).rfind(has_shrunk) else { continue };
            let (before, after, name) = (earlier.entries as u32, later.entries as u32, list.name().to_owned());
            let shrunken = Shrunken { id: later.id.clone(), name, before, after, at: later.created_at };
            found.push((shrunken, list, self.0.db.read(|db| list_versions::get(db, &earlier.id))?));
        }
        Ok(found)
    }
}
