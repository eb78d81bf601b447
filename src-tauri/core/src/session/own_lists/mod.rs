//! The user's own lists: the newest of each that was ever seen, and the edits that wait to be published.

mod finding;

use std::time::Duration;

use futures_util::FutureExt;
use nostr::Event;
use serde::Deserialize;

use super::{Session, Topic};
use crate::{
    Code, Result,
    network::signer::Signer,
    protocol::list::{List, ListEdit},
    store::{from_json, list_versions, outbox},
};

const PRIVATE_MUTES: &str = "private_mutes";
const BETWEEN_LOOKS: Duration = Duration::from_secs(1);
/// Each try may make the user's phone ring.
const AFTER_A_SILENT_SIGNER: Duration = Duration::from_secs(600);

impl Session {
    /// The newest ever seen, even if the cache is gone and the relays give an older one, or none.
    pub fn own_list(&self, list: List) -> Result<Option<Event>> {
        let kept = self.db.read(|db| list_versions::newest(db, list.kind()))?;
        let versions = kept.into_iter().chain(self.events.latest(list.kind(), &self.author)?);
        Ok(versions.max_by_key(|event| (event.created_at, std::cmp::Reverse(event.id))))
    }

    /// Those in the outbox, oldest first. They count before they are sent.
    pub fn waiting_list_edits(&self) -> Result<Vec<ListEdit>> {
        /// As much of a stored outbox task as matters here.
        #[derive(Deserialize)]
        struct StoredTask {
            edit_list: Option<ListEdit>,
        }

        let unsent = self.db.read(outbox::unsent::<StoredTask>)?;
        Ok(unsent.into_iter().filter_map(|item| item.task.edit_list).collect())
    }

    pub fn keep_own_lists(&self, events: &[Event]) -> Result<()> {
        let is_own_list = |event: &&Event| {
            event.pubkey == self.author && List::ALL.iter().any(|list| list.kind() == event.kind.as_u16())
        };
        events.iter().filter(is_own_list).try_for_each(|event| self.db.write(|db| list_versions::keep(db, event)))
    }

    /// The entries of the mute list that only its owner can read, as last opened.
    pub fn private_mutes(&self) -> Result<Vec<Vec<String>>> {
        let is_local = matches!(self.signer.get(), Some(Signer::Local(_)));
        let opened = is_local.then(|| self.open_private_mutes().now_or_never()?.ok()).flatten();
        opened.map_or_else(|| Ok(self.opened_mutes()?.1), Ok)
    }

    /// Finds the lists, and has a remote signer open the private mutes whenever they change. Runs until dropped.
    pub async fn keep_lists_open(&self) {
        tokio::join!(self.keep_finding_lists(), self.keep_mutes_open());
    }

    async fn keep_mutes_open(&self) {
        let mut changes = self.listen();
        while matches!(self.signer.get(), Some(Signer::Remote(..))) {
            // After a refusal, a look does not reach the signer.
            let is_silent =
                self.open_private_mutes().await.is_err_and(|why| !why.is(crate::failure::Cause::SignerRefused));
            tokio::time::sleep(if is_silent { AFTER_A_SILENT_SIGNER } else { BETWEEN_LOOKS }).await;
            changes.next(&[Topic::Feed]).await;
        }
    }

    /// Copies the newest version of each list into both the cache and the profile, either of which may lack it.
    pub fn reconcile_lists(&self) -> Result<()> {
        let newest =
            List::ALL.into_iter().filter_map(|list| self.own_list(list).transpose()).collect::<Result<Vec<_>>>()?;
        self.cache_events(&newest, None)
    }

    /// Opens them again if they have changed. A remote signer may take long over it, so no screen waits for this.
    pub async fn open_private_mutes(&self) -> Result<Vec<Vec<String>>> {
        let sealed = self.own_list(List::Mutes)?.map(|list| list.content).unwrap_or_default();
        let (known, tags) = self.opened_mutes()?;
        if sealed == known {
            return Ok(tags);
        }
        let tags = self.open_sealed(&sealed).await?;
        self.db.set_setting(PRIVATE_MUTES, &(&sealed, &tags))?;
        self.notify(Topic::Follows);
        Ok(tags)
    }

    pub async fn open_sealed(&self, sealed: &str) -> Result<Vec<Vec<String>>> {
        match if sealed.is_empty() { Ok(String::new()) } else { self.signer()?.decrypt_own(sealed).await } {
            Err(failure) if failure.code == Code::Signer => Err(failure),
            // Some apps put other things there, which are kept and not read.
            json => Ok(json.and_then(|json| from_json(&json)).unwrap_or_default()),
        }
    }

    fn opened_mutes(&self) -> Result<(String, Vec<Vec<String>>)> {
        Ok(self.db.setting(PRIVATE_MUTES)?.unwrap_or_default())
    }
}
