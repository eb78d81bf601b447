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
    let answers = without_stragglers(links, |link| link.fetch(filters.to_vec())).await;
    (!answers.is_empty()).then(|| answers.concat())
}

/// The answers that come up to a moment after the first.
pub async fn without_stragglers<'a, T, F>(links: &'a [RelayLink], ask: impl Fn(&'a RelayLink) -> F) -> Vec<T>
where
    F: Future<Output = Result<T>>,
{
    let mut under_way: FuturesUnordered<F> = links.iter().map(ask).collect();
    let (mut answers, mut deadline) = (Vec::new(), None);
    while let Some(answer) = match deadline {
        None => under_way.next().await,
        Some(deadline) => timeout_at(deadline, under_way.next()).await.unwrap_or_default(),
    } {
        if let Ok(answer) = answer {
            answers.push(answer);
            deadline.get_or_insert(Instant::now() + STRAGGLERS);
        }
    }
    answers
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
