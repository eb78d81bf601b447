//! Open Library's search, records and covers.

use std::collections::HashMap;

use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use serde_json::{Value, json};

use super::{Catalogue, Log};
use crate::pictures;

#[derive(Clone, Default)]
pub struct Book {
    pub id: String,
    pub title: String,
    pub subtitle: Option<String>,
    pub year: Option<u16>,
    /// Each one's id and name.
    pub authors: Vec<(String, String)>,
    /// One for each edition, whose id is `OL`, the ISBN's last six digits before the check digit, and `M`.
    pub isbns: Vec<String>,
    pub cover: Option<u32>,
    pub pages: Option<u16>,
    pub subjects: Vec<&'static str>,
    /// A string, or an object with a `value`.
    pub description: Value,
    /// The ids of the works that were merged into it.
    pub merged: Vec<&'static str>,
    /// It has its records, and the search does not know it yet.
    pub is_unindexed: bool,
}

#[derive(Default)]
pub(super) struct Books(Vec<Book>);

impl Book {
    pub fn new(id: &str, title: &str, year: u16, (author_id, author): (&str, &str), isbns: &[&str]) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            year: Some(year),
            authors: vec![(author_id.into(), author.into())],
            isbns: isbns.iter().map(ToString::to_string).collect(),
            cover: id.trim_matches(char::is_alphabetic).parse().ok(),
            ..Self::default()
        }
    }

    fn hit(&self) -> Value {
        let (keys, names): (Vec<_>, Vec<_>) = self.authors.iter().cloned().unzip();
        json!({
            "key": format!("/works/{}", self.id), "title": self.title, "subtitle": self.subtitle, "author_key": keys,
            "author_name": names, "first_publish_year": self.year, "cover_i": self.cover, "isbn": self.isbns,
            "number_of_pages_median": self.pages, "subject": self.subjects,
        })
    }

    fn matches(&self, query: &str) -> bool {
        let names = self.authors.iter().map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(" ");
        let title = format!("{} {}", self.title, self.subtitle.as_deref().unwrap_or_default());
        let has = |text: &str, wanted: &str| words(wanted).iter().all(|word| words(text).contains(word));
        let any_of = |list: &str| list.trim_matches(['(', ')']).split(" OR ").map(str::to_owned).collect::<Vec<_>>();
        match query.split_once(':') {
            Some(("isbn", list)) => any_of(list).iter().any(|isbn| self.isbns.contains(isbn)),
            Some(("key", list)) => any_of(list).contains(&format!("/works/{}", self.id)),
            Some(("author_key", id)) => self.authors.iter().any(|(own, _)| own == id),
            Some(("title", phrase)) => has(&title, phrase),
            Some(("(title", _)) => query.split(" OR ").any(|clause| {
                let (wanted, author) = clause.trim_start_matches("(title:").split_once(" AND author:").unwrap();
                has(&title, &wanted.replace(" AND ", " ")) && has(&names, author)
            }),
            Some(_) => false,
            None => has(&format!("{title} {names}"), query),
        }
    }
}

/// Titles, years, authors and ISBNs of real books. Dune's and Fantastic Mr Fox's ids are the real ones.
pub fn classics() -> Vec<Book> {
    let (herbert, austen) = (("OL79034A", "Frank Herbert"), ("OL21594A", "Jane Austen"));
    let dune = "On the desert planet **Arrakis**, the only source of the spice, the heir of a betrayed house finds refuge \
        among the [Fremen](https://example.org/fremen).\r\n\r\nHe becomes the leader that they have waited for. ([source][1])\
        \r\n\r\n----------\r\nContained in:\r\n\r\n- [A boxed set](https://example.org/set)\r\n\r\n  [1]: https://example.org/dune";
    let mut dune = Book {
        pages: Some(605),
        subjects: vec![
            "Dune (Imaginary place)",
            "Fiction, science fiction, general",
            "Science fiction",
            "award:hugo_award=1966",
        ],
        description: json!({ "type": "/type/text", "value": dune }),
        merged: vec!["OL893415W"],
        ..Book::new(
            "OL893414W",
            "Dune",
            1965,
            herbert,
            &["9788466353779", "9780441172719", "0441172717", "9780441013593", "9780340960196", "12345"],
        )
    };
    dune.authors.push(("OL7388009A".into(), "Френк Герберт".into()));
    let fox = Book {
        pages: Some(96),
        subjects: vec!["Foxes", "Juvenile fiction", "Children's stories, English", "Open Library Staff Picks"],
        description: json!("Three farmers lie in wait for a fox, who digs his way into their stores."),
        ..Book::new(
            "OL45804W",
            "Fantastic Mr Fox",
            1970,
            ("OL34184A", "Roald Dahl"),
            &["9780140328721", "9780142418222"],
        )
    };
    vec![
        dune,
        Book::new("OL893516W", "Children of Dune", 1976, herbert, &["9780441104024", "9782266027229"]),
        fox,
        Book::new("OL66513W", "Emma", 1815, austen, &["9780141439587", "9780199535521"]),
        Book { cover: None, ..Book::new("OL1001W", "Poems", 1890, ("OL101A", "Emily Dickinson"), &[]) },
        Book { cover: None, ..Book::new("OL1002W", "Poems", 1817, ("OL102A", "John Keats"), &[]) },
    ]
}

