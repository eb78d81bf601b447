//! Edits of the user's lists. A list is published whole, so one that is signed from an old copy would drop entries.

mod announcing;
mod doubts;

use std::time::{Duration, Instant};

use nostr::Event;
use rusqlite::Connection;

use self::doubts::Care;
use super::{
    Outbox,
    delivery::{DeliveryRun, no_relay},
    task::{Item, Task},
    timing::LISTS,
};
use crate::{
    Code, Failure, Result,
    protocol::{
        Message,
        list::{List, ListEdit, ListSearch},
    },
    store::{now, outbox as rows, seconds, to_json},
};

/// A remote signer can take minutes, in which another app may change the list.
pub(super) const LONG_ENOUGH_TO_GO_STALE: Duration = Duration::from_secs(1);
/// The most that fits an event of 64 KiB once it is padded and encrypted.
const MAX_PRIVATE_BYTES: usize = 40_960;

impl Outbox {
    pub fn edit_list(&self, edit: ListEdit) -> Result<String> {
        self.session.may_publish()?;
        if edit.is_private && edit.listed {
            self.check_room_for(&edit)?;
        }
        let edit =
            ListEdit { asks_first: self.session.config.asks_before_new_list && !self.session.has_new_key()?, ..edit };
        let task = Task::EditList(edit.clone());
        let topics = task.topics();
        let id = self.session.db.write(|db| {
            overrule_waiting(db, &edit)?;
            task.enqueue(db, &self.session.author)
        })?;
        self.wake();
        self.session.notify_all(topics);
        Ok(id)
    }

    fn check_room_for(&self, edit: &ListEdit) -> Result<()> {
        let waiting = [self.session.waiting_list_edits()?, vec![edit.clone()]].concat();
        let private = self.session.list_now(edit.list, &waiting)?.private.tags;
        if to_json(&private)?.len() > MAX_PRIVATE_BYTES {
            let (name, count) = (edit.list.name(), private.len() - 1);
            return Err(Failure::invalid(format!(
                "Your {name} has {count} private entries, and relays take no more. Remove some first."
            )));
        }
        Ok(())
    }

    /// The user says that they have no list of this item's sort, or none newer than the one that was found.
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
}

