//! Asking several relays at once, of which some may fail or be slow.

use std::time::Duration;

use futures_util::{StreamExt, stream::FuturesUnordered};
use nostr::{Event, Filter};
use tokio::time::{Instant, timeout_at};

use super::RelayLink;
use crate::{Code, Failure, Result, protocol::server_address::short_name};

/// After one relay has answered a look-up, how long the others get.
const STRAGGLERS: Duration = Duration::from_millis(1500);

/// What the relays hold, without waiting long for the slow ones. `None` if none answered.
pub async fn ask_all(links: &[RelayLink], filters: &[Filter]) -> Option<Vec<Event>> {
    let mut answers: FuturesUnordered<_> = links.iter().map(|link| link.fetch(filters.to_vec())).collect();
    let (mut found, mut deadline) = (Vec::new(), None);
    while let Some(answer) = match deadline {
        None => answers.next().await,
        Some(deadline) => timeout_at(deadline, answers.next()).await.unwrap_or_default(),
    } {
        if let Ok(events) = answer {
            found.extend(events);
            deadline.get_or_insert(Instant::now() + STRAGGLERS);
        }
    }
    deadline.map(|_| found)
}

/// The answers, and a sentence for each relay that gave none. Fails if no relay answered.
pub fn any_success<T>(links: &[RelayLink], results: Vec<Result<T>>) -> Result<(Vec<T>, Vec<String>)> {
    let (mut answers, mut failures) = (Vec::new(), Vec::new());
    for (link, result) in links.iter().zip(results) {
        match result {
            Ok(answer) => answers.push(answer),
            Err(why) => failures.push(format!("{}: {}.", short_name(&link.url), why.message.trim_end_matches('.'))),
        }
    }
    match (answers.is_empty(), failures.is_empty()) {
        (true, true) => Err(Failure::new(Code::Network, "No relay is set.")),
        (true, false) => Err(Failure::new(Code::Network, failures.join(" "))),
        (false, _) => Ok((answers, failures)),
    }
}
