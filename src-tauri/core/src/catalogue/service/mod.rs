//! Asks a catalogue for JSON, through its redirects and no faster than it allows.

mod allowance;
mod request;
mod unanswered;
mod usage;

use std::{
    sync::{Arc, Mutex},
    time::Duration,
};

use reqwest::{Response, StatusCode, header::RETRY_AFTER};
use serde_json::Value;
use tokio::{
    sync::Semaphore,
    time::{Instant, sleep, sleep_until},
};
use url::Url;

use self::{allowance::Allowance, request::Hop, usage::Wait};
pub use self::{
    request::{Key, Request},
    unanswered::{Reason, Unanswered},
};
use crate::{
    Code, Failure, Result,
    account::CatalogueName,
    network::{
        http::{network, read_body, send},
        media::seconds_until,
    },
    session::Session,
    sync::lock,
};

const AT_ONCE: usize = 3;
const TRIES: usize = 3;
const MAX_REDIRECTS: usize = 5;
/// For a catalogue that is busy and does not say for how long.
const USUAL_WAIT_SECONDS: u32 = 5;
const MAX_ANSWER_BYTES: usize = 30_000_000;

/// Who is waiting for an answer, which decides who goes first when requests are scarce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Urgency {
    /// How many of a minute's requests it leaves to the more urgent.
    leaves: usize,
    /// A longer wait is reported, and not sat through.
    longest_wait: Duration,
}

impl Urgency {
    /// A search or a work's page, which the user is watching. It outlasts a full minute's requests.
    pub const WATCHED: Self = Self { leaves: 0, longest_wait: Duration::from_secs(65) };
    /// A search that another catalogue could answer.
    pub const REPLACEABLE: Self = Self { leaves: 0, longest_wait: Duration::from_secs(2) };
    /// A pasted link, whose id is enough to go on with.
    pub const LINK: Self = Self { leaves: 0, longest_wait: Duration::from_secs(10) };
    pub const BACKGROUND: Self = Self { leaves: 2, longest_wait: Duration::from_secs(10) };
    /// An import does its own waiting, so that it can show it.
    pub const IMPORT: Self = Self { leaves: 3, longest_wait: Duration::ZERO };
}

pub struct Service {
    name: CatalogueName,
    session: Arc<Session>,
    allowance: Allowance,
    between: Duration,
    turns: Semaphore,
    next_at: Arc<Mutex<Instant>>,
}

impl Service {
    pub fn new(name: CatalogueName, session: &Arc<Session>, a_minute: u32) -> Self {
        Self {
            name,
            session: session.clone(),
            allowance: Allowance::new(name, &session.config),
            between: Duration::from_secs(60) / a_minute,
            turns: Semaphore::new(AT_ONCE),
            next_at: Arc::new(Mutex::new(Instant::now())),
        }
    }

    /// For another catalogue on the same servers.
    pub fn sharing_pace(&self, name: CatalogueName) -> Self {
        Self { between: self.between, next_at: self.next_at.clone(), ..Self::new(name, &self.session, 1) }
    }

    /// `Null` for a 404.
    pub async fn json(&self, request: &Request, urgency: Urgency) -> Result<Value, Unanswered> {
        self.ask(request, urgency).await.map_err(|unanswered| unanswered.by(self.name))
    }

    async fn ask(&self, request: &Request, urgency: Urgency) -> Result<Value, Unanswered> {
        let (mut hop, mut redirects, mut tries) = (Hop::first(request), 0, 0);
        loop {
            let response = self.send_in_turn(&hop, urgency).await?;
            if let Some(next) = hop.after(&response)? {
                (hop, redirects) = (next, redirects + 1);
                if redirects > MAX_REDIRECTS {
                    return Err(network("it redirects too often").into());
                }
                continue;
            }
            tries += 1;
            let asked_wait = response.headers().get(RETRY_AFTER).and_then(|when| seconds_until(when.to_str().ok()?));
            match (response.status(), asked_wait) {
                (StatusCode::NOT_FOUND, _) => return Ok(Value::Null),
                (StatusCode::UNAUTHORIZED, _) if hop.withholds_key() => {
                    let advice = "it has moved to another address, which is not given your key; put that in Settings";
                    return Err(network(advice).into());
                }
                (StatusCode::UNAUTHORIZED, _) if request.key.is_some() => {
                    return Err(Failure::new(Code::InvalidKey, "it does not accept the key in Settings").into());
                }
                (StatusCode::TOO_MANY_REQUESTS, _) | (StatusCode::SERVICE_UNAVAILABLE, Some(_)) => {
                    let seconds = asked_wait.unwrap_or(USUAL_WAIT_SECONDS);
                    self.allowance.note_refusal(&hop.url, seconds)?;
                    if tries == TRIES {
                        return Err(Wait::Asked(Duration::from_secs(seconds.into())).into());
                    }
                }
                (StatusCode::SERVICE_UNAVAILABLE, None) if tries < TRIES => {
                    sleep(Duration::from_secs(USUAL_WAIT_SECONDS.into())).await;
                }
                (status, _) if status.is_success() => {
                    return serde_json::from_slice(&read_body(response, MAX_ANSWER_BYTES).await?)
                        .map_err(|_| Unanswered::cut_short());
                }
                (status, _) => return Err(Unanswered::answered(status)),
            }
        }
    }

    async fn send_in_turn(&self, hop: &Hop<'_>, urgency: Urgency) -> Result<Response, Unanswered> {
        let mut wait_left = urgency.longest_wait;
        loop {
            let turn = self.turns.acquire().await;
            self.keep_distance().await;
            // At every request, since the user may turn catalogues off while one waits.
            if !self.session.may_ask(self.name)? {
                return Err(Failure::new(Code::NotAllowed, "it is turned off in Settings").into());
            }
            // First, so that an address which the policy forbids uses up nothing.
            let prepared = hop.prepare(&self.session.catalogue_http)?;
            let Some(wait) = self.allowance.take(&hop.url, hop.request.is_anonymous(), urgency.leaves)? else {
                return Ok(send(prepared, hop.request.patience).await?);
            };
            drop(turn);
            wait_left = wait_left.checked_sub(wait.length()).ok_or(wait)?;
            sleep(wait.length()).await;
        }
    }

    /// Takes its place only when that has come, so that a search which is given up holds up no other.
    async fn keep_distance(&self) {
        loop {
            let until = {
                let mut next_at = lock(&self.next_at);
                if *next_at <= Instant::now() {
                    *next_at = Instant::now() + self.between;
                    return;
                }
                *next_at
            };
            sleep_until(until).await;
        }
    }
}

pub fn address(base: &str, path: &str, query: &[(&str, &str)]) -> Result<Url> {
    let mut url = Url::parse(&format!("{base}/{path}")).map_err(Failure::internal)?;
    if !query.is_empty() {
        url.query_pairs_mut().extend_pairs(query);
    }
    Ok(url)
}

pub fn year_of(date: &str) -> Option<u16> {
    date.trim_start_matches('+').split('-').next()?.parse().ok().filter(|year| *year > 1800)
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}
