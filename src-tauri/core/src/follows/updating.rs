//! Keeps the follow lists of whom the user follows up to date. Each crosses the wire once a relay at most.

use std::{
    collections::BTreeSet,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

use futures_util::{StreamExt, stream::FuturesUnordered};
use nostr::PublicKey;

use super::{FollowGraph, Follows};
use crate::{
    Result,
    network::relay::RelayLink,
    protocol::{kind, list::List, query::Query},
    session::{Depth, Question},
    store::{now, seconds},
};

const FRESH_SECONDS: u32 = 3600;
/// Where a relay has failed to give them.
const RETRY_SECONDS: u32 = 60;

#[derive(Default)]
pub struct Updates {
    /// Whose lists were last fetched, and until when that serves.
    last: tokio::sync::Mutex<(BTreeSet<PublicKey>, u32)>,
    in_background: Arc<AtomicUsize>,
}

/// While it lives, its holder updates the lists, and screens do not wait for them.
pub struct InBackground(Arc<AtomicUsize>);

impl Drop for InBackground {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

impl Follows {
    pub fn update_in_background(&self) -> InBackground {
        self.updates.in_background.fetch_add(1, Relaxed);
        InBackground(self.updates.in_background.clone())
    }

    /// How far a screen should go for what the background fetches too. A command has no background.
    pub fn screen_depth(&self) -> Depth {
        if self.updates.in_background.load(Relaxed) > 0 { Depth::Glance } else { Depth::Whole }
    }

    /// For a screen. Fails only if no relay answers.
    pub async fn fetch_graph(&self) -> Result<Arc<FollowGraph>> {
        let is_screens_work = self.screen_depth() == Depth::Whole;
        // The app is subscribed to the user's own lists, but may only just have started.
        if is_screens_work || self.session.own_list(List::Follows)?.is_none() {
            self.fetch_own_lists().await?;
        }
        if is_screens_work {
            self.update_lists().await?;
        }
        self.graph(&self.circle()?)
    }

    /// Does nothing if it was done lately for the same people. A relay that fails is asked again the next time.
    pub async fn update_lists(&self) -> Result<()> {
        let (mut last, follows) = (self.updates.last.lock().await, self.circle()?.follows);
        if follows.is_empty() || (follows.is_subset(&last.0) && now() < last.1) {
            return Ok(());
        }
        let query = Query::of_kinds([kind::FOLLOWS]).by(follows.iter().copied());
        let question = Question::lists_of_follows(query);
        // On sockets of their own, so that no screen's answer queues behind megabytes of lists.
        let connect = async |url: String| {
            let link: RelayLink = self.session.separate_link(&url);
            link.connected().await.map(|()| link)
        };
        let mut links: FuturesUnordered<_> = self.session.all_relays()?.into_iter().map(connect).collect();
        let mut fresh_for = FRESH_SECONDS;
        // One after the other, so that a relay with NIP-77 sends only what the earlier ones lacked.
        while let Some(link) = links.next().await {
            if let Err(failure) = async { self.session.catch_up_on(&link?, &question).await }.await {
                tracing::info!("follow lists were not fetched: {failure}");
                fresh_for = RETRY_SECONDS;
            }
        }
        self.session.events.trim_follow_lists(&follows)?;
        *last = (follows, now() + fresh_for);
        Ok(())
    }

    async fn fetch_own_lists(&self) -> Result<()> {
        self.session.find_lists_if_due().await?;
        let newer = |list: List| -> Result<Query> {
            let since = self.session.own_list(list)?.map(|known| seconds(known.created_at).saturating_add(1));
            Ok(Query { since, ..Query::of_kinds([list.kind()]).by([self.session.author]) })
        };
        self.session.ask(&self.session.all_links()?, &[newer(List::Follows)?, newer(List::Mutes)?]).await.map(drop)
    }
}
