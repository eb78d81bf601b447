//! Links to relays, and which relays may be told who the user is.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, Mutex},
};

use super::Relays;
use crate::{
    Result,
    failure::without_secrets,
    network::{
        http::network,
        policy::NamedBy,
        relay::{RelayLink, SignIn},
    },
    profile::Profile,
    protocol::{Message, server_address},
    store::now,
    sync::lock,
};

const SIGN_INS: &str = "sign_ins";

/// Since the profile was opened.
#[derive(Default)]
pub(crate) struct Encounters {
    /// Those whose addresses the user typed.
    typed: Mutex<BTreeSet<String>>,
    /// Those that have demanded a sign-in, and about which the user has not decided.
    asking: Mutex<BTreeSet<String>>,
}

impl Relays<'_> {
    /// For an address that the user typed, which may therefore be on a private network. Gives its one spelling.
    pub fn typed(&self, typed: &str) -> Result<String> {
        let url = server_address::relay(&without_secrets(typed))?;
        lock(&self.0.0.encounters.typed).insert(url.clone());
        Ok(url)
    }

    /// Other relays than the user's own that want to know who they are.
    pub fn asking_to_sign_in(&self) -> Vec<String> {
        lock(&self.0.0.encounters.asking).iter().cloned().collect()
    }

    /// The answers given so far.
    pub fn sign_ins(&self) -> Result<BTreeMap<String, bool>> {
        Ok(self.0.0.db.setting(SIGN_INS)?.unwrap_or_default())
    }

    /// With no answer, the relay may ask again. What it refused is then offered again.
    pub fn allow_sign_in(&self, typed: &str, allowed: Option<bool>) -> Result<()> {
        let (url, mut answers) = (server_address::relay(typed)?, self.sign_ins()?);
        answers.remove(&url);
        answers.extend(allowed.map(|allowed| (url.clone(), allowed)));
        self.0.0.db.set_setting(SIGN_INS, &answers)?;
        lock(&self.0.0.encounters.asking).remove(&url);
        // A connection that has signed in cannot be made to forget it.
        self.0.0.relays.hang_up();
        self.0.feed().announce();
        self.0.outbox().start_over()
    }

    /// Any relay that the user has neither chosen nor typed may have been named by someone else.
    pub(crate) fn named_by(&self, url: &str) -> Result<NamedBy> {
        let is_users = self.is_own(url)? || lock(&self.0.0.encounters.typed).contains(url);
        Ok(if is_users { NamedBy::User } else { NamedBy::Stranger })
    }

    /// For reading, from the pool.
    pub(crate) fn link(&self, url: &str) -> Result<RelayLink> {
        Ok(self.0.0.relays.link(url, self.named_by(url)?).signing_in(self.sign_in()))
    }

    pub(crate) fn own_link(&self, url: &str) -> RelayLink {
        self.0.0.relays.link(url, NamedBy::User).signing_in(self.sign_in())
    }

    /// For a relay that the user has not opened, whose demand for a sign-in is not worth a question.
    pub(crate) fn quiet_link(&self, url: &str) -> Result<RelayLink> {
        if self.is_own(url)? || self.sign_ins()?.get(url) == Some(&true) {
            self.link(url)
        } else {
            Ok(self.0.0.relays.link(url, self.named_by(url)?))
        }
    }

    pub(crate) fn sign_in(&self) -> SignIn {
        // The pool is the profile's, and must not keep it alive.
        let profile = Arc::downgrade(&self.0.0);
        Arc::new(move |url: String, message: Message| {
            let profile = profile.upgrade().map(Profile);
            Box::pin(async move {
                let profile = profile.ok_or_else(|| network("the profile is closed"))?;
                profile.relays().check_sign_in(&url)?;
                profile.unlock(None).await?;
                profile.signer()?.sign(&message, now().into()).await
            })
        })
    }

    fn check_sign_in(&self, url: &str) -> Result<()> {
        match self.sign_ins()?.get(url) {
            _ if self.is_own(url)? => return Ok(()),
            Some(true) => return Ok(()),
            None if self.0.may_publish().is_ok() && lock(&self.0.0.encounters.asking).insert(url.to_owned()) => {
                self.0.feed().announce()
            }
            _ => {}
        }
        Err(network("it wants to know who you are, and you have not allowed that"))
    }

    fn is_own(&self, url: &str) -> Result<bool> {
        Ok(self.0.all_relays()?.iter().any(|own| own == url))
    }
}
