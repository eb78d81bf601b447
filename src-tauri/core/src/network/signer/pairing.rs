//! Pairing with a remote signer: from its `bunker://` address, or by a `nostrconnect://` one that it scans.

use std::time::Duration;

use nostr::{Keys, PublicKey};
use serde::{Deserialize, Serialize};
use tokio::time::Instant;
use url::Url;

use super::{RemoteSigner, line::Line};
use crate::{
    Code, Failure, Result, config::Config, network::gateway::Gateway, protocol::server_address, store::new_id,
};

const PATIENCE: Duration = Duration::from_secs(600);
const MOST_RELAYS: usize = 5;
const PERMISSIONS: &str = "sign_event,nip44_encrypt,nip44_decrypt,nip04_decrypt";

/// It is stored, so it is a file format.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Pairing {
    /// The signer's key for talking, which need not be the user's.
    pub signer: PublicKey,
    pub relays: Vec<String>,
}

/// No `Debug`: it holds secrets.
#[derive(Clone, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
pub struct Invitation {
    /// For the signer to scan or be given.
    pub uri: String,
    client_key: String,
}

impl Invitation {
    /// The signer will answer on this relay.
    pub fn new(relay: &str) -> Result<Self> {
        let client = Keys::generate();
        let mut uri =
            Url::parse(&format!("nostrconnect://{}", client.public_key().to_hex())).map_err(Failure::internal)?;
        let (relay, secret) = (server_address::relay(relay)?, new_id());
        // Older signers need `metadata`.
        let pairs = [
            ("relay", &*relay),
            ("secret", &secret),
            ("perms", PERMISSIONS),
            ("name", "Matinee"),
            ("metadata", r#"{"name":"Matinee"}"#),
        ];
        uri.query_pairs_mut().extend_pairs(pairs);
        Ok(Self { uri: uri.into(), client_key: client.secret_key().to_secret_hex() })
    }
}

impl RemoteSigner {
    pub fn new(config: &Config, client: Keys, pairing: Pairing) -> Self {
        let (gateway, waiting) = (Gateway::of(config), config.signer_wait.clone());
        Self { client, pairing, gateway, patience: config.signer_patience, waiting, silent_at: Default::default() }
    }

    pub async fn from_bunker(config: &Config, typed: &str) -> Result<Self> {
        let (signer, relays, secret) = parts(typed, "bunker")?;
        let remote = Self { patience: PATIENCE, ..Self::new(config, Keys::generate(), Pairing { signer, relays }) };
        let key = signer.to_hex();
        let params: Vec<&str> = [key.as_str()]
            .into_iter()
            .chain(secret.as_deref().into_iter().flat_map(|secret| [secret, PERMISSIONS]))
            .collect();
        remote.ask("connect", &params).await.map(|_| remote)
    }

    pub async fn from_invitation(config: &Config, invitation: &Invitation) -> Result<Self> {
        let (_, relays, secret) = parts(&invitation.uri, "nostrconnect")?;
        let client = Keys::parse(&invitation.client_key).map_err(Failure::internal)?;
        let (mut line, deadline) =
            (Line::open(&Gateway::of(config), &relays, client.public_key(), None).await?, Instant::now() + PATIENCE);
        loop {
            let (signer, said) = line.next(&client, deadline).await?;
            // The relay sees the client's key too. Only whoever saw the code knows the secret.
            if secret.as_deref().is_some_and(|secret| said["result"] == secret || said["params"][1] == secret) {
                return Ok(Self { patience: PATIENCE, ..Self::new(config, client, Pairing { signer, relays }) });
            }
        }
    }

    pub async fn user(&self) -> Result<PublicKey> {
        PublicKey::parse(&self.ask("get_public_key", &[]).await?)
            .map_err(|_| Failure::new(Code::Signer, "Your signer did not say whose key it holds."))
    }
}

/// The key, the relays and the secret. A failure does not repeat the address, which holds the secret.
fn parts(typed: &str, scheme: &str) -> Result<(PublicKey, Vec<String>, Option<String>)> {
    let wrong = || {
        Failure::new(
            Code::InvalidKey,
            format!("That is not a signer’s address. It starts with {scheme}:// and names a key and a relay."),
        )
    };
    let url = Url::parse(typed.trim()).ok().filter(|url| url.scheme() == scheme).ok_or_else(wrong)?;
    let values = |wanted: &'static str| {
        url.query_pairs().filter(move |(name, _)| name == wanted).map(|(_, value)| value.into_owned())
    };
    let relays: Vec<String> =
        values("relay").filter_map(|relay| server_address::relay(&relay).ok()).take(MOST_RELAYS).collect();
    let key =
        url.host_str().and_then(|key| PublicKey::parse(key).ok()).filter(|_| !relays.is_empty()).ok_or_else(wrong)?;
    Ok((key, relays, values("secret").next()))
}
