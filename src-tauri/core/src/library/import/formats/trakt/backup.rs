//! Trakt's JSON export, and backups made through its API: many files, each an array.

use std::collections::BTreeMap;

use serde_json::Value;

use super::items::{self, Kind};
use crate::{
    Result,
    library::{
        import::{
            FilePurpose, Question, cells,
            excerpt::excerpt,
            file_names::{self, export_of, within_export},
            files::ExportFile,
            gathering::Gathering,
            history::History,
            importer::{Choices, Importer},
            json::{self, Item},
        },
        work_list::{ListItem, StoredList},
    },
};

/// An empty array shows nothing, so its file's name must have one of these.
const NAME_WORDS: [&str; 11] =
    ["trakt", "rating", "watch", "history", "list", "comment", "notes", "collection", "hidden", "likes", "network"];

#[derive(Default)]
pub struct TraktBackup {
    files: Vec<(String, Vec<Value>)>,
    /// The user's lists without their items, each with the folder of its export.
    lists: Vec<(String, Value)>,
}

impl Importer for TraktBackup {
    fn take(&mut self, file: &ExportFile) -> Result<bool> {
        let Some(Value::Array(values)) = json::parse(file, '[', "\"ids\"")? else { return Ok(false) };
        json::check_count(file, values.len())?;
        let path = within_export(&file.name);
        let is_item = |value: &Value| Kind::of(value).is_some() && Item::new(value).subject()["ids"].is_object();
        let is_list = |value: &Value| value["name"].is_string() && value["ids"]["trakt"].is_number();
        if values.iter().any(is_item) || (values.is_empty() && NAME_WORDS.iter().any(|word| path.contains(word))) {
            self.files.push((file.name.clone(), values));
        } else if path.contains("lists") && !values.is_empty() && values.iter().all(is_list) {
            self.lists.extend(values.into_iter().map(|list| (export_of(&file.name).to_owned(), list)));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn read(&self, choices: &Choices, history: &mut History) {
        let mut exports: BTreeMap<&str, Gathering> = BTreeMap::new();
        for (folder, list) in &self.lists {
            exports.entry(folder).or_default().add_list(described_list(list));
        }
        let mut files: Vec<_> = self.files.iter().collect();
        files.sort_by_cached_key(|(_, values)| values.first().and_then(Kind::of));
        for (name, values) in files {
            self.read_file(name, values, choices, exports.entry(export_of(name)).or_default(), history);
        }
        for export in exports.into_values() {
            history.recognised("Trakt");
            history.add_export(export);
        }
    }
}

impl TraktBackup {
    fn read_file(
        &self,
        name: &str,
        values: &[Value],
        choices: &Choices,
        export: &mut Gathering,
        history: &mut History,
    ) {
        let (mut list, shown) = self.list_of(name);
        let purpose = choices.purposes.get(name, shown);
        if let Some(first) = values.iter().find(|value| shown.is_none() && Kind::of(value) == Some(Kind::Listed)) {
            let example = excerpt(&json::text(&Item::new(first).subject()["title"]));
            let question = Question::Purpose { file: name.into(), rows: values.len() as u32, example, chosen: purpose };
            match purpose {
                Some(_) => history.settled.push(question),
                None => return history.questions.push(question),
            }
        }
        export.start_file();
        let is_dropped = within_export(name).contains("dropped");
        let mut ranked: Vec<(usize, &Value)> = values.iter().enumerate().collect();
        ranked.sort_by_key(|(_, value)| value["rank"].as_u64());
        for (index, value) in ranked {
            let mut item = Item::new(value);
            let mut row = items::row(&mut item, is_dropped, export, history);
            match (&mut row, purpose.filter(|_| Kind::of(value) == Some(Kind::Listed))) {
                (Ok(row), Some(FilePurpose::List)) => {
                    list.items.push(ListItem { work: row.work.clone(), note: std::mem::take(&mut row.note) });
                }
                (Ok(row), Some(purpose)) => row.set_purpose(purpose),
                _ => {}
            }
            item.settle(row, name, index, export, history);
        }
        if !list.items.is_empty() {
            export.add_list(list);
        }
    }

    /// The list that a file's items would be on, and their purpose if its name shows that.
    /// A list's file has the list's number or its slug in its path, and a long one goes on in numbered files.
    fn list_of(&self, name: &str) -> (StoredList, Option<FilePurpose>) {
        let path = within_export(name);
        let path = path.trim_end_matches(".json");
        let own_lists = || self.lists.iter().filter(|(folder, _)| folder == export_of(name)).map(|(_, list)| list);
        let numbered = path.split_once("list-").and_then(|(_, rest)| rest.split_once('-'));
        let numbered = numbered.filter(|(number, _)| number.parse::<u64>().is_ok());
        let is_named = |list: &&Value| {
            let [number, slug] = ["trakt", "slug"].map(|key| json::text(&list["ids"][key]));
            let mut parts = path.split('/').map(|part| part.trim_start_matches("lists-").trim_start_matches("list-"));
            parts.any(|part| part == slug || part == number || part.starts_with(&format!("{number}-")))
        };
        let unnamed = |name: String, source: Option<String>| StoredList { name, source, ..StoredList::default() };
        let words = file_names::words(name);
        let list = if let Some(list) = own_lists().find(is_named) {
            described_list(list)
        } else if let Some((number, slug)) = numbered {
            unnamed(file_names::list_name(slug), Some(format!("trakt:{number}")))
        } else if path.contains("watchlist") {
            return (unnamed(file_names::list_name(name), None), Some(FilePurpose::Watchlist));
        } else if words.iter().any(|word| word == "favorites") {
            unnamed("Favourites".into(), Some("trakt:favourites".into()))
        } else {
            return (
                unnamed(file_names::list_name(name), None),
                path.starts_with("lists").then_some(FilePurpose::List),
            );
        };
        (list, Some(FilePurpose::List))
    }
}

fn described_list(list: &Value) -> StoredList {
    StoredList {
        name: cells::title(&json::text(&list["name"])).unwrap_or_else(|| "List".to_owned()),
        description: json::text(&list["description"]),
        is_ranked: list["display_numbers"] == true,
        made_on: Item::new(list).day(&list["created_at"]),
        source: Some(format!("trakt:{}", json::text(&list["ids"]["trakt"]))),
        ..StoredList::default()
    }
}
