//! Carries the library between the user’s computers, encrypted, over their relays.

use crate::{library::Library, session::Session};

pub struct LibrarySync<'a> {
    pub(crate) session: &'a Session,
    pub(crate) library: Library<'a>,
    pub(crate) state: &'a LibrarySyncState,
}

/// What outlives one call.
#[derive(Default)]
pub(crate) struct LibrarySyncState {}

impl LibrarySync<'_> {
    /// Runs until dropped.
    pub(crate) async fn keep_syncing(&self) {}
}
