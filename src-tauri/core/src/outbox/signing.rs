//! Turns an item into its events, once: the post or review, then all that goes with it.

use nostr::{Alphabet, Event, Filter, Kind, SingleLetterTag};
use rusqlite::Connection;

use super::{
    delivery::DeliveryRun,
    earlier_reviews::superseded,
    task::{Item, Task},
};
use crate::{
    Code, Failure, Result,
    draft::Draft,
    network::relay::{RelayLink, ask_all},
    protocol::{
        Message,
        deletion::{self, Target},
        imeta::Media,
        kind,
        post::{FirstWritten, Post},
        query::Query,
        review::{Review, Subject},
        work::Editions,
    },
    store::{library::waiting::add_superseded, now, outbox as rows, seconds},
};

/// What is known of the reviews that an item replaces.
#[derive(Default)]
struct Past {
    latest: u32,
    labels: Vec<String>,
}

impl DeliveryRun<'_> {
    pub(super) async fn sign(&self, item: &Item, links: &[RelayLink]) -> Result<Vec<Event>> {
        let (author, signer) = (&self.session.author, self.session.signer()?);
        let import = if let Task::Import(review) = &item.task { Some(review) } else { None };
        let post = item.task.draft().map(|draft| draft.post()).transpose()?.or(import.map(|review| review.post()));
        let subject = item.task.subject();
        let name = match (&post, &subject) {
            (Some(_), Some(Subject::Work(work))) => work.format().name_message(work),
            _ => None,
        };
        let editions = item.task.editions();
        let name_is_missing = match &subject {
            Some(subject) => {
                self.look_up(subject, editions.as_ref(), name.as_ref().map(|name| name.kind), links).await?
            }
            None => Some(false),
        };
        let elsewhere = editions.map(|editions| superseded(self.session, &editions)).transpose()?.unwrap_or_default();
        if let Some(review) = import {
            name_is_missing.ok_or_else(|| {
                Failure::new(Code::Network, "No relay has said whether you have a newer review of it.")
            })?;
            self.yield_to_newer(item, review, &elsewhere)?;
        }
        let old_files = match &item.task {
            Task::Delete { event, .. } if subject.is_none() => self.file_descriptions(event, links).await?,
            _ => Vec::new(),
        };
        let with_labels = self.session.settings()?.review_labels && import.is_none();
        let (address, mut addresses) = (item.task.address(author), item.task.addresses(author));
        // The words of one that the user is editing live on in the new review.
        let unedited = elsewhere.iter().filter(|old| !item.task.replaces().contains(&(*old).into()));
        let unedited: Vec<Event> = unedited.cloned().collect();
        let elsewhere: Vec<Target> = elsewhere.iter().map(Target::from).collect();
        addresses.extend(elsewhere.iter().filter_map(|old| old.address.clone()));

        let past = self.session.db.read(|db| self.past(db, &addresses))?;
        // A new version replaces the old at its own address. Deleting that address would take both.
        let replaced =
            item.task.replaces().iter().filter(|old| post.is_none() || old.address.is_none() || old.address != address);
        let old_labels = past.labels.into_iter().map(|id| Target { id, kind: kind::LABEL, address: None });
        let deleted: Vec<Target> = replaced.cloned().chain(elsewhere).chain(old_labels).chain(old_files).collect();
        let written = item.task.draft().map(|draft| self.message_of(draft, address.as_deref())).transpose()?;
        let complete = |message: Option<Message>| message.map(|message| self.session.completed(message)).transpose();
        let messages = [
            complete(import.map(|review| review.message()).or(written))?,
            if let Task::Ready(ready) = &item.task { ready.message.clone() } else { None },
            complete(post.as_ref().filter(|_| with_labels).and_then(|post| post.label_message()))?,
            (!deleted.is_empty()).then(|| deletion::message(&deleted)),
            name.filter(|_| name_is_missing == Some(true)),
        ];

        let files = post.iter().flat_map(Post::file_messages);
        let messages: Vec<Message> = messages.into_iter().flatten().chain(files).collect();

        // Relays keep the later of two versions, and the same words twice in a second would be one event.
        let mut created_at = now().max(past.latest.saturating_add(1));
        loop {
            while self
                .session
                .db
                .read(|db| rows::holds_event(db, &messages[0].id(author, created_at.into())?.to_hex()))?
            {
                created_at += 1;
            }
            let mut events = Vec::new();
            for message in &messages {
                events.push(signer.sign(message, created_at.into()).await?);
            }
            if self.session.db.write(|db| add_superseded(db, &unedited).and_then(|()| self.keep(db, item, &events)))? {
                return Ok(events);
            }
            // A signer that adds tags gives ids that cannot be foreseen above.
            created_at += 1;
        }
    }

    /// For after the look-up, which may have brought the review that is published at this address.
    fn message_of(&self, draft: &Draft, address: Option<&str>) -> Result<Message> {
        let Some(address) = address.filter(|_| draft.inherits_date && draft.first_written.is_none()) else {
            return draft.message();
        };
        let dated = self.session.kept_event(address)?.filter(|old| Message::from(old).value("published_at").is_some());
        Draft { first_written: dated.as_ref().map(FirstWritten::of), ..draft.clone() }.message()
    }

    /// False if another item took the same event while this one was being signed.
    fn keep(&self, db: &Connection, item: &Item, events: &[Event]) -> Result<bool> {
        rows::get::<Task>(db, &item.id)?;
        if rows::holds_event(db, &events[0].id.to_hex())? {
            return Ok(false);
        }
        rows::set_events(db, &item.id, events)?;
        let (author, is_review) = (&self.session.author, item.task.subject().is_some());
        let label =
            events.iter().find(|event| event.kind.as_u16() == kind::LABEL && is_review).map(|label| label.id.to_hex());
        for touched in item.task.addresses(author) {
            let label = label.as_deref().filter(|_| item.task.address(author).as_ref() == Some(&touched));
            rows::record_review_version(db, &touched, seconds(events[0].created_at), label)?;
        }
        Ok(true)
    }

    /// Caches what relays hold of this review, which another device may have written.
    /// True if no relay has a name for the work, and `None` if none answered.
    async fn look_up(
        &self,
        subject: &Subject,
        editions: Option<&Editions>,
        name_kind: Option<u16>,
        links: &[RelayLink],
    ) -> Result<Option<bool>> {
        let author = self.session.author;
        let own = |kind: u16| Filter::new().author(author).kind(Kind::from(kind)).limit(100);
        let tag = SingleLetterTag::lowercase;
        let mut filters = match editions {
            Some(editions) => {
                editions.address_queries().into_iter().map(|query| query.by([author]).limit(100).filter()).collect()
            }
            None => vec![own(subject.kind()).identifier(subject.identifier())],
        };
        if subject.has_label() {
            filters.push(own(kind::LABEL).custom_tags(tag(Alphabet::R), subject.label_targets()));
        }
        filters.push(own(kind::DELETION).custom_tag(tag(Alphabet::A), subject.address(&author)));
        if let Some(kind) = name_kind {
            filters.push(Filter::new().kind(Kind::from(kind)).identifier(subject.identifier()).limit(1));
        }
        let Some(found) = ask_all(links, &filters).await else { return Ok(None) };
        self.session.cache_events(&found, None)?;
        Ok(Some(!found.iter().any(|event| Some(event.kind.as_u16()) == name_kind)))
    }

    /// The file descriptions that were published with a post: signed in the same second, for the same pictures.
    async fn file_descriptions(&self, post: &Event, links: &[RelayLink]) -> Result<Vec<Target>> {
        let hashes: Vec<String> =
            Message::from(post).tags_named("imeta").filter_map(|tag| Media::read(tag)?.sha256).collect();
        if hashes.is_empty() {
            return Ok(Vec::new());
        }
        let filter = Filter::new().author(post.pubkey).kind(Kind::from(kind::FILE_METADATA));
        let filter = filter.custom_tags(SingleLetterTag::lowercase(Alphabet::X), hashes);
        self.session.cache_events(&ask_all(links, std::slice::from_ref(&filter)).await.unwrap_or_default(), None)?;
        let known = self.session.events.all(Query::of_kinds([kind::FILE_METADATA]).by([post.pubkey]))?;
        let belongs =
            |event: &&Event| event.created_at == post.created_at && filter.match_event(event, Default::default());
        Ok(known.iter().filter(belongs).map(Target::from).collect())
    }

    /// From this profile's own history, and from the cache for what other devices wrote.
    fn past(&self, db: &Connection, addresses: &[String]) -> Result<Past> {
        let (cache, author) = (&self.session.events, &self.session.author);
        let mut past = Past::default();
        for address in addresses {
            for (created_at, label) in rows::review_versions(db, address)? {
                past.latest = past.latest.max(created_at);
                past.labels.extend(label);
            }
            past.latest = past.latest.max(cache.deleted_at(address, author)?.unwrap_or(0));
            let Some(published) = self.session.find_own_event(address)? else { continue };
            past.latest = past.latest.max(seconds(published.created_at));
            let Some(review) = Review::read(&Message::from(&published)) else { continue };
            let labels = cache.all(Query::of_kinds([kind::LABEL]).by([*author]))?.into_iter();
            let labels = labels.filter(|label| review.subject.is_labelled_by(&Message::from(label)));
            past.labels.extend(labels.map(|label| label.id.to_hex()));
        }
        past.labels.retain(|label| !matches!(cache.deleted_at(label, author), Ok(Some(_))));
        Ok(past)
    }
}
