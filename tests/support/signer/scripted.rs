//! A remote signer that answers as a test tells it to, for habits that no library at hand has.

use std::{
    collections::HashSet,
    sync::{Arc, Mutex},
    time::Duration,
};

use nostr::{
    Event, EventBuilder, JsonUtil, Keys, Kind, Tag, UnsignedEvent,
    nips::{nip04, nip44},
};
use serde_json::{Value, json};
use tokio::task::JoinHandle;

use crate::{archive::Archive, author::Author};

#[derive(Clone)]
pub struct Script {
    pub answers_in_nip04: bool,
    /// Methods that it refuses.
    pub refused: &'static [&'static str],
    /// Methods that it leaves unanswered.
    pub ignored: &'static [&'static str],
    /// What it does to an event's JSON before it signs.
    pub alter: fn(&mut Value),
    /// Its answer to `switch_relays`.
    pub relays: Value,
}

struct State {
    script: Script,
    requests: Vec<Value>,
}

pub struct ScriptedSigner {
    pub user: Author,
    /// It listens on both. Its address names the first.
    pub relays: Arc<[Archive; 2]>,
    state: Arc<Mutex<State>>,
    serving: JoinHandle<()>,
}

impl ScriptedSigner {
    pub async fn start() -> Self {
        let (user, relays) = (Author::default(), Arc::new([Archive::of([]).await, Archive::of([]).await]));
        let script = Script { answers_in_nip04: false, refused: &[], ignored: &[], alter: |_| {}, relays: Value::Null };
        let state = Arc::new(Mutex::new(State { script, requests: Vec::new() }));
        let serving = tokio::spawn(serve(user.keys.clone(), relays.clone(), state.clone()));
        Self { user, relays, state, serving }
    }

    pub fn bunker(&self) -> String {
        format!("bunker://{}?relay={}", self.user.hex, self.relays[0].url)
    }

    pub fn change(&self, change: impl FnOnce(&mut Script)) {
        change(&mut self.state.lock().unwrap().script);
    }

    /// The parameters of each request with this method.
    pub fn asked(&self, method: &str) -> Vec<Value> {
        let requests = &self.state.lock().unwrap().requests;
        requests.iter().filter(|request| request["method"] == method).map(|request| request["params"].clone()).collect()
    }
}

impl Drop for ScriptedSigner {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

async fn serve(keys: Keys, relays: Arc<[Archive; 2]>, state: Arc<Mutex<State>>) {
    let mut seen = HashSet::new();
    loop {
        for relay in relays.iter() {
            for event in relay.of_kind(24133) {
                if event.pubkey != keys.public_key() && seen.insert(event.id) {
                    answer(&keys, &event, &mut state.lock().unwrap()).inspect(|answer| relay.add(answer));
                }
            }
        }
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
}

fn answer(keys: &Keys, event: &Event, State { script, requests }: &mut State) -> Option<Event> {
    let (secret, own) = (keys.secret_key(), keys.public_key());
    let request: Value = serde_json::from_str(&nip44::decrypt(secret, &event.pubkey, &event.content).ok()?).unwrap();
    requests.push(request.clone());
    let (method, param) = (request["method"].as_str()?, |place: usize| request["params"][place].as_str().unwrap());
    let (field, value) = match method {
        _ if script.ignored.contains(&method) => return None,
        _ if script.refused.contains(&method) => ("error", json!("not now")),
        "get_public_key" => ("result", json!(own)),
        "switch_relays" => ("result", script.relays.clone()),
        "nip44_decrypt" => ("result", json!(nip44::decrypt(secret, &own, param(1)).unwrap())),
        "nip44_encrypt" => ("result", json!(nip44::encrypt(secret, &own, param(1), nip44::Version::V2).unwrap())),
        "sign_event" => {
            let mut unsigned: Value = serde_json::from_str(param(0)).unwrap();
            (script.alter)(&mut unsigned);
            let unsigned: UnsignedEvent = serde_json::from_value(unsigned).unwrap();
            let signer = if unsigned.pubkey == own { keys } else { &Keys::parse(&"01".repeat(32)).unwrap() };
            let unsigned = UnsignedEvent { pubkey: signer.public_key(), ..unsigned };
            ("result", json!(unsigned.sign_with_keys(signer).unwrap().as_json()))
        }
        _ => ("result", json!("ack")),
    };
    let text = json!({ "id": request["id"], field: value }).to_string();
    let sealed = match script.answers_in_nip04 {
        true => nip04::encrypt(secret, &event.pubkey, text).unwrap(),
        false => nip44::encrypt(secret, &event.pubkey, text, nip44::Version::V2).unwrap(),
    };
    EventBuilder::new(Kind::NostrConnect, sealed).tag(Tag::public_key(event.pubkey)).sign_with_keys(keys).ok()
}
