//! Lists of the user's that another app has cut short. Every version seen is kept, so what was lost can come back.

use nostr::Event;
use serde::Serialize;

use super::People;
use crate::{
    Code, Failure, Result,
    protocol::{
        Message,
        list::{List, ListEdit},
    },
    session::Topic,
    store::list_versions,
};

/// A list has shrunk when it has lost this many entries at once, and half of them or twenty.
const LEAST_LOST: usize = 3;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TruncatedList {
    /// For [`People::settle_truncated`].
    pub id: String,
    /// Such as "list of follows".
    pub name: String,
    pub before: u32,
    pub after: u32,
    pub at: u32,
}

impl People<'_> {
    /// Lists that another app has cut short, and that the user has not yet restored or let go.
    pub fn truncated_lists(&self) -> Result<Vec<TruncatedList>> {
        Ok(self.truncations()?.into_iter().map(|(truncated, ..)| truncated).collect())
    }

    /// Restoring puts back what was lost, and keeps what has been added since. Gives the outbox item's id.
    pub fn settle_truncated(&self, id: &str, restore: bool) -> Result<Option<String>> {
        let found = self.truncations()?.into_iter().find(|(truncated, ..)| truncated.id == id);
        let (_, list, earlier) = found.ok_or_else(|| Failure::new(Code::NotFound, "That has been settled already."))?;
        let edit =
            ListEdit { restored: Some(Message::from(&earlier)), ..ListEdit::new(list, earlier.id.to_hex(), true) };
        let item = restore.then(|| self.outbox.edit_list(edit)).transpose()?;
        self.session.db.write(|db| list_versions::settle(db, id))?;
        self.session.notify(Topic::Feed);
        Ok(item)
    }

    fn truncations(&self) -> Result<Vec<(TruncatedList, List, Event)>> {
        let mut found = Vec::new();
        for list in List::ALL {
            let versions = self.session.db.read(|db| list_versions::sizes(db, list.kind()))?;
            let has_shrunk = |pair: &&[list_versions::Size]| {
                let lost = pair[0].entries.saturating_sub(pair[1].entries);
                !pair[1].is_settled && lost >= LEAST_LOST && (lost * 2 >= pair[0].entries || lost >= 20)
            };
            let Some([earlier, later]) = versions.windows(2).rfind(has_shrunk) else { continue };
            let (before, after, name) = (earlier.entries as u32, later.entries as u32, list.name().to_owned());
            let truncated = TruncatedList { id: later.id.clone(), name, before, after, at: later.created_at };
            found.push((truncated, list, self.session.db.read(|db| list_versions::get(db, &earlier.id))?));
        }
        Ok(found)
    }
}
