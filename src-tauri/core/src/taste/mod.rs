//! Whose taste is like the user's, and what they loved.
//!
//! It is all worked out on this computer. Nothing that is asked of a relay depends on the library.

mod comparing;
mod creators;
mod fetching;
mod for_you;
mod likeness;
mod members;
mod neighbours;
mod ranking;
mod table;

#[doc(hidden)]
pub use self::ranking::rank_for_benchmark;
pub use self::{
    comparing::{SharedWork, TasteMatch},
    creators::MoreBy,
    for_you::{ForYou, Recommendation, Shortfall, SuggestedPerson},
};
use crate::{library::Library, session::Session};

pub struct Taste<'a> {
    pub(crate) session: &'a Session,
    pub(crate) library: Library<'a>,
    pub(crate) state: &'a TasteState,
}

/// What outlives one call.
#[derive(Default)]
pub(crate) struct TasteState {
    /// One request for names at a time, since each would ask for the same.
    naming: tokio::sync::Mutex<()>,
}

/// A work's number in a [`table::Table`], and half stars.
type Rated = (u32, u8);
