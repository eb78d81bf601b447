//! [`Works`] and [`Library`] for films alone. A method without a description has one there.

use std::path::Path;

use crate::{
    Result,
    account::Catalogues,
    catalogue::{WorkView, Works},
    library::{DiaryWork, ExportFormat, Exported, Import, ImportPreview, Library, Shelves, Year},
    protocol::work::{Film, Medium, Work},
    session::Session,
};

pub type FilmView = WorkView;
pub type DiaryFilm = DiaryWork;

pub struct Films<'a> {
    pub(super) session: &'a Session,
    pub(super) works: &'a Works,
    pub(super) library: Library<'a>,
}

impl Films<'_> {
    pub fn catalogues(&self) -> Result<Catalogues> {
        self.session.catalogues()
    }

    pub fn save_catalogues(&self, changed: &Catalogues) -> Result<Catalogues> {
        self.session.save_catalogues(changed)
    }

    pub fn view(&self, film: &Film) -> Result<FilmView> {
        self.works.view(&work(film))
    }

    pub async fn look_up(&self, films: &[Film]) -> Result<()> {
        self.works.look_up(&films.iter().map(work).collect::<Vec<_>>()).await
    }

    pub async fn describe(&self, film: &Film) -> Result<FilmView> {
        self.works.describe(&work(film)).await
    }

    pub async fn find(&self, typed: &str) -> Result<Option<Vec<FilmView>>> {
        self.works.find(Medium::Film, typed).await
    }

    pub fn find_offline(&self, typed: &str) -> Result<Vec<FilmView>> {
        self.library.find_offline(Medium::Film, typed)
    }

    pub fn shelves(&self) -> Result<Shelves> {
        self.library.shelves(Medium::Film)
    }

    pub async fn refresh(&self) -> Result<()> {
        self.library.refresh_shelves(Medium::Film).await
    }

    pub fn diary(&self) -> Result<Vec<DiaryFilm>> {
        Ok(self.library.diary()?.into_iter().filter(|entry| entry.work.medium == Medium::Film).collect())
    }

    pub fn in_diary(&self, film: &Film) -> Result<Option<DiaryFilm>> {
        self.library.in_diary(&work(film))
    }

    pub fn log_viewing(&self, film: &Film, day: &str, is_rewatch: bool) -> Result<()> {
        self.library.log_viewing(&work(film), day, is_rewatch)
    }

    pub fn forget_viewing(&self, film: &Film, day: &str) -> Result<()> {
        self.library.forget_viewing(&work(film), day)
    }

    pub fn set_wanted(&self, film: &Film, wanted: bool) -> Result<()> {
        self.library.set_wanted(&work(film), wanted)
    }

    pub fn forget(&self, film: &Film) -> Result<()> {
        self.library.forget(&work(film))
    }

    pub fn year(&self, year: Option<u16>) -> Result<Year> {
        self.library.year(Medium::Film, year)
    }

    pub fn publish(&self, ids: &[String]) -> Result<u32> {
        self.library.publish(ids)
    }

    pub fn stop_publishing(&self) -> Result<()> {
        self.library.stop_publishing()
    }

    pub fn waiting_to_publish(&self) -> Result<u32> {
        self.library.waiting_to_publish()
    }

    /// The next titles to give to [`Self::match_titles`]; none once all are looked up.
    pub fn titles_to_match(&self, import: &Import) -> Result<Vec<String>> {
        self.library.titles_to_match(Medium::Film, import)
    }

    /// Sits out the waits that the catalogue asks for, up to a quarter of an hour each.
    pub async fn match_titles(&self, titles: &[String]) -> Result<()> {
        self.library.match_titles(Medium::Film, titles).await
    }

    /// As [`Self::match_titles`], but gives the seconds of a wait in place of sitting it out.
    pub async fn try_match_titles(&self, titles: &[String]) -> Result<Option<u32>> {
        self.library.try_match_titles(Medium::Film, titles).await
    }

    /// Saves it in the profile, with the user's choices so far, until [`Self::forget_import`].
    pub fn keep_import(&self, import: &Import) -> Result<()> {
        self.library.keep_import(import)
    }

    pub fn kept_import(&self) -> Option<Import> {
        self.library.kept_import()
    }

    pub fn forget_import(&self) -> Result<()> {
        self.library.forget_import()
    }

    pub fn preview_import(&self, import: &Import) -> Result<ImportPreview> {
        self.library.preview_import(import)
    }

    /// Into the private diary, all or nothing. Nothing is published.
    pub fn import(&self, import: &Import) -> Result<ImportPreview> {
        self.library.add_import(import, false)
    }

    pub async fn export(&self, format: ExportFormat, path: &Path) -> Result<Exported> {
        self.library.export(format, path).await
    }
}

fn work(film: &Film) -> Work {
    film.clone().into()
}
