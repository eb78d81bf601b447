//! Finds out, without the key, whether another computer has put the library on the user's relays.

use std::time::Duration;

use futures_util::future::join_all;
use tokio::time::sleep;

use super::{LibrarySync, asking::NUMBERS_AHEAD};
use crate::{Result, network::relay::any_success, protocol::list::Role, store::seconds};

const AFTER_NO_ANSWER: Duration = Duration::from_secs(60);

impl LibrarySync<'_> {
    /// After which [`Self::status`] may offer to bring it. It asks nothing of a signer. Fails if no relay answers.
    #[doc(hidden)]
    pub async fn look_for_copy(&self) -> Result<bool> {
        let relays = self.session.relays_to(Role::Write)?;
        let links: Vec<_> = relays.iter().map(|url| self.session.own_link(url)).collect();
        let newest = self.shards_query(0..NUMBERS_AHEAD).limit(1).filter();
        let answers = join_all(links.iter().map(|link| link.fetch(vec![newest.clone()]))).await;
        let newest = any_success(&links, answers)?.0.into_iter().flatten().max_by_key(|event| event.created_at);
        let mut has_copy = false;
        if let Some(shard) = newest.filter(|shard| !shard.content.is_empty()) {
            let deletions = join_all(links.iter().map(|link| self.ask_for_deletion(link))).await;
            has_copy = deletions.into_iter().flatten().all(|deleted_at| deleted_at < seconds(shard.created_at));
        }
        if has_copy != self.saved()?.has_copy {
            self.save(|saved| saved.has_copy = has_copy)?;
        }
        Ok(has_copy)
    }

    /// Until a relay has answered, unless the user has made their choice.
    pub(super) async fn keep_looking_for_copy(&self) {
        while self.saved().is_ok_and(|saved| !saved.has_chosen) && self.look_for_copy().await.is_err() {
            sleep(AFTER_NO_ANSWER).await;
        }
    }
}
