//! Connections for reading, kept open between requests.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::RelayLink;
use crate::network::policy::{NamedBy, Reach};

pub struct Pool {
    reach: Reach,
    links: Mutex<HashMap<String, RelayLink>>,
}

impl Pool {
    pub fn new(reach: Reach) -> Self {
        Self { reach, links: Mutex::default() }
    }

    /// For a relay that the user chose.
    pub fn link(&self, url: &str) -> RelayLink {
        let mut links = self.links();
        links.retain(|_, link| !link.is_spent());
        links.entry(url.to_owned()).or_insert_with(|| RelayLink::new(url, self.reach, NamedBy::User)).clone()
    }

    /// Closes the others, once nothing is using them.
    pub fn keep_only(&self, urls: &[String]) {
        self.links().retain(|url, link| urls.contains(url) || Arc::strong_count(&link.broken) > 1);
    }

    fn links(&self) -> MutexGuard<'_, HashMap<String, RelayLink>> {
        self.links.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