impl DeliveryRun<'_> {
    /// The newest list that has ever been seen, with every edit that is waiting.
    pub(super) async fn sign_list(&self, item: &Item, list: List) -> Result<Vec<Event>> {
        let _one_at_a_time = self.outbox.lease(LISTS).await?;
        let address = list.address(&self.session.author);
        let mut search = self.read_list(list).await?;
        let (event, newest, is_announcement) = loop {
            // In this order: an edit leaves the outbox only after its list is kept.
            let mut unsent: Vec<Item> = self.session.db.read(rows::unsent)?;
            unsent.retain(|item| item.task.list_edit().is_some_and(|edit| edit.list == list));
            let (newest, start) = (self.session.own_list(list)?, Instant::now());
            let chosen = self.session.chosen_list(list)?;
            if item.task.is_announcement() && chosen.is_some() {
                self.session.db.write(|db| rows::remove(db, &item.id))?;
                return Err(Failure::new(Code::NotFound, format!("You have a {} already.", list.name())));
            }
            let versions = self.session.db.read(|db| rows::review_versions(db, &address))?;
            let latest = versions
                .iter()
                .map(|(time, _)| *time)
                .chain(newest.iter().map(|event| seconds(event.created_at)))
                .max();
            let is_announcement = chosen.is_none() && unsent.iter().all(|item| item.task.is_announcement());
            let harmless_date = self.outbox.harmless_date(latest)?.filter(|_| is_announcement);
            let care = match is_announcement {
                true if harmless_date.is_none() => Care::Utmost,
                false if unsent.iter().any(asks_first) => Care::Asking,
                _ => Care::Usual,
            };
            self.outbox.check_search(list, &search, care)?;
            let signed: Vec<Event> =
                unsent.iter().flat_map(|item| item.events.first()).chain(&newest).cloned().collect();
            let waiting = unsent.iter().filter_map(|item| item.task.list_edit()).collect();
            let message = self.edited(list, chosen.as_ref(), waiting).await?;
            // A remote signer asks the user about each signature.
            let is_it = |event: &Event| {
                Some(seconds(event.created_at)) == latest
                    && crate::protocol::signed::keeps(&message, &Message::from(event))
            };
            if let Some(event) = signed.into_iter().find(is_it) {
                break (event, newest, is_announcement);
            }
            let created_at = harmless_date.unwrap_or(now().max(latest.map_or(0, |time| time.saturating_add(1))));
            let event = self.session.signer()?.sign(&message, created_at.into()).await?;
            if start.elapsed() > LONG_ENOUGH_TO_GO_STALE {
                search = self.read_list(list).await?;
                self.outbox.check_search(list, &search, care)?;
            }
            if self.session.own_list(list)? == newest {
                break (event, newest, is_announcement);
            }
        };
        self.session.db.write(|db| {
            rows::get::<Task>(db, &item.id)?;
            rows::record_review_version(db, &address, seconds(event.created_at), None)?;
            if is_announcement {
                self.session.note_announced(db, &event, newest.as_ref())?;
            }
            Outbox::forget_question(db, list)?;
            rows::set_events(db, &item.id, std::slice::from_ref(&event))
        })?;
        Ok(vec![event])
    }

    async fn read_list(&self, list: List) -> Result<ListSearch> {
        self.session.search_lists(&[list], &self.indexer_links()?, |url| self.own_link(url)).await
    }

    async fn edited(&self, list: List, chosen: Option<&Event>, waiting: Vec<&ListEdit>) -> Result<Message> {
        let tags = match waiting.first() {
            Some(first) if !first.is_announcement => first.first_tags.clone(),
            _ => self.session.tags_to_announce(list)?,
        };
        let mut message = chosen.map_or(Message { tags, ..Message::new(list.kind(), "") }, Message::from);
        let has_private_part = List::WITH_PRIVATE_PART.contains(&list);
        let opened = if has_private_part { self.session.open_private_entries(list).await? } else { Vec::new() };
        let mut private = opened.clone();
        for edit in waiting {
            if let Some(earlier) = edit.restored.as_ref().filter(|_| has_private_part) {
                let lost = self.session.open_sealed(&earlier.content).await?.unwrap_or_default();
                private.extend(lost.into_iter().filter(|tag| !opened.contains(tag)));
            }
            edit.apply(&mut message, &mut private);
        }
        if private != opened {
            if opened.is_empty() && self.session.open_sealed(&message.content).await?.is_none() {
                return Err(Failure::invalid(format!(
                    "Another app has put something in your {} that Matinee cannot read. A private entry would erase it.",
                    list.name()
                )));
            }
            message.content = self.session.signer()?.encrypt_own(&to_json(&private)?).await?;
        }
        Ok(message)
    }
}

/// Takes the edit's entries out of those that wait. One of them might be sent later than this one, and so undo it.
fn overrule_waiting(db: &Connection, edit: &ListEdit) -> Result<()> {
    for item in rows::unsent::<Task>(db)? {
        let Task::EditList(older) = item.task else { continue };
        let mut several = older.entries().to_vec();
        several.retain(|entry| older.list != edit.list || !edit.entries().contains(entry));
        if several.is_empty() {
            rows::remove(db, &item.id)?;
        } else if several.len() < older.entries().len() {
            rows::set_task(db, &item.id, &Task::EditList(ListEdit { several, ..older }))?;
        }
    }
    Ok(())
}

/// One that was signed once has had its answer.
fn asks_first(item: &Item) -> bool {
    item.events.is_empty() && item.task.list_edit().is_some_and(|edit| edit.asks_first)
}
