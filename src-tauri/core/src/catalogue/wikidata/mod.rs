//! Wikidata needs no key. It gives films their ids, titles, years and facts, and people their films.

mod batches;
mod career;
mod classes;
mod entities;
mod facts;
mod facts_query;
mod rows;
mod searching;
mod series_ids;
mod sparql;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use futures_util::{FutureExt, future::BoxFuture};
use url::Url;

use self::{
    batches::Name,
    searching::CanSearch,
    sparql::{IMDB, ITEM, LETTERBOXD, TITLE, TMDB},
};
pub use self::{
    facts::{FilmFacts, articles_of},
    facts_query::{MOST_CAST, MOST_OF_A_KIND},
    series_ids::SeriesIds,
};
use super::{
    CatalogueEntry,
    careers::Careers,
    details::{Attribution, Details},
    interface::{Catalogue, Extent, Searching, Titles},
    service::{Unanswered, Urgency},
    wikimedia::Wikimedia,
};
use crate::{
    Code, Failure, Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme, Work, slug},
    session::Session,
};

/// The ids that a film is looked up by, the best first.
const IDS: [(&str, Scheme); 3] = [(IMDB, Scheme::Imdb), (TMDB, Scheme::Tmdb), (ITEM, Scheme::Wikidata)];
const MOST_SEEN_BEFORE: u32 = 40;

pub struct Wikidata {
    session: Arc<Session>,
    wikimedia: Arc<Wikimedia>,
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
        let names = known.iter().filter_map(|details| names(&details.work).next()).collect();
        Box::pin(async move { Ok(self.fetch_by(names, urgency).await?) })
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
        IDS.into_iter().find_map(|(property, scheme)| {
            self.cached(property, work.id(scheme)?).into_iter().find(|entry| !entry.work.differs_from(work))
        })
    }

    fn careers(&self) -> Option<&dyn Careers> {
        Some(self)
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
        self.fetch_by(titles.into_iter().map(|title| (TITLE, title)).collect(), urgency).boxed()
    }

    fn titled(&self, _: Medium, title: &str) -> Vec<CatalogueEntry> {
        self.cached(TITLE, title)
    }

    fn seen_before(&self, _: Medium, words: &str) -> Result<Vec<CatalogueEntry>> {
        self.session.lookups.like("seen ", &slug(words), MOST_SEEN_BEFORE)
    }
}

impl Wikidata {
    pub fn new(wikimedia: Arc<Wikimedia>) -> Self {
        Self { session: wikimedia.session.clone(), wikimedia, can_search: Mutex::default() }
    }

    async fn find_letterboxd_link(&self, link: &Url) -> Result<Vec<CatalogueEntry>> {
        let name = link.path_segments().and_then(|parts| parts.skip_while(|part| *part != "film").nth(1));
        let name = name.ok_or_else(|| Failure::invalid("That Letterboxd link is not a film’s."))?;
        self.fetch_by(vec![(LETTERBOXD, name.to_owned())], Urgency::WATCHED).await?;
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
}

/// Whether Wikidata has ever said which film this is, or that it knows none.
pub fn has_answered(session: &Session, work: &Work) -> bool {
    names(work).any(|(property, name)| session.lookups.has(&cache_key(property, &name)))
}

/// Those that it can be asked for by, the best first. A title counts only where there is no id.
fn names(work: &Work) -> impl Iterator<Item = Name> {
    let ids = IDS.into_iter().filter_map(|(property, scheme)| Some((property, work.id(scheme)?.to_owned())));
    ids.chain(work.title.clone().filter(|_| !work.has_id()).map(|title| (TITLE, title)))
}

fn attribution(item: &str) -> Attribution {
    Attribution { catalogue: CatalogueName::Wikidata, link: Some(format!("https://www.wikidata.org/wiki/{item}")) }
}

fn cache_key(property: &str, name: &str) -> String {
    format!("{property} {name}")
}
