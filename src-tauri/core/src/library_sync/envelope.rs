//! What a shard says once it is decrypted. This is a file format.

use std::io::{Read, Write};

use base64::{Engine, prelude::BASE64_STANDARD};
use flate2::{Compression, read::DeflateDecoder, write::DeflateEncoder};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::pieces::Outline;
use crate::{Result, library::documents::Document, store::to_json};

pub const FORMAT: u32 = 1;
pub const MOST_SHARDS: u32 = 10_000;
/// In base64 and in its envelope, this is within 28,672 bytes. NIP-44 pads anything longer to 32,768, and a request to
/// sign that is past 64 KiB on a remote signer's relay.
pub const MOST_DEFLATED_BYTES: usize = 21_400;
const MOST_INFLATED_BYTES: usize = 400_000;

#[derive(Serialize, Deserialize)]
struct Envelope {
    version: u32,
    /// How many its writer knew of.
    shards: u32,
    /// When the shards were last deleted, as far as its writer knew.
    deleted_at: u32,
    /// A JSON array of items, deflated, in base64.
    items: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Item {
    Document(Document),
    Outline(Outline),
    Piece(Vec<String>),
}

pub struct Opened {
    pub shards: u32,
    pub deleted_at: u32,
    pub items: Vec<Item>,
    /// It has more items, which this release cannot read.
    pub is_partial: bool,
    pub weight: usize,
}

/// Why a shard cannot be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Newer,
    Damaged,
}

impl Fault {
    /// As stored.
    pub fn name(self) -> &'static str {
        if self == Self::Newer { "newer" } else { "damaged" }
    }
}

/// Each item is given as JSON.
pub fn deflate<'a>(items: impl IntoIterator<Item = &'a str>) -> Result<Deflated> {
    let json = format!("[{}]", items.into_iter().collect::<Vec<_>>().join(","));
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(json.as_bytes())?;
    Ok(Deflated { bytes: encoder.finish()?, inflated: json.len() })
}

pub struct Deflated {
    bytes: Vec<u8>,
    inflated: usize,
}

impl Deflated {
    /// How much of a shard it takes. What deflates very well counts for more, since inflating has a limit too.
    pub fn weight(&self) -> usize {
        self.bytes.len().max(least_weight(self.inflated))
    }

    pub fn in_envelope(&self, shards: u32, deleted_at: u32) -> Result<String> {
        to_json(&Envelope { version: FORMAT, shards, deleted_at, items: BASE64_STANDARD.encode(&self.bytes) })
    }
}

pub fn least_weight(inflated: usize) -> usize {
    inflated.div_ceil(MOST_INFLATED_BYTES / MOST_DEFLATED_BYTES)
}

/// What can be told without the key, so that a signer is not asked in vain: its "no" would be taken for the user's.
pub fn check_sealed(sealed: &str) -> Result<(), Fault> {
    const NIP44_VERSION: u8 = 2;
    const SHORTEST: usize = 99;
    match BASE64_STANDARD.decode(sealed).ok().filter(|bytes| bytes.len() >= SHORTEST).map(|bytes| bytes[0]) {
        Some(NIP44_VERSION) => Ok(()),
        Some(version) if version > NIP44_VERSION => Err(Fault::Newer),
        _ => Err(Fault::Damaged),
    }
}

pub fn open(text: &str) -> Result<Opened, Fault> {
    let json: Value = serde_json::from_str(text).map_err(|_| Fault::Damaged)?;
    if json["version"].as_u64().is_some_and(|version| version > FORMAT.into()) {
        return Err(Fault::Newer);
    }
    let envelope = Envelope::deserialize(&json).ok().filter(|envelope| envelope.shards <= MOST_SHARDS);
    let Envelope { shards, deleted_at, items, .. } = envelope.ok_or(Fault::Damaged)?;
    let (bytes, mut inflated) = (BASE64_STANDARD.decode(items).map_err(|_| Fault::Damaged)?, String::new());
    let mut bounded = DeflateDecoder::new(&bytes[..]).take(MOST_INFLATED_BYTES as u64);
    bounded.read_to_string(&mut inflated).map_err(|_| Fault::Damaged)?;
    let given: Vec<Value> = serde_json::from_str(&inflated).map_err(|_| Fault::Damaged)?;
    let items: Vec<Item> = given.iter().filter_map(read_whole).collect();
    let weight = Deflated { bytes, inflated: inflated.len() }.weight();
    Ok(Opened { shards, deleted_at, is_partial: items.len() < given.len(), items, weight })
}

/// Refuses what has a field that this release does not know, since writing it back would lose that.
pub fn read_whole<T: Serialize + serde::de::DeserializeOwned>(given: &Value) -> Option<T> {
    let is_whole = |read: &T| serde_json::to_value(read).is_ok_and(|written| has_fields_of(&written, given));
    T::deserialize(given).ok().filter(is_whole)
}

fn has_fields_of(written: &Value, given: &Value) -> bool {
    match (written, given) {
        (Value::Object(written), Value::Object(given)) => {
            given.iter().all(|(key, given)| written.get(key).is_some_and(|written| has_fields_of(written, given)))
        }
        (Value::Array(written), Value::Array(given)) => {
            written.len() == given.len() && written.iter().zip(given).all(|(one, other)| has_fields_of(one, other))
        }
        _ => true,
    }
}
