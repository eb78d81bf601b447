//! The records of single works and editions. They hold descriptions, and what the search has not indexed or has dropped.

use serde_json::Value;

use super::{
    OpenLibrary,
    book::{Book, Listed, id_in, isbn_in},
    cache::{BOOK, DESCRIPTION, ISBN},
    text::plain_text,
};
use crate::{
    Result,
    catalogue::service::{Urgency, list},
    network::http::network,
    protocol::work::{Medium, Scheme, Work},
};

/// An edition's path gives a [`Work`] with its ids.
const EDITION: &str = "edition";
const MOST_MERGES: usize = 5;

impl OpenLibrary {
    pub(super) async fn fetch_records_of(&self, work: &Work, urgency: Urgency) -> Result<()> {
        let mut id = self.book_of(work).map(|book| book.id).or(work.id(Scheme::Openlibrary).map(str::to_owned));
        if let (None, Some(isbn)) = (&id, work.id(Scheme::Isbn)) {
            let edition = self.edition("isbn", isbn, urgency).await?;
            id = edition.and_then(|mut edition| edition.ids.remove(&Scheme::Openlibrary));
            self.put(ISBN, id.iter().map(|id| (isbn, id)))?;
        }
        match id {
            Some(id) if !self.is_fresh(DESCRIPTION, &id) => self.fetch_work(&id, urgency).await,
            _ => Ok(()),
        }
    }

    /// Its ISBN and its work's id, as far as it has them.
    pub(super) async fn edition(&self, folder: &str, id: &str, urgency: Urgency) -> Result<Option<Work>> {
        if !self.is_fresh(EDITION, id) {
            match self.record(folder, id, 'M', urgency).await {
                Ok(record) => self.put(EDITION, [(id, ids_of_edition(&record))])?,
                Err(failure) => return self.cached(EDITION, id).map(Some).ok_or(failure),
            }
        }
        Ok(self.cached(EDITION, id))
    }

    /// Null if there is none. A record that was merged into another says so in its body, and gives that other.
    pub(super) async fn record(&self, folder: &str, id: &str, letter: char, urgency: Urgency) -> Result<Value> {
        let mut path = format!("{folder}/{id}.json");
        for _ in 0..=MOST_MERGES {
            let record = self.get(&path, &[], urgency).await?;
            match (record["type"]["key"].as_str(), id_in(&record["location"], letter)) {
                (Some("/type/redirect"), Some(id)) => {
                    path = format!("{}/{id}.json", if folder == "isbn" { "books" } else { folder });
                }
                (Some("/type/redirect" | "/type/delete"), _) => return Ok(Value::Null),
                _ => return Ok(record),
            }
        }
        Err(network("Open Library could not be asked: it redirects too often."))
    }

    async fn fetch_work(&self, asked: &str, urgency: Urgency) -> Result<()> {
        let record = self.record("works", asked, 'W', urgency).await?;
        let id = id_in(&record["key"], 'W').unwrap_or_else(|| asked.to_owned());
        self.fetch_ids(vec![id.clone()], urgency).await?;
        if self.cached::<Book>(BOOK, &id).is_none() {
            self.keep(Listed::read(&record).as_mut_slice())?;
        }
        self.put(BOOK, [(asked, self.cached::<Book>(BOOK, &id))])?;
        let description = plain_text(&record["description"]);
        self.put(DESCRIPTION, [(asked, &description), (id.as_str(), &description)])
    }
}

fn ids_of_edition(record: &Value) -> Option<Work> {
    let mut isbns = list(&record["isbn_13"]).iter().chain(list(&record["isbn_10"]));
    let mut work = Work::blank(Medium::Book);
    work.fill_id(Scheme::Isbn, isbns.find_map(|isbn| isbn_in(isbn.as_str()?)));
    work.fill_id(Scheme::Openlibrary, id_in(&record["works"][0]["key"], 'W'));
    work.has_id().then_some(work)
}
