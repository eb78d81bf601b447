//! A work as hosts see it.

use serde::Serialize;

use super::{Attribution, CatalogueEntry, Contributor, Works, details};
use crate::{
    Result,
    account::CatalogueName,
    media::PictureView,
    protocol::work::{Film, Work},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WorkView {
    pub work: Work,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Film,
    pub name: String,
    /// In the user's language, where that differs.
    pub local_title: Option<String>,
    pub links: Vec<String>,
    /// A film's directors, a series' creators or a book's authors.
    pub creators: Vec<Contributor>,
    /// Their names, for programs that know only films.
    #[specta(skip)]
    pub directors: Vec<String>,
    pub cast: Vec<Contributor>,
    /// Of a film, or of one episode.
    pub minutes: Option<u16>,
    pub pages: Option<u16>,
    pub genres: Vec<String>,
    pub countries: Vec<String>,
    /// A line for each paragraph.
    pub synopsis: Option<String>,
    pub poster: Option<PictureView>,
    /// Their terms require these on screen.
    pub attributions: Vec<Attribution>,
    /// TMDB is among them.
    #[specta(skip)]
    pub uses_tmdb: bool,
}

impl Works {
    pub(crate) fn view_of(&self, entry: CatalogueEntry) -> Result<WorkView> {
        let known = details(&self.catalogues, entry)?;
        Ok(WorkView {
            film: Film::from(&known.work),
            name: known.work.name(),
            links: known.work.links(),
            directors: known.creators.iter().map(|creator| creator.name.clone()).collect(),
            uses_tmdb: known.attributions.iter().any(|given| given.catalogue == CatalogueName::Tmdb),
            poster: known.poster.map(|address| self.picture_at(address)),
            work: known.work,
            local_title: known.local_title,
            creators: known.creators,
            cast: known.cast,
            minutes: known.minutes,
            pages: known.pages,
            genres: known.genres,
            countries: known.countries,
            synopsis: known.synopsis,
            attributions: known.attributions,
        })
    }

    /// A poster or a portrait that a catalogue has named.
    pub(crate) fn picture_at(&self, address: String) -> PictureView {
        self.pictures.view_poster(address)
    }

    /// Downloads the work's poster into the cache, if a catalogue has named one and it is not there.
    pub(crate) async fn fetch_poster(&self, work: &Work) -> Result<()> {
        let Some(poster) = self.details(work)?.poster.map(|address| self.picture_at(address)) else { return Ok(()) };
        self.pictures.picture_as_stored(&poster.ticket).await.map(drop)
    }
}
