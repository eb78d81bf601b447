//! Which media servers have asked to be left alone, and for how long.

use std::collections::HashMap;

use crate::{
    Result,
    media::Uploads,
    store::{now, settings},
};

const PAUSES: &str = "media_server_pauses";

/// When each server may be asked again.
type Pauses = HashMap<String, u32>;

impl Uploads {
    /// The seconds left of the server's `Retry-After`.
    pub fn pause(&self, server: &str) -> Result<Option<u32>> {
        let pauses: Pauses = self.session.db.setting(PAUSES)?.unwrap_or_default();
        Ok(pauses.get(server).and_then(|until| until.checked_sub(now())).filter(|left| *left > 0))
    }

    /// The seconds until any server may be asked again.
    pub fn shortest_pause(&self) -> Result<u32> {
        let pauses =
            self.session.media_servers()?.in_use.iter().map(|server| self.pause(server)).collect::<Result<Vec<_>>>()?;
        Ok(pauses.into_iter().min().flatten().unwrap_or(0))
    }

    pub(super) fn set_pause(&self, server: &str, seconds: u32) -> Result<()> {
        self.session.db.write(|db| {
            let mut pauses: Pauses = settings::get(db, PAUSES)?.unwrap_or_default();
            pauses.retain(|_, until| *until > now());
            // One more, since part of this second has passed.
            pauses.insert(server.to_owned(), now() + seconds + 1);
            settings::set(db, PAUSES, &pauses)
        })
    }

    /// For when the user says "now".
    pub fn end_pauses(&self) -> Result<()> {
        self.session.db.set_setting(PAUSES, &Pauses::new())
    }
}
