//! Which relays an item goes to.

use nostr::PublicKey;

use super::{
    delivery::DeliveryRun,
    task::{Item, Task},
};
use crate::{
    Result,
    network::{policy::NamedBy, relay::RelayLink},
    protocol::{
        Message,
        conversation::{Context, Room},
        kind,
        list::{List, Role},
        review::Subject,
    },
    session::Mode,
    sync::lock,
};

/// A relay, and the terms on which it is contacted.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Route {
    url: String,
    named_by: NamedBy,
    may_sign_in: bool,
}

impl DeliveryRun<'_> {
    /// The user's relays as they are now; a reviewed relay, which is where its reviews are looked for; and the relays
    /// on which the people it answers or mentions read.
    pub(super) async fn links_for(&mut self, item: &Item) -> Result<Vec<RelayLink>> {
        let task = &item.task;
        // An edit of a list looks for that list itself, each time.
        if !self.has_sought_lists && item.sent_at.is_none() && task.list_edit().is_none() {
            self.has_sought_lists = true;
            self.session.find_lists_if_due().await?;
        }
        let written = task.post().map(|post| post.message());
        if let Some(message) = written.as_ref().filter(|_| item.events.is_empty()) {
            self.session.fetch_to_complete(message).await?;
        }
        // A relay's chat is whatever that relay holds, so a message for it goes nowhere else.
        if let Some(Context::Chat { room: Room::Relay { url }, is_typed, .. }) =
            task.draft().and_then(|draft| draft.context.as_ref())
        {
            return Ok(vec![self.link(url, if *is_typed { NamedBy::User } else { self.session.named_by(url)? })]);
        }
        if let Some(edit) = task.list_edit() {
            return self.list_links(edit.list);
        }
        let own = self.session.relays_to(Role::Write)?;
        let mut others = Vec::new();
        if let Some(Subject::Relay(reviewed)) = task.subject() {
            others.push((reviewed, NamedBy::User));
        }
        if let Task::Ready(ready) = task {
            others.extend(ready.reviewed_relay().map(|reviewed| (reviewed.to_owned(), NamedBy::User)));
        }
        let told = addressed(task, written.map(|message| self.session.completed(message)).transpose()?);
        if item.events.is_empty() {
            self.session.find_lists_of(told.iter().copied()).await?;
        }
        // A deletion follows the chat message that it deletes.
        let deleted =
            task.deletes_chat().map(|event| self.session.events.named(&event.id.to_hex())).transpose()?.flatten();
        others.extend(
            self.session
                .inboxes(&told)?
                .into_iter()
                .chain(deleted.and_then(|cached| cached.relay))
                .map(|url| (url, NamedBy::Stranger)),
        );

        let mut links: Vec<RelayLink> = own.iter().map(|url| self.link(url, NamedBy::User)).collect();
        for (url, named_by) in others.into_iter().filter(|_| self.session.mode() == Mode::Nostr) {
            if links.iter().all(|link| link.url != url) {
                links.push(self.link(&url, named_by));
            }
        }
        Ok(links)
    }

    /// A list must be the same on every one of the user's relays. Indexers tell other apps which those are.
    pub(super) fn list_links(&self, list: List) -> Result<Vec<RelayLink>> {
        let own = self.session.all_relays()?;
        let indexers =
            self.indexer_links()?.into_iter().filter(|link| list == List::Relays && !own.contains(&link.url));
        Ok(own.iter().map(|url| self.own_link(url)).chain(indexers).collect())
    }

    pub(super) fn own_link(&self, url: &str) -> RelayLink {
        self.link(url, NamedBy::User)
    }

    /// They are never told who the user is.
    pub(super) fn indexer_links(&self) -> Result<Vec<RelayLink>> {
        let route = |url| Route { url, named_by: NamedBy::User, may_sign_in: false };
        Ok(self.session.settings()?.indexers.into_iter().map(|url| self.link_by(route(url))).collect())
    }

    /// To the same relay, over a connection of its own.
    pub(super) fn second_link(&self, first: &RelayLink) -> RelayLink {
        let links = lock(&self.links);
        let routes = links.keys().filter(|route| route.url == first.url);
        let widest = routes.max_by_key(|route| (route.may_sign_in, route.named_by == NamedBy::User));
        widest.map_or_else(|| first.clone(), |route| self.open(route))
    }

    fn link(&self, url: &str, named_by: NamedBy) -> RelayLink {
        self.link_by(Route { url: url.to_owned(), named_by, may_sign_in: true })
    }

    fn link_by(&self, route: Route) -> RelayLink {
        lock(&self.links).entry(route).or_insert_with_key(|route| self.open(route)).clone()
    }

    fn open(&self, route: &Route) -> RelayLink {
        let link = RelayLink::new(&route.url, &self.session.gateway, route.named_by);
        if route.may_sign_in { link.signing_in(self.session.sign_in()) } else { link }
    }
}

/// Nobody is told of a label or a report.
fn addressed(task: &Task, written: Option<Message>) -> Vec<PublicKey> {
    let message = match task {
        Task::Publish(_) => written,
        Task::Ready(ready) => ready.message.clone().filter(|_| ready.slot.is_some()),
        Task::Delete { event, .. } => {
            Some(Message::from(&**event)).filter(|message| ![kind::LABEL, kind::REPORT].contains(&message.kind))
        }
        _ => None,
    };
    message
        .iter()
        .flat_map(|message| message.values("p").chain(message.values("P")))
        .filter_map(|key| PublicKey::from_hex(key).ok())
        .collect()
}
