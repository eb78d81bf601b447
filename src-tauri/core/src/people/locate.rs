//! Turns a pasted code or address into the person or post that it names.

use nostr::{PublicKey, nips::nip05::Nip05Profile};
use reqwest::Method;
use serde::Serialize;
use url::Url;

use super::People;
use crate::{
    Code, Failure, Result,
    failure::holds_secret_key,
    lookup::public_key,
    network::{
        http::{SILENCE, answer, read_body},
        policy::NamedBy,
    },
    protocol::{
        reference::{Reference, Referent, hints_among},
        server_address,
    },
};

const MAX_DOCUMENT_BYTES: usize = 5_000_000;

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
    /// `None` for ordinary words. Takes `nostr:` links, bare codes, other apps' web links to them, and NIP-05 addresses.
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
            None => match nip05_url(typed) {
                Some((url, name)) => self.look_up(url, &name, NamedBy::User).await?,
                None => return Ok(None),
            },
        };
        Ok(Some(match &reference.to {
            Referent::Post(_) => Destination::Post { link: code.to_owned() },
            Referent::Person(key) => {
                self.0.feed().meet(key, &reference.hints).await;
                Destination::Person { pubkey: key.to_hex() }
            }
        }))
    }

    /// Their NIP-05 address, if its domain confirms it. Anyone can claim one.
    pub async fn confirmed_address(&self, key: &str) -> Result<Option<String>> {
        let key = public_key(key)?;
        let claimed =
            self.description(&key).nip05.filter(|_| self.0.preferences().is_ok_and(|chosen| chosen.load_media));
        let Some((url, name)) = claimed.as_deref().and_then(nip05_url) else { return Ok(None) };
        let is_theirs =
            self.look_up(url, &name, NamedBy::Stranger).await.is_ok_and(|found| found.to == Referent::Person(key));
        Ok(claimed.filter(|_| is_theirs).map(|address| address.trim_start_matches("_@").to_owned()))
    }

    async fn look_up(&self, url: Url, name: &str, named_by: NamedBy) -> Result<Reference> {
        let host = url.host_str().unwrap_or_default().to_owned();
        let read = async {
            // NIP-05 forbids following redirects.
            let response = answer(self.0.0.http.request(Method::GET, url, named_by)?, SILENCE).await?;
            read_body(response, MAX_DOCUMENT_BYTES).await
        };
        let body = read.await.map_err(|why| Failure::new(why.code, format!("{host} could not be asked: {why}.")))?;
        let found = listed(&body, name)
            .ok_or_else(|| Failure::new(Code::NotFound, format!("{host} knows nobody called “{name}”.")))?;
        let hints = hints_among(found.relays.iter().map(|url| url.as_str()));
        Ok(Reference { to: Referent::Person(found.public_key), author: None, hints })
    }
}

fn listed(document: &[u8], name: &str) -> Option<Nip05Profile> {
    let json: serde_json::Value = serde_json::from_slice(document).ok()?;
    let (_, hex) = json["names"].as_object()?.iter().find(|(listed, _)| listed.eq_ignore_ascii_case(name))?;
    let public_key = PublicKey::from_hex(hex.as_str()?).ok()?;
    let relays = serde_json::from_value(json["relays"][public_key.to_hex()].clone()).unwrap_or_default();
    Some(Nip05Profile { public_key, relays, nip46: Vec::new() })
}

fn is_code(text: &str) -> bool {
    let code = text.trim_start_matches("nostr:");
    code.len() > 20
        && !code.contains(' ')
        && ["npub1", "nprofile1", "note1", "nevent1", "naddr1"].iter().any(|start| code.starts_with(start))
}

/// The document to ask for, and the name to look for in it.
fn nip05_url(address: &str) -> Option<(Url, String)> {
    let (name, domain) = address.split_once('@').filter(|(_, domain)| !domain.contains(['/', '?', '#']))?;
    let name = if name.is_empty() { "_".to_owned() } else { name.to_lowercase() };
    name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)).then_some(())?;
    let site = server_address::media_server(domain).ok()?;
    Some((Url::parse(&format!("{site}/.well-known/nostr.json?name={name}")).ok()?, name))
}
