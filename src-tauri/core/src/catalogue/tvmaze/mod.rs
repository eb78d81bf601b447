//! TVmaze needs no key. It gives series their ids, facts, posters and episodes. It has no batches.

mod careers;
mod guides;
mod reading;
mod titles;

use std::sync::Arc;

use futures_util::{FutureExt, future::BoxFuture};
use serde_json::Value;
use tokio::sync::Mutex;

use self::reading::{Credits, Show};
use super::{
    CatalogueEntry,
    careers::Careers,
    details::{Attribution, Details},
    episodes::EpisodeGuides,
    interface::{Catalogue, Extent, Searching, Titles},
    service::{Request, Service, Unanswered, Urgency, address},
};
use crate::{
    Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme, Work},
    session::Session,
};

/// It allows 20 in 10 seconds.
const REQUESTS_A_MINUTE: u32 = 110;

pub struct Tvmaze {
    session: Arc<Session>,
    service: Service,
    /// Held while one series is fetched, so that a wall, a page and Up next do not each ask for it.
    fetching: Mutex<()>,
}

impl Catalogue for Tvmaze {
    fn name(&self) -> CatalogueName {
        CatalogueName::Tvmaze
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Series]
    }

    /// One series after another, so that a search never queues behind a whole wall.
    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            for Details { work, .. } in known {
                let is_page = extent == Extent::Page;
                // The episodes bring their show along.
                if !is_page || work.id(Scheme::Tvmaze).is_none() {
                    self.identify(work, urgency).await?;
                }
                if is_page {
                    self.fetch_guide(&self.show_of(work).map_or(work.clone(), |show| show.work), urgency).await?;
                }
            }
            Ok(())
        })
    }

    fn search<'a>(&'a self, _: Medium, title: &'a str) -> Result<Option<Searching<'a>>> {
        let searching = async move {
            Ok(self.search_shows(title, Urgency::WATCHED).await?.into_iter().map(|show| self.entry(show)).collect())
        };
        Ok(Some(searching.boxed()))
    }

    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        self.show_of(work).map(|show| self.entry(show))
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        let Some(show) = self.show_of(&details.work) else { return Ok(()) };
        let Credits { creators, cast } = self.credits(&show);
        let link = Some(format!("https://www.tvmaze.com/shows/{}", show.id));
        details.attributions.push(Attribution { catalogue: CatalogueName::Tvmaze, link });
        details.work = details.work.filled_from(&show.work);
        // No other catalogue knows series, so these can only replace the same names without their ids.
        (details.creators, details.cast) = (creators, cast);
        (details.genres, details.countries) = (show.genres, Vec::from_iter(show.country));
        (details.poster, details.synopsis, details.minutes) = (show.poster, show.summary, show.minutes);
        Ok(())
    }

    fn careers(&self) -> Option<&dyn Careers> {
        Some(self)
    }

    fn titles(&self) -> Option<&dyn Titles> {
        Some(self)
    }

    fn episode_guides(&self) -> Option<&dyn EpisodeGuides> {
        Some(self)
    }
}

impl Tvmaze {
    pub fn new(session: Arc<Session>) -> Self {
        Self {
            service: Service::new(CatalogueName::Tvmaze, &session, REQUESTS_A_MINUTE),
            session,
            fetching: Mutex::default(),
        }
    }

    /// By the best that the work has: TVmaze's id, IMDb's, or its title.
    async fn identify(&self, work: &Work, urgency: Urgency) -> Result<()> {
        let (cache, _turn) = (&self.session.lookups, self.fetching.lock().await);
        if let Some(id) = work.id(Scheme::Tvmaze) {
            if !cache.is_fresh(&cache_key("show", id)) {
                self.fetch_show(id, urgency).await?;
            }
            return Ok(());
        }
        if let Some(imdb) = work.id(Scheme::Imdb).filter(|imdb| !cache.is_fresh(&cache_key("imdb", imdb))) {
            let found = Show::read(&self.ask("lookup/shows", &[("imdb", imdb)], urgency).await?);
            self.keep(found.as_slice())?;
            cache.put([(cache_key("imdb", imdb), found.map(|show| show.id))])?;
        }
        match &work.title {
            Some(title) if self.show_of(work).is_none() => Ok(self.fetch_title(title, urgency).await?),
            _ => Ok(()),
        }
    }

    /// With its cast and its creators.
    async fn fetch_show(&self, id: &str, urgency: Urgency) -> Result<Option<Show>> {
        let answer = self.ask(&format!("shows/{id}"), &[("embed[]", "cast"), ("embed[]", "crew")], urgency).await?;
        let found = Show::read(&answer).filter(|show| show.id == id);
        match &found {
            Some(_) => self.session.lookups.put([(cache_key("credits", id), Credits::read(&answer["_embedded"]))])?,
            // What was known of a show that TVmaze has removed still serves.
            None => self.session.lookups.put([(cache_key("show", id), self.show(id))])?,
        }
        self.keep(found.as_slice()).map(|()| found)
    }

    /// Under each show's ids, and under its title for searching offline.
    fn keep(&self, shows: &[Show]) -> Result<()> {
        let names = |show: &Show| {
            let by_imdb = show.work.id(Scheme::Imdb).map(|imdb| cache_key("imdb", imdb));
            by_imdb.into_iter().chain([titles::seen_key(show)])
        };
        self.session.lookups.put(shows.iter().map(|show| (cache_key("show", &show.id), show)))?;
        self.session.lookups.put(shows.iter().flat_map(|show| names(show).map(|key| (key, &show.id))))
    }

    /// TVmaze has no TMDB ids, and lacks some of IMDb's. Such a work is the one show with its title and year.
    fn show_of(&self, work: &Work) -> Option<Show> {
        if let Some(id) = work.id(Scheme::Tvmaze) {
            return self.show(id);
        }
        let by_imdb = |imdb| self.show(&self.session.lookups.get::<String>(&cache_key("imdb", imdb))?);
        work.id(Scheme::Imdb).and_then(by_imdb).or_else(|| {
            let mut shows = self.shows_titled(work.title.as_deref()?);
            shows.retain(|show| work.year.is_some() && show.work.year == work.year && !show.work.differs_from(work));
            shows.pop().filter(|_| shows.is_empty())
        })
    }

    fn show(&self, id: &str) -> Option<Show> {
        self.session.lookups.get(&cache_key("show", id))
    }

    fn credits(&self, show: &Show) -> Credits {
        self.session.lookups.get(&cache_key("credits", &show.id)).unwrap_or_default()
    }

    fn entry(&self, show: Show) -> CatalogueEntry {
        let creators = self.credits(&show).creators.into_iter().map(|creator| creator.name).collect();
        CatalogueEntry { work: show.work, creators }
    }

    async fn ask(&self, path: &str, query: &[(&str, &str)], urgency: Urgency) -> Result<Value, Unanswered> {
        let url = address(&self.session.catalogues()?.tvmaze_url, path, query)?;
        self.service.json(&Request::get(url), urgency).await
    }
}

fn cache_key(what: &str, name: &str) -> String {
    format!("tvmaze {what} {name}")
}