impl Catalogue {
    pub fn list_books(&self, books: Vec<Book>) {
        self.log.lock().unwrap().books = Books(books);
    }
}

impl Log {
    pub(super) fn open_library(&mut self, path: &[&str], asked: &HashMap<String, String>) -> Response {
        let books = &self.books.0;
        let editions = || {
            books
                .iter()
                .flat_map(|book| book.isbns.iter().filter(|isbn| isbn.len() == 13).map(move |isbn| (book, isbn)))
        };
        let edition_id = |isbn: &str| format!("OL{}M", isbn[6..12].trim_start_matches('0'));
        let found = match (path[0], path.last().unwrap().trim_end_matches(".json")) {
            ("search.json", _) if asked["q"].len() < 3 || asked["q"] == "the" => {
                return StatusCode::UNPROCESSABLE_ENTITY.into_response();
            }
            ("search.json", _) => Some(self.books.search(asked)),
            ("isbn", wanted) => {
                let Some((_, isbn)) = editions().find(|(_, isbn)| *isbn == wanted) else {
                    return StatusCode::NOT_FOUND.into_response();
                };
                let location = format!("{}/openlibrary/books/{}.json", self.url, edition_id(isbn));
                return (StatusCode::FOUND, [("Location", location)]).into_response();
            }
            ("books", id) => editions().find(|(_, isbn)| edition_id(isbn) == id).map(|(book, isbn)| {
                json!({ "key": format!("/books/{id}"), "isbn_13": [isbn], "works": [{ "key": format!("/works/{}", book.id) }] })
            }),
            ("works", id) => books.iter().find_map(|book| {
                let key = format!("/works/{}", book.id);
                let work = json!({
                    "type": { "key": "/type/work" }, "key": key, "title": book.title, "description": book.description,
                    "covers": [-1, book.cover], "subjects": book.subjects,
                });
                let redirect = json!({ "type": { "key": "/type/redirect" }, "key": format!("/works/{id}"), "location": key });
                (book.id == id).then_some(work).or(book.merged.contains(&id).then_some(redirect))
            }),
            ("authors", id) => books.iter().flat_map(|book| &book.authors).find(|(own, _)| own == id).map(|(_, name)| {
                let bio = format!("{name} wrote books. ([Source][1].)\r\n\r\n  [1]: https://example.org/author");
                json!({ "key": format!("/authors/{id}"), "name": name, "bio": { "type": "/type/text", "value": bio }, "photos": [-1, 7] })
            }),
            _ => None,
        };
        found.map(Json).ok_or(StatusCode::NOT_FOUND).into_response()
    }

    pub(super) fn covers(&mut self, path: &[&str], _asked: &HashMap<String, String>) -> Response {
        let number = path.last().and_then(|name| name.split('-').next()?.parse().ok());
        let is_known = path[0] == "a" || self.books.0.iter().any(|book| book.cover.is_some() && book.cover == number);
        is_known.then(|| pictures::png(200, 300)).ok_or(StatusCode::NOT_FOUND).into_response()
    }
}

impl Books {
    /// Only the fields that are asked for, and none that is empty.
    fn search(&self, asked: &HashMap<String, String>) -> Value {
        let mut hits: Vec<&Book> =
            self.0.iter().filter(|book| !book.is_unindexed && book.matches(&asked["q"])).collect();
        hits.sort_by_key(|book| std::cmp::Reverse(book.isbns.len()));
        let fields = |book: &&Book| {
            let hit = book.hit();
            let given = asked["fields"].split(',').map(|name| (name, hit[name].clone()));
            given.filter(|(_, value)| !value.is_null() && *value != json!([])).collect::<Value>()
        };
        let docs: Value = hits.iter().take(asked["limit"].parse().unwrap()).map(fields).collect();
        json!({ "numFound": hits.len(), "start": 0, "numFoundExact": true, "docs": docs })
    }
}

fn words(text: &str) -> Vec<String> {
    text.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
