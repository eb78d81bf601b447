//! What catalogues know of works, with a file for each catalogue. Screens read only what has been cached.

mod careers;
mod cinemeta;
mod details;
mod episodes;
mod finding;
mod interface;
mod open_library;
mod service;
mod tmdb;
mod tvmaze;
mod view;
mod wikidata;
mod wikimedia;
mod wikipedia;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
    time::Duration,
};

use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

pub use self::{
    careers::{Career, Part},
    details::{Attribution, Contributor, ContributorId, Details},
    episodes::{EpisodeGuide, ListedEpisode, SPECIALS},
    finding::{FOUND, checked},
    interface::CatalogueEntry,
    open_library::{BookTitle, is_same_author},
    service::{Reason, Unanswered},
    view::WorkView,
};
use self::{
    cinemeta::Cinemeta,
    interface::{Catalogue, Extent, Titles},
    open_library::OpenLibrary,
    service::Urgency,
    tmdb::Tmdb,
    tvmaze::Tvmaze,
    wikidata::{FilmFacts, SeriesIds, Wikidata},
    wikimedia::Wikimedia,
    wikipedia::Wikipedia,
};
use crate::{
    Result,
    media::Pictures,
    protocol::work::{Medium, Work},
    session::Session,
    sync::lock,
};

pub struct Works {
    session: Arc<Session>,
    pictures: Arc<Pictures>,
    /// Where they disagree, the earlier is believed.
    catalogues: Vec<Box<dyn Catalogue>>,
    /// Of the latest search in each medium.
    searching: Mutex<HashMap<Medium, CancellationToken>>,
    /// One look-up of many works at a time, so that a screen and the background do not both ask for the same.
    walls: Vec<(Medium, tokio::sync::Mutex<()>)>,
    /// When an import that was told to wait may go on.
    import_resumes_at: Mutex<Option<Instant>>,
}

impl Works {
    pub(crate) fn new(session: &Arc<Session>, pictures: Arc<Pictures>) -> Self {
        let wikimedia = Wikimedia::new(session);
        // Those that answer for many films at once come before those that take a request for each.
        let catalogues: Vec<Box<dyn Catalogue>> = vec![
            Box::new(Wikidata::new(wikimedia.clone())),
            Box::new(FilmFacts(wikimedia.clone())),
            Box::new(Wikipedia(wikimedia.clone())),
            Box::new(Tmdb::new(wikimedia.clone())),
            Box::new(Cinemeta::new(wikimedia.clone())),
            Box::new(SeriesIds(wikimedia)),
            Box::new(Tvmaze::new(session.clone())),
            Box::new(OpenLibrary::new(session.clone())),
        ];
        Self {
            session: session.clone(),
            pictures,
            catalogues,
            searching: Mutex::default(),
            walls: Medium::ALL.iter().map(|medium| (*medium, Default::default())).collect(),
            import_resumes_at: Mutex::default(),
        }
    }

    /// From the cache.
    pub fn view(&self, work: &Work) -> Result<WorkView> {
        self.view_of(self.completed(work))
    }

    /// Asks the catalogues for what the cache lacks of these works. What one catalogue gave is kept if another fails.
    pub async fn look_up(&self, works: &[Work]) -> Result<()> {
        let mut outcome = Ok(());
        for (medium, turn) in &self.walls {
            let its_own: Vec<Work> = works.iter().filter(|work| work.medium == *medium).cloned().collect();
            if !its_own.is_empty() {
                let _turn = turn.lock().await;
                outcome = self.look_up_with(&its_own, Extent::Wall, Urgency::BACKGROUND).await.and(outcome);
            }
        }
        outcome
    }

    async fn look_up_with(&self, works: &[Work], extent: Extent, urgency: Urgency) -> Result<()> {
        let works = works.iter().cloned().map(Work::checked).collect::<Result<Vec<_>>>()?;
        let mut outcome = Ok(());
        for (index, catalogue) in self.catalogues.iter().enumerate() {
            let known_so_far = |work: &Work| match index {
                0 => Ok(CatalogueEntry::of(work.clone()).into()),
                _ => details(&self.catalogues[..index], self.completed(work)),
            };
            let its_own = works.iter().filter(|work| catalogue.media().contains(&work.medium));
            let known = its_own.map(known_so_far).collect::<Result<Vec<_>>>()?;
            if !known.is_empty() && self.session.may_ask(catalogue.name())? {
                outcome = catalogue.describe(&known, extent, urgency).await.and(outcome);
            }
        }
        outcome
    }

