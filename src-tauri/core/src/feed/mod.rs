//! Home: the user's posts and reviews as their relays give them back.

mod card;
mod pictures;

use futures_util::future::join_all;
use nostr::{Event, Filter, Kind, Timestamp};

pub(crate) use self::pictures::PictureSources;
pub use self::{
    card::{Block, Card, ReviewView, Span, SubjectView},
    pictures::PictureView,
};
use crate::{
    Code, Failure, Profile, Result,
    network::relay::RelayLink,
    protocol::{Message, kind, review::Review, server_address::short_name},
    store::seconds,
};

const SHOWN: [u16; 4] = [kind::NOTE, kind::PICTURE_POST, kind::FILM_REVIEW, kind::RELAY_REVIEW];
const FETCHED_AT_ONCE: usize = 100;
const DELETIONS_AT_ONCE: usize = 500;

pub struct Feed<'a>(pub(crate) &'a Profile);

impl Feed<'_> {
    /// From the cache, so at once and offline. Newest first.
    pub fn home(&self, limit: u32) -> Result<Vec<Card>> {
        let mut wanted = limit;
        loop {
            let events = self.0.0.events.by_author(&self.0.0.author, &SHOWN, wanted)?;
            let cards: Vec<Card> = events.iter().filter_map(|event| self.card_of(event)).take(limit as usize).collect();
            // Other apps use the review kinds too, and their events must not use up the page.
            if cards.len() == limit as usize || events.len() < wanted as usize {
                return Ok(cards);
            }
            wanted = wanted.saturating_mul(2);
        }
    }

    /// Asks the relays for the newest posts, or for those up to `until`. Fails only if none answers.
    pub async fn refresh(&self, until: Option<u32>) -> Result<()> {
        let own = Filter::new().author(self.0.0.author);
        let mut posts = own.clone().kinds(SHOWN.map(Kind::from)).limit(FETCHED_AT_ONCE);
        posts.until = until.map(|time| Timestamp::from(u64::from(time)));
        let deletions = own.kind(Kind::from(kind::DELETION)).limit(DELETIONS_AT_ONCE);
        let filters = vec![posts, deletions, self.0.uploads().server_list_filter()];
        let relays = self.0.settings()?.relays;
        let answers = join_all(relays.iter().map(|url| {
            let filters = filters.clone();
            async move {
                let events = RelayLink::new(url, self.0.0.reach).fetch(filters).await;
                // Each answer shows as it comes, so that a slow relay holds up nothing.
                events.and_then(|events| self.remember(&events)).map_err(|why| format!("{}: {why}.", short_name(url)))
            }
        }))
        .await;
        if answers.iter().any(Result::is_ok) {
            return Ok(());
        }
        let reasons: Vec<String> = answers.into_iter().filter_map(Result::err).collect();
        Err(Failure::new(Code::Network, if reasons.is_empty() { "No relay is set.".into() } else { reasons.join(" ") }))
    }

    pub(crate) fn remember(&self, events: &[Event]) -> Result<()> {
        if self.0.0.events.add(events)? {
            self.0.0.changes.send_modify(|changes| changes.feed = changes.feed.wrapping_add(1));
        }
        Ok(())
    }

    pub(crate) fn own_event(&self, card_id: &str) -> Result<Event> {
        let event = self.0.0.events.get(card_id)?.filter(|event| event.pubkey == self.0.0.author);
        event.ok_or_else(|| Failure::new(Code::NotFound, "That post has been changed or deleted since it was shown."))
    }

    fn card_of(&self, event: &Event) -> Option<Card> {
        let message = Message::from(event);
        let is_ours = !event.kind.is_addressable() || Review::read(&message).is_some();
        is_ours.then(|| self.card(event.id.to_hex(), seconds(event.created_at), &message))
    }
}
