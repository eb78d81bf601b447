//! A map that forgets what has not been used for a long while, so that a long session stays the same size.

use std::{
    collections::HashMap,
    sync::{Mutex, PoisonError},
};

const GENERATION: usize = 20_000;

/// The young entries, then the old.
pub struct Recent<V>(Mutex<[HashMap<String, V>; 2]>);

impl<V> Default for Recent<V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<V: Clone> Recent<V> {
    pub fn put(&self, key: String, value: V) {
        let [young, old] = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if young.len() >= GENERATION {
            *old = std::mem::take(young);
        }
        young.insert(key, value);
    }

    pub fn get(&self, key: &str) -> Option<V> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).iter().find_map(|map| map.get(key).cloned())
    }
}
