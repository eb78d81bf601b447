//! The lists of works that people have published. Their comments are a [`Thread`](crate::Thread) like any other.

mod page;
mod with_work;

use nostr::PublicKey;

pub use self::page::{ListPresence, PublicList, PublicListItem};
use crate::{
    Result,
    library::Library,
    protocol::{
        kind,
        reference::{post_reference, public_key, split_address},
        work_list::{self, FAVOURITES},
    },
    session::Session,
    view::ListView,
};

pub struct PublicLists<'a> {
    pub(crate) session: &'a Session,
    pub(crate) library: Library<'a>,
}

impl PublicLists<'_> {
    /// Whether a link or an address is a list's, which may yet turn out to be someone's bookmarks.
    pub fn is_list(link: &str) -> bool {
        list_named(link).is_some()
    }

    /// From the cache, which each of the person's listings fills with them. `None` if they are muted or covered.
    pub fn favourites(&self, person: &str) -> Result<Option<ListView>> {
        let context = self.library.viewer.context()?;
        let cached = context.cache.named(&work_list::address(&public_key(person)?, FAVOURITES))?;
        let entry = cached.and_then(|cached| context.quoted_entry(&cached)).filter(|entry| entry.veil.is_none());
        Ok(entry.and_then(|entry| entry.card.list).filter(|list| list.length > 0))
    }
}

/// The author and the identifier.
fn list_named(link: &str) -> Option<(PublicKey, String)> {
    let reference = post_reference(link).ok()?;
    let (kind, author, identifier) = split_address(reference.post()?)?;
    (kind == kind::WORK_LIST).then(|| (author, identifier.to_owned()))
}
