//! Asks a catalogue for JSON, no faster than it allows.

use std::{sync::Mutex, time::Duration};

use reqwest::{RequestBuilder, StatusCode, header::RETRY_AFTER};
use serde_json::Value;
use tokio::{
    sync::Semaphore,
    time::{Instant, sleep_until},
};
use url::Url;

use crate::{
    Code, Failure, Result,
    network::{
        http::{network, read_body, send},
        media::seconds_until,
    },
    sync::lock,
};

const AT_ONCE: usize = 3;
/// Wikidata's query service takes up to a minute over a batch.
const PATIENCE: Duration = Duration::from_secs(65);
/// A longer wait is reported, and not sat through.
const LONGEST_WAIT: Duration = Duration::from_secs(10);
const MAX_ANSWER_BYTES: usize = 30_000_000;

pub struct Service {
    name: &'static str,
    between: Duration,
    turns: Semaphore,
    next_at: Mutex<Instant>,
}

impl Service {
    pub fn new(name: &'static str, a_minute: u32) -> Self {
        Self {
            name,
            between: Duration::from_secs(60) / a_minute,
            turns: Semaphore::new(AT_ONCE),
            next_at: Mutex::new(Instant::now()),
        }
    }

    /// `Null` for a 404.
    pub async fn json(&self, request: impl Fn() -> Result<RequestBuilder>) -> Result<Value> {
        let named = |why: Failure| Failure::new(why.code, format!("{} could not be asked: {why}.", self.name));
        self.ask(request).await.map_err(named)
    }

    async fn ask(&self, request: impl Fn() -> Result<RequestBuilder>) -> Result<Value> {
        let _turn = self.turns.acquire().await;
        for _ in 0..3 {
            let request = request()?;
            self.wait().await?;
            let response = send(request, PATIENCE).await?;
            let asked_wait = response.headers().get(RETRY_AFTER).and_then(|when| seconds_until(when.to_str().ok()?));
            match response.status() {
                StatusCode::NOT_FOUND => return Ok(Value::Null),
                StatusCode::UNAUTHORIZED => {
                    return Err(Failure::new(Code::InvalidKey, "it does not accept the key in Settings"));
                }
                StatusCode::TOO_MANY_REQUESTS | StatusCode::SERVICE_UNAVAILABLE => {
                    *self.next_at() = Instant::now() + Duration::from_secs(asked_wait.unwrap_or(5).into());
                }
                status if status.is_success() => {
                    return serde_json::from_slice(&read_body(response, MAX_ANSWER_BYTES).await?)
                        .map_err(|_| network("its answer is not JSON"));
                }
                status => return Err(network(format!("it answered {status}"))),
            }
        }
        Err(network("it is too busy"))
    }

    /// Looks again after each sleep, since another request may have been told to wait meanwhile.
    async fn wait(&self) -> Result<()> {
        loop {
            let until = {
                let mut next_at = self.next_at();
                if *next_at <= Instant::now() {
                    *next_at = Instant::now() + self.between;
                    return Ok(());
                }
                *next_at
            };
            if until > Instant::now() + LONGEST_WAIT {
                return Err(network(format!(
                    "it asks for a wait of {} seconds",
                    (until - Instant::now()).as_secs() + 1
                )));
            }
            sleep_until(until).await;
        }
    }

    fn next_at(&self) -> std::sync::MutexGuard<'_, Instant> {
        lock(&self.next_at)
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
