//! Whose taste is like the user’s, and what they loved.

use crate::{library::Library, session::Session};

pub struct Taste<'a> {
    pub(crate) session: &'a Session,
    pub(crate) library: Library<'a>,
    pub(crate) state: &'a TasteState,
}

/// What outlives one call.
#[derive(Default)]
pub(crate) struct TasteState {}

impl Taste<'_> {
    /// Runs until dropped.
    pub(crate) async fn keep_current(&self) {}
}
