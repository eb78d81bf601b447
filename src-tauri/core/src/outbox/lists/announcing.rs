//! Tells other apps where a new key posts, by publishing its relays and media servers with its first post, and again
//! with the first post after Settings has changed them.

use crate::{
    Result,
    outbox::{Outbox, task::Task},
    protocol::{
        Message,
        list::{List, ListEdit},
    },
    session::Mode,
    store::{now, setting_names::KEY_MADE_AT},
};

/// The key is shown before the account is made, and clocks differ.
const BEFORE_THE_KEY_SECONDS: u32 = 3600;
/// Relays refuse what is dated long ago.
const MOST_BACKDATED_SECONDS: u32 = 30 * 24 * 3600;

impl Outbox {
    /// Gives the ids of the items that it has queued.
    pub(in crate::outbox) fn announce_servers(&self) -> Result<Vec<String>> {
        let (session, mut ids) = (&self.session, Vec::new());
        if session.mode() != Mode::Nostr || !session.has_new_key()? {
            return Ok(ids);
        }
        for list in [List::Relays, List::MediaServers] {
            let (tags, newest) = (session.tags_to_announce(list)?, session.own_list(list)?);
            let is_needed = match &newest {
                Some(version) => session.is_announced(version)? && Message::from(version).tags != tags,
                None => !tags.is_empty(),
            };
            if !is_needed {
                continue;
            }
            let task = Task::EditList(ListEdit { is_announcement: true, ..ListEdit::new(list, String::new(), true) });
            ids.extend(session.db.write(|db| {
                if session.waiting_list_edits()?.iter().any(|edit| edit.list == list) {
                    return Ok(None);
                }
                if newest.is_none() {
                    session.postpone_finding_lists(db)?;
                }
                task.enqueue(db, &session.author).map(Some)
            })?);
        }
        if !ids.is_empty() {
            self.wake();
        }
        Ok(ids)
    }

    /// A date from before the key could be used in another app. Relays keep the later of two versions, so a list with
    /// that date cannot replace one that was made elsewhere, even on a relay that could not be asked.
    pub(super) fn harmless_date(&self, latest: Option<u32>) -> Result<Option<u32>> {
        let Some(made_at) = self.session.db.setting::<u32>(KEY_MADE_AT)? else { return Ok(None) };
        let date = latest.map_or(made_at.saturating_sub(BEFORE_THE_KEY_SECONDS), |time| time.saturating_add(1));
        Ok(Some(date).filter(|date| *date < made_at && now().saturating_sub(*date) < MOST_BACKDATED_SECONDS))
    }
}
