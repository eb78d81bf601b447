//! Writes a list, keeping what another app put in the version before it.

use std::collections::{HashMap, HashSet};

use super::{
    BOOKS, EDITIONS, ListItem, NO_YEAR, NOTE, PublishedList, RANKED, SERIES, TOTAL, WORKS,
    ids::{external_ids, work_with_id},
    key_of,
    reading::{listed_works, title_from, work_in},
    shortness_remark,
};
use crate::protocol::{
    Message, kind,
    work::{Medium, Scheme, Work},
};

/// A proof of work and an app's name belong to one version.
const NOT_KEPT: [&str; 12] =
    ["d", "title", "description", "nonce", "client", WORKS, SERIES, BOOKS, EDITIONS, NOTE, RANKED, TOTAL];

impl PublishedList {
    /// The content of the earlier version stays, since it holds private entries, and so do tags that are not read.
    pub fn message(&self, earlier: Option<&Message>) -> Message {
        let mut message = Message::new(kind::WORK_LIST, earlier.map_or("", |earlier| &earlier.content));
        message.tag(&["d", &self.identifier]);
        message.tag(&["title", &self.title]);
        let remark = self.total.map(|total| shortness_remark(self.items.len(), total));
        let paragraphs: Vec<&str> =
            [self.description.as_str()].into_iter().chain(remark.as_deref()).filter(|text| !text.is_empty()).collect();
        if !paragraphs.is_empty() {
            message.tag(&["description", &paragraphs.join("\n\n")]);
        }
        if self.is_ranked {
            message.tag(&[RANKED, "true"]);
        }
        if let Some(total) = self.total {
            message.tag(&[TOTAL, &total.to_string()]);
        }
        self.write_items(earlier, &mut message);
        message.tags.extend(earlier.map(|earlier| self.kept_tags(earlier)).unwrap_or_default());
        message
    }

    /// The same list with only its first works, which says so.
    pub fn first(&self, count: usize) -> Self {
        let total = if count < self.items.len() { u32::try_from(self.items.len()).ok() } else { self.total };
        Self { items: self.items.iter().take(count).cloned().collect(), total, ..self.clone() }
    }

    fn write_items(&self, earlier: Option<&Message>, message: &mut Message) {
        let mut spelled_before: HashMap<String, &[String]> = HashMap::new();
        for (tag, work) in earlier.into_iter().flat_map(listed_works) {
            spelled_before.extend(names_of(&work).into_iter().next().map(|name| (name, tag)));
        }
        let [mut works, mut series, mut books, mut editions] =
            [WORKS, SERIES, BOOKS, EDITIONS].map(|name| vec![name.to_owned()]);
        let (mut notes, mut listed) = (Vec::new(), HashSet::new());
        for (index, ListItem { work, note }) in self.items.iter().enumerate() {
            let before = names_of(work).iter().find_map(|name| spelled_before.get(name)).map(|tag| tag.to_vec());
            let tag = before.or_else(|| external_ids(work).into_iter().next().map(|id| vec![id]));
            // Signers and readers drop a repeated tag, so a work that is listed again goes by its title.
            let tag = tag.filter(|tag| listed.insert(tag[0].clone()));
            let key = tag.as_ref().map_or_else(|| (index + 1).to_string(), |tag| key_of(&tag[0]).to_owned());
            let implied = tag.as_deref().and_then(work_in).unwrap_or(Work::blank(Medium::Film));
            let title = work.title.as_deref().and_then(title_from).or_else(|| tag.is_none().then(|| work.name()));
            let title = title.filter(|title| implied.title.as_ref() != Some(title));
            if title.is_some() || work.year.is_some() {
                let year = work.year.map_or_else(|| NO_YEAR.to_owned(), |year| year.to_string());
                works.push(format!("{key} {year} {}", title.unwrap_or_default()).trim_end().to_owned());
            }
            if work.medium != implied.medium {
                (if work.medium == Medium::Book { &mut books } else { &mut series }).push(key.clone());
            }
            if let Some(id) = work.id(Scheme::Openlibrary).filter(|_| implied.id(Scheme::Isbn).is_some()) {
                editions.push(format!("{key} {id}"));
            }
            if !note.is_empty() {
                notes.push(vec![NOTE.to_owned(), key, note.clone()]);
            }
            message.tags.extend(tag.map(|tag| [vec!["i".to_owned()], tag].concat()));
        }
        message.tags.push(works);
        message.tags.extend([series, books, editions].into_iter().filter(|tag| tag.len() > 1).chain(notes));
    }

    fn kept_tags(&self, earlier: &Message) -> Vec<Vec<String>> {
        let read: HashSet<&String> = listed_works(earlier).map(|(tag, _)| &tag[0]).collect();
        let listed: HashSet<String> = self.items.iter().flat_map(|item| external_ids(&item.work)).collect();
        let still_listed: HashSet<&String> = ids_beside(earlier, &listed);
        let is_renamed = earlier.value("title").or_else(|| earlier.value("name")) != Some(&self.title);
        let is_kept = |tag: &&Vec<String>| match &tag[..] {
            [name, ..] if NOT_KEPT.contains(&name.as_str()) => false,
            [name, value, ..] if name == "i" => !read.contains(value),
            [name, ..] if name == "name" || name == "alt" => !is_renamed,
            [name, value, ..] if repeats_an_id(name) => still_listed.contains(value),
            _ => true,
        };
        earlier.tags.iter().filter(is_kept).cloned().collect()
    }
}

/// What finds the tag that another app gave the work.
fn names_of(work: &Work) -> Vec<String> {
    let by_title = work.title.as_ref().filter(|_| !work.has_id()).map(|title| format!("{:?} {title}", work.medium));
    external_ids(work).into_iter().chain(by_title).collect()
}

/// x2nostr repeats a work's ids in such tags, after its `i` tag.
fn repeats_an_id(name: &str) -> bool {
    matches!(name, "omdb" | "isbn" | "isbn13")
}

/// The values of those tags, but for the works that have left the list.
fn ids_beside<'a>(earlier: &'a Message, listed: &HashSet<String>) -> HashSet<&'a String> {
    let (mut values, mut is_listed) = (HashSet::new(), true);
    for tag in &earlier.tags {
        match &tag[..] {
            [name, value, ..] if name == "i" => {
                let ids = work_with_id(value).map(|work| external_ids(&work));
                is_listed = ids.is_none_or(|ids| ids.iter().any(|id| listed.contains(id)));
            }
            [name, value, ..] if is_listed && repeats_an_id(name) => values.extend([value]),
            _ => {}
        }
    }
    values
}
