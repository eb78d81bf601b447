//! Edits of the user's lists. A list is published whole, so one that is signed from an old copy would drop entries.

use std::time::{Duration, Instant};

use futures_util::future::join_all;
use nostr::Event;

use super::{
    Outbox,
    delivery::DeliveryRun,
    task::{Item, Task},
    timing::LISTS,
};
use crate::{
    Code, Failure, Result,
    failure::Cause,
    network::relay::{RelayLink, any_success},
    protocol::{
        Message,
        list::{List, ListEdit},
        query::Query,
    },
    store::{now, outbox as rows, seconds, to_json},
};

/// A remote signer can take minutes, in which another app may change the list.
const LONG_ENOUGH_TO_GO_STALE: Duration = Duration::from_secs(1);

impl Outbox {
    pub fn edit_list(&self, edit: ListEdit) -> Result<String> {
        self.session.may_publish()?;
        let edit =
            ListEdit { asks_first: self.session.config.asks_before_new_list && !self.session.has_new_key()?, ..edit };
        let task = Task::EditList(edit);
        let topics = task.topics();
        let id = self.session.db.write(|db| task.enqueue(db, &self.session.author))?;
        self.wake();
        self.session.notify_all(topics);
        Ok(id)
    }

    /// The user says that they have no list of this item's sort, so a new one replaces nothing.
    pub fn begin_list(&self, id: &str) -> Result<()> {
        self.session.db.write(|db| {
            let Task::EditList(ListEdit { list, .. }) = rows::get(db, id)?.task else { return Ok(()) };
            rows::unsent(db)?.into_iter().try_for_each(|item: Item| match item.task {
                Task::EditList(edit) if edit.list == list => {
                    rows::set_task(db, &item.id, &Task::EditList(ListEdit { asks_first: false, ..edit }))
                }
                _ => Ok(()),
            })
        })?;
        self.make_due(None)
    }

    /// The list that this item would be the first of, while it waits for the user to say that there never was one.
    pub(super) fn list_to_begin(&self, item: &Item) -> Result<Option<List>> {
        let Task::EditList(ListEdit { list, asks_first: true, .. }) = item.task else { return Ok(None) };
        let found_none = match self.attempts.last_cause(&item.id) {
            Some(cause) => cause == Some(Cause::NoListFound),
            // Another process made the last attempt, and only its words are stored.
            None => !self.session.has_lists_to_find()? && self.session.own_list(list)?.is_none(),
        };
        Ok((item.problem.is_some() && found_none).then_some(list))
    }
}

/// It asks the user, since another relay than those asked may hold the list.
fn none_found(list: List) -> Failure {
    let message =
        format!("Your relays hold no {} of yours. If you have one, add the relay that holds it.", list.name());
    Failure::new(Code::Network, message).caused_by(Cause::NoListFound)
}

fn edits(items: Vec<Item>) -> Vec<ListEdit> {
    items.into_iter().filter_map(|item| if let Task::EditList(edit) = item.task { Some(edit) } else { None }).collect()
}

impl DeliveryRun<'_> {
    /// The newest list that has ever been seen, with every edit that is waiting.
    pub(super) async fn sign_list(&self, item: &Item, list: List, links: &[RelayLink]) -> Result<Vec<Event>> {
        let _one_at_a_time = self.outbox.lease(LISTS).await?;
        let address = format!("{}:{}:", list.kind(), self.session.author.to_hex());
        self.read_list(list, links).await?;
        let event = loop {
            // In this order: an edit leaves the outbox only after its list is kept.
            let unsent: Vec<Item> = self.session.db.read(rows::unsent)?;
            let (newest, start) = (self.session.own_list(list)?, Instant::now());
            let versions = self.session.db.read(|db| rows::review_versions(db, &address))?;
            let latest = versions
                .iter()
                .map(|(time, _)| *time)
                .chain(newest.iter().map(|event| seconds(event.created_at)))
                .max();
            let signed: Vec<Event> =
                unsent.iter().flat_map(|item| item.events.first()).chain(&newest).cloned().collect();
            let message = self.edited(list, newest.as_ref(), edits(unsent)).await?;
            // A remote signer asks the user about each signature.
            let is_it = |event: &Event| Some(seconds(event.created_at)) == latest && Message::from(event) == message;
            if let Some(event) = signed.into_iter().find(is_it) {
                break event;
            }
            let created_at = now().max(latest.map_or(0, |time| time.saturating_add(1)));
            let event = self.session.signer()?.sign(&message, created_at.into()).await?;
            if start.elapsed() > LONG_ENOUGH_TO_GO_STALE {
                self.read_list(list, links).await?;
            }
            if self.session.own_list(list)? == newest {
                break event;
            }
        };
        self.session.db.write(|db| {
            rows::get::<Task>(db, &item.id)?;
            rows::record_review_version(db, &address, seconds(event.created_at), None)?;
            rows::set_events(db, &item.id, std::slice::from_ref(&event))
        })?;
        Ok(vec![event])
    }

    async fn read_list(&self, list: List, links: &[RelayLink]) -> Result<()> {
        let filter = Query::of_kinds([list.kind()]).by([self.session.author]).filter();
        let answers = join_all(links.iter().map(|link| link.fetch(vec![filter.clone()]))).await;
        let unread = |why: &str| {
            Failure::new(
                Code::Network,
                format!("Your {} could not be read, so it is left as it is. {why}", list.name()),
            )
        };
        let (found, silent) = any_success(links, answers).map_err(|why| unread(&why.message))?;
        self.session.cache_events(&found.concat(), None)?;
        if !silent.is_empty() && self.session.own_list(list)?.is_none() && !self.session.has_new_key()? {
            return Err(unread(&format!("{} If that relay is gone for good, drop it in Relays.", silent.join(" "))));
        }
        Ok(())
    }

    async fn edited(&self, list: List, newest: Option<&Event>, mut waiting: Vec<ListEdit>) -> Result<Message> {
        waiting.retain(|edit| edit.list == list);
        if newest.is_none() && waiting.iter().any(|edit| edit.asks_first) {
            return Err(none_found(list));
        }
        let tags = waiting.first().map(|edit| edit.first_tags.clone()).unwrap_or_default();
        let mut message = newest.map_or(Message { tags, ..Message::new(list.kind(), "") }, Message::from);
        let opened = if list == List::Mutes { self.session.open_private_mutes().await? } else { Vec::new() };
        let mut private = opened.clone();
        for edit in waiting {
            if let Some(earlier) = edit.restored.as_ref().filter(|_| list == List::Mutes) {
                let lost = self.session.open_sealed(&earlier.content).await?;
                private.extend(lost.into_iter().filter(|tag| !opened.contains(tag)));
            }
            edit.apply(&mut message, &mut private);
        }
        if private != opened {
            message.content = self.session.signer()?.encrypt_own(&to_json(&private)?).await?;
        }
        Ok(message)
    }
}
