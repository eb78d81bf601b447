//! What the profile keeps of a remote signer: where it listens, and what it has refused.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use tokio::time::{sleep, timeout};

use crate::{
    Result,
    account::{IDENTITY, Identity},
    network::signer::{Signer, SignerMemory, is_needed_for_reading},
    session::{Session, Topic},
    store::{outbox, settings},
};

const REFUSALS: &str = "signer_refusals";
/// A post's signatures follow one another, and a switch must not come between them.
const QUIET_BEFORE_SWITCHING: Duration = Duration::from_secs(3);
const BETWEEN_SWITCHES: Duration = Duration::from_secs(24 * 3600);
/// Long enough for a relay to take the message before a command ends.
const LOGGING_OUT: Duration = Duration::from_secs(2);

/// None of it is asked again until the user says so. It is stored, so it is a file format.
#[derive(Default, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Refusals {
    /// The outbox's items, by id.
    items: BTreeSet<String>,
    /// Of what Matinee would ask again and again, each with its message.
    permissions: BTreeMap<String, String>,
}

impl Session {
    /// The outbox's items that the signer has refused.
    pub fn refused_items(&self) -> Result<BTreeSet<String>> {
        Ok(self.refusals()?.items)
    }

    pub fn note_refused_item(&self, id: &str) -> Result<()> {
        self.change_refusals(|db, refusals| {
            let unsent = outbox::unsent::<serde::de::IgnoredAny>(db)?;
            refusals.items.retain(|known| unsent.iter().any(|item| item.id == *known));
            refusals.items.insert(id.to_owned());
            Ok(())
        })
    }

    /// Why private mutes stay closed, or a relay gets no sign-in.
    pub fn signer_refusal(&self) -> Result<Option<String>> {
        let mut permissions = self.refusals()?.permissions.into_iter();
        Ok(permissions.find(|(permission, _)| is_needed_for_reading(permission)).map(|(_, message)| message))
    }

    /// For when the user says "now": of one item or of all, and of whatever else they may need.
    pub fn forget_refusals(&self, item: Option<&str>) -> Result<()> {
        let was_refused = self.signer_refusal()?.is_some();
        self.change_refusals(|_, refusals| {
            refusals.items.retain(|known| item.is_some_and(|id| id != known));
            refusals.permissions.clear();
            Ok(())
        })?;
        if was_refused {
            // Listeners then connect anew, and sign in.
            self.hang_up();
            self.notify_all(&[Topic::Follows, Topic::Relays]);
        }
        Ok(())
    }

    /// Asks a remote signer for its relays once a day, when it is known to be there. Runs until dropped.
    pub async fn follow_signer(&self) {
        while let Some(Signer::Remote(remote, _)) = self.signer.get() {
            remote.until_idle(QUIET_BEFORE_SWITCHING).await;
            if let Some(Err(failure)) = remote.switch_relays().await.map(|relays| self.keep_signer_relays(relays)) {
                tracing::error!("saving the signer's relays: {failure}");
            }
            sleep(BETWEEN_SWITCHES).await;
        }
    }

    /// Tells a remote signer that the pairing is over. If that takes more than a moment, it goes on unawaited.
    pub(super) async fn log_out(&self) {
        if let Some(Signer::Remote(remote, _)) = self.signer.get().cloned() {
            let _ = timeout(LOGGING_OUT, tokio::spawn(async move { remote.log_out().await })).await;
        }
    }

    fn keep_signer_relays(&self, relays: Vec<String>) -> Result<()> {
        self.db.write(|db| {
            let mut identity: Option<Identity> = settings::get(db, IDENTITY)?;
            let Some(remote) = identity.as_mut().and_then(|identity| identity.remote.as_mut()) else { return Ok(()) };
            remote.pairing.relays = relays;
            settings::set(db, IDENTITY, &identity)
        })
    }

    fn refusals(&self) -> Result<Refusals> {
        Ok(self.db.setting(REFUSALS)?.unwrap_or_default())
    }

    fn change_refusals(&self, change: impl FnOnce(&Connection, &mut Refusals) -> Result<()>) -> Result<()> {
        self.db.write(|db| {
            let before: Refusals = settings::get(db, REFUSALS)?.unwrap_or_default();
            let mut refusals = before.clone();
            change(db, &mut refusals)?;
            if refusals == before { Ok(()) } else { settings::set(db, REFUSALS, &refusals) }
        })
    }
}

impl SignerMemory for Session {
    fn signer_relays(&self) -> Option<Vec<String>> {
        Some(self.identity().ok()?.remote?.pairing.relays)
    }

    fn refusal_of(&self, permission: &str) -> Option<String> {
        self.refusals().ok()?.permissions.remove(permission)
    }

    fn keep_refusal(&self, permission: &str, message: &str) -> Result<()> {
        self.change_refusals(|_, refusals| {
            refusals.permissions.insert(permission.to_owned(), message.to_owned());
            Ok(())
        })?;
        self.notify(Topic::Feed);
        Ok(())
    }
}
