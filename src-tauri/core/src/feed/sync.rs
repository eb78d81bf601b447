//! Brings a listing from the relays into the cache: a stretch of the past, or whatever comes next.

use std::time::Duration;

use futures_util::future::join_all;
use nostr::Event;
use tokio::time::{Instant, sleep};

use super::{
    Feed, Lens, Listing, OWN_LISTS,
    listing::{LABELS, Plan, split_authors},
};
use crate::{
    Result,
    lookup::{any_answer, post_reference},
    network::relay::RelayLink,
    protocol::{kind, query::Query},
    store::{now, seconds},
};

const FETCHED_AT_ONCE: u32 = 100;
/// No relay cuts its answers shorter, so a shorter one is all that it has.
const SHORTEST_CUT: usize = 10;
const FIRST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const BETWEEN_PLANS: Duration = Duration::from_millis(500);

impl Feed<'_> {
    /// Asks for the newest, or for those up to `until`. Gives the `until` that goes on from there without a gap, if
    /// there may be more. Fails only if no relay answers.
    pub async fn fetch(&self, listing: &Listing, until: Option<u32>) -> Result<Option<u32>> {
        if let Listing::Thread { link } = listing {
            self.find_thread(link).await?;
        }
        let plan = Lens::new(self.0)?.plan(listing)?;
        let bounded = |query: &Query| {
            Query { until: until.into_iter().chain(query.until).min(), ..query.clone() }.limit(FETCHED_AT_ONCE)
        };
        // A relay without NIP-50 may refuse the words, and its newest posts can still be searched here.
        let wordless = plan
            .remote
            .iter()
            .filter(|query| query.search.is_some())
            .map(|query| Query { search: None, ..query.clone() });
        let queries: Vec<Query> = plan.remote.iter().cloned().chain(wordless).map(|query| bounded(&query)).collect();
        let answers = self.ask(&self.links_for(&plan)?, &queries).await?;
        let cut =
            answers.iter().filter(|events| events.len() >= SHORTEST_CUT && events[0].kind.as_u16() != kind::DELETION);
        let reached = cut.filter_map(|events| events.iter().map(|event| seconds(event.created_at)).min()).max();
        Ok(reached.and_then(|time| if until == Some(time) { time.checked_sub(1) } else { Some(time) }))
    }

    /// Keeps the cache up with the listing, through lost connections and changes of whom the user follows, until dropped.
    pub async fn watch(&self, listing: &Listing) {
        self.keep_up(|lens| lens.plan(listing)).await;
    }

    /// What matters on every screen: the user's own lists, their Activity, and the labels of those they trust.
    pub(crate) async fn watch_account(&self) {
        self.keep_up(|lens| {
            let mut plan = lens.plan(&Listing::Activity)?;
            plan.remote.push(Query::of_kinds(OWN_LISTS).by([lens.user]));
            plan.remote.extend(split_authors(Query::of_kinds(LABELS).by(lens.trusted.iter().copied())));
            Ok(plan)
        })
        .await;
    }

    /// Each answer is cached as it comes, so that a slow relay holds up nothing. Fails only if no relay answers.
    pub(crate) async fn ask(&self, links: &[RelayLink], queries: &[Query]) -> Result<Vec<Vec<Event>>> {
        let ask_one = async |link: &RelayLink, query: &Query| -> Result<Vec<Event>> {
            let events = link.fetch(vec![query.filter()]).await?;
            self.remember(&events, Some(&link.url)).map(|()| events)
        };
        let ask_relay = async |link: &RelayLink| {
            let asked = queries.iter().filter(|query| !query.matches_nothing());
            let answers = join_all(asked.map(|query| ask_one(link, query))).await;
            let all_failed = answers.iter().all(Result::is_err);
            answers.into_iter().filter(|answer| answer.is_ok() || all_failed).collect::<Result<Vec<_>>>()
        };
        Ok(any_answer(links, join_all(links.iter().map(ask_relay)).await)?.0.concat())
    }

    /// The post, then each that it answers.
    async fn find_thread(&self, link: &str) -> Result<()> {
        let mut wanted = vec![post_reference(link)?];
        for _ in 0..10 {
            self.find_posts(&wanted, true).await?;
            let Some(post) = wanted.iter().find_map(|one| self.0.0.events.get(one.post()?).ok()?) else { break };
            wanted = crate::protocol::conversation::ancestry(&(&post).into()).parent;
        }
        Ok(())
    }

    async fn keep_up(&self, make_plan: impl Fn(&Lens) -> Result<Plan>) {
        let current = || Some((make_plan(&Lens::new(self.0).ok()?).ok()?, self.0.relays_to(crate::Role::Read).ok()?));
        let mut changes = self.0.0.changes.subscribe();
        loop {
            let planned = current();
            let listening = async {
                let Some((plan, own)) = &planned else { return };
                let relays = plan.relay.as_ref().map_or(&own[..], std::slice::from_ref);
                let pairs = relays.iter().flat_map(|url| plan.remote.iter().map(move |query| (url, query)));
                join_all(
                    pairs.filter(|(_, query)| !query.matches_nothing()).map(|(url, query)| self.listen(url, query)),
                )
                .await;
            };
            let outdated = async {
                while changes.changed().await.is_ok() && current() == planned {
                    sleep(BETWEEN_PLANS).await;
                }
            };
            tokio::select! {
                () = outdated => {}
                never = async { listening.await; std::future::pending().await } => never,
            }
        }
    }

    async fn listen(&self, url: &str, query: &Query) {
        let (mut wait, mut query) = (FIRST_WAIT, query.clone().limit(FETCHED_AT_ONCE));
        loop {
            let (start, Ok(link)) = (Instant::now(), self.link_to(url)) else { return };
            let take = |events: Vec<Event>| {
                if let Err(failure) = self.remember(&events, Some(url)) {
                    tracing::warn!("new posts were not cached: {failure}");
                }
            };
            let ended = link.listen(query.filter(), take).await;
            if ended.is_err_and(|why| why.code == crate::Code::NotAllowed)
                || query.until.is_some_and(|until| until < now())
            {
                return;
            }
            if !link.is_spent() {
                // The relay refused the request itself, perhaps for its words.
                query.search = None;
            }
            wait = if start.elapsed() > LONGEST_WAIT { FIRST_WAIT } else { wait };
            sleep(wait).await;
            wait = (wait * 2).min(LONGEST_WAIT);
        }
    }

    fn links_for(&self, plan: &Plan) -> Result<Vec<RelayLink>> {
        plan.relay.as_ref().map_or_else(|| self.0.lookup().links(), |url| Ok(vec![self.link_to(url)?]))
    }

    pub(crate) fn link_to(&self, url: &str) -> Result<RelayLink> {
        let is_own = self.0.settings()?.relays.iter().any(|own| own == url);
        Ok(if is_own {
            self.0.0.relays.link(url)
        } else {
            RelayLink::new(url, self.0.0.reach, self.0.relays().named_by(url)?)
        })
    }
}
