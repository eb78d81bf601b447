//! A map that forgets what has not been used for a long while, so that a long session stays the same size.

use std::{collections::HashMap, sync::Mutex};

use nostr::hashes::{Hash, sha256};

use crate::sync::lock;

const GENERATION: usize = 20_000;

/// The young entries, then the old. By their keys' digests, which need no allocation each.
pub struct Recent<V>(Mutex<[HashMap<sha256::Hash, V>; 2]>);

impl<V> Default for Recent<V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<V: Clone> Recent<V> {
    pub fn put(&self, key: &str, value: V) {
        let [young, old] = &mut *lock(&self.0);
        if young.len() >= GENERATION {
            *old = std::mem::take(young);
        }
        young.insert(Hash::hash(key.as_bytes()), value);
    }

    pub fn get(&self, key: &str) -> Option<V> {
        let digest: sha256::Hash = Hash::hash(key.as_bytes());
        lock(&self.0).iter().find_map(|map| map.get(&digest).cloned())
    }
}
