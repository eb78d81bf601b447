//! Open Library needs no key. It gives books their ids, editions, authors and covers.

mod authors;
mod batches;
mod book;
mod cache;
mod genres;
mod names;
mod records;
mod searching;
mod text;
mod titles;

use std::sync::Arc;

use futures_util::{FutureExt, future::BoxFuture};
use serde_json::Value;
use url::Url;

pub use self::names::{BookTitle, is_same_author};
use super::{
    Attribution, CatalogueEntry,
    careers::Careers,
    details::Details,
    interface::{Catalogue, Extent, Searching, Titles},
    service::{Request, Service, Unanswered, Urgency, address},
};
use crate::{
    Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme, Work},
    session::Session,
};

/// What it allows an app that names no contact.
const REQUESTS_A_MINUTE: u32 = 60;

pub struct OpenLibrary {
    session: Arc<Session>,
    service: Service,
}

impl Catalogue for OpenLibrary {
    fn name(&self) -> CatalogueName {
        CatalogueName::OpenLibrary
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Book]
    }

    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            self.fetch_by_ids(known.iter().map(|details| &details.work), urgency).await?;
            // A record is a request of its own, which a wall cannot afford.
            match known {
                [Details { work, .. }] if extent == Extent::Page || self.book_of(work).is_none() => {
                    self.fetch_records_of(work, urgency).await
                }
                _ => Ok(()),
            }
        })
    }

    fn search<'a>(&'a self, _: Medium, typed: &'a str) -> Result<Option<Searching<'a>>> {
        Ok(Some(self.search_books(typed).boxed()))
    }

    fn find_link<'a>(&'a self, _: Medium, link: &'a Url) -> Option<Searching<'a>> {
        self.find_by_link(link)
    }

    /// A work that has an ISBN keeps it: that is the user's edition, and the address of a review.
    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        Some(self.book_of(work)?.entry(work.id(Scheme::Isbn)))
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        let Some(book) = self.book_of(&details.work) else { return Ok(()) };
        details.creators = book.contributors();
        details.pages = book.pages;
        details.synopsis = self.cached(cache::DESCRIPTION, &book.id);
        details.poster = book.cover.map(|cover| self.picture("b", cover)).transpose()?;
        details.attributions.push(attribution("works", &book.id));
        details.genres = book.genres;
        Ok(())
    }

    /// At most [`book::MOST_ISBNS`], in order.
    fn isbns(&self, work: &Work) -> Vec<String> {
        self.book_of(work).map(|book| self.isbns_of(&book.id)).unwrap_or_default()
    }

    fn careers(&self) -> Option<&dyn Careers> {
        Some(self)
    }

    fn titles(&self) -> Option<&dyn Titles> {
        Some(self)
    }
}

impl OpenLibrary {
    pub fn new(session: Arc<Session>) -> Self {
        Self { service: Service::new(CatalogueName::OpenLibrary, &session, REQUESTS_A_MINUTE), session }
    }

    async fn get(&self, path: &str, query: &[(&str, &str)], urgency: Urgency) -> Result<Value, Unanswered> {
        let url = address(&self.session.catalogues()?.open_library_url, path, query)?;
        self.service.json(&Request::get(url), urgency).await
    }

    /// By its number, since only covers that are asked for by ISBN are rationed. Without `default=false`, a missing one
    /// is a blank picture.
    fn picture(&self, folder: &str, number: u64) -> Result<String> {
        let server = self.session.catalogues()?.open_library_covers_url;
        Ok(address(&server, &format!("{folder}/id/{number}-L.jpg"), &[("default", "false")])?.into())
    }
}

fn attribution(folder: &str, id: &str) -> Attribution {
    Attribution { catalogue: CatalogueName::OpenLibrary, link: Some(format!("https://openlibrary.org/{folder}/{id}")) }
}
