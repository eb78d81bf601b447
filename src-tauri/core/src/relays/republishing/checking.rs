//! Asks each relay that the user posts to which of their events it still has.

use std::{
    collections::{BTreeSet, HashSet},
    time::Duration,
};

use futures_util::future::{join_all, try_join_all};
use nostr::EventId;
use tokio::time::sleep;

use super::{Losses, Republishing, public_kinds};
use crate::{
    Code, Result,
    network::relay::{PAGE, RelayLink},
    protocol::{kind, list::Role, query::Query},
    store::{now, own_events::lost},
};

/// The first screen, and the reviews that it shows, come first.
const BEFORE_FIRST_FETCH: Duration = Duration::from_secs(10);
/// khatru allows 20 requests a minute in the long run, and screens need some of them.
const BETWEEN_PAGES: Duration = Duration::from_secs(4);
const BETWEEN_FETCHES: Duration = Duration::from_secs(3600);
const CHECK_FRESH_SECONDS: u32 = 24 * 3600;
/// The outbox, here or in another app, may still be bringing a newer event to a relay.
const SETTLED_AFTER_SECONDS: u32 = 3600;
/// Up to twice as many are asked for outright.
const SAMPLE: usize = 100;

impl Republishing<'_> {
    /// Fetches what the profile lacks of the user's own events, and then finds what each relay lacks. Sends nothing.
    pub async fn check(&self) -> Result<Vec<Losses>> {
        self.session.find_lists_if_due().await?;
        self.fetch_history(Duration::ZERO).await?;
        let (expected, links) = (self.expected(u32::MAX)?, self.write_links()?);
        try_join_all(links.iter().map(|link| self.check_relay(link, &expected))).await?;
        self.catch_deletions().await?;
        self.losses()
    }

    /// Fetches the user's own history hourly, and checks each relay daily. Runs until dropped.
    pub(crate) async fn keep_checking(&self) {
        sleep(BEFORE_FIRST_FETCH).await;
        loop {
            if let Err(failure) = self.check_if_due().await {
                tracing::warn!("checking for lost events: {failure}");
            }
            sleep(BETWEEN_FETCHES).await;
        }
    }

    async fn check_if_due(&self) -> Result<()> {
        self.fetch_history(BETWEEN_PAGES).await?;
        let (checks, mut links) = (self.checks()?, self.write_links()?);
        let is_fresh = |url: &String| {
            checks.get(url).is_some_and(|check| check.is_answered && now().abs_diff(check.at) < CHECK_FRESH_SECONDS)
        };
        links.retain(|link| !is_fresh(&link.url));
        if links.is_empty() || self.session.may_publish().is_err() {
            return Ok(());
        }
        let expected = self.expected(now().saturating_sub(SETTLED_AFTER_SECONDS))?;
        if expected.is_empty() {
            return Ok(());
        }
        for link in &links {
            if self.seems_unchanged(link, &expected).await? {
                self.note_check(&link.url, None)?;
            } else {
                self.check_relay(link, &expected).await?;
            }
        }
        self.catch_deletions().await
    }

    /// Without NIP-77, a whole check downloads all that the relay has, so a sample says whether it is worth it.
    async fn seems_unchanged(&self, link: &RelayLink, expected: &[EventId]) -> Result<bool> {
        if expected.len() <= 2 * SAMPLE || self.session.reconciles(&link.url).await? {
            return Ok(false);
        }
        let known = self.session.db.read(|db| lost::known(db, &link.url))?;
        let held: Vec<EventId> = expected.iter().filter(|id| !known.contains(id)).copied().collect();
        // The oldest go first where a relay keeps events for a time. The others are different ones each day.
        let step = held.len().div_ceil(SAMPLE).max(1);
        let spread = held.iter().skip((now() / CHECK_FRESH_SECONDS) as usize % step).step_by(step);
        let sample: Vec<EventId> = held.iter().take(SAMPLE).chain(spread).copied().collect();
        Ok(!sample.is_empty() && not_served(link, &sample).await.is_ok_and(|missing| missing.is_empty()))
    }

    async fn check_relay(&self, link: &RelayLink, expected: &[EventId]) -> Result<()> {
        match self.missing_on(link, expected).await {
            Ok(missing) => {
                self.session.db.write(|db| lost::note_missing(db, &link.url, &missing))?;
                self.note_check(&link.url, None)
            }
            Err(failure) => self.note_check(&link.url, Some(failure.message)),
        }
    }

    async fn missing_on(&self, link: &RelayLink, expected: &[EventId]) -> Result<Vec<EventId>> {
        link.connected().await?;
        let mut unseen = expected.to_vec();
        if expected.len() > 2 * SAMPLE && self.session.reconciles(&link.url).await? {
            // Compared with nothing, the relay gives the id of each event that it has. If not, each is asked for.
            let filter = Query::of_kinds(public_kinds()).by([self.session.author]).filter();
            let held: HashSet<EventId> = link.missing(&filter, &[], usize::MAX).await.into_iter().flatten().collect();
            unseen.retain(|id| !held.contains(id));
        }
        not_served(link, &unseen).await
    }

    /// What is missing may have been deleted in another app, and that deletion may bear any date.
    async fn catch_deletions(&self) -> Result<()> {
        if self.losses()?.iter().all(|losses| losses.missing == Default::default() && losses.refused.is_empty()) {
            return Ok(());
        }
        let deletions = [Query::of_kinds([kind::DELETION]).by([self.session.author])];
        match self.session.ask_for_all(&self.session.all_links()?, &deletions, usize::MAX).await {
            Err(failure) if failure.code != Code::Network => Err(failure),
            _ => Ok(()),
        }
    }

    /// A relay's silence is no failure.
    async fn fetch_history(&self, pause: Duration) -> Result<()> {
        let links = self.session.all_links()?;
        for outcome in join_all(links.iter().map(|link| self.session.fetch_own_history(link, pause))).await {
            match outcome {
                Err(failure) if matches!(failure.code, Code::Network | Code::NotAllowed) => {
                    tracing::info!("the user's own events were not all fetched: {failure}");
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    fn expected(&self, until: u32) -> Result<Vec<EventId>> {
        self.session.db.read(|db| lost::expected(db, &public_kinds(), until))
    }

    fn write_links(&self) -> Result<Vec<RelayLink>> {
        Ok(self.session.relays_to(Role::Write)?.iter().map(|url| self.session.own_link(url)).collect())
    }
}

/// A relay cuts its answers short without saying so. Those that are left are asked for until it gives none of them.
async fn not_served(link: &RelayLink, ids: &[EventId]) -> Result<Vec<EventId>> {
    let mut missing = Vec::new();
    for some in ids.chunks(PAGE as usize) {
        let mut left: BTreeSet<EventId> = some.iter().copied().collect();
        while !left.is_empty() {
            let asked = Query { ids: Some(left.clone()), ..Query::default() }.limit(PAGE);
            let served = link.stored(&asked.filter()).await?.events;
            if served.is_empty() {
                break;
            }
            for event in served {
                left.remove(&event.id);
            }
        }
        missing.extend(left);
    }
    Ok(missing)
}
