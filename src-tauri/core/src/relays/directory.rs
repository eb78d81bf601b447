//! The relays that the user has, that their network uses, and that have reviews. None is contacted for this.

use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::try_join_all;
use nostr::{Event, PublicKey};
use serde::Serialize;

use super::{Measurement, Relays, measure::median, measurement_key};
use crate::{
    Result,
    protocol::{
        Message,
        facet::Facet,
        kind,
        list::{List, Role},
        query::Query,
        relay_document::RelayDocument,
        review::Subject,
        server_address,
    },
    reviews::{Ratings, WeighedReview, all_relay_reviews, newest_per_author, read_ratings},
    session::{Depth, Question},
    store::{
        deliveries::{self, Delivered},
        now, seconds,
    },
    view::{Person, ViewContext},
};

const READ: usize = 5000;
const LISTED: usize = 300;
/// A longer list is a crawler's, and says nothing of what its author uses.
const MOST_RELAYS_A_LIST: usize = 40;
const FURTHER_ASKED: usize = 2000;
const REPORTS_READ: usize = 20;
const REPORTS_FRESH_SECONDS: u32 = 7 * 24 * 3600;

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RelayRow {
    pub url: String,
    /// Present for one of the user's own.
    pub role: Option<Role>,
    /// How many in the user's network list it.
    pub users: u32,
    pub ratings: Ratings,
    pub measurement: Option<Measurement>,
    /// From the user's last measurement, or else from monitors; and so are the next three.
    pub name: Option<String>,
    pub connect_time: Option<u32>,
    pub is_paid: Option<bool>,
    pub nips: Vec<u16>,
}

/// NIP-66. Times are in milliseconds.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct MonitorReport {
    pub by: Person,
    pub at: u32,
    pub open: Option<u32>,
    pub read: Option<u32>,
    pub write: Option<u32>,
}

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RelayPage {
    pub url: String,
    pub role: Option<Role>,
    pub measurement: Option<Measurement>,
    /// The measurement in sentences.
    pub summary: Option<String>,
    pub operator: Option<Person>,
    pub followed_users: Vec<Person>,
    pub monitors: Vec<MonitorReport>,
    /// Oldest first.
    pub deliveries: Vec<Delivered>,
}

