//! Tries a relay: how fast it is, whom it serves, and whether it does what it advertises.

use std::{sync::Mutex, time::Duration};

use nostr::{Event, EventId, Filter, Keys, Kind};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tokio::time::{Instant, timeout};

use super::Relays;
use crate::{
    Failure, Result,
    network::{
        http::silent,
        relay::{RelayLink, Reply},
    },
    protocol::{Message, kind, relay_document::RelayDocument, server_address},
    session::Topic,
    store::{milliseconds_since, new_id, now},
    sync::lock,
};

const TRIES: usize = 3;
/// What is not known by then stays unknown.
const WHOLE_MEASUREMENT: Duration = Duration::from_millis(8500);
/// Ephemeral, so relays pass it on and keep nothing.
const TEST_KIND: u16 = 20_666;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Finding {
    /// The relay could not be read, or holds nothing to try it on.
    #[default]
    Untested,
    Works,
    /// It refuses, or never answers.
    Missing,
    /// It answers, and the answer is false.
    Wrong,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Measurement {
    pub at: u32,
    /// Each try that succeeded, in milliseconds, fastest first.
    pub connect_times: Vec<u32>,
    pub read_times: Vec<u32>,
    /// Why it could not be reached or read.
    pub problem: Option<String>,
    pub demands_sign_in: bool,
    pub demands_payment: bool,
    pub count: Finding,
    pub search: Finding,
    pub document: Option<RelayDocument>,
    /// Why there is no document.
    pub document_problem: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct WriteTest {
    pub accepted: bool,
    pub reason: String,
    pub milliseconds: u32,
}

pub(super) fn median(sorted: &[u32]) -> Option<u32> {
    sorted.get(sorted.len() / 2).copied()
}

impl Measurement {
    pub fn connect_time(&self) -> Option<u32> {
        median(&self.connect_times)
    }

    pub fn read_time(&self) -> Option<u32> {
        median(&self.read_times)
    }

    /// In sentences, as for a review.
    pub fn summary(&self) -> String {
        let time = |what: &str, times: &[u32]| {
            median(times).map(|time| format!("{what} in {time} ms (median of {}).", times.len()))
        };
        let feature = |name: &str, nip: u16, finding| match (
            finding,
            self.document.as_ref().is_some_and(|document| document.nips.contains(&nip)),
        ) {
            (Finding::Untested, _) => None,
            (Finding::Works, _) => Some(format!("{name} works.")),
            (_, true) => Some(format!("{name} is advertised, but does not work.")),
            (_, false) => Some(format!("{name} is not offered.")),
        };
        let sentences = [
            time("Connects", &self.connect_times),
            time("Answers", &self.read_times),
            self.problem.as_ref().map(|why| format!("Could not be read: {why}.")),
            self.demands_sign_in.then(|| "Demands sign-in.".to_owned()),
            self.demands_payment.then(|| "Demands payment.".to_owned()),
            feature("Counting", 45, self.count),
            feature("Search", 50, self.search),
        ];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

impl Relays<'_> {
    /// Within ten seconds, whatever the relay does, and with its NIP-11 document as it was served.
    /// Fails only if the relay may not be contacted.
    pub async fn measure(&self, typed: &str) -> Result<(Measurement, Option<Value>)> {
        let url = server_address::relay(typed)?;
        let refused = |why: Failure| Failure::new(why.code, format!("{} was {why}.", server_address::short_name(&url)));
        self.session
            .gateway
            .reach
            .check(&url::Url::parse(&url).map_err(Failure::internal)?, self.session.named_by(&url)?)
            .map_err(refused)?;
        // Shared, so that what was found before the time ran out is kept.
        let found = Mutex::new(Measurement { at: now(), ..Measurement::default() });
        let note = |change: &dyn Fn(&mut Measurement)| change(&mut lock(&found));
        let (tried, served) = tokio::join!(
            timeout(WHOLE_MEASUREMENT, self.try_out(&url, &note)),
            timeout(WHOLE_MEASUREMENT, self.session.relay_document(&url))
        );
        let mut found = found.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner);

        let (tried, served) = (tried.unwrap_or_else(|_| Err(silent())), served.unwrap_or_else(|_| Err(silent())));
        found.problem = tried.err().filter(|_| found.read_times.is_empty()).map(|why| why.message);
        found.document = served.as_ref().ok().map(RelayDocument::read);
        found.document_problem = served.as_ref().err().map(|why| why.message.clone());
        let said = found.problem.clone().unwrap_or_default().to_lowercase();
        found.demands_sign_in |= said.starts_with("auth-required")
            || found.document.as_ref().is_some_and(|document| document.demands_sign_in);
        found.demands_payment = ["pay", "paid"].iter().any(|word| said.contains(word))
            || found.document.as_ref().is_some_and(|document| document.is_paid);
        found.connect_times.sort_unstable();
        found.read_times.sort_unstable();
        self.session.lookups.put([(super::measurement_key(&url), &found)])?;
        self.session.notify(Topic::Relays);
        Ok((found, served.ok()))
    }

    /// Sends an ephemeral event under a key that is made for it and thrown away.
    pub async fn test_writing(&self, typed: &str) -> Result<WriteTest> {
        let url = server_address::relay(typed)?;
        let link = RelayLink::new(&url, &self.session.gateway, self.session.named_by(&url)?);
        let event = Message::new(TEST_KIND, "A write test").sign(&Keys::generate(), now().into())?;
        let mut start = Instant::now();
        let send = async {
            link.connected().await?;
            start = Instant::now();
            Ok(link.send(&event).await)
        };
        let reason = match timeout(WHOLE_MEASUREMENT, send).await.unwrap_or_else(|_| Err(silent())) {
            Ok(Reply::Accepted) => None,
            Ok(Reply::Refused(reason)) => Some(reason),
            Ok(Reply::Unanswered(why)) | Err(why) => Some(why.message),
        };
        Ok(WriteTest {
            accepted: reason.is_none(),
            reason: reason.unwrap_or_default(),
            milliseconds: milliseconds_since(start),
        })
    }

    async fn try_out(&self, url: &str, note: &(impl Fn(&dyn Fn(&mut Measurement)) + Sync)) -> Result<()> {
        let connect = async || -> Result<RelayLink> {
            let (link, start) =
                (RelayLink::new(url, &self.session.gateway, self.session.named_by(url)?), Instant::now());
            link.connected().await?;
            note(&|found| found.connect_times.push(milliseconds_since(start)));
            Ok(link)
        };
        let link = connect().await?;
        let read = async || -> Result<Vec<Event>> {
            let start = Instant::now();
            let events = link.fetch(vec![Filter::new().kind(Kind::from(kind::NOTE)).limit(10)]).await;
            note(&|found| match &events {
                Ok(_) => found.read_times.push(milliseconds_since(start)),
                // Some ask who is there, and then say nothing.
                Err(_) => found.demands_sign_in |= link.was_challenged(),
            });
            events
        };
        let sample = read().await?;
        // Side by side, so that a slow relay is still tried in full.
        tokio::join!(
            async {
                for _ in 1..TRIES {
                    let _ = tokio::join!(connect(), read());
                }
            },
            async {
                let finding = try_counting(&link, &sample).await;
                note(&|found| found.count = finding);
            },
            async {
                let finding = try_searching(&link, &sample).await;
                note(&|found| found.search = finding);
            },
        );
        Ok(())
    }
}

/// Of posts that it has just served, and of one that nobody has.
async fn try_counting(link: &RelayLink, sample: &[Event]) -> Finding {
    let ids = sample.iter().take(2).map(|event| event.id).chain([EventId::all_zeros()]);
    match link.count(Filter::new().ids(ids)).await {
        None => Finding::Missing,
        Some((count, _)) if count as usize == sample.len().min(2) => Finding::Works,
        Some(_) => Finding::Wrong,
    }
}

/// For a word that no post has, and for one from a post that it has just served.
async fn try_searching(link: &RelayLink, sample: &[Event]) -> Finding {
    let search = async |filter: Filter, word: &str| {
        link.fetch(vec![filter.kind(Kind::from(kind::NOTE)).search(word).limit(20)]).await
    };
    let is_plain = |word: &&str| word.len() >= 4 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let known = sample.iter().rev().find_map(|event| {
        Some((event, event.content.split_whitespace().filter(is_plain).max_by_key(|word| word.len())?))
    });
    let real = async {
        let (event, word) = known?;
        Some(search(Filter::new().author(event.pubkey), word).await.is_ok_and(|found| !found.is_empty()))
    };
    let nonsense = format!("zq{}", new_id());
    match tokio::join!(search(Filter::new(), &nonsense), real) {
        (Err(_), _) | (Ok(_), Some(false)) => Finding::Missing,
        (Ok(found), _) if !found.is_empty() => Finding::Wrong,
        (Ok(_), Some(true)) => Finding::Works,
        (Ok(_), None) => Finding::Untested,
    }
}
