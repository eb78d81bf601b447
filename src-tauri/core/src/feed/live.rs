//! Keeps subscriptions open, so that whatever comes next in a listing reaches the cache.

use std::time::Duration;

use futures_util::{
    FutureExt,
    future::{BoxFuture, Fuse, FusedFuture, join_all},
};
use nostr::{Event, Filter};
use tokio::time::{Instant, sleep};

use super::{
    Feed, Listing,
    listing::{LABELS, Plan},
    sync::FETCHED_AT_ONCE,
};
use crate::{
    Code, Failure, Result,
    network::relay::{asks_to_slow_down, is_final, pack},
    protocol::{
        kind,
        list::{List, Role},
        query::{Query, split, split_authors},
    },
    session::Topic,
    store::{now, seconds},
    view::ViewContext,
};

const MANY_AUTHORS: usize = 100;
const FIRST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_WAIT: Duration = Duration::from_secs(60);
const BETWEEN_PLANS: Duration = Duration::from_millis(500);
/// All that a plan depends on, unless its listing names a post or a person that has to be looked up.
const LISTS_AND_SETTINGS: &[Topic] = &[Topic::Follows, Topic::Relays];

#[derive(Clone, PartialEq)]
struct Subscription {
    url: String,
    filters: Vec<Filter>,
    /// The relay is the user's, or one that they have opened.
    is_chosen: bool,
}

