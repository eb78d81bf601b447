//! Wikidata needs no key. It gives films their ids, titles, years and directors.

mod batches;
mod classes;
mod entities;
mod searching;
mod sparql;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use futures_util::{FutureExt, future::BoxFuture};
use url::Url;

use self::{
    searching::CanSearch,
    sparql::{IMDB, LETTERBOXD, TITLE, TMDB},
};
use super::{
    CatalogueEntry,
    details::Details,
    interface::{Catalogue, Extent, Searching, Titles},
    service::{Request, Service, Unanswered, Urgency},
};
use crate::{
    Code, Failure, Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme, Work, slug},
    session::Session,
};

/// With a contact. The service keeps to the lower limit that holds without one.
const REQUESTS_A_MINUTE: u32 = 190;
const MOST_SEEN_BEFORE: u32 = 40;

pub struct Wikidata {
    session: Arc<Session>,
    service: Service,
    /// By the query service's address.
    can_search: Mutex<HashMap<String, CanSearch>>,
}

impl Catalogue for Wikidata {
    fn name(&self) -> CatalogueName {
        CatalogueName::Wikidata
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details], _: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        let (mut by_imdb, mut by_tmdb, mut by_title) = (Vec::new(), Vec::new(), Vec::new());
        for Details { work, .. } in known {
            match (work.id(Scheme::Imdb), work.id(Scheme::Tmdb)) {
                (Some(id), _) => by_imdb.push(id.to_owned()),
                (None, Some(id)) => by_tmdb.push(id.to_owned()),
                (None, None) => by_title.extend(work.title.clone().filter(|_| !work.has_id())),
            }
        }
        Box::pin(async move {
            for (property, names) in [(IMDB, by_imdb), (TMDB, by_tmdb), (TITLE, by_title)] {
                self.fetch_by(property, names, urgency).await?;
            }
            Ok(())
        })
    }

    fn search<'a>(&'a self, _: Medium, title: &'a str) -> Result<Option<Searching<'a>>> {
        Ok(Some(self.search_films(title).boxed()))
    }

    fn find_link<'a>(&'a self, _: Medium, link: &'a Url) -> Option<Searching<'a>> {
        let short = "That is a short link. Open it in your browser, and paste the address that it leads to.";
        match link.host_str()?.trim_start_matches("www.") {
            "letterboxd.com" => Some(self.find_letterboxd_link(link).boxed()),
            "boxd.it" => Some(async move { Err(Failure::invalid(short)) }.boxed()),
            _ => None,
        }
    }

    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        let by = |property, scheme| {
            self.cached(property, work.id(scheme)?).into_iter().find(|entry| !entry.work.differs_from(work))
        };
        by(IMDB, Scheme::Imdb).or_else(|| by(TMDB, Scheme::Tmdb))
    }

    fn titles(&self) -> Option<&dyn Titles> {
        Some(self)
    }
}

impl Titles for Wikidata {
    fn unasked<'a>(&self, _: Medium, titles: &[&'a str]) -> Result<Vec<&'a str>> {
        let is_on = self.session.may_ask(CatalogueName::Wikidata)?;
        Ok(titles
            .iter()
            .copied()
            .filter(|title| is_on && !self.session.lookups.is_fresh(&cache_key(TITLE, title)))
            .collect())
    }

    fn at_once(&self) -> usize {
        batches::NAMES_AT_ONCE
    }

    fn fetch(&self, _: Medium, titles: Vec<String>, urgency: Urgency) -> BoxFuture<'_, Result<(), Unanswered>> {
        self.fetch_by(TITLE, titles, urgency).boxed()
    }

    fn titled(&self, _: Medium, title: &str) -> Vec<CatalogueEntry> {
        self.cached(TITLE, title)
    }

    fn seen_before(&self, _: Medium, words: &str) -> Result<Vec<CatalogueEntry>> {
        self.session.lookups.like("seen ", &slug(words), MOST_SEEN_BEFORE)
    }
}

impl Wikidata {
    pub fn new(session: Arc<Session>) -> Self {
        Self {
            service: Service::new(CatalogueName::Wikidata, &session, REQUESTS_A_MINUTE),
            session,
            can_search: Mutex::default(),
        }
    }

    async fn find_letterboxd_link(&self, link: &Url) -> Result<Vec<CatalogueEntry>> {
        let name = link.path_segments().and_then(|parts| parts.skip_while(|part| *part != "film").nth(1));
        let name = name.ok_or_else(|| Failure::invalid("That Letterboxd link is not a film’s."))?;
        self.fetch_by(LETTERBOXD, vec![name.to_owned()], Urgency::WATCHED).await?;
        let unknown =
            || Failure::new(Code::NotFound, "Wikidata does not know that Letterboxd link. Type the film’s title.");
        Some(self.cached(LETTERBOXD, name)).filter(|found| !found.is_empty()).ok_or_else(unknown)
    }

    /// Under each film's ids, and under its title for searching offline.
    fn keep(&self, found: &[CatalogueEntry]) -> Result<()> {
        let (mut by_id, mut by_title) = (Vec::new(), Vec::new());
        for entry in found {
            for (property, scheme) in [(IMDB, Scheme::Imdb), (TMDB, Scheme::Tmdb)] {
                by_id.extend(entry.work.id(scheme).map(|id| (cache_key(property, id), [entry])));
            }
            if let Some((title, imdb)) = entry.work.title.as_ref().zip(entry.work.id(Scheme::Imdb)) {
                by_title.push((format!("seen {} {imdb}", slug(title)), entry));
            }
        }
        self.session.lookups.put(by_id)?;
        self.session.lookups.put(by_title)
    }

    fn cached(&self, property: &str, name: &str) -> Vec<CatalogueEntry> {
        self.session.lookups.get(&cache_key(property, name)).unwrap_or_default()
    }

    fn introduced(&self, url: Url) -> Result<Request> {
        let chosen = self.session.catalogues()?;
        let contact = chosen.contact_sent().map(|contact| format!("; {contact}")).unwrap_or_default();
        let agent = format!("Matinee/{} (a desktop film diary{contact})", env!("CARGO_PKG_VERSION"));
        Ok(Request { user_agent: Some(agent), has_contact: chosen.has_contact(), ..Request::get(url) })
    }
}

fn cache_key(property: &str, name: &str) -> String {
    format!("{property} {name}")
}
