//! Making and editing the user's own lists, and importing on top of the edits.

mod editing;
mod importing;
mod matching;

use matinee_core::{Library, ListDetails, ListItem, WorkList};

use crate::library::film;

/// With these films of 1927.
fn list_of(library: &Library, titles: &[&str]) -> String {
    let id = library.create_list(&ListDetails::named("Silent")).unwrap();
    titles.iter().for_each(|title| library.add_to_list(&id, &film(title, 1927), "").unwrap());
    id
}

fn read(library: &Library, id: &str) -> WorkList {
    library.list(id).unwrap().unwrap()
}

fn item(library: &Library, id: &str, title: &str) -> ListItem {
    read(library, id).items.into_iter().find(|item| item.work.title.as_deref() == Some(title)).unwrap()
}

/// Each title, with its note in brackets.
fn shown(library: &Library, id: &str) -> String {
    let words = |item: &ListItem| match (item.work.title.as_deref().unwrap(), &item.note) {
        (title, note) if note.is_empty() => title.to_owned(),
        (title, note) => format!("{title}({note})"),
    };
    read(library, id).items.iter().map(words).collect::<Vec<_>>().join(" ")
}

fn details_of(list: &WorkList) -> ListDetails {
    let mut details = ListDetails::named(&list.name);
    (details.description, details.is_ranked, details.tags) =
        (list.description.clone(), list.is_ranked, list.tags.clone());
    details
}

fn edit(library: &Library, id: &str, change: impl FnOnce(&mut ListDetails)) {
    let before = details_of(&read(library, id));
    let mut after = before.clone();
    change(&mut after);
    library.edit_list(id, &before, &after).unwrap();
}
