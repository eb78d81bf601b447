//! Links to relays, and which relays may be told who the user is.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, Mutex},
};

use super::{Session, Topic, catching_up::Readings};
use crate::{
    Result,
    account::Settings,
    failure::without_secrets,
    network::{
        http::network,
        policy::NamedBy,
        relay::{RelayLink, SignIn},
    },
    protocol::{Message, list::Role, query::Query, server_address},
    recent::Recent,
    store::now,
    sync::lock,
};

const SIGN_INS: &str = "sign_ins";

/// Since the profile was opened.
#[derive(Default)]
pub(super) struct RelayState {
    /// When each person's list of relays was last asked for.
    pub lists_asked_at: Recent<u32>,
    /// Held while a crowd's lists are asked for.
    pub crowd: tokio::sync::Mutex<()>,
    pub readings: Readings,
    /// Those whose addresses the user typed.
    typed: Mutex<BTreeSet<String>>,
    /// Those that have demanded a sign-in, and about which the user has not decided.
    asking: Mutex<BTreeSet<String>>,
}

impl Session {
    /// For an address that the user typed, which may therefore be on a private network. Gives its one spelling.
    pub fn typed_relay(&self, typed: &str) -> Result<String> {
        let url = server_address::relay(&without_secrets(typed))?;
        lock(&self.relay_state.typed).insert(url.clone());
        Ok(url)
    }

    /// Other relays than the user's own that want to know who they are.
    pub fn asking_to_sign_in(&self) -> Vec<String> {
        lock(&self.relay_state.asking).iter().cloned().collect()
    }

    /// The answers given so far.
    pub fn sign_ins(&self) -> Result<BTreeMap<String, bool>> {
        Ok(self.db.setting(SIGN_INS)?.unwrap_or_default())
    }

    /// With no answer, the relay may ask again.
    pub fn allow_sign_in(&self, typed: &str, allowed: Option<bool>) -> Result<()> {
        let (url, mut answers) = (server_address::relay(typed)?, self.sign_ins()?);
        answers.remove(&url);
        answers.extend(allowed.map(|allowed| (url.clone(), allowed)));
        self.db.set_setting(SIGN_INS, &answers)?;
        lock(&self.relay_state.asking).remove(&url);
        // A connection that has signed in cannot be made to forget it.
        self.hang_up();
        self.notify(Topic::Relays);
        Ok(())
    }

    /// Any relay that the user has neither chosen nor typed may have been named by someone else.
    pub fn named_by(&self, url: &str) -> Result<NamedBy> {
        let Settings { indexers, search_relays, .. } = self.settings()?;
        let is_in_settings = indexers.iter().chain(&search_relays).any(|chosen| chosen == url);
        let is_users = is_in_settings || self.is_own(url)? || lock(&self.relay_state.typed).contains(url);
        Ok(if is_users { NamedBy::User } else { NamedBy::Stranger })
    }

    /// For reading, from the pool.
    pub fn link(&self, url: &str) -> Result<RelayLink> {
        Ok(self.pool.link(url, self.named_by(url)?).signing_in(self.sign_in()))
    }

    pub fn own_link(&self, url: &str) -> RelayLink {
        self.pool.link(url, NamedBy::User).signing_in(self.sign_in())
    }

    /// To one of the user's relays, on a socket that closes with the link.
    pub fn separate_link(&self, url: &str) -> RelayLink {
        RelayLink::new(url, &self.gateway, NamedBy::User).signing_in(self.sign_in())
    }

    /// For a relay that the user has not opened, whose demand for a sign-in is not worth a question.
    pub fn quiet_link(&self, url: &str) -> Result<RelayLink> {
        if self.is_own(url)? || self.sign_ins()?.get(url) == Some(&true) {
            self.link(url)
        } else {
            Ok(self.pool.link(url, self.named_by(url)?))
        }
    }

    /// To the relays that the user reads from.
    pub fn read_links(&self) -> Result<Vec<RelayLink>> {
        let Settings { indexers, search_relays, .. } = self.settings()?;
        self.pool.keep_only(&[self.all_relays()?, indexers, search_relays].concat());
        Ok(self.relays_to(Role::Read)?.iter().map(|url| self.own_link(url)).collect())
    }

    /// For the user's own events, which are also on the relays that they only post to.
    pub fn all_links(&self) -> Result<Vec<RelayLink>> {
        Ok(self.all_relays()?.iter().map(|url| self.own_link(url)).collect())
    }

    /// They are never told who the user is.
    pub fn indexer_links(&self) -> Result<Vec<RelayLink>> {
        Ok(self.settings()?.indexers.iter().map(|url| self.pool.link(url, NamedBy::User)).collect())
    }

    /// To the relays that the user reads from and, if a query has words, to their search relays.
    pub fn links_for(&self, queries: &[Query]) -> Result<Vec<RelayLink>> {
        let has_words = queries.iter().any(|query| query.search.is_some());
        let searching = if has_words { self.search_relays()? } else { Vec::new() };
        let searching = searching.iter().map(|url| self.pool.link(url, NamedBy::User));
        Ok(self.read_links()?.into_iter().chain(searching).collect())
    }

    /// Without those that the user reads from anyway.
    pub fn search_relays(&self) -> Result<Vec<String>> {
        let (mut relays, read) = (self.settings()?.search_relays, self.relays_to(Role::Read)?);
        relays.retain(|url| !read.contains(url));
        Ok(relays)
    }

    /// For when the way out has changed, the computer has slept, or the account is left.
    pub fn hang_up(&self) {
        self.pool.hang_up();
    }

    pub fn sign_in(&self) -> SignIn {
        let session = self.weak_self.clone();
        Arc::new(move |url: String, message: Message| {
            let session = session.upgrade();
            Box::pin(async move {
                let session = session.ok_or_else(|| network("the profile is closed"))?;
                session.check_sign_in(&url)?;
                session.unlock(None).await?;
                session.signer()?.sign(&message, now().into()).await
            })
        })
    }

    fn check_sign_in(&self, url: &str) -> Result<()> {
        match self.sign_ins()?.get(url) {
            _ if self.is_own(url)? => return Ok(()),
            Some(true) => return Ok(()),
            None if self.may_publish().is_ok() && lock(&self.relay_state.asking).insert(url.to_owned()) => {
                self.notify(Topic::Relays)
            }
            _ => {}
        }
        Err(network("it wants to know who you are, and you have not allowed that"))
    }

    fn is_own(&self, url: &str) -> Result<bool> {
        Ok(self.all_relays()?.iter().any(|own| own == url))
    }
}
