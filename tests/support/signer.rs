//! The remote signer of the nostr-connect crate, with a user at it who may be slow, or say no.

mod scripted;

use std::{
    sync::{Arc, Mutex},
    thread,
    time::Duration,
};

use nostr::{
    EventBuilder, Keys, Kind, PublicKey, Tag,
    nips::{
        nip44,
        nip46::{NostrConnectRequest, NostrConnectURI},
    },
};
use nostr_connect::signer::{NostrConnectKeys, NostrConnectRemoteSigner, NostrConnectSignerActions};
use serde_json::{Value, json};
use tokio::sync::oneshot;

pub use self::scripted::ScriptedSigner;
use crate::{archive::Archive, author::Author, until};

const SECRET: &str = "once-only";

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Manner {
    #[default]
    Prompt,
    Slow(Duration),
    /// Leaves the question on the screen until the manner changes.
    Undecided,
    Refusing,
}

/// The manner, the signatures asked for, and the requests of any sort.
#[derive(Clone, Default)]
struct Holder(Arc<Mutex<(Manner, usize, usize)>>);

impl NostrConnectSignerActions for Holder {
    fn approve(&self, _: &PublicKey, request: &NostrConnectRequest) -> bool {
        self.0.lock().unwrap().1 += usize::from(matches!(request, NostrConnectRequest::SignEvent(_)));
        self.0.lock().unwrap().2 += 1;
        loop {
            let manner = self.0.lock().unwrap().0;
            match manner {
                Manner::Undecided => thread::sleep(Duration::from_millis(20)),
                Manner::Slow(delay) => {
                    thread::sleep(delay);
                    return true;
                }
                _ => return manner == Manner::Prompt,
            }
        }
    }
}

pub struct Signer {
    pub user: Author,
    /// The signer's own, through which it talks.
    pub relay: Archive,
    keys: Keys,
    holder: Holder,
    running: Option<oneshot::Sender<()>>,
}

impl Signer {
    pub async fn start() -> Self {
        let (user, relay, keys) = (Author::default(), Archive::of([]).await, Keys::generate());
        let mut signer = Self { user, relay, keys, holder: Holder::default(), running: None };
        signer.come_back().await;
        signer
    }

    pub fn bunker(&self) -> String {
        format!("bunker://{}?relay={}&secret={SECRET}", self.keys.public_key().to_hex(), self.relay.url)
    }

    pub fn set(&self, manner: Manner) {
        self.holder.0.lock().unwrap().0 = manner;
    }

    /// How many signatures its user has been asked for.
    pub fn asked(&self) -> usize {
        self.holder.0.lock().unwrap().1
    }

    /// How many requests of any sort its user has been asked to approve.
    pub fn prompts(&self) -> usize {
        self.holder.0.lock().unwrap().2
    }

    pub fn go_away(&mut self) {
        self.running = None;
    }

    pub async fn come_back(&mut self) {
        let secret = Some(SECRET.to_owned());
        self.run(NostrConnectRemoteSigner::new(self.both_keys(), [&self.relay.url], secret, None).unwrap()).await;
    }

    /// As after scanning the code.
    pub async fn take_up(&mut self, invitation: &str) {
        let uri = url::Url::parse(invitation).unwrap();
        let secret = uri.query_pairs().find(|(name, _)| name == "secret").map(|(_, secret)| secret.into_owned());
        let uri = NostrConnectURI::parse(invitation).unwrap();
        self.run(NostrConnectRemoteSigner::from_uri(uri, self.both_keys(), secret, None).unwrap()).await;
    }

    /// Answers the latest request with an `auth_url`, which the crate's signer never does by itself.
    pub fn send_user_to(&self, page: &str) {
        let is_request = |event: &&nostr::Event| event.pubkey != self.keys.public_key();
        let open = |event: &nostr::Event| {
            let text = nip44::decrypt(self.keys.secret_key(), &event.pubkey, &event.content).unwrap();
            Some((event.pubkey, serde_json::from_str::<Value>(&text).unwrap()))
                .filter(|(_, said)| said["method"] != "ping")
        };
        let (client, request) = self.relay.of_kind(24133).iter().rev().filter(is_request).find_map(open).unwrap();
        let answer = json!({ "id": request["id"], "result": "auth_url", "error": page }).to_string();
        let sealed = nip44::encrypt(self.keys.secret_key(), &client, answer, nip44::Version::V2).unwrap();
        let event = EventBuilder::new(Kind::NostrConnect, sealed).tag(Tag::public_key(client));
        self.relay.add(&event.sign_with_keys(&self.keys).unwrap());
    }

    fn both_keys(&self) -> NostrConnectKeys {
        NostrConnectKeys { signer: self.keys.clone(), user: self.user.keys.clone() }
    }

    async fn run(&mut self, signer: NostrConnectRemoteSigner) {
        let listening = format!("\"#p\":[\"{}\"]", self.keys.public_key().to_hex());
        let ((running, stopped), holder, before) =
            (oneshot::channel(), self.holder.clone(), self.relay.asked(&listening));
        self.running = Some(running);
        // On threads of its own, since it blocks while its user thinks.
        thread::spawn(move || {
            let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
            runtime.block_on(async {
                tokio::select! {
                    _ = signer.serve(holder) => {}
                    _ = stopped => {}
                }
            });
        });
        until("the signer listens", async || self.relay.asked(&listening) > before).await;
    }
}

impl Drop for Signer {
    fn drop(&mut self) {
        self.set(Manner::Refusing);
    }
}
