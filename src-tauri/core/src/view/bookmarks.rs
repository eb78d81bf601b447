//! The posts that the user has bookmarked.

use std::collections::BTreeMap;

use nostr::Event;

use super::ViewContext;
use crate::{
    Result,
    protocol::{
        list::{Bookmark, List},
        reference::{Reference, names},
    },
    session::ListNow,
};

/// By each post's id or address.
pub type Bookmarks = BTreeMap<String, (Bookmark, Reference)>;

impl ViewContext<'_> {
    pub fn bookmarks(&self) -> Result<&Bookmarks> {
        self.bookmarks.get_or_init(|| self.read_bookmarks()).as_ref().map_err(Clone::clone)
    }

    pub(super) fn bookmark_of(&self, post: &Event) -> Option<Bookmark> {
        let bookmarks = self.bookmarks().ok()?;
        names(post).iter().find_map(|name| Some(bookmarks.get(name)?.0))
    }

    fn read_bookmarks(&self) -> Result<Bookmarks> {
        let ListNow { public, private } =
            self.session.list_now(List::Bookmarks, &self.session.waiting_list_edits()?)?;
        let mut bookmarks = Bookmarks::new();
        // One that is in both parts is public.
        for (bookmark, part) in [(Bookmark::Private, private), (Bookmark::Public, public)] {
            let posts = part.tags_named("e").chain(part.tags_named("a")).filter_map(Reference::in_tag);
            bookmarks.extend(posts.filter_map(|post| Some((post.post()?.to_owned(), (bookmark, post)))));
        }
        Ok(bookmarks)
    }
}
