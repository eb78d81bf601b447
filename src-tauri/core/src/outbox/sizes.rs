//! Events that may be too large for a relay. Many relays close the socket on one, without a word.

use std::time::Duration;

use futures_util::{StreamExt, stream::FuturesUnordered};
use nostr::{Event, Filter, JsonUtil};
use tokio::time::{Instant, timeout};

use super::delivery::DeliveryRun;
use crate::{
    Failure, Result,
    draft::Draft,
    failure::Cause,
    network::relay::{RelayLink, Reply},
    protocol::{
        imeta::Media,
        relay_document::{too_large, with_size_named},
        server_address::short_name,
    },
    store::now,
};

/// No relay's limit on a frame is lower.
const SAFE_BYTES: usize = 8000;
/// A relay has ten seconds to say OK, so a send that fails sooner than this was cut off.
const CUT_OFF_WITHIN: Duration = Duration::from_secs(8);
/// Once one relay has room, how long the others get to give their limits, which are then known for the next post.
const STRAGGLERS: Duration = Duration::from_secs(1);
/// Once may be chance.
const CUTS_TO_BE_SURE: usize = 2;

impl DeliveryRun<'_> {
    /// As [`RelayLink::send`], saying so when the event is too large, and leaving `link` fit for the next.
    pub(super) async fn offer(&self, link: &RelayLink, event: &Event) -> Reply {
        let bytes = event.as_json().len();
        let reply = if bytes <= SAFE_BYTES {
            link.send(event).await
        } else if let Some(reason) = self.session.size_limits(&link.url).await.refusal(&event.into(), bytes) {
            return Reply::Refused(reason);
        } else {
            match self.offer_apart(link, event).await {
                Some(reply) => reply,
                None => return Reply::Refused(too_large(&format!("it hangs up on being sent {} KB", bytes / 1000))),
            }
        };
        if let Reply::Refused(reason) = reply { Reply::Refused(with_size_named(reason)) } else { reply }
    }

    /// Over connections of its own. `None` if the relay cuts each off, while it still answers on `link`.
    async fn offer_apart(&self, link: &RelayLink, event: &Event) -> Option<Reply> {
        for _ in 0..CUTS_TO_BE_SURE {
            let apart = self.second_link(link);
            // Some relays allow one connection an address.
            if apart.connected().await.is_err() {
                return Some(link.send(event).await);
            }
            let (start, reply) = (Instant::now(), apart.send(event).await);
            if !matches!(reply, Reply::Unanswered(_)) || start.elapsed() > CUT_OFF_WITHIN {
                return Some(reply);
            }
            match link.fetch(vec![Filter::new().id(event.id)]).await {
                Ok(found) if found.is_empty() => {}
                Ok(_) => return Some(Reply::Accepted),
                Err(_) => return Some(reply),
            }
        }
        None
    }

    /// Fails if every relay would refuse the post once its pictures are uploaded.
    pub(super) async fn check_size(&self, draft: &Draft, links: &[RelayLink]) -> Result<()> {
        let message = self.as_uploaded(draft)?.message()?;
        let bytes = message.signed_length(now().into())?;
        let ask = async |link: &RelayLink| {
            let refusal = self.session.size_limits(&link.url).await.with_unadvertised().refusal(&message, bytes)?;
            Some(format!("{}: {refusal}.", short_name(&link.url)))
        };
        let (mut answers, mut refusals) = (links.iter().map(&ask).collect::<FuturesUnordered<_>>(), Vec::new());
        while let Some(answer) = answers.next().await {
            let Some(refusal) = answer else {
                let _ = timeout(STRAGGLERS, answers.count()).await;
                return Ok(());
            };
            refusals.push(refusal);
        }
        refusals.sort();
        let advice = "Take it back, and shorten it or leave out some pictures.";
        let message =
            format!("It is too large for your relays, so nothing was uploaded. {advice} {}", refusals.join(" "));
        Err(Failure::invalid(message).caused_by(Cause::TooLarge))
    }

    /// With the addresses that Blossom servers will give its pictures.
    fn as_uploaded(&self, draft: &Draft) -> Result<Draft> {
        let (mut draft, servers) = (draft.clone(), self.session.media_servers()?.in_use);
        for picture in draft.pictures.iter_mut().filter(|picture| picture.hosted.is_none()) {
            let Some(local) = &picture.local else { continue };
            let mut urls = servers.iter().map(|server| format!("{server}/{}.jpg", local.facts.sha256));
            let first = urls.next().map(|url| Media::described(url, &local.facts));
            let Media { duration_ms, still, .. } = local.media();
            let still = still.and(first.as_ref().map(|first| first.url.clone()));
            picture.hosted = first.map(|first| Media { fallbacks: urls.collect(), duration_ms, still, ..first });
        }
        Ok(draft)
    }
}
