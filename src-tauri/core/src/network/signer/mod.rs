//! What signs for the user: a key on this computer, or a remote signer.

mod exchange;
mod line;
mod pairing;
mod remote;

use std::sync::Arc;

use nostr::{
    Event, JsonUtil, Keys, PublicKey,
    nips::{nip04, nip44},
};
use serde_json::json;

use self::pairing::signing_permission;
pub use self::{
    pairing::{Invitation, Pairing},
    remote::{RemoteSigner, SignerMemory},
};
use crate::{
    Code, Failure, Result,
    failure::Cause,
    protocol::{Message, kind, list::List, signed},
};

#[derive(Clone)]
pub enum Signer {
    Local(Keys),
    Remote(Arc<RemoteSigner>, PublicKey),
}

impl Signer {
    pub fn pubkey(&self) -> PublicKey {
        match self {
            Self::Local(keys) => keys.public_key(),
            Self::Remote(_, user) => *user,
        }
    }

    /// Hex is how every id looks, so only the user's own key can be told in that form.
    pub fn check(&self, message: &Message) -> Result<()> {
        let Self::Local(keys) = self else { return Ok(()) };
        let hex = keys.secret_key().to_secret_hex();
        message.refuse_key_where(|text| text.to_ascii_lowercase().contains(&hex))
    }

    /// A remote signer may add [harmless things](signed::keeps), so only the event that this gives has the true id.
    pub async fn sign(&self, message: &Message, created_at: u64) -> Result<Event> {
        self.check(message)?;
        let (remote, user) = match self {
            Self::Local(keys) => return message.sign(keys, created_at),
            Self::Remote(remote, user) => (remote, user),
        };
        let written = signed::with_ratings_apart(message);
        let asking = async {
            let Message { kind, content, tags } = &written;
            let unsigned =
                json!({ "pubkey": user, "created_at": created_at, "kind": kind, "tags": tags, "content": content });
            let answer = Event::from_json(remote.ask("sign_event", &[&unsigned.to_string()]).await?).ok();
            let is_ours = |event: &Event| {
                (event.pubkey, event.created_at.as_secs()) == (*user, created_at)
                    && event.verify().is_ok()
                    && signed::keeps(&written, &Message::from(event))
            };
            answer
                .filter(is_ours)
                .ok_or_else(|| refusal("Your signer gave back something other than what it was asked to sign."))
        };
        let permission = signing_permission(message.kind);
        match message.kind {
            // Relays demand one on every connection.
            kind::SIGN_IN => remote.unless_refused(&permission, asking).await,
            // Each edit that waits would ask for the very same list.
            kind if List::ALL.iter().any(|list| list.kind() == kind) => {
                remote.unless_refused(&format!("{permission} {}", message.id(user, 0)?), asking).await
            }
            _ => asking.await,
        }
    }

    /// What the user encrypted to themselves.
    pub async fn decrypt_own(&self, sealed: &str) -> Result<String> {
        match self {
            Self::Local(keys) => decrypt(keys, &self.pubkey(), sealed)
                .ok_or_else(|| Failure::invalid("It is not encrypted to your key.")),
            Self::Remote(remote, user) => {
                let method = if is_nip04(sealed) { "nip04_decrypt" } else { "nip44_decrypt" };
                remote.unless_refused(method, remote.ask(method, &[&user.to_hex(), sealed])).await
            }
        }
    }

    /// As [`Self::decrypt_own`] for NIP-44, for a caller that remembers refusals itself.
    pub async fn decrypt_own_asking_anew(&self, sealed: &str) -> Result<String> {
        match self {
            Self::Local(_) => self.decrypt_own(sealed).await,
            Self::Remote(remote, user) => remote.ask("nip44_decrypt", &[&user.to_hex(), sealed]).await,
        }
    }

    pub async fn encrypt_own(&self, text: &str) -> Result<String> {
        match self {
            Self::Local(keys) => {
                nip44::encrypt(keys.secret_key(), &self.pubkey(), text, nip44::Version::V2).map_err(Failure::internal)
            }
            Self::Remote(remote, user) => remote.ask("nip44_encrypt", &[&user.to_hex(), text]).await,
        }
    }
}

/// Its refusal may come with nothing in the outbox to show it.
pub fn is_needed_for_reading(permission: &str) -> bool {
    ["nip04_decrypt", "nip44_decrypt", &signing_permission(kind::SIGN_IN)].contains(&permission)
}

fn is_nip04(sealed: &str) -> bool {
    sealed.contains("?iv=")
}

fn decrypt(keys: &Keys, sender: &PublicKey, sealed: &str) -> Option<String> {
    match is_nip04(sealed) {
        true => nip04::decrypt(keys.secret_key(), sender, sealed).ok(),
        false => nip44::decrypt(keys.secret_key(), sender, sealed).ok(),
    }
}

fn failure(message: &str) -> Failure {
    Failure::new(Code::Signer, message)
}

/// Asking again would trouble the user for the same answer.
fn refusal(message: &str) -> Failure {
    failure(message).caused_by(Cause::SignerRefused)
}

fn silent() -> Failure {
    failure("Your signer has not answered. Open it, and approve what Matinee asks.")
}