impl Relays<'_> {
    /// From the cache: the user's own, then the most used and reviewed.
    pub fn directory(&self) -> Result<Vec<RelayRow>> {
        let (context, roles) = (self.viewer.context()?, self.session.relay_roles()?);
        let graph = self.follows.graph(&context.circle)?;
        let mut found: BTreeMap<String, (u32, Vec<WeighedReview>)> =
            roles.iter().map(|(url, _)| (url.clone(), Default::default())).collect();
        for list in context.cache.find(&[Query::of_kinds([kind::RELAYS]).by(graph.everyone())], i64::MAX, READ)? {
            let is_anothers = list.event.pubkey != context.user;
            listed(&list.event).into_iter().for_each(|url| found.entry(url).or_default().0 += u32::from(is_anothers));
        }
        let reviews = Query::with([Facet::RelayReview]);
        for query in [reviews.clone().by(graph.everyone()), reviews] {
            for review in read_ratings(&context, query, READ)? {
                let Subject::Relay(url) = review.1.subject.clone() else { continue };
                found.entry(url).or_default().1.push(WeighedReview::new(&context, &graph, review, true));
            }
        }
        let role = |url: &str| roles.iter().find(|(own, _)| own == url).map(|(_, role)| *role);
        let mut found: Vec<_> = found
            .into_iter()
            .map(|(url, (users, reviews))| (url, users, Ratings::of(newest_per_author(reviews).iter())))
            .collect();
        found.sort_by_key(|(url, users, ratings)| {
            (role(url).is_none(), std::cmp::Reverse((users + ratings.network.count, ratings.everyone.count)))
        });
        let row = |(url, users, ratings): (String, u32, Ratings)| {
            let (measurement, reports) =
                (self.session.lookups.get::<Measurement>(&measurement_key(&url)), self.reports(&context, &url)?);
            let reports: Vec<Message> = reports.iter().map(Message::from).collect();
            let mut times: Vec<u32> = reports.iter().filter_map(|report| time(report, "rtt-open")).collect();
            times.sort_unstable();
            let document =
                measurement.as_ref().and_then(|own| own.document.clone()).or_else(|| reports.first().map(reported));
            Ok(RelayRow {
                role: role(&url),
                name: document.as_ref().and_then(|document| document.name.clone()),
                connect_time: measurement.as_ref().map_or_else(|| median(&times), Measurement::connect_time),
                is_paid: measurement
                    .as_ref()
                    .filter(|own| own.demands_payment)
                    .map(|_| true)
                    .or(document.as_ref().map(|document| document.is_paid)),
                nips: document.map(|document| document.nips).unwrap_or_default(),
                url,
                users,
                ratings,
                measurement,
            })
        };
        found.into_iter().take(LISTED).map(row).collect()
    }

    /// From the cache.
    pub fn page(&self, typed: &str) -> Result<RelayPage> {
        let (url, context) = (server_address::relay(typed)?, self.viewer.context()?);
        let measurement: Option<Measurement> = self.session.lookups.get(&measurement_key(&url));
        let operator =
            measurement.as_ref().and_then(|own| PublicKey::from_hex(own.document.as_ref()?.operator.as_ref()?).ok());
        let lists = context.cache.all(
            Query::of_kinds([kind::RELAYS]).by(context.circle.follows.difference(&context.circle.muted).copied()),
        )?;
        let report = |event: &Event| {
            let [open, read, write] = ["rtt-open", "rtt-read", "rtt-write"].map(|name| time(&event.into(), name));
            MonitorReport { by: context.person(&event.pubkey), at: seconds(event.created_at), open, read, write }
        };
        let deliveries = self.session.db.read(|db| deliveries::of(db, &url))?;
        Ok(RelayPage {
            role: self.session.relay_roles()?.into_iter().find(|(own, _)| *own == url).map(|(_, role)| role),
            summary: measurement.as_ref().map(Measurement::summary),
            operator: operator.map(|key| context.person(&key)),
            followed_users: lists
                .iter()
                .filter(|list| listed(list).contains(&url))
                .map(|list| context.person(&list.pubkey))
                .collect(),
            monitors: self.reports(&context, &url)?.iter().map(report).collect(),
            deliveries,
            measurement,
            url,
        })
    }

    /// Asks the user's relays for the network's lists, for reviews, and for monitors' reports. Fails only if none
    /// answers.
    pub async fn refresh(&self) -> Result<()> {
        let graph = self.follows.fetch_graph().await?;
        let links = self.session.read_links()?;
        let reviews =
            async |question: Question| self.follows.fetch_network_first(&links, &question, FURTHER_ASKED).await;
        let users = graph.near.iter().copied().chain(graph.best_known(FURTHER_ASKED));
        let query = Query::of_kinds([kind::RELAYS]).by(users);
        let lists = Question { name: "directory", query, most: READ, overlap: 0, depth: Depth::Whole };
        tokio::try_join!(try_join_all(all_relay_reviews().map(reviews)), self.session.catch_up(&links, &lists))?;
        let urls: Vec<String> = self.directory()?.into_iter().map(|row| row.url).collect();
        self.session.ask(&links, &urls.chunks(25).map(reports_on).collect::<Vec<_>>()).await.map(drop)
    }

    /// What [`Self::page`] lacks, from the user's relays. Fails only if none answers.
    pub async fn gather(&self, typed: &str) -> Result<()> {
        let (url, graph) = (server_address::relay(typed)?, self.follows.fetch_graph().await?);
        let query =
            Query::of_kinds([kind::RELAYS]).by(graph.near.iter().copied().filter(|key| *key != self.session.author));
        let lists = Question::lists_of_follows(query);
        let (links, reports) = (self.session.read_links()?, [reports_on(std::slice::from_ref(&url))]);
        tokio::try_join!(self.session.catch_up(&links, &lists), self.session.ask(&links, &reports))?;
        let RelayPage { operator, followed_users, monitors, .. } = self.page(&url)?;
        let people = operator.into_iter().chain(followed_users).chain(monitors.into_iter().map(|report| report.by));
        self.follows
            .fetch_descriptions(people.filter_map(|person| PublicKey::from_hex(&person.pubkey).ok()).collect())
            .await
    }

    /// Newest first, one a monitor.
    fn reports(&self, context: &ViewContext, url: &str) -> Result<Vec<Event>> {
        let found = context.cache.find(&[reports_on(&[url.to_owned()])], i64::MAX, REPORTS_READ)?;
        let mut monitors = context.circle.muted.clone();
        Ok(found.into_iter().map(|cached| cached.event).filter(|event| monitors.insert(event.pubkey)).collect())
    }
}

fn reports_on(urls: &[String]) -> Query {
    let spellings = urls.iter().flat_map(|url| server_address::spellings(url));
    Query { since: Some(now() - REPORTS_FRESH_SECONDS), ..Query::of_kinds([kind::RELAY_REPORT]).tag("d", spellings) }
}

fn listed(list: &Event) -> BTreeSet<String> {
    let urls: BTreeSet<String> = list.tags.iter().filter_map(|tag| List::Relays.entry(tag.as_slice())).collect();
    if urls.len() > MOST_RELAYS_A_LIST { BTreeSet::new() } else { urls }
}

fn time(report: &Message, name: &str) -> Option<u32> {
    report.value(name)?.parse().ok()
}

/// A report may carry the relay's document, and its tags say what the monitor found.
fn reported(report: &Message) -> RelayDocument {
    let mut document = RelayDocument::read(&serde_json::from_str(&report.content).unwrap_or_default());
    document.nips.extend(report.values("N").filter_map(|nip| nip.parse::<u16>().ok()));
    document.is_paid |= report.values("R").any(|demand| demand == "payment");
    document
}
