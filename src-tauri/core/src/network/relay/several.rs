//! Asking several relays at once, of which some may fail or be slow.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use futures_util::{StreamExt, future::join_all, stream::FuturesUnordered};
use nostr::{Event, Filter};
use tokio::time::{Instant, timeout, timeout_at};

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

/// Each relay's answer, in their order. One that has said to slow down is waited for only while no other has answered.
pub async fn without_pausing<'a, T, F>(links: &'a [RelayLink], ask: impl Fn(&'a RelayLink) -> F) -> Vec<Result<T>>
where
    F: Future<Output = Result<T>>,
{
    let is_answered = AtomicBool::new(false);
    let one = |link: &'a RelayLink| {
        let (mut answer, is_answered) = (Box::pin(ask(link)), &is_answered);
        async move {
            loop {
                match timeout(STRAGGLERS, &mut answer).await {
                    Ok(answer) => return answer.inspect(|_| is_answered.store(true, Relaxed)),
                    Err(_) if link.is_pausing() && is_answered.load(Relaxed) => {
                        return Err(Failure::new(Code::Network, "it has asked Matinee to slow down"));
                    }
                    Err(_) => {}
                }
            }
        }
    };
    join_all(links.iter().map(one)).await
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
