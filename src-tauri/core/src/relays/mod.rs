//! Choosing relays: what is known of them, measuring them, and the user's own.

mod directory;
mod measure;
mod own;

use std::{
    collections::HashSet,
    sync::{Mutex, MutexGuard, PoisonError},
};

pub(crate) use self::measure::milliseconds_since;
pub use self::{
    directory::{MonitorReport, RelayPage, RelayRow},
    measure::{Finding, Measurement, WriteTest},
    own::{Health, Role},
};
use crate::{Profile, Result, network::policy::NamedBy, protocol::server_address, without_secrets};

/// The relays whose addresses the user has typed since the profile was opened.
#[derive(Default)]
pub(crate) struct TypedRelays(Mutex<HashSet<String>>);

pub struct Relays<'a>(pub(crate) &'a Profile);

impl Relays<'_> {
    /// For an address that the user typed, which may therefore be on a private network. Gives its one spelling.
    pub fn typed(&self, typed: &str) -> Result<String> {
        let url = server_address::relay(&without_secrets(typed))?;
        self.typed_relays().insert(url.clone());
        Ok(url)
    }

    /// Any relay that the user has neither chosen nor typed may have been named by someone else.
    pub(crate) fn named_by(&self, url: &str) -> Result<NamedBy> {
        let is_users = self.0.settings()?.relays.iter().any(|own| own == url) || self.typed_relays().contains(url);
        Ok(if is_users { NamedBy::User } else { NamedBy::Stranger })
    }

    fn typed_relays(&self) -> MutexGuard<'_, HashSet<String>> {
        self.0.0.typed_relays.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn question(url: &str) -> String {
    format!("relay {url}")
}
