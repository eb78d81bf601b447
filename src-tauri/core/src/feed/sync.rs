//! Brings a listing from the relays into the cache: a stretch of the past, or whatever comes next.

use std::{collections::BTreeSet, time::Duration};

use futures_util::future::join_all;
use nostr::Event;
use tokio::time::{Instant, sleep};

use super::{
    Feed, Lens, Listing,
    listing::{LABELS, Plan},
    split_authors,
};
use crate::{
    Result,
    lookup::{any_answer, post_reference},
    network::relay::{RelayLink, is_final},
    protocol::{kind, list::List, query::Query},
    store::{now, seconds},
};

const FETCHED_AT_ONCE: u32 = 100;
/// No relay cuts its answers shorter, so a shorter one is all that it has.
const SHORTEST_CUT: usize = 10;
const FIRST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const BETWEEN_PLANS: Duration = Duration::from_millis(500);

#[derive(PartialEq)]
struct Subscription {
    url: String,
    query: Query,
    /// The relay is the user's, or one that they have opened.
    is_chosen: bool,
}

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
        let answers = match &plan.relay {
            Some(url) => self.ask(&[self.0.relays().link(url)?], &queries).await?,
            None => self.ask_widely(&queries).await?,
        };
        let cut =
            answers.iter().filter(|events| events.len() >= SHORTEST_CUT && events[0].kind.as_u16() != kind::DELETION);
        let reached = cut.filter_map(|events| events.iter().map(|event| seconds(event.created_at)).min()).max();
        Ok(reached.and_then(|time| if until == Some(time) { time.checked_sub(1) } else { Some(time) }))
    }

    /// Keeps the cache up with the listing, through lost connections and changes of whom the user follows, until dropped.
    pub async fn watch(&self, listing: &Listing) {
        self.keep_up(true, |lens| lens.plan(listing)).await;
    }

    /// What matters on every screen: the user's own lists, their Activity, and the labels of those they trust.
    pub(crate) async fn watch_account(&self) {
        self.keep_up(false, |lens| {
            let mut plan = lens.plan(&Listing::Activity)?;
            plan.remote.push(Query::of_kinds(List::ALL.map(List::kind)).by([lens.user]));
            plan.remote.extend(split_authors(Query::of_kinds(LABELS).by(lens.trusted.iter().copied())));
            Ok(plan)
        })
        .await;
    }

    /// Asks the user's relays, and also those to which the queries' authors write.
    pub(crate) async fn ask_widely(&self, queries: &[Query]) -> Result<Vec<Vec<Event>>> {
        let links = self.0.lookup().links()?;
        let (own, theirs) = tokio::join!(self.ask(&links, queries), self.ask_where_written(queries));
        match (own, theirs?) {
            (Err(why), theirs) if theirs.is_empty() => Err(why),
            (own, theirs) => Ok([own.unwrap_or_default(), theirs].concat()),
        }
    }

    /// Only other relays than the user's. Their silence is no failure.
    pub(crate) async fn ask_where_written(&self, queries: &[Query]) -> Result<Vec<Vec<Event>>> {
        let relays = self.0.relays();
        relays
            .find_lists_of(
                queries.iter().flat_map(|query| query.authors.iter().flatten()).copied().collect::<BTreeSet<_>>(),
            )
            .await?;
        let ask = async |(url, queries): (String, Vec<Query>)| self.ask(&[relays.quiet_link(&url)?], &queries).await;
        Ok(join_all(relays.routes(queries)?.into_iter().map(ask)).await.into_iter().flatten().flatten().collect())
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

    async fn keep_up(&self, is_routed: bool, make_plan: impl Fn(&Lens) -> Result<Plan>) {
        let current = || -> Result<Vec<Subscription>> {
            let plan = make_plan(&Lens::new(self.0)?)?;
            let routes =
                if is_routed && plan.relay.is_none() { self.0.relays().routes(&plan.remote)? } else { Vec::new() };
            let chosen = plan.relay.map_or_else(|| self.0.relays_to(crate::Role::Read), |url| Ok(vec![url]))?;
            let all = chosen
                .into_iter()
                .map(|url| (url, plan.remote.clone(), true))
                .chain(routes.into_iter().map(|(url, queries)| (url, queries, false)));
            let each = |(url, queries, is_chosen): (String, Vec<Query>, bool)| {
                queries.into_iter().map(move |query| Subscription { url: url.clone(), query, is_chosen })
            };
            Ok(all.flat_map(each).filter(|one| !one.query.matches_nothing()).collect())
        };
        let mut changes = self.0.0.changes.subscribe();
        loop {
            let planned = current();
            let listening = join_all(planned.iter().flatten().map(|subscription| self.listen(subscription)));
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

    async fn listen(&self, Subscription { url, query, is_chosen }: &Subscription) {
        let (mut wait, mut query) = (FIRST_WAIT, query.clone().limit(FETCHED_AT_ONCE));
        loop {
            let link = if *is_chosen { self.0.relays().link(url) } else { self.0.relays().quiet_link(url) };
            let (start, Ok(link)) = (Instant::now(), link) else { return };
            let take = |events: Vec<Event>| {
                if let Err(failure) = self.remember(&events, Some(url)) {
                    tracing::warn!("new posts were not cached: {failure}");
                }
            };
            let ended = link.listen(query.filter(), take).await;
            if ended.is_err_and(|why| {
                why.code == crate::Code::NotAllowed || (is_final(&why.message) && query.search.is_none())
            }) || query.until.is_some_and(|until| until < now())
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
}