impl Feed<'_> {
    /// Keeps the cache up with the listing, through lost connections and changes of whom the user follows, until
    /// dropped.
    pub async fn watch(&self, listing: &Listing) {
        let topics = if listing.looks_names_up() { &[Topic::Feed] } else { LISTS_AND_SETTINGS };
        self.keep_up(topics, true, |context| context.plan(listing)).await;
    }

    /// What matters on every screen: the user's own lists, their Activity, and the labels of those they trust.
    pub(crate) async fn watch_account(&self) {
        let make_plan = |context: &ViewContext| {
            let mut plan = context.plan(&Listing::Activity)?;
            let lists = List::ALL.map(List::kind).into_iter().chain([kind::EMOJI_LIST]);
            plan.remote.push(Query::of_kinds(lists).by([context.user]));
            plan.remote.extend(split_authors(Query::of_kinds(LABELS).by(context.trusted.iter().copied())));
            Ok(plan)
        };
        self.keep_up(LISTS_AND_SETTINGS, false, make_plan).await;
    }

    async fn keep_up(&self, topics: &[Topic], is_routed: bool, make_plan: impl Fn(&ViewContext) -> Result<Plan>) {
        let current_plan = || make_plan(&self.viewer.context()?);
        let route = |plan: &Result<Plan>| self.subscriptions(plan.as_ref().map_err(Failure::clone)?, is_routed);
        let mut changes = self.session.listen();
        let mut plan = current_plan();
        let mut subscriptions = route(&plan);
        let mut running: Vec<(Subscription, Fuse<BoxFuture<()>>)> = Vec::new();
        loop {
            // Those that stay go on, since opening one anew costs all its authors and a page of events.
            running.retain(|(open, _)| subscriptions.iter().flatten().any(|wanted| wanted == open));
            for wanted in subscriptions.iter().flatten() {
                if running.iter().all(|(open, _)| open != wanted) {
                    running.push((wanted.clone(), self.listen(wanted.clone()).boxed().fuse()));
                }
            }
            let unfinished = join_all(running.iter_mut().map(|(_, work)| work).filter(|work| !work.is_terminated()));
            let listening = async {
                unfinished.await;
                std::future::pending().await
            };
            let replanning = async {
                let has_failed = subscriptions.is_err();
                loop {
                    let relays_before = changes.seen().relays;
                    let changed = changes.next(if has_failed { &[Topic::Feed] } else { topics }).await;
                    let plan_before = std::mem::replace(&mut plan, current_plan());
                    // Routing reads the relay list of every author, so it is done only if its result can differ.
                    if has_failed || plan != plan_before || changed.relays != relays_before {
                        let routed = route(&plan);
                        if routed != subscriptions {
                            break routed;
                        }
                    }
                    sleep(BETWEEN_PLANS).await;
                }
            };
            subscriptions = tokio::select! {
                routed = replanning => routed,
                never = listening => never,
            };
        }
    }

    /// On the user's relays, or the one that the plan names; and, if `is_routed`, where the plan's authors write.
    fn subscriptions(&self, plan: &Plan, is_routed: bool) -> Result<Vec<Subscription>> {
        let (chosen, routes) = match &plan.relay {
            Some(url) => (vec![url.clone()], Vec::new()),
            None if is_routed => (self.session.relays_to(Role::Read)?, self.session.routes(&plan.remote)?),
            None => (self.session.relays_to(Role::Read)?, Vec::new()),
        };
        let chosen = chosen.into_iter().map(|url| (url, plan.remote.clone(), true));
        let routed = routes.into_iter().map(|(url, queries)| (url, queries, false));
        let worded: Vec<Query> = plan.remote.iter().filter(|query| query.search.is_some()).cloned().collect();
        let searching = self.session.search_relays()?.into_iter().map(|url| (url, worded.clone(), false));
        let mut subscriptions = Vec::new();
        for (url, queries, is_chosen) in chosen.chain(routed).chain(searching) {
            let packs = pack(merged(queries).into_iter().map(|query| query.limit(FETCHED_AT_ONCE).filter()));
            subscriptions.extend(packs.into_iter().map(|filters| Subscription {
                url: url.clone(),
                filters,
                is_chosen,
            }));
        }
        Ok(subscriptions)
    }

    async fn listen(&self, Subscription { url, mut filters, is_chosen }: Subscription) {
        let (mut wait, url) = (FIRST_WAIT, &url);
        loop {
            let link = if is_chosen { self.session.link(url) } else { self.session.quiet_link(url) };
            let (start, Ok(link)) = (Instant::now(), link) else { return };
            let take = |events: Vec<Event>| {
                if let Err(failure) = self.session.cache_events(&events, Some(url)) {
                    tracing::warn!("new posts were not cached: {failure}");
                }
            };
            let ended = link.keep_up(&mut filters, take).await;
            let has_words = filters.iter().any(|filter| filter.search.is_some());
            let is_refused_for_good =
                |why: &Failure| why.code == Code::NotAllowed || (is_final(&why.message) && !has_words);
            let is_past = filters.iter().all(|filter| filter.until.is_some_and(|until| seconds(until) < now()));
            if ended.as_ref().is_err_and(is_refused_for_good) || is_past {
                return;
            }
            if !link.is_spent() && !ended.is_err_and(|why| asks_to_slow_down(&why.message)) {
                // The relay refused the request itself, perhaps for its words.
                filters.iter_mut().for_each(|filter| filter.search = None);
            }
            wait = if start.elapsed() > LONGEST_WAIT { FIRST_WAIT } else { wait };
            sleep(wait).await;
            wait = (wait * 2).min(LONGEST_WAIT);
        }
    }
}

/// Queries by the same people that differ only in their kinds become one, since the people are what makes them long.
fn merged(queries: Vec<Query>) -> Vec<Query> {
    let mut merged: Vec<Query> = Vec::new();
    for query in queries.into_iter().flat_map(split).filter(|query| !query.matches_nothing()) {
        let is_long = query.authors.as_ref().is_some_and(|authors| authors.len() > MANY_AUTHORS);
        let is_alike = |other: &&mut Query| is_long && **other == Query { kinds: other.kinds.clone(), ..query.clone() };
        match merged.iter_mut().find(is_alike) {
            Some(other) => other.kinds = other.kinds.take().zip(query.kinds).map(|(some, more)| &some | &more),
            None => merged.push(query),
        }
    }
    merged
}
