//! Reads a list in one pass over its tags, whoever wrote it.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{
    BOOKS, EDITIONS, ListItem, NOTE, PublishedList, RANKED, SERIES, TOTAL, WORKS, ids::work_with_id, key_of,
    shortness_remark,
};
use crate::protocol::{
    Message, kind,
    person::one_line,
    work::{Medium, NAME_CHARACTERS, Scheme, Work},
};

/// Of each sort of entry. No event that relays take holds as many.
const MOST_READ: usize = 5000;

/// What Matinee's own tags say of the works, by key.
struct Details<'a> {
    names: HashMap<&'a str, &'a str>,
    series: HashSet<&'a str>,
    books: HashSet<&'a str>,
    editions: HashMap<&'a str, &'a str>,
    notes: HashMap<&'a str, &'a str>,
}

impl PublishedList {
    /// `None` for someone's bookmarks. A list of Matinee's may be empty.
    pub fn read(message: &Message) -> Option<Self> {
        if message.kind != kind::WORK_LIST {
            return None;
        }
        let details = Details::of(message);
        let mut named = listed_works(message).map(|(tag, work)| details.item(key_of(&tag[0]), work));
        let mut items = Vec::new();
        for (place, item) in details.items_without_id() {
            items.extend(named.by_ref().take(place.saturating_sub(items.len() + 1)));
            items.push(item);
        }
        items.extend(named);
        if items.is_empty() && message.tags_named(WORKS).next().is_none() {
            return None;
        }
        let total = message.value(TOTAL).and_then(|total| total.parse::<u32>().ok());
        let total = total.filter(|total| *total as usize > items.len());
        let mut list = Self { items, total, ..Self::heading(message) };
        let bare = total.and_then(|total| list.description.strip_suffix(&shortness_remark(list.items.len(), total)));
        if let Some(bare) = bare {
            list.description = bare.strip_suffix("\n\n").unwrap_or(bare).to_owned();
        }
        Some(list)
    }

    /// All but its works.
    pub fn heading(message: &Message) -> Self {
        Self {
            identifier: message.value("d").unwrap_or_default().to_owned(),
            title: message.value("title").or_else(|| message.value("name")).unwrap_or_default().to_owned(),
            description: message.value("description").unwrap_or_default().to_owned(),
            is_ranked: message.value(RANKED) == Some("true"),
            ..Self::default()
        }
    }
}

/// Each `i` tag that names a work, without the tag's name. A repeated one counts once.
pub(super) fn listed_works(message: &Message) -> impl Iterator<Item = (&[String], Work)> {
    let mut seen = HashSet::new();
    let tags = message.tags_named("i").take(MOST_READ).filter(move |tag| seen.insert(tag.first()));
    tags.filter_map(|tag| Some((tag, work_in(tag)?)))
}

/// x2nostr puts a medium and a title after the id, and makes an id of the title where it has none.
pub(super) fn work_in(tag: &[String]) -> Option<Work> {
    let (medium, title) = match tag {
        [_, medium, title, ..] if medium == "movie" => (Some(Medium::Film), title_from(title)),
        [_, medium, title, ..] if medium == "book" => (Some(Medium::Book), title_from(title)),
        _ => (None, None),
    };
    let work = work_with_id(tag.first()?).or_else(|| title.as_ref().and(medium).map(Work::blank))?;
    Some(Work { title, ..work })
}

pub(super) fn title_from(text: &str) -> Option<String> {
    Some(one_line(text, NAME_CHARACTERS)).filter(|title| !title.is_empty())
}

impl<'a> Details<'a> {
    fn of(message: &'a Message) -> Self {
        let entries = |name| message.tags_named(name).flatten().take(MOST_READ).map(String::as_str);
        let by_key = |name| entries(name).filter_map(|entry| entry.split_once(' ')).collect();
        let note = |tag: &'a [String]| Some((tag.first()?.as_str(), tag.get(1)?.as_str()));
        Self {
            names: by_key(WORKS),
            series: entries(SERIES).collect(),
            books: entries(BOOKS).collect(),
            editions: by_key(EDITIONS),
            notes: message.tags_named(NOTE).take(MOST_READ).filter_map(note).collect(),
        }
    }

    /// By place, counted from 1.
    fn items_without_id(&self) -> BTreeMap<usize, ListItem> {
        let item = |key: &&str| {
            let place = key.parse::<usize>().ok().filter(|place| place.to_string() == *key)?;
            let medium = if self.books.contains(key) { Medium::Book } else { Medium::Film };
            Some((place, self.item(key, Work::blank(medium)))).filter(|(_, item)| item.work.title.is_some())
        };
        self.names.keys().filter_map(item).collect()
    }

    fn item(&self, key: &str, mut work: Work) -> ListItem {
        if work.medium == Medium::Film && self.series.contains(key) {
            work.medium = Medium::Series;
        }
        if let Some(name) = self.names.get(key) {
            let (year, title) = name.split_once(' ').unwrap_or((name, ""));
            work.year = year.parse().ok().filter(|year| work.format().years().contains(year));
            work.title = title_from(title).or(work.title);
        }
        let in_all_editions = self.editions.get(key).filter(|id| work.format().is_id(Scheme::Openlibrary, id));
        work.fill_id(Scheme::Openlibrary, in_all_editions);
        ListItem { work, note: self.notes.get(key).copied().unwrap_or_default().to_owned() }
    }
}
