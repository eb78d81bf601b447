//! The works of one published list, and which of them the user has seen. Nobody is asked for that.

use nostr::PublicKey;
use serde::Serialize;

use super::{PublicLists, list_named};
use crate::{
    Code, Failure, Result,
    protocol::{
        Message,
        work::{Medium, Scheme, Work},
        work_list::{self, PublishedList},
    },
    store::library::documents::lists_with,
    view::{shortened, shown_title},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ListPresence {
    Published,
    Withdrawn,
    /// It is someone's bookmarks, or another app has emptied it.
    WithoutWorks,
    NotFound,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PublicList {
    pub presence: ListPresence,
    /// In the list's order.
    pub items: Vec<PublicListItem>,
    /// The id of the list in the user's library, if this is its published form.
    pub own_list: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PublicListItem {
    pub work: Work,
    pub note: String,
    pub is_seen: bool,
}

impl PublicLists<'_> {
    /// From the cache, which [`Listing::Thread`](crate::Listing::Thread) fills. `link` is a link or an address.
    pub fn list(&self, link: &str) -> Result<PublicList> {
        let (presence, list, author) = self.newest(link)?;
        let own_list = if author == self.session.author { self.own_list(&list.identifier)? } else { None };
        let (works, seen) = self.with_seen_marks(&list)?;
        let items = list.items.iter().zip(works).zip(seen);
        let items = items.map(|((item, work), is_seen)| PublicListItem { work, note: shortened(&item.note), is_seen });
        Ok(PublicList { presence, items: items.collect(), own_list })
    }

    /// Adds a private copy to the user's lists, with its description and notes whole. Gives the copy's id.
    pub fn copy(&self, link: &str) -> Result<String> {
        let (ListPresence::Published, mut list, _) = self.newest(link)? else {
            return Err(Failure::new(Code::NotFound, "That list has been withdrawn, or has not been found."));
        };
        let (works, _) = self.with_seen_marks(&list)?;
        list.items.iter_mut().zip(works).for_each(|(item, work)| item.work = work);
        self.library.add_whole_list(&shown_title(&list.title), &list.description, list.is_ranked, list.items)
    }

    /// Unless it is published, the list has only its identifier.
    fn newest(&self, link: &str) -> Result<(ListPresence, PublishedList, PublicKey)> {
        let (author, identifier) =
            list_named(link).ok_or_else(|| Failure::invalid("That link does not name a list."))?;
        let (address, cache) = (work_list::address(&author, &identifier), &self.session.events);
        let presence = match cache.get(&address)? {
            Some(event) if event.is_expired() => ListPresence::Withdrawn,
            Some(event) => match PublishedList::read(&Message::from(&event)) {
                Some(list) => return Ok((ListPresence::Published, list, author)),
                None => ListPresence::WithoutWorks,
            },
            None if cache.deleted_at(&address, &author)?.is_some() => ListPresence::Withdrawn,
            None => ListPresence::NotFound,
        };
        Ok((presence, PublishedList { identifier, ..PublishedList::default() }, author))
    }

    /// Its works, with the titles that are known here, and whether each has been seen.
    fn with_seen_marks(&self, list: &PublishedList) -> Result<(Vec<Work>, Vec<bool>)> {
        let mut works: Vec<Work> = list.items.iter().map(|item| item.work.clone()).collect();
        let mut seen = self.library.seen_marks(&works)?;
        // Other apps give a series' IMDb id as they give a film's, and never with a year.
        let may_be_series =
            |work: &Work| work.medium == Medium::Film && work.year.is_none() && work.id(Scheme::Imdb).is_some();
        let doubtful: Vec<usize> = (0..works.len()).filter(|at| !seen[*at] && may_be_series(&works[*at])).collect();
        let as_series = |at: &usize| Work { medium: Medium::Series, ..works[*at].clone() };
        let marks = self.library.seen_marks(&doubtful.iter().map(as_series).collect::<Vec<_>>())?;
        for (at, _) in doubtful.into_iter().zip(marks).filter(|(_, is_seen)| *is_seen) {
            (works[at].medium, seen[at]) = (Medium::Series, true);
        }
        let context = self.library.viewer.context()?;
        Ok((works.into_iter().map(|work| context.titled(work)).collect(), seen))
    }

    fn own_list(&self, identifier: &str) -> Result<Option<String>> {
        Ok(self.session.db.read(|db| lists_with(db, "identifier", identifier))?.into_iter().next())
    }
}
