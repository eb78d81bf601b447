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
        list::Role,
        review::Subject,
    },
    session::Mode,
};

impl DeliveryRun<'_> {
    /// The user's relays as they are now; a reviewed relay, which is where its reviews are looked for; and the relays
    /// on which the people it answers or mentions read.
    pub(super) async fn links_for(&mut self, item: &Item) -> Result<Vec<RelayLink>> {
        let task = &item.task;
        let is_list = matches!(task, Task::EditList(_));
        if !self.has_sought_lists && item.sent_at.is_none() && self.session.has_lists_to_find()? {
            // If no relay answers, sending will say so.
            self.has_sought_lists = true;
            let _ = self.session.find_lists().await;
        }
        // A relay's chat is whatever that relay holds, so a message for it goes nowhere else.
        if let Some(Context::Chat { room: Room::Relay { url }, is_typed, .. }) =
            task.draft().and_then(|draft| draft.context.as_ref())
        {
            return Ok(vec![self.link(url, if *is_typed { NamedBy::User } else { self.session.named_by(url)? })]);
        }
        // A list must be read from, and be the same on, every one of them.
        let own = if is_list { self.session.all_relays()? } else { self.session.relays_to(Role::Write)? };
        let mut others = Vec::new();
        if let Some(Subject::Relay(reviewed)) = task.subject() {
            others.push((reviewed, NamedBy::User));
        }
        let told = addressed(task);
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

    fn link(&mut self, url: &str, named_by: NamedBy) -> RelayLink {
        let open = || RelayLink::new(url, &self.session.gateway, named_by).signing_in(self.session.sign_in());
        self.links.entry((url.to_owned(), named_by)).or_insert_with(open).clone()
    }
}

/// Nobody is told of a label or a report.
fn addressed(task: &Task) -> Vec<PublicKey> {
    let message = match task {
        Task::Publish(draft) => draft.post().ok().map(|post| post.message()),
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
