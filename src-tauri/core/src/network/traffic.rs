//! How much this process has sent and received.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use serde::Serialize;

static SENT: AtomicUsize = AtomicUsize::new(0);
static RECEIVED: AtomicUsize = AtomicUsize::new(0);

/// In bytes of messages and files, without headers and encryption.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Traffic {
    pub sent: f64,
    pub received: f64,
}

impl Traffic {
    pub fn since_start() -> Self {
        Self { sent: SENT.load(Relaxed) as f64, received: RECEIVED.load(Relaxed) as f64 }
    }
}

pub(super) fn count_sent(bytes: usize) {
    SENT.fetch_add(bytes, Relaxed);
}

pub(super) fn count_received(bytes: usize) {
    RECEIVED.fetch_add(bytes, Relaxed);
}
