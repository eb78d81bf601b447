//! Connections for reading, kept open between requests.

use std::{
    net::SocketAddr,
    sync::{Arc, Mutex, MutexGuard},
};

use super::RelayLink;
use crate::{
    Result,
    network::{gateway::Gateway, policy::NamedBy},
    sync::lock,
};

/// Of other people's relays, besides those in use at the moment.
const MOST_IDLE: usize = 12;

pub struct Pool {
    gateway: Gateway,
    /// As it was set when the links were made.
    proxy: Mutex<Result<Option<SocketAddr>>>,
    /// The last used comes last.
    links: Mutex<Vec<(NamedBy, RelayLink)>>,
}

impl Pool {
    pub fn new(gateway: Gateway) -> Self {
        Self { proxy: gateway.proxy().into(), gateway, links: Mutex::default() }
    }

    pub fn link(&self, url: &str, named_by: NamedBy) -> RelayLink {
        if self.has_proxy_changed() {
            self.hang_up();
        }
        let mut links = self.links();
        // Whoever still listens on a dead one then connects anew.
        links.extract_if(.., |(_, link)| link.is_spent()).for_each(|(_, link)| link.hang_up());
        let known = links.iter().position(|(by, link)| *by == named_by && link.url == url);
        let link = known.map_or_else(|| RelayLink::new(url, &self.gateway, named_by), |index| links.remove(index).1);
        let is_idle =
            |(by, link): &(NamedBy, RelayLink)| *by == NamedBy::Stranger && Arc::strong_count(&link.broken) == 1;
        if let Some(oldest) =
            links.iter().position(is_idle).filter(|_| links.iter().filter(|one| is_idle(one)).count() >= MOST_IDLE)
        {
            links.remove(oldest);
        }
        links.push((named_by, link.clone()));
        link
    }

    /// Closes those that were the user's and are no longer, once nothing is using them.
    pub fn keep_only(&self, own: &[String]) {
        self.links().retain(|(by, link)| {
            *by == NamedBy::Stranger || own.contains(&link.url) || Arc::strong_count(&link.broken) > 1
        });
    }

    /// For when the way out has changed, or the computer has slept.
    pub fn hang_up(&self) {
        self.links().drain(..).for_each(|(_, link)| link.hang_up());
    }

    fn has_proxy_changed(&self) -> bool {
        let mut known = lock(&self.proxy);
        std::mem::replace(&mut *known, self.gateway.proxy()) != *known
    }

    fn links(&self) -> MutexGuard<'_, Vec<(NamedBy, RelayLink)>> {
        lock(&self.links)
    }
}
