//! How far a long piece of work has come, for whoever shows it.

use std::sync::{
    Arc,
    atomic::{AtomicU8, Ordering::Relaxed},
};

/// Its clones read the same.
#[derive(Debug, Clone, Default)]
pub struct Meter(Arc<AtomicU8>);

impl Meter {
    /// It stays 0 for work that is short, or of an unknown length.
    pub fn percent(&self) -> u8 {
        self.0.load(Relaxed)
    }

    pub(super) fn set(&self, done: u64, total: u64) {
        self.0.store((done * 100).checked_div(total).unwrap_or(0).min(100) as u8, Relaxed);
    }
}
