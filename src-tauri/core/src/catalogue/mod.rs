//! What catalogues know of works, with a file for each catalogue. Screens read only what has been cached.

mod cinemeta;
mod finding;
mod interface;
mod service;
mod tmdb;
mod wikidata;

use std::{
    sync::{Arc, Mutex},
    time::Duration,
};

use serde::Serialize;
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use self::{
    cinemeta::Cinemeta,
    interface::{Catalogue, Details, Titles},
    service::Urgency,
    tmdb::Tmdb,
    wikidata::Wikidata,
};
pub use self::{
    finding::{FOUND, checked, split_year},
    interface::CatalogueEntry,
    service::{Reason, Unanswered},
};
use crate::{
    Result,
    media::{PictureView, Pictures},
    protocol::{
        imeta::Media,
        work::{Film, Medium, Work},
    },
    session::Session,
    sync::lock,
};

pub struct Works {
    pictures: Arc<Pictures>,
    /// Where they disagree, the earlier is believed.
    catalogues: Vec<Box<dyn Catalogue>>,
    /// Of the latest search.
    searching: Mutex<CancellationToken>,
    /// When an import that was told to wait may go on.
    import_resumes_at: Mutex<Option<Instant>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WorkView {
    pub work: Work,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Film,
    pub name: String,
    pub links: Vec<String>,
    pub directors: Vec<String>,
    pub minutes: Option<u16>,
    pub synopsis: Option<String>,
    pub poster: Option<PictureView>,
    /// TMDB's terms then require its credit on screen.
    pub uses_tmdb: bool,
}

impl Works {
    pub(crate) fn new(session: &Arc<Session>, pictures: Arc<Pictures>) -> Self {
        let catalogues: Vec<Box<dyn Catalogue>> = vec![
            Box::new(Wikidata::new(session.clone())),
            Box::new(Tmdb::new(session.clone())),
            Box::new(Cinemeta::new(session.clone())),
        ];
        Self { pictures, catalogues, searching: Mutex::default(), import_resumes_at: Mutex::default() }
    }

    /// From the cache.
    pub fn view(&self, work: &Work) -> Result<WorkView> {
        self.view_of(self.completed(work))
    }

    /// Asks the catalogues for what the cache lacks of these works. What one catalogue gave is kept if another fails.
    pub async fn look_up(&self, works: &[Work]) -> Result<()> {
        self.look_up_with(works, Urgency::BACKGROUND).await
    }

    async fn look_up_with(&self, works: &[Work], urgency: Urgency) -> Result<()> {
        let works = works.iter().cloned().map(Work::checked).collect::<Result<Vec<_>>>()?;
        let mut outcome = Ok(());
        for (index, catalogue) in self.catalogues.iter().enumerate() {
            let known_so_far = |work: &Work| match index {
                0 => Ok(CatalogueEntry::of(work.clone()).into()),
                _ => details(&self.catalogues[..index], self.completed(work)),
            };
            let its_own = works.iter().filter(|work| catalogue.media().contains(&work.medium));
            let known = its_own.map(known_so_far).collect::<Result<Vec<_>>>()?;
            outcome = catalogue.describe(&known, urgency).await.and(outcome);
        }
        outcome
    }

    /// As [`Self::look_up`] for a work's own page, which also needs to know whether another has its title and year.
    pub async fn describe(&self, work: &Work) -> Result<WorkView> {
        self.look_up_with(std::slice::from_ref(work), Urgency::WATCHED).await?;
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

    pub(crate) fn view_of(&self, entry: CatalogueEntry) -> Result<WorkView> {
        let Details { work, directors, minutes, synopsis, poster, uses_tmdb } = details(&self.catalogues, entry)?;
        let poster = poster.map(|url| self.pictures.view(&Media::at(url)));
        Ok(WorkView {
            film: Film::from(&work),
            name: work.name(),
            links: work.links(),
            work,
            directors,
            minutes,
            synopsis,
            poster,
            uses_tmdb,
        })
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
