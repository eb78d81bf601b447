//! Making a list, and changing what it says of itself.

use serde::Deserialize;

use super::{
    items::MOST_ITEMS,
    texts::{
        BETWEEN_NAMES, BETWEEN_TEXTS, MOST_NAME_CHARACTERS, MOST_TEXT_CHARACTERS, TextSaved, take_change,
        take_tag_changes, within_limit,
    },
};
use crate::{
    Failure, Result,
    library::{
        Library,
        entry_form::checked_tags,
        work_list::{ListItem, StoredList},
    },
    protocol::{day::Day, person::one_line, work_list::FAVOURITES},
    store::{library::lists as rows, new_id, now},
};

#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListDetails {
    pub name: String,
    pub description: String,
    pub is_ranked: bool,
    /// A comma also parts tags.
    pub tags: Vec<String>,
}

impl ListDetails {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    fn checked(&self, before: &Self) -> Result<Self> {
        let name = one_line(&within_limit("name", &self.name, &before.name, MOST_NAME_CHARACTERS)?, usize::MAX);
        if name.is_empty() {
            return Err(Failure::invalid("Give the list a name."));
        }
        let description = within_limit("description", &self.description, &before.description, MOST_TEXT_CHARACTERS)?;
        // Imported tags may be past the limits.
        let has_new_tags = self.tags.iter().any(|tag| !before.tags.contains(tag));
        let tags = if has_new_tags { checked_tags(&self.tags, "A list")? } else { self.tags.clone() };
        Ok(Self { name, description, is_ranked: self.is_ranked, tags })
    }
}

impl Library<'_> {
    /// It is empty and private. Gives its id.
    pub fn create_list(&self, details: &ListDetails) -> Result<String> {
        let ListDetails { name, description, is_ranked, tags } = details.checked(&ListDetails::default())?;
        self.write(|db| add(db, StoredList { name, description, is_ranked, tags, ..StoredList::default() }))
    }

    /// The id of the list that the user's page shows once it is published. It is made if there is none.
    pub fn favourites_list(&self) -> Result<String> {
        self.write(|db| match rows::all::<StoredList>(db)?.into_iter().find(|(_, list)| list.is_favourites()) {
            Some((id, _)) => Ok(id),
            None => {
                let (name, identifier) = ("Favourites".to_owned(), Some(FAVOURITES.to_owned()));
                add(db, StoredList { name, identifier, ..StoredList::default() })
            }
        })
    }

    /// `before` is what the user started from. Only what differs from it is changed.
    pub fn edit_list(&self, id: &str, before: &ListDetails, after: &ListDetails) -> Result<TextSaved> {
        let after = after.checked(before)?;
        self.change_list(id, |_, list| {
            if after.is_ranked != before.is_ranked {
                list.is_ranked = after.is_ranked;
            }
            take_tag_changes(&mut list.tags, &before.tags, &after.tags);
            let name = take_change(&mut list.name, &before.name, &after.name, BETWEEN_NAMES);
            Ok(name.max(take_change(&mut list.description, &before.description, &after.description, BETWEEN_TEXTS)))
        })
    }

    /// A private copy of someone's list, with its description and notes whole. Gives its id.
    pub(crate) fn add_whole_list(
        &self,
        name: &str,
        description: &str,
        is_ranked: bool,
        items: Vec<ListItem>,
    ) -> Result<String> {
        if items.len() > MOST_ITEMS {
            return Err(Failure::invalid(format!("That list is past the limit of {MOST_ITEMS} titles.")));
        }
        let name = Some(one_line(name, MOST_NAME_CHARACTERS)).filter(|name| !name.is_empty());
        let (name, description) = (name.unwrap_or_else(|| "Untitled list".to_owned()), description.to_owned());
        self.write(|db| add(db, StoredList { name, description, is_ranked, items, ..StoredList::default() }))
    }
}

fn add(db: &rusqlite::Connection, list: StoredList) -> Result<String> {
    let id = new_id();
    rows::put(db, &id, &StoredList { made_on: Some(Day::of(now())), ..list }).map(|()| id)
}
