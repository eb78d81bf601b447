//! Finds a book's record from any of its editions, by what the cache knows, before the background has tied them together.

use rusqlite::Connection;

use super::{
    Library,
    joining::identified,
    keys,
    lines::{self, Line},
    record::{Matching, Record},
};
use crate::{
    Result,
    catalogue::{CatalogueEntry, is_same_author},
    protocol::work::{Scheme, Work},
    store::library as rows,
};

impl Library<'_> {
    /// As [`lines::find`], and for a book also by another edition's ISBN, or by its title and author.
    pub(super) fn line_of(&self, db: &Connection, work: &Work) -> Result<Option<Line>> {
        let own = lines::find(db, work)?;
        let Some(listed) = own.is_none().then(|| self.listed_book(work)).flatten() else { return Ok(own) };
        if let Some(line) = lines::by_id(db, &listed.work)? {
            return Ok(Some(line));
        }
        for key in self.works.isbns(work).iter().filter_map(|isbn| work.format().id_key(Scheme::Isbn, isbn)) {
            if let Some(line) = rows::under(db, &key)?.pop() {
                return Ok(Some(line));
            }
        }
        let Some(title) = &listed.work.title else { return Ok(None) };
        let is_by_them = |line: &Line| {
            let is_listed = |own: &String| listed.creators.iter().any(|author| is_same_author(own, author));
            let is_open = !matches!(line.body.matching, Matching::Doubtful | Matching::Settled);
            is_open && line.body.creators.iter().any(is_listed)
        };
        Ok(rows::under::<Record>(db, &keys::book_named(title))?.into_iter().find(is_by_them))
    }

    /// As [`lines::find_or_new`]. A book also gets the catalogue's ids and authors.
    pub(super) fn line_or_new(&self, db: &Connection, work: &Work) -> Result<Line> {
        let Some(listed) = self.listed_book(work) else { return lines::find_or_new(db, work) };
        let line = self.line_of(db, work)?.unwrap_or_else(|| lines::new(work));
        let mut line = identified(db, line, &work.filled_from(&listed.work))?;
        line.body.add_authors(listed.creators);
        Ok(line)
    }

    fn listed_book(&self, work: &Work) -> Option<CatalogueEntry> {
        (work.format().has_editions() && work.has_id()).then(|| self.works.known(work))?
    }
}
