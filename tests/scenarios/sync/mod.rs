//! One library on several computers, by way of encrypted shards on relays.

mod background;
mod command_line;
mod deleting;
mod faults;
mod privacy;
mod signers;
mod sizes;
mod versions;

use std::{collections::BTreeSet, fs, io::Read, time::Duration};

use base64::{Engine, prelude::BASE64_STANDARD};
use matinee_core::{EntryForm, Import, Profile, Work};
use matinee_tests::{
    author::Author,
    relay::{Limits, Relay},
};
use nostr::{Event, nips::nip44};
use serde_json::Value;

use crate::{library::film, user::User};

const SHARD: u16 = 30078;

pub async fn quick_relay() -> Relay {
    Relay::with(Limits { latency: Duration::ZERO, burst: 10_000, ..Limits::default() }).await
}

/// With sync on.
pub async fn computer(me: &Author, relays: &[&str]) -> User {
    let user = User::of(me, relays).await;
    user.profile.library_sync().turn_on().unwrap();
    user
}

/// The events sent, and those received.
pub async fn sync(user: &User) -> (u32, u32) {
    let synced = user.profile.library_sync().sync().await.unwrap();
    (synced.sent, synced.received)
}

async fn come_to_rest(first: &User, second: &User) {
    for _ in 0..2 {
        sync(first).await;
        sync(second).await;
    }
    assert_eq!((sync(first).await, sync(second).await), ((0, 0), (0, 0)));
    assert_eq!(texts(&first.profile), texts(&second.profile));
}

fn problems(user: &User) -> String {
    user.profile.library_sync().status().unwrap().problems.join(" ")
}

fn work(title: &str) -> Work {
    film(title, 1950)
}

/// Gives the entry's id.
fn log(profile: &Profile, title: &str, text: &str) -> String {
    let mut form = EntryForm::today();
    (form.text, form.half_stars) = (text.to_owned(), 1 + (text.len() % 10) as u8);
    let logged = profile.library().log(&work(title), &form).unwrap();
    logged.entries.into_iter().find(|entry| entry.text == text).unwrap().id
}

/// Each entry's title and text.
fn texts(profile: &Profile) -> BTreeSet<(String, String)> {
    let works = profile.library().works(None).unwrap();
    works
        .iter()
        .flat_map(|own| own.entries.iter().map(|entry| (own.work.title.clone().unwrap(), entry.text.clone())))
        .collect()
}

/// Random letters and digits, which deflate far worse than words do.
fn noise(random: &mut fastrand::Rng, length: usize) -> String {
    (0..length).map(|_| random.alphanumeric()).collect()
}

/// "Film 0" and so on, each with an entry whose text has this length.
fn import_films(user: &User, count: usize, mut length: impl FnMut(usize) -> usize) {
    let (folder, random) = (tempfile::tempdir().unwrap(), &mut fastrand::Rng::with_seed(1));
    let mut table = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date\n".to_owned();
    for number in 0..count {
        let (link, text) = (noise(random, 6), noise(random, length(number)));
        table += &format!("2020-01-02,Film {number},1950,https://boxd.it/{link},4,,{text},,2020-01-01\n");
    }
    fs::write(folder.path().join("reviews.csv"), table).unwrap();
    user.profile.library().add_import(&Import::read(&[folder.path().to_owned()]).unwrap(), false).unwrap();
}

fn envelope(me: &Author, shard: &Event) -> Value {
    serde_json::from_str(&nip44::decrypt(me.keys.secret_key(), &shard.pubkey, &shard.content).unwrap()).unwrap()
}

/// The JSON of its items.
fn inside(me: &Author, shard: &Event) -> String {
    let (bytes, mut json) = (BASE64_STANDARD.decode(envelope(me, shard)["items"].as_str().unwrap()), String::new());
    flate2::read::DeflateDecoder::new(&bytes.unwrap()[..]).read_to_string(&mut json).unwrap();
    json
}

/// Another version of this shard.
fn replacing(me: &Author, shard: &Event, time: u64, envelope: &Value) -> Event {
    let sealed = nip44::encrypt(me.keys.secret_key(), &shard.pubkey, envelope.to_string(), nip44::Version::V2);
    me.event_at(time, SHARD, &sealed.unwrap(), &[&["d", shard.tags.identifier().unwrap()]])
}
