//! Turns an item into its events, once: the post or review, then its label, deletions and the film's name.

use std::time::Duration;

use futures_util::{StreamExt, stream::FuturesUnordered};
use nostr::{Alphabet, Event, Filter, Kind, SingleLetterTag};
use rusqlite::Connection;
use tokio::time::{Instant, timeout_at};

use super::{delivery::Round, task::Item};
use crate::{
    Result,
    network::relay::RelayLink,
    protocol::{
        Message,
        deletion::{self, Target},
        kind,
        review::{Review, Subject},
    },
    store::{now, outbox as rows, seconds},
};

/// After one relay has answered a look-up, how long the others get.
const STRAGGLERS: Duration = Duration::from_millis(1500);

/// What is known of the reviews that an item replaces.
#[derive(Default)]
struct Past {
    latest: u32,
    labels: Vec<String>,
}

impl Round<'_> {
    pub(super) async fn sign(&self, item: &Item, links: &[RelayLink]) -> Result<Vec<Event>> {
        let (author, keys) = (&self.profile.0.author, self.profile.keys()?);
        let post = item.task.draft().map(|draft| draft.post()).transpose()?;
        let subject = item.task.subject();
        let name = match (&post, &subject) {
            (Some(_), Some(Subject::Film(film))) => film.name_message(),
            _ => None,
        };
        let name_is_missing = match &subject {
            Some(subject) => self.look_up(subject, name.is_some(), links).await?,
            None => false,
        };
        let with_labels = self.profile.settings()?.review_labels;
        let (address, addresses) = (item.task.address(author), item.task.addresses(author));

        self.profile.0.db.write(|db| {
            // Another process may have signed it meanwhile; then its events are the item's.
            let stored: Item = rows::get(db, &item.id)?;
            if !stored.events.is_empty() {
                return Ok(stored.events);
            }
            let past = self.past(db, &addresses)?;
            // A new version replaces the old at its own address. Deleting that address would take both.
            let replaced = item
                .task
                .replaces()
                .iter()
                .filter(|old| post.is_none() || old.address.is_none() || old.address != address);
            let old_labels = past.labels.into_iter().map(|id| Target { id, kind: kind::LABEL, address: None });
            let deleted: Vec<Target> = replaced.cloned().chain(old_labels).collect();
            let messages = [
                post.as_ref().map(|post| post.message()),
                post.as_ref().filter(|_| with_labels).and_then(|post| post.label_message()),
                (!deleted.is_empty()).then(|| deletion::message(&deleted)),
                name.filter(|_| name_is_missing),
            ];

            // Relays keep the later of two versions, and the same words twice in a second would be one event.
            let mut created_at = now().max(past.latest.saturating_add(1));
            let events = loop {
                let signed = messages.iter().flatten().map(|message| message.sign(keys, created_at.into()));
                let events = signed.collect::<Result<Vec<Event>>>()?;
                if !rows::holds_event(db, &events[0].id.to_hex())? {
                    break events;
                }
                created_at += 1;
            };
            rows::set_events(db, &item.id, &events)?;
            let label = events.iter().find(|event| event.kind.as_u16() == kind::LABEL).map(|label| label.id.to_hex());
            for touched in &addresses {
                let label = label.as_deref().filter(|_| address.as_ref() == Some(touched));
                rows::record_review_version(db, touched, created_at, label)?;
            }
            Ok(events)
        })
    }

    /// Caches what relays hold of this review, which another device may have written.
    /// True if a relay answered and none has a name for the film.
    async fn look_up(&self, subject: &Subject, wants_name: bool, links: &[RelayLink]) -> Result<bool> {
        let author = self.profile.0.author;
        let own = |kind: u16| Filter::new().author(author).kind(Kind::from(kind)).limit(100);
        let tag = SingleLetterTag::lowercase;
        let mut filters = vec![
            own(subject.kind()).identifier(subject.identifier()),
            own(kind::LABEL).custom_tags(tag(Alphabet::R), subject.label_targets()),
            own(kind::DELETION).custom_tag(tag(Alphabet::A), subject.address(&author)),
        ];
        if wants_name {
            filters.push(Filter::new().kind(Kind::from(kind::FILM_NAME)).identifier(subject.identifier()).limit(1));
        }
        let mut answers: FuturesUnordered<_> = links.iter().map(|link| link.fetch(filters.clone())).collect();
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
        self.profile.feed().remember(&found)?;
        Ok(deadline.is_some() && !found.iter().any(|event| event.kind.as_u16() == kind::FILM_NAME))
    }

    /// From this profile's own history, and from the cache for what other devices wrote.
    fn past(&self, db: &Connection, addresses: &[String]) -> Result<Past> {
        let (cache, author) = (&self.profile.0.events, &self.profile.0.author);
        let mut past = Past::default();
        for address in addresses {
            for (created_at, label) in rows::review_versions(db, address)? {
                past.latest = past.latest.max(created_at);
                past.labels.extend(label);
            }
            past.latest = past.latest.max(cache.deleted_at(address, author)?.unwrap_or(0));
            let Some(published) = cache.at_address(address)? else { continue };
            past.latest = past.latest.max(seconds(published.created_at));
            let Some(review) = Review::read(&Message::from(&published)) else { continue };
            let labels = cache.by_author(author, &[kind::LABEL], u32::MAX)?.into_iter();
            let labels = labels.filter(|label| review.subject.is_labelled_by(&Message::from(label)));
            past.labels.extend(labels.map(|label| label.id.to_hex()));
        }
        past.labels.retain(|label| !matches!(cache.deleted_at(label, author), Ok(Some(_))));
        Ok(past)
    }
}
