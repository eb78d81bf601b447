//! A work as Open Library's search lists it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{genres::genres, names::is_same_author};
use crate::{
    account::CatalogueName,
    catalogue::{CatalogueEntry, Contributor, ContributorId, service::list},
    protocol::{
        person::one_line,
        work::{Medium, Scheme, Work},
    },
};

pub const FIELDS: &str =
    "key,title,subtitle,author_name,author_key,first_publish_year,cover_i,isbn,number_of_pages_median,subject";
/// Of one work. Only the most reprinted classics have more.
pub const MOST_ISBNS: usize = 2000;
const MOST_AUTHORS: usize = 8;
const NAME_CHARACTERS: usize = 300;
/// The ISBNs that publishers in English-speaking countries are given.
const ENGLISH_GROUPS: [&str; 3] = ["9780", "9781", "9798"];

/// It is cached, so a new field needs a default.
#[derive(Clone, Serialize, Deserialize)]
pub struct Book {
    pub id: String,
    pub title: String,
    pub subtitle: Option<String>,
    pub year: Option<u16>,
    pub authors: Vec<Contributor>,
    pub cover: Option<u64>,
    pub pages: Option<u16>,
    pub genres: Vec<String>,
    /// It stands for the work where no edition is named, since other apps show only reviews that have an ISBN.
    pub isbn: Option<String>,
}

/// With the ISBNs of its editions, which are cached apart because few readers need them.
pub struct Listed {
    pub book: Book,
    pub isbns: Vec<String>,
}

impl Listed {
    /// From a hit of a search, or from a work's own record, which has less.
    pub fn read(found: &Value) -> Option<Self> {
        let all: BTreeSet<String> = list(&found["isbn"]).iter().filter_map(|isbn| isbn_in(isbn.as_str()?)).collect();
        let isbns: Vec<String> = all.into_iter().take(MOST_ISBNS).collect();
        let is_english = |isbn: &&String| ENGLISH_GROUPS.iter().any(|group| isbn.starts_with(group));
        let number = |name: &str| u16::try_from(found[name].as_u64()?).ok().filter(|number| *number > 0);
        let author = |(place, name): (usize, &Value)| {
            let id = id_in(&found["author_key"][place], 'A');
            let id = id.map(|id| ContributorId { catalogue: CatalogueName::OpenLibrary, id });
            Some(Contributor { name: name_in(name)?, id })
        };
        let book = Book {
            id: id_in(&found["key"], 'W')?,
            title: name_in(&found["title"])?,
            subtitle: name_in(&found["subtitle"]),
            year: number("first_publish_year").filter(|year| Medium::Book.format().years().contains(year)),
            authors: list(&found["author_name"]).iter().enumerate().filter_map(author).take(MOST_AUTHORS).collect(),
            cover: first_picture([&found["cover_i"]].into_iter().chain(list(&found["covers"]))),
            pages: number("number_of_pages_median"),
            genres: genres(list(&found["subject"]).iter().chain(list(&found["subjects"])).filter_map(Value::as_str)),
            // The lowest, so that everyone comes to the same one whatever they searched for.
            isbn: isbns.iter().find(is_english).or(isbns.first()).cloned(),
        };
        Some(Self { book, isbns })
    }
}

impl Book {
    /// In that edition, or else in the one that stands for all.
    pub fn entry(&self, isbn: Option<&str>) -> CatalogueEntry {
        let mut work = Work { title: Some(self.title.clone()), year: self.year, ..Work::blank(Medium::Book) };
        work.fill_id(Scheme::Openlibrary, Some(&self.id));
        work.fill_id(Scheme::Isbn, isbn.or(self.isbn.as_deref()));
        CatalogueEntry { work, creators: self.contributors().into_iter().map(|author| author.name).collect() }
    }

    /// Each once. A translation often adds the author again, in its own script.
    pub fn contributors(&self) -> Vec<Contributor> {
        let is_latin = |author: &Contributor| author.name.contains(|letter: char| letter.is_ascii_alphabetic());
        let has_latin = self.authors.iter().any(is_latin);
        let mut distinct: Vec<Contributor> = Vec::new();
        for author in self.authors.iter().filter(|author| is_latin(author) == has_latin) {
            if !distinct.iter().any(|known| is_same_author(&known.name, &author.name)) {
                distinct.push(author.clone());
            }
        }
        distinct
    }
}

/// In 13 digits, if it is a valid one.
pub fn isbn_in(text: &str) -> Option<String> {
    Medium::Book.format().parse_id(text).filter(|(scheme, _)| *scheme == Scheme::Isbn).map(|(_, isbn)| isbn)
}

/// The last letter says of what: `W` a work, `M` an edition, `A` an author.
pub fn is_id(id: &str, letter: char) -> bool {
    let number = id.strip_prefix("OL").and_then(|rest| rest.strip_suffix(letter));
    number.is_some_and(|number| number.parse::<u32>().is_ok_and(|parsed| parsed.to_string() == number))
}

/// From a key such as `/works/OL45804W`.
pub fn id_in(key: &Value, letter: char) -> Option<String> {
    key.as_str()?.rsplit('/').next().filter(|id| is_id(id, letter)).map(str::to_owned)
}

pub fn name_in(value: &Value) -> Option<String> {
    Some(one_line(value.as_str()?, NAME_CHARACTERS)).filter(|name| !name.is_empty())
}

/// A removed picture stays in its list as -1.
pub fn first_picture<'a>(numbers: impl IntoIterator<Item = &'a Value>) -> Option<u64> {
    numbers.into_iter().filter_map(Value::as_u64).find(|number| *number > 0)
}