    /// As [`Self::look_up`] for a work's own page, which also needs to know whether another has its title and year.
    pub async fn describe(&self, work: &Work) -> Result<WorkView> {
        self.look_up_with(std::slice::from_ref(work), Extent::Page, Urgency::WATCHED).await?;
        let view = self.view(work)?;
        if let Some(titles) = self.titles(work.medium) {
            titles.fetch(work.medium, view.work.title.iter().cloned().collect(), Urgency::WATCHED).await?;
        }
        Ok(view)
    }

    /// By an id, or by a title and year that only one work has.
    pub(crate) fn known(&self, work: &Work) -> Option<CatalogueEntry> {
        if work.has_id() {
            return self.catalogues_of(work.medium).find_map(|catalogue| catalogue.by_id(work));
        }
        let [only] = self.namesakes(work).try_into().ok()?;
        Some(only)
    }

    /// What the catalogues list, and then whatever else the work itself says.
    pub(crate) fn completed(&self, work: &Work) -> CatalogueEntry {
        match self.known(work) {
            Some(entry) => CatalogueEntry { work: entry.work.filled_from(work), ..entry },
            None => CatalogueEntry::of(work.clone()),
        }
    }

    /// Every work with this one's title and year, once its title has been looked up.
    pub(crate) fn namesakes(&self, work: &Work) -> Vec<CatalogueEntry> {
        self.titled_like(work)
            .into_iter()
            .filter(|entry| entry.work.year.is_some() && entry.work.year == work.year)
            .collect()
    }

    pub(crate) fn titled_like(&self, work: &Work) -> Vec<CatalogueEntry> {
        let found = self.titles(work.medium).zip(work.title.as_deref());
        found.map(|(titles, title)| titles.titled(work.medium, title)).unwrap_or_default()
    }

    /// Leaves room for searches, and reports any wait without sitting it out.
    pub(crate) async fn fetch_for_import(&self, medium: Medium, wanted: &[String]) -> Result<(), Unanswered> {
        let Some(titles) = self.titles(medium) else { return Ok(()) };
        let outcome = titles.fetch(medium, wanted.to_vec(), Urgency::IMPORT).await;
        *lock(&self.import_resumes_at) = match outcome {
            Err(Unanswered { reason: Reason::Wait(seconds), .. }) => {
                Some(Instant::now() + Duration::from_secs(seconds.into()))
            }
            _ => None,
        };
        outcome
    }

    /// The seconds that are left of the wait that [`Self::fetch_for_import`] last reported.
    pub(crate) fn import_wait(&self) -> u32 {
        lock(&self.import_resumes_at).map_or(0, |at| at.duration_since(Instant::now()).as_secs_f64().ceil() as u32)
    }

    pub(crate) fn titles(&self, medium: Medium) -> Option<&dyn Titles> {
        self.catalogues_of(medium).find_map(Catalogue::titles)
    }

    /// From the cache.
    pub(crate) fn details(&self, work: &Work) -> Result<Details> {
        details(&self.catalogues, self.completed(work))
    }

    /// Of all a book's editions, once its page has been looked up.
    pub(crate) fn isbns(&self, work: &Work) -> Vec<String> {
        self.catalogues_of(work.medium).flat_map(|catalogue| catalogue.isbns(work)).collect()
    }

    /// Whether the user lets any catalogue of this medium be asked.
    pub fn may_ask_about(&self, medium: Medium) -> Result<bool> {
        Ok(!self.allowed_for(medium)?.is_empty())
    }

    fn allowed_for(&self, medium: Medium) -> Result<Vec<&dyn Catalogue>> {
        let mut allowed = Vec::new();
        for catalogue in self.catalogues_of(medium) {
            allowed.extend(self.session.may_ask(catalogue.name())?.then_some(catalogue));
        }
        Ok(allowed)
    }

    fn catalogues_of(&self, medium: Medium) -> impl Iterator<Item = &(dyn Catalogue + 'static)> {
        self.catalogues.iter().map(Box::as_ref).filter(move |catalogue| catalogue.media().contains(&medium))
    }
}

fn details(catalogues: &[Box<dyn Catalogue>], entry: CatalogueEntry) -> Result<Details> {
    let (medium, mut details) = (entry.work.medium, Details::from(entry));
    for catalogue in catalogues.iter().filter(|catalogue| catalogue.media().contains(&medium)) {
        catalogue.add_details(&mut details)?;
    }
    Ok(details)
}
