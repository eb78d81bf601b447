//! Sends shards to one relay, slowly enough for its rate limit.

use std::time::Duration;

use nostr::Event;
use tokio::time::{Instant, sleep, sleep_until};

use crate::{
    Result,
    network::{
        http::network,
        relay::{RelayLink, Reply, asks_to_slow_down},
    },
    session::Session,
};

/// These go without a pause.
const BURST: u32 = 30;
const BETWEEN_EVENTS: Duration = Duration::from_millis(100);
const BETWEEN_EVENTS_ONCE_LIMITED: Duration = Duration::from_secs(1);
/// Together they outlast a limit that is counted by the minute.
const SECONDS_AFTER_A_RATE_LIMIT: [u64; 5] = [1, 2, 8, 20, 40];
/// One refusal may be of one shard's size.
const REFUSALS_TO_BE_SURE: u32 = 3;

pub struct Sender {
    link: RelayLink,
    offered: u32,
    was_limited: bool,
    next_at: Instant,
    refusals_in_a_row: u32,
    /// The last reason for which it did not take an event.
    pub refusal: Option<String>,
}

impl Sender {
    /// On a socket of its own, since a relay may close it on an event that it dislikes; but not where that would take
    /// another sign-in, and so another request to the signer.
    pub fn beside(reading: &RelayLink, session: &Session) -> Self {
        let link = if reading.was_challenged() { reading.clone() } else { session.separate_link(&reading.url) };
        Self { link, offered: 0, was_limited: false, next_at: Instant::now(), refusals_in_a_row: 0, refusal: None }
    }

    /// Whether it was accepted. Fails if the relay takes nothing more for now.
    pub async fn send(&mut self, event: &Event) -> Result<bool> {
        let mut waits = SECONDS_AFTER_A_RATE_LIMIT.into_iter();
        loop {
            self.wait_for_turn().await;
            let reason = match self.link.send(event).await {
                Reply::Accepted => {
                    self.refusals_in_a_row = 0;
                    return Ok(true);
                }
                Reply::Refused(reason) => reason,
                Reply::Unanswered(failure) => return Err(failure),
            };
            if asks_to_slow_down(&reason) {
                self.was_limited = true;
                sleep(Duration::from_secs(waits.next().ok_or_else(|| network(&reason))?)).await;
                continue;
            }
            let reason = format!("it refuses to store your library ({reason})");
            self.refusals_in_a_row += 1;
            if self.refusals_in_a_row == REFUSALS_TO_BE_SURE {
                return Err(network(reason));
            }
            self.refusal = Some(reason);
            return Ok(false);
        }
    }

    async fn wait_for_turn(&mut self) {
        if self.was_limited || self.offered >= BURST {
            sleep_until(self.next_at).await;
        }
        self.offered += 1;
        self.next_at = Instant::now() + if self.was_limited { BETWEEN_EVENTS_ONCE_LIMITED } else { BETWEEN_EVENTS };
    }
}
