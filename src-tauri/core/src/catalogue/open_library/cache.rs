//! What is kept of Open Library's answers. A question that it had no answer to is kept too, as null.

use serde::{Serialize, de::DeserializeOwned};

use super::{
    OpenLibrary,
    book::{Book, Listed},
};
use crate::{
    Result,
    protocol::work::{Scheme, Work, slug},
};

/// A work's id gives its [`Book`]. The id of a work that was merged into another gives that one's.
pub const BOOK: &str = "book";
/// An ISBN gives its work's id.
pub const ISBN: &str = "isbn";
pub const DESCRIPTION: &str = "description";
const EDITIONS: &str = "editions";
/// The words of a title and its authors give the work's id, for searching offline.
const SEEN: &str = "seen";
const MOST_SEEN_BEFORE: u32 = 200;

impl OpenLibrary {
    pub(super) fn cached<T: DeserializeOwned>(&self, what: &str, name: &str) -> Option<T> {
        self.session.lookups.get(&key(what, name))
    }

    pub(super) fn is_fresh(&self, what: &str, name: &str) -> bool {
        self.session.lookups.is_fresh(&key(what, name))
    }

    pub(super) fn put<T: Serialize>(
        &self,
        what: &str,
        values: impl IntoIterator<Item = (impl AsRef<str>, T)>,
    ) -> Result<()> {
        self.session.lookups.put(values.into_iter().map(|(name, value)| (key(what, name.as_ref()), value)))
    }

    /// Anyone can name two ids in a review. Where they are of two works, the ISBN is believed.
    pub(super) fn book_of(&self, work: &Work) -> Option<Book> {
        let named = work.id(Scheme::Openlibrary).and_then(|id| self.cached::<Book>(BOOK, id));
        let Some((isbn, id)) = work.id(Scheme::Isbn).and_then(|isbn| Some((isbn, self.cached::<String>(ISBN, isbn)?)))
        else {
            return named;
        };
        let has_the_edition = |book: &Book| book.id == id || self.isbns_of(&book.id).iter().any(|own| own == isbn);
        named.filter(has_the_edition).or_else(|| self.cached(BOOK, &id))
    }

    pub(super) fn books(&self, ids: &[String]) -> Vec<Book> {
        ids.iter().filter_map(|id| self.cached(BOOK, id)).collect()
    }

    pub(super) fn isbns_of(&self, id: &str) -> Vec<String> {
        self.cached(EDITIONS, id).unwrap_or_default()
    }

    /// Those whose titles and authors hold all these words.
    pub(super) fn seen_with(&self, typed: &str) -> Result<Vec<Book>> {
        let wanted = slug(typed);
        let longest = wanted.split('-').max_by_key(|word| word.len()).unwrap_or_default();
        let mut ids: Vec<String> = self.session.lookups.like(&key(SEEN, ""), longest, MOST_SEEN_BEFORE)?;
        ids.sort();
        ids.dedup();
        let mut books = self.books(&ids);
        books.retain(|book| {
            let words = words_of(book);
            wanted.split('-').all(|word| words.contains(word))
        });
        Ok(books)
    }

    pub(super) fn keep(&self, found: &mut [Listed]) -> Result<()> {
        for Listed { book, isbns } in found.iter_mut() {
            // A new edition does not change which one stands for the work.
            let earlier = self.cached::<Book>(BOOK, &book.id).and_then(|earlier| earlier.isbn);
            book.isbn = earlier.filter(|isbn| isbns.contains(isbn)).or(book.isbn.take());
        }
        // Duplicate works share ISBNs. One stays with the work that it has, or else goes to the one with most editions.
        let mut by_size: Vec<&Listed> = found.iter().collect();
        by_size.sort_by_key(|listed| listed.isbns.len());
        let editions = by_size.iter().flat_map(|listed| listed.isbns.iter().map(|isbn| (isbn, &listed.book.id)));
        let is_open = |isbn: &str| !self.is_fresh(ISBN, isbn) || self.cached::<String>(ISBN, isbn).is_none();
        let books = || found.iter().map(|listed| &listed.book);
        self.put(BOOK, books().map(|book| (&book.id, book)))?;
        self.put(EDITIONS, found.iter().map(|listed| (&listed.book.id, &listed.isbns)))?;
        self.put(SEEN, books().map(|book| (format!("{} {}", words_of(book), book.id), &book.id)))?;
        self.put(ISBN, editions.filter(|(isbn, _)| is_open(isbn)))
    }
}

fn key(what: &str, name: &str) -> String {
    format!("openlibrary {what} {name}")
}

fn words_of(book: &Book) -> String {
    let authors = book.authors.iter().map(|author| author.name.as_str());
    slug(&[book.title.as_str()].into_iter().chain(authors).collect::<Vec<_>>().join(" "))
}
