//! Asks a relay for what it holds.

use std::{
    sync::{Arc, atomic::Ordering::Relaxed},
    time::Duration,
};

use futures_util::future::try_join_all;
use nostr::{Event, Filter};
use tokio::time::{Instant, timeout};

use super::{
    Connection, MOST_BYTES, MOST_EVENTS, QUERY, RelayLink, is_asked_for,
    refusal::{asks_to_slow_down, is_passing, refusal},
    requests::{Request, Response},
    weight,
};
use crate::{
    Result,
    failure::Cause,
    network::http::{network, silent},
};

const WHOLE_QUERY: Duration = Duration::from_secs(60);
/// Short, since many relays never answer one.
const COUNT: Duration = Duration::from_secs(2);
/// Relays limit their answers to a multiple of this.
pub(super) const ROUND_LIMIT: usize = 50;

pub struct Stored {
    pub events: Vec<Event>,
    /// The relay surely holds no other match.
    pub is_all: bool,
}

impl RelayLink {
    /// Stored events that match, with their signatures checked. An error unless the relay finished its answer.
    pub async fn fetch(&self, filters: Vec<Filter>) -> Result<Vec<Event>> {
        // A request each, so that one's limit is not spent on another.
        let answers = try_join_all(filters.iter().map(|filter| self.stored(filter))).await?;
        Ok(answers.into_iter().flat_map(|stored| stored.events).collect())
    }

    pub async fn stored(&self, filter: &Filter) -> Result<Stored> {
        if filter.search.is_some() && self.pace.refuses_words.load(Relaxed) {
            return Err(network("it does not search"));
        }
        self.in_turn(|connection| self.read_stored(connection, filter)).await
    }

    /// NIP-45, and whether the number is an estimate. `None` from a relay that does not count.
    pub async fn count(&self, filter: Filter) -> Option<(u32, bool)> {
        let connection = self.connection().await.ok()?;
        let _turn = self.pace.queries.acquire().await;
        if connection.ignores_counts.load(Relaxed) || self.pace.is_paused() {
            return None;
        }
        let mut request = Request::count(&connection, filter).ok()?;
        let response =
            timeout(COUNT, request.next()).await.inspect_err(|_| connection.ignores_counts.store(true, Relaxed));
        if let Ok(Ok(Response::Count { count, approximate })) = response { Some((count, approximate)) } else { None }
    }

    /// It has said to slow down, and requests are waiting that out.
    pub fn is_pausing(&self) -> bool {
        self.pace.is_paused()
    }

    pub fn longest_answer(&self) -> usize {
        self.pace.longest_answer.load(Relaxed)
    }

    /// As seen before a restart.
    pub fn recall_answer(&self, length: usize) {
        self.pace.longest_answer.fetch_max(length, Relaxed);
    }

    /// Asks when the relay has room, and again after signing in or slowing down, if it says to.
    pub(super) async fn in_turn<T, F: Future<Output = Result<T>>>(
        &self,
        ask: impl Fn(Arc<Connection>) -> F,
    ) -> Result<T> {
        let mut has_signed_in = false;
        loop {
            let connection = self.connection().await?;
            let seemed_dead = connection.seems_dead.load(Relaxed);
            let turn = self.pace.queries.acquire().await;
            // Or each in the queue would wait for the same silence in its turn.
            if connection.seems_dead.load(Relaxed) && !seemed_dead {
                return Err(silent());
            }
            self.pace.wait().await?;
            let asked_at = Instant::now();
            let answer = timeout(WHOLE_QUERY, ask(connection)).await.unwrap_or_else(|_| Err(network("it is too slow")));
            match answer {
                Err(why) if asks_to_slow_down(&why.message) => self.pace.slow_down(&why),
                Err(why) if !has_signed_in => {
                    drop(turn);
                    self.sign_in_after(&why.message).await.unwrap_or(Err(why))?;
                    has_signed_in = true;
                }
                answer => return answer.inspect(|_| self.pace.note_answer(asked_at)),
            }
        }
    }

    async fn read_stored(&self, connection: Arc<Connection>, filter: &Filter) -> Result<Stored> {
        if connection.answers.get() == Some(&false) {
            return Err(silent());
        }
        let mut request = Request::subscribe(&connection, vec![filter.clone()])?;
        let (mut events, mut length, mut bytes) = (Vec::new(), 0, 0);
        while events.len() < MOST_EVENTS && bytes < MOST_BYTES {
            let heard = connection.dispatcher.heard();
            let response = request.next_within(QUERY).await;
            let is_silent = response.as_ref().is_err_and(|why| why.is(Cause::TimedOut));
            connection.seems_dead.fetch_or(is_silent && connection.dispatcher.heard() == heard, Relaxed);
            connection.answers.get_or_init(|| !is_silent);
            match response? {
                Response::Event(event) if is_asked_for(filter, &event) => {
                    bytes += weight(&event);
                    events.push(*event);
                }
                Response::EndOfStored => return Ok(Stored { events, is_all: self.is_uncut(length, filter) }),
                Response::Closed(reason) => {
                    let why = refusal(&reason);
                    self.pace.refuses_words.fetch_or(filter.search.is_some() && !is_passing(&why.message), Relaxed);
                    return Err(why);
                }
                _ => {}
            }
            // What was dropped here took its place in the relay's answer all the same.
            length += 1;
        }
        Ok(Stored { events, is_all: false })
    }

    /// A round length may be a limit that has been lowered since the longest answer.
    fn is_uncut(&self, length: usize, filter: &Filter) -> bool {
        let longest = self.pace.longest_answer.fetch_max(length, Relaxed);
        length == 0 || (length < longest.min(filter.limit.unwrap_or(0)) && !length.is_multiple_of(ROUND_LIMIT))
    }
}
