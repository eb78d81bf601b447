//! The user's published reviews of a work, which other apps and other editions put at other addresses.

use std::collections::BTreeSet;

use nostr::Event;

use super::{Outbox, task::Task};
use crate::{
    Result,
    protocol::{
        address,
        facet::Facet,
        query::Query,
        review::{Subject, reviewed_work},
        work::{Editions, Work},
    },
    session::Session,
};

impl Outbox {
    /// Those that may be of it, by an id or by its title, each with the work that it names.
    pub(crate) fn published_reviews(&self, editions: &Editions) -> Result<Vec<(Event, Work)>> {
        published(&self.session, editions)
    }

    /// Those that a new review of it deletes, since they are not at its address.
    pub(crate) fn superseded_reviews(&self, editions: &Editions) -> Result<Vec<Event>> {
        superseded(&self.session, editions)
    }
}

impl Task {
    /// Of the work that it publishes a review of.
    pub(super) fn editions(&self) -> Option<Editions> {
        let isbns = match self {
            Self::Publish(draft) => &draft.isbns,
            Self::Import(review) => &review.isbns,
            _ => return None,
        };
        Some(Editions::new(self.subject()?.work()?.clone(), isbns.iter().cloned()))
    }
}

pub(super) fn superseded(session: &Session, editions: &Editions) -> Result<Vec<Event>> {
    let own_address = Some(Subject::Work(editions.work.clone()).address(&session.author));
    let mut reviews = published(session, editions)?;
    reviews.retain(|(event, work)| editions.supersede(work) && address(event) != own_address);
    Ok(reviews.into_iter().map(|(event, _)| event).collect())
}

fn published(session: &Session, editions: &Editions) -> Result<Vec<(Event, Work)>> {
    let (keys, kind, author) = (editions.keys(), editions.work.format().review_kind(), session.author);
    let cached = session.events.all(Query::with(keys.iter().cloned().map(Facet::ReviewOf)).by([author]))?;
    // The profile also has what relays have accepted and do not serve.
    let written_here = keys.iter().map(|key| format!("{kind}:{}:{key}", author.to_hex()));
    let mut reviews = Vec::new();
    for address in cached.iter().filter_map(address).chain(written_here).collect::<BTreeSet<_>>() {
        let event = session.kept_event(&address)?;
        reviews.extend(event.and_then(|event| reviewed_work(&(&event).into()).map(|work| (event, work))));
    }
    Ok(reviews)
}
