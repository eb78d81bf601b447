//! What signs for the user: a key on this computer, or a remote signer.

mod line;
mod pairing;
mod remote;

use std::sync::Arc;

use nostr::{
    Event, JsonUtil, Keys, PublicKey,
    nips::{nip04, nip44},
};
use serde_json::json;

pub use self::{
    pairing::{Invitation, Pairing},
    remote::RemoteSigner,
};
use crate::{Code, Failure, Result, protocol::Message};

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

    pub async fn sign(&self, message: &Message, created_at: u64) -> Result<Event> {
        self.check(message)?;
        let (remote, user) = match self {
            Self::Local(keys) => return message.sign(keys, created_at),
            Self::Remote(remote, user) => (remote, user),
        };
        let Message { kind, content, tags } = message;
        let unsigned =
            json!({ "pubkey": user, "created_at": created_at, "kind": kind, "tags": tags, "content": content });
        let signed = Event::from_json(remote.ask("sign_event", &[&unsigned.to_string()]).await?).ok();
        let is_ours = |event: &Event| message.id(user, created_at) == Ok(event.id) && event.verify().is_ok();
        signed.filter(is_ours).ok_or_else(|| {
            Failure::new(Code::Signer, "Your signer gave back something other than what it was asked to sign.")
        })
    }

    /// What the user encrypted to themselves.
    pub async fn decrypt_own(&self, sealed: &str) -> Result<String> {
        let (own, is_older) = (self.pubkey(), sealed.contains("?iv="));
        let opened = match self {
            Self::Remote(remote, _) => {
                return remote
                    .ask(if is_older { "nip04_decrypt" } else { "nip44_decrypt" }, &[&own.to_hex(), sealed])
                    .await;
            }
            Self::Local(keys) if is_older => nip04::decrypt(keys.secret_key(), &own, sealed).ok(),
            Self::Local(keys) => nip44::decrypt(keys.secret_key(), &own, sealed).ok(),
        };
        opened.ok_or_else(|| Failure::invalid("It is not encrypted to your key."))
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

fn failure(message: &str) -> Failure {
    Failure::new(Code::Signer, message)
}

fn silent() -> Failure {
    failure("Your signer has not answered. Open it, and approve what Matinee asks.")
}
