//! A folder of downloads that keeps to a size.

use std::{
    path::PathBuf,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

use crate::store::blobs::Blobs;

/// It is trimmed whenever this share of its size has been added.
const SHARES: u64 = 20;

pub struct Cache {
    pub files: Blobs,
    max_bytes: u64,
    bytes_since_trim: AtomicU64,
}

impl Cache {
    pub fn new(folder: PathBuf, max_bytes: u64) -> Self {
        Self { files: Blobs::new(folder), max_bytes, bytes_since_trim: AtomicU64::default() }
    }

    /// A failure is only logged, since the picture can be shown all the same.
    pub async fn put(&self, name: &str, bytes: Vec<u8>) {
        self.note_added(bytes.len() as u64);
        if let Err(error) = self.files.put(name, bytes).await {
            tracing::warn!("a picture was not cached: {error}");
        }
    }

    pub fn note_added(&self, length: u64) {
        let max_bytes = self.max_bytes;
        if self.bytes_since_trim.fetch_add(length, Relaxed) + length > max_bytes / SHARES {
            self.bytes_since_trim.store(0, Relaxed);
            let files = self.files.clone();
            tokio::task::spawn_blocking(move || files.trim(max_bytes));
        }
    }

    /// Blocks.
    pub fn trim(&self) {
        self.files.trim(self.max_bytes);
    }
}
