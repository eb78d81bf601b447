//! Turns a pasted code or address into the person or post that it names.

use serde::Serialize;

use super::People;
use crate::{
    Failure, Result,
    failure::holds_secret_key,
    network::{nip05::Address, policy::NamedBy},
    protocol::reference::{Reference, Referent, public_key},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Destination {
    Person {
        pubkey: String,
    },
    /// For [`Feed::thread`](crate::Feed::thread).
    Post {
        link: String,
    },
}

impl People<'_> {
    /// `None` for ordinary words. Takes `nostr:` links, bare codes, other apps' web links to them, and NIP-05
    /// addresses.
    pub async fn locate(&self, typed: &str) -> Result<Option<Destination>> {
        let typed = typed.trim();
        if holds_secret_key(typed) {
            return Err(Failure::invalid("That is a secret key. It has not been sent anywhere; keep it to yourself."));
        }
        let code = typed.trim_end_matches('/').rsplit('/').next().unwrap_or(typed);
        let reference = match Reference::parse(code) {
            Some(reference) => reference,
            None if is_code(code) => {
                return Err(Failure::invalid("That code has a character missing or mistyped. Copy it again, whole."));
            }
            None => match Address::parse(typed) {
                Some(address) => {
                    let (key, hints) = address.look_up(&self.session.http, NamedBy::User).await?;
                    Reference { to: Referent::Person(key), author: None, hints }
                }
                None => return Ok(None),
            },
        };
        Ok(Some(match &reference.to {
            Referent::Post(_) => Destination::Post { link: code.to_owned() },
            Referent::Person(key) => {
                self.session.fetch_description_from(key, &reference.hints).await;
                Destination::Person { pubkey: key.to_hex() }
            }
        }))
    }

    /// Their NIP-05 address, if its domain confirms it. Anyone can claim one.
    pub async fn confirmed_address(&self, key: &str) -> Result<Option<String>> {
        let key = public_key(key)?;
        let claimed = self
            .session
            .description(&key)
            .nip05
            .filter(|_| self.session.preferences().is_ok_and(|chosen| chosen.load_media));
        let Some(address) = claimed.as_deref().and_then(Address::parse) else { return Ok(None) };
        let is_theirs =
            address.look_up(&self.session.http, NamedBy::Stranger).await.is_ok_and(|(found, _)| found == key);
        Ok(claimed.filter(|_| is_theirs).map(|address| address.trim_start_matches("_@").to_owned()))
    }
}

fn is_code(text: &str) -> bool {
    let code = text.trim_start_matches("nostr:");
    code.len() > 20
        && !code.contains(' ')
        && ["npub1", "nprofile1", "note1", "nevent1", "naddr1"].iter().any(|start| code.starts_with(start))
}
