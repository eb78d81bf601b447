//! Edits of the user's lists. A list is published whole, so one that is signed from an old copy would drop entries.

use futures_util::future::join_all;
use nostr::Event;

use super::{
    Outbox,
    delivery::Round,
    task::{Item, Task},
};
use crate::{
    Code, Failure, Result,
    lookup::any_answer,
    network::relay::RelayLink,
    protocol::{
        Message,
        list::{List, ListEdit},
        query::Query,
    },
    store::{now, outbox as rows, seconds},
};

impl Outbox<'_> {
    pub(crate) fn edit_list(&self, edit: ListEdit) -> Result<String> {
        let id = self.0.0.db.write(|db| Task::EditList(edit).enqueue(db, &self.0.0.author))?;
        self.wake();
        self.0.feed().announce();
        Ok(id)
    }

    /// Oldest first.
    pub(crate) fn waiting_list_edits(&self) -> Result<Vec<ListEdit>> {
        Ok(edits(rows::unsent(&self.0.0.db.read())?))
    }
}

fn edits(items: Vec<Item>) -> Vec<ListEdit> {
    items.into_iter().filter_map(|item| if let Task::EditList(edit) = item.task { Some(edit) } else { None }).collect()
}

impl Round<'_> {
    /// The newest list that any relay has, with every edit that is waiting.
    pub(super) async fn sign_list(&self, item: &Item, list: List, links: &[RelayLink]) -> Result<Vec<Event>> {
        let (author, keys, cache) = (self.profile.0.author, self.profile.keys()?, &self.profile.0.events);
        let filter = Query::of_kinds([list.kind()]).by([author]).filter();
        let answers = join_all(links.iter().map(|link| link.fetch(vec![filter.clone()]))).await;
        let unread = |why: &str| {
            Failure::new(Code::Network, format!("Your list could not be read, so it is left as it is. {why}"))
        };
        let (found, silent) = any_answer(links, answers).map_err(|why| unread(&why.message))?;
        self.profile.feed().remember(&found.concat(), None)?;
        if !silent.is_empty() && cache.latest(list.kind(), &author)?.is_none() && !self.profile.has_new_key()? {
            return Err(unread(&format!(
                "{} If that relay is gone for good, remove it in Settings.",
                silent.join(" ")
            )));
        }

        self.profile.0.db.write(|db| {
            let stored: Item = rows::get(db, &item.id)?;
            if stored.sent_at.is_some() {
                return Ok(stored.events);
            }
            let newest = cache.latest(list.kind(), &author)?;
            let waiting: Vec<ListEdit> =
                edits(rows::unsent(db)?).into_iter().filter(|edit| edit.list == list).collect();
            let tags = waiting.first().map(|edit| edit.first_tags.clone()).unwrap_or_default();
            let mut message = newest.as_ref().map_or(Message { tags, ..Message::new(list.kind(), "") }, Message::from);
            for edit in waiting {
                edit.apply(&mut message, keys)?;
            }
            let address = format!("{}:{}:", list.kind(), author.to_hex());
            let signed = rows::review_versions(db, &address)?.into_iter().map(|(created_at, _)| created_at);
            let latest = signed.chain(newest.map(|event| seconds(event.created_at))).max();
            let created_at = now().max(latest.map_or(0, |time| time.saturating_add(1)));
            let events = vec![message.sign(keys, created_at.into())?];
            rows::set_events(db, &item.id, &events)?;
            rows::record_review_version(db, &address, created_at, None)?;
            Ok(events)
        })
    }
}
