//! Subscriptions that stay open.

use std::time::Duration;

use nostr::{Event, Filter, JsonUtil, Timestamp};
use tokio::time::{Instant, timeout};

use super::{
    MOST_BYTES, MOST_EVENTS, RelayLink, is_asked_for,
    refusal::{asks_to_slow_down, refusal},
    requests::{MOST_REQUEST_BYTES, Request, Response},
    weight,
};
use crate::{Result, network::http::network};

const FLOOD: Duration = Duration::from_secs(60);
/// Every relay takes this many.
const FILTERS_A_REQUEST: usize = 10;
/// A screen that has just been left is still closing its own.
const WAIT_FOR_ROOM: Duration = Duration::from_secs(2);
const BETWEEN_POLLS: Duration = Duration::from_secs(30);
/// For events that reach a relay late, or come from a clock that is behind.
const OVERLAP: Duration = Duration::from_secs(600);

/// Shares the filters out over as few subscriptions as hold them.
pub fn pack(filters: impl IntoIterator<Item = Filter>) -> Vec<Vec<Filter>> {
    let mut packs: Vec<(Vec<Filter>, usize)> = Vec::new();
    for filter in filters {
        let size = filter.as_json().len() + 1;
        let has_room = |(pack, bytes): &&mut (Vec<Filter>, usize)| {
            // A relay that refuses words refuses the whole request.
            let is_alike = pack[0].search.is_some() == filter.search.is_some();
            is_alike && pack.len() < FILTERS_A_REQUEST && bytes + size <= MOST_REQUEST_BYTES
        };
        match packs.iter_mut().find(has_room) {
            Some((pack, bytes)) => {
                pack.push(filter);
                *bytes += size;
            }
            None => packs.push((vec![filter], size)),
        }
    }
    packs.into_iter().map(|(pack, _)| pack).collect()
}

impl RelayLink {
    /// Hands over what matches, stored or new, until the subscription ends. It never waits for room, so it serves for
    /// events that relays do not store.
    pub async fn listen(&self, filter: Filter, mut take: impl FnMut(Vec<Event>)) -> Result<()> {
        let _room = self.pace.live.try_acquire();
        self.listen_signed_in(&mut [filter], &mut take).await
    }

    /// As [`Self::listen`], but while the relay has no room for a subscription, it asks now and then instead.
    /// It moves each filter's `since` up, so that going on after a failure does not fetch everything again.
    pub async fn keep_up(&self, filters: &mut [Filter], mut take: impl FnMut(Vec<Event>)) -> Result<()> {
        let mut patience = WAIT_FOR_ROOM;
        let _room = loop {
            if let Ok(room) = timeout(patience, self.pace.live.acquire()).await {
                break room;
            }
            let events = self.fetch(filters.to_vec()).await?;
            move_up(filters, &events);
            take(events);
            patience = BETWEEN_POLLS;
        };
        self.listen_signed_in(filters, &mut take).await
    }

    async fn listen_signed_in(&self, filters: &mut [Filter], take: &mut impl FnMut(Vec<Event>)) -> Result<()> {
        let Err(why) = self.subscribe(filters, take).await else { return Ok(()) };
        if asks_to_slow_down(&why.message) {
            self.pace.slow_down(&why);
        }
        self.sign_in_after(&why.message).await.unwrap_or(Err(why))?;
        self.subscribe(filters, take).await
    }

    async fn subscribe(&self, filters: &mut [Filter], take: &mut impl FnMut(Vec<Event>)) -> Result<()> {
        let connection = self.connection().await?;
        self.pace.wait().await?;
        let (asked, mut moved, mut is_live) = (filters.to_vec(), filters.to_vec(), false);
        let (mut request, asked_at) = (Request::subscribe(&connection, asked.clone())?, Instant::now());
        let (mut since, mut count, mut bytes) = (asked_at, 0, 0);
        loop {
            let first = request.next_unless_refused().await?;
            let (mut events, mut closed) = (Vec::new(), None);
            for response in std::iter::once(first).chain(std::iter::from_fn(|| request.next_now())).take(MOST_EVENTS) {
                match response {
                    Response::Event(event) if asked.iter().any(|filter| is_asked_for(filter, &event)) => {
                        events.push(*event)
                    }
                    Response::EndOfStored => {
                        self.pace.note_answer(asked_at);
                        is_live = true;
                    }
                    Response::Closed(reason) => closed = Some(refusal(&reason)),
                    _ => {}
                }
            }
            if since.elapsed() > FLOOD {
                (since, count, bytes) = (Instant::now(), 0, 0);
            }
            (count, bytes) = (count + events.len(), bytes + events.iter().map(weight).sum::<usize>());
            if count > MOST_EVENTS || bytes > MOST_BYTES {
                return Err(network("it sends more than Matinee takes"));
            }
            move_up(&mut moved, &events);
            take(events);
            // Stored events come newest first, so older ones may be missing until the last has come.
            if is_live {
                filters.iter_mut().zip(&moved).for_each(|(filter, moved)| filter.since = moved.since);
            }
            closed.map_or(Ok(()), Err)?;
        }
    }
}

fn move_up(filters: &mut [Filter], events: &[Event]) {
    for filter in filters {
        let newest = events.iter().filter(|event| is_asked_for(filter, event)).map(|event| event.created_at).max();
        filter.since = filter.since.max(newest.map(|time| time.min(Timestamp::now()) - OVERLAP));
    }
}
