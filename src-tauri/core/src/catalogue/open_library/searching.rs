//! From what is typed or pasted to books: words of a title or an author, an ISBN, or an edition's link.

use futures_util::FutureExt;
use url::Url;

use super::{
    OpenLibrary,
    book::{is_id, isbn_in},
    names::search_words,
};
use crate::{
    Code, Failure, Result,
    catalogue::{CatalogueEntry, FOUND, interface::Searching, service::Urgency},
    protocol::work::{Medium, Scheme, Work, segment_after},
};

/// The words give the ids of the hits.
const SEARCH: &str = "search";

impl OpenLibrary {
    pub(super) async fn search_books(&self, typed: &str) -> Result<Vec<CatalogueEntry>> {
        if is_id(typed, 'M') {
            return self.find_edition(typed).await;
        }
        if let Some(digits) = digits_of_isbn(typed) {
            return self.find_isbn(&digits).await;
        }
        let mut words = search_words(typed);
        // Every word must be found, and this one is in neither title nor author of "Emma by Jane Austen".
        if words.len() > 2 {
            words.retain(|word| word != "by");
        }
        let words = words.join(" ");
        let mut outcome = Ok(());
        if !words.is_empty() && !self.is_fresh(SEARCH, &words) {
            outcome = self.fetch_search(&words).await;
        }
        let found = match (self.cached::<Vec<String>>(SEARCH, &words), outcome) {
            (None, Err(failure)) => Some(self.seen_with(&words)?).filter(|seen| !seen.is_empty()).ok_or(failure)?,
            (ids, _) => self.books(&ids.unwrap_or_default()),
        };
        Ok(found.iter().map(|book| book.entry(None)).collect())
    }

    /// A work's link and a sound ISBN's hold an id, and do not come here.
    pub(super) fn find_by_link<'a>(&'a self, link: &Url) -> Option<Searching<'a>> {
        let after = |folder| {
            let segment = segment_after(link.as_str(), "openlibrary.org", &[folder])?;
            Some(segment.trim_end_matches(".json").to_owned())
        };
        if let Some(id) = after("books").filter(|id| is_id(id, 'M')) {
            return Some(async move { self.find_edition(&id).await }.boxed());
        }
        let digits = digits_of_isbn(&after("isbn")?)?;
        Some(async move { self.find_isbn(&digits).await }.boxed())
    }

    async fn fetch_search(&self, words: &str) -> Result<()> {
        // It refuses these as a whole query, and "It" is a title.
        let is_refused = words.chars().count() < 3 || words == "the";
        let query = if is_refused { format!("title:\"{words}\"") } else { words.to_owned() };
        let hits = self.hits(&query, &[("limit", &FOUND.to_string())], Urgency::WATCHED).await?;
        self.put(SEARCH, [(words, hits.ids())])
    }

    async fn find_isbn(&self, digits: &str) -> Result<Vec<CatalogueEntry>> {
        let mut work = Work::blank(Medium::Book);
        work.fill_id(Scheme::Isbn, Some(isbn_in(digits).ok_or_else(|| no_isbn(digits))?));
        Ok(self.find_ids(work).await)
    }

    async fn find_edition(&self, id: &str) -> Result<Vec<CatalogueEntry>> {
        let unknown =
            || Failure::new(Code::NotFound, "Open Library does not know that edition. Type the book’s title.");
        let edition = self.edition("books", id, Urgency::WATCHED).await?.ok_or_else(unknown)?;
        Ok(self.find_ids(edition).await)
    }

    /// The ids are enough to review it by, whatever the search says.
    async fn find_ids(&self, work: Work) -> Vec<CatalogueEntry> {
        let _ = self.fetch_by_ids([&work].into_iter(), Urgency::LINK).await;
        let entry = self.book_of(&work).map(|book| book.entry(work.id(Scheme::Isbn)));
        vec![entry.unwrap_or_else(|| CatalogueEntry::of(work))]
    }
}

/// Of what is meant as an ISBN, sound or not. Shops print a label before it, and dashes of every kind.
fn digits_of_isbn(typed: &str) -> Option<String> {
    let typed = typed.to_ascii_uppercase();
    let labels = ["ISBN-13:", "ISBN-10:", "ISBN-13 ", "ISBN-10 ", "ISBN"];
    let number = labels.iter().find_map(|label| typed.strip_prefix(label)).unwrap_or(&typed);
    let digits: String = number.chars().filter(|sign| sign.is_alphanumeric()).collect();
    let is_number = digits.strip_suffix('X').unwrap_or(&digits).bytes().all(|sign| sign.is_ascii_digit());
    (is_number && (9..=14).contains(&digits.len())).then_some(digits)
}

fn no_isbn(digits: &str) -> Failure {
    let why = match digits.len() {
        13 if !digits.starts_with("978") && !digits.starts_with("979") => {
            "one of 13 digits starts with 978 or 979".to_owned()
        }
        10 | 13 => "its check digit is wrong, so a digit has been mistyped".to_owned(),
        length => format!("it has {length} digits, and an ISBN has 10 or 13"),
    };
    Failure::invalid(format!("{digits} is not an ISBN: {why}."))
}
