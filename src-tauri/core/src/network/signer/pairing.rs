//! Pairing with a remote signer: from its `bunker://` address, or by a `nostrconnect://` one that it scans.

use std::{collections::BTreeSet, time::Duration};

use nostr::{Keys, PublicKey};
use serde::{Deserialize, Serialize};
use serde_json::json;
use tokio::time::Instant;
use url::Url;

use super::{
    RemoteSigner,
    line::{Heard, Line},
    silent,
};
use crate::{
    Code, Failure, Result,
    config::Config,
    network::gateway::Gateway,
    protocol::{kind, review::review_kinds, server_address, work::Medium},
    store::new_id,
};

const PATIENCE: Duration = Duration::from_secs(600);
const MOST_RELAYS: usize = 5;
/// Each makes the code denser, and harder to scan.
const RELAYS_IN_A_CODE: usize = 3;
const NAME: &str = "Matinee";
const METHODS: [&str; 4] = ["get_public_key", "nip44_encrypt", "nip44_decrypt", "nip04_decrypt"];
/// All that Matinee signs, besides reviews and the names of works.
const SIGNED_KINDS: [u16; 24] = [
    kind::PROFILE,
    kind::NOTE,
    kind::FOLLOWS,
    kind::DELETION,
    kind::REPOST,
    kind::REACTION,
    kind::CHAT,
    kind::GENERIC_REPOST,
    kind::PICTURE_POST,
    kind::VIDEO_POST,
    kind::SHORT_VIDEO_POST,
    kind::FILE_METADATA,
    kind::COMMENT,
    kind::REPORT,
    kind::LABEL,
    kind::MUTES,
    kind::BOOKMARKS,
    kind::RELAYS,
    kind::MEDIA_SERVERS,
    kind::SIGN_IN,
    kind::BLOSSOM_TOKEN,
    kind::HTTP_TOKEN,
    kind::WORK_LIST,
    kind::APP_DATA,
];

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
        Self::on_relays(&[relay.to_owned()])
    }

    /// The signer may answer on any of the first three.
    pub fn on_relays(relays: &[String]) -> Result<Self> {
        relays.iter().try_for_each(|relay| server_address::relay(relay).map(drop))?;
        if relays.is_empty() {
            return Err(Failure::invalid("A signer needs a relay to answer on. Add one under “Choose servers”."));
        }
        let client = Keys::generate();
        let mut uri =
            Url::parse(&format!("nostrconnect://{}", client.public_key().to_hex())).map_err(Failure::internal)?;
        let relays = usable_relays(relays).into_iter().take(RELAYS_IN_A_CODE).map(|relay| ("relay", relay));
        // Older signers need `metadata`.
        let rest = [("secret", new_id()), ("perms", permissions()), ("name", NAME.into()), ("metadata", metadata())];
        uri.query_pairs_mut().extend_pairs(relays.chain(rest));
        Ok(Self { uri: uri.into(), client_key: client.secret_key().to_secret_hex() })
    }
}

impl RemoteSigner {
    pub async fn from_bunker(config: &Config, typed: &str) -> Result<Self> {
        let (signer, relays, secret) = parts(typed, "bunker")?;
        let remote = Self::being_paired(config, Keys::generate(), Pairing { signer, relays });
        let params = [&signer.to_hex(), secret.as_deref().unwrap_or_default(), &permissions(), &metadata()];
        remote.ask("connect", &params).await.map(|_| remote)
    }

    pub async fn from_invitation(config: &Config, invitation: &Invitation) -> Result<Self> {
        let (_, relays, secret) = parts(&invitation.uri, "nostrconnect")?;
        let client = Keys::parse(&invitation.client_key).map_err(Failure::internal)?;
        let (mut line, deadline) =
            (Line::open(&Gateway::of(config), &relays, &client, None).await?, Instant::now() + PATIENCE);
        loop {
            let Heard::Message(signer, said) = line.next(deadline).await.ok_or_else(silent)? else { continue };
            // The relay sees the client's key too. Only whoever saw the code knows the secret.
            if secret.as_deref().is_some_and(|secret| said["result"] == secret || said["params"][1] == secret) {
                return Ok(Self::being_paired(config, client, Pairing { signer, relays }));
            }
        }
    }

    fn being_paired(config: &Config, client: Keys, pairing: Pairing) -> Self {
        Self::new(&Config { signer_patience: PATIENCE, ..config.clone() }, client, pairing, None)
    }

    pub async fn user(&self) -> Result<PublicKey> {
        PublicKey::parse(&self.ask("get_public_key", &[]).await?)
            .map_err(|_| Failure::new(Code::Signer, "Your signer did not say whose key it holds."))
    }
}

pub(super) fn signing_permission(kind: u16) -> String {
    format!("sign_event:{kind}")
}

/// Kind by kind, since some signers ignore a bare `sign_event`.
fn permissions() -> String {
    let names = Medium::ALL.iter().filter_map(|medium| medium.format().name_kind());
    let kinds: BTreeSet<u16> = SIGNED_KINDS.into_iter().chain(review_kinds()).chain(names).collect();
    METHODS
        .map(str::to_owned)
        .into_iter()
        .chain(kinds.into_iter().map(signing_permission))
        .collect::<Vec<_>>()
        .join(",")
}

fn metadata() -> String {
    json!({ "name": NAME }).to_string()
}

/// The first few that are addresses, each once.
pub(super) fn usable_relays(named: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let relays = named.into_iter().filter_map(|relay| server_address::relay(relay.as_ref()).ok());
    relays.filter(|relay| seen.insert(relay.clone())).take(MOST_RELAYS).collect()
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
    let relays = usable_relays(values("relay"));
    let key =
        url.host_str().and_then(|key| PublicKey::parse(key).ok()).filter(|_| !relays.is_empty()).ok_or_else(wrong)?;
    Ok((key, relays, values("secret").next()))
}
