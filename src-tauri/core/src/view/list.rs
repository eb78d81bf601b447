//! A published list of works, as far as a card shows it.

use nostr::PublicKey;
use serde::Serialize;

use super::{Block, ViewContext, card::TITLE_CHARACTERS};
use crate::protocol::{
    Message, conversation, kind,
    person::one_line,
    reference::split_address,
    work::{Medium, Work},
    work_list::{self, MOST_FAVOURITES, PublishedList},
};

/// Of a description or a note.
const SHOWN_CHARACTERS: usize = 10_000;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListView {
    pub address: String,
    pub title: String,
    pub is_ranked: bool,
    pub length: u32,
    /// How many works its author's own copy has, if only the first were published.
    pub total: Option<u32>,
    /// Where all its works have one.
    pub medium: Option<Medium>,
    /// Up to four.
    pub first_works: Vec<Work>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct ListLink {
    pub address: String,
    /// `None` until the list is found, and once it is withdrawn.
    pub title: Option<String>,
}

impl ViewContext<'_> {
    /// With its description. `None` for anything but a list of works.
    pub(super) fn list_view(&self, message: &Message, author: &PublicKey) -> Option<(ListView, Vec<Block>)> {
        let list = PublishedList::read(message)?;
        let works = || list.items.iter().map(|item| &item.work);
        let view = ListView {
            address: work_list::address(author, &list.identifier),
            title: shown_title(&list.title),
            is_ranked: list.is_ranked,
            length: list.items.len() as u32,
            total: list.total,
            medium: works().next().map(|work| work.medium).filter(|first| works().all(|work| work.medium == *first)),
            first_works: works().take(MOST_FAVOURITES).map(|work| self.titled(work.clone())).collect(),
        };
        Some((view, self.words_only(&shortened(&list.description))))
    }

    /// The list under which a comment stands.
    pub(super) fn list_above(&self, message: &Message) -> Option<ListLink> {
        let roots = conversation::ancestry(message).root;
        let is_list = |name: &&str| split_address(name).is_some_and(|(kind, ..)| kind == kind::WORK_LIST);
        let address = roots.iter().filter_map(|root| root.post()).find(is_list)?;
        let list = self.cache.get(address).ok()?.as_ref().map(Message::from);
        let title = list.map(|list| shown_title(list.value("title").or(list.value("name")).unwrap_or_default()));
        Some(ListLink { address: address.to_owned(), title })
    }
}

pub fn shown_title(title: &str) -> String {
    Some(one_line(title, TITLE_CHARACTERS)).filter(|title| !title.is_empty()).unwrap_or_else(|| "Untitled list".into())
}

pub fn shortened(text: &str) -> String {
    text.char_indices().nth(SHOWN_CHARACTERS).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
