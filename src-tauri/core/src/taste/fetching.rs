//! What comparing tastes asks of relays. It names only kinds and authors, and chooses the authors without looking at
//! the library: asking about those who turn out to be alike would tell a relay what the user has rated.

use std::{cmp::Reverse, collections::BTreeSet, slice::from_ref, time::Duration};

use futures_util::future::join_all;
use nostr::PublicKey;
use tokio::time::sleep;

use super::Taste;
use crate::{
    Result,
    network::relay::{RelayLink, any_success},
    protocol::{kind, query::Query},
    reviews::fetch_reviews_by,
    session::Depth,
    store::now,
};

const MOST_NAMED: usize = 1000;
/// For every 500 people.
const MOST_DELETIONS: usize = 2000;
/// A deletion may reach a relay after its date.
const OVERLAP_SECONDS: u32 = 24 * 3600;
/// The start has enough to fetch.
const BEFORE_FIRST_DELETIONS: Duration = Duration::from_secs(90);
const BETWEEN_DELETIONS: Duration = Duration::from_secs(3600);

impl Taste<'_> {
    /// Fetches all the person's reviews, for [`Self::compare`]. False if some may be missing. Fails only if no relay
    /// answers.
    pub async fn fetch_person(&self, person: &str) -> Result<bool> {
        let person = self.someone_else(person)?;
        let own = async {
            let has_no_background = self.library.follows.screen_depth() == Depth::Whole;
            if has_no_background { self.library.catch_up_on_own(Depth::Whole).await } else { Ok(()) }
        };
        Ok(tokio::try_join!(own, fetch_reviews_by(self.session, person))?.1)
    }

    /// Fetches all that [`Self::for_you`] reads, as [`App`](crate::App) does in the background. Fails only if no relay
    /// answers.
    pub async fn fetch_network(&self) -> Result<()> {
        self.library.follows.fetch_graph().await?;
        self.library.fetch_reviews(Depth::Whole, Depth::Whole).await?;
        self.fetch_deletions().await
    }

    /// Fetches the names that are missing of those in the network who rate most, whether they are alike or not.
    pub async fn fetch_names(&self) -> Result<()> {
        let _turn = self.state.naming.lock().await;
        let mut members = self.members(&self.library.follows.circle()?)?;
        members.sort_by_key(|member| Reverse(member.reviews));
        let keys = members.into_iter().map(|member| member.key);
        let unnamed = keys.filter(|key| self.session.events.latest(kind::PROFILE, key) == Ok(None));
        self.library.follows.fetch_descriptions(unnamed.take(MOST_NAMED).collect()).await
    }

    /// Runs until dropped.
    pub(crate) async fn keep_current(&self) {
        sleep(BEFORE_FIRST_DELETIONS).await;
        loop {
            if let Err(failure) = self.fetch_deletions().await {
                tracing::info!("the network's deletions were not fetched: {failure}");
            }
            sleep(BETWEEN_DELETIONS).await;
        }
    }

    /// A relay that drops a deleted review does not say so, and the cache would keep its stars.
    async fn fetch_deletions(&self) -> Result<()> {
        let members = self.members(&self.library.follows.circle()?)?;
        let (people, started_at): (BTreeSet<PublicKey>, _) = (members.iter().map(|one| one.key).collect(), now());
        let ask = async |link: &RelayLink| -> Result<()> {
            let note = format!("relay deletions {}", link.url);
            let (asked_at, asked): (u32, BTreeSet<PublicKey>) = self.session.lookups.get(&note).unwrap_or_default();
            let by = |people: BTreeSet<PublicKey>| Query::of_kinds([kind::DELETION]).by(people);
            let since = Some(asked_at.saturating_sub(OVERLAP_SECONDS));
            let mut queries = vec![Query { since, ..by(&people & &asked) }, by(&people - &asked)];
            queries.retain(|query| !query.matches_nothing());
            if !queries.is_empty() {
                self.session.ask_for_all(from_ref(link), &queries, MOST_DELETIONS).await?;
            }
            self.session.lookups.put([(note, (started_at, &people))])
        };
        let links = self.session.read_links()?;
        any_success(&links, join_all(links.iter().map(ask)).await).map(drop)
    }
}
