//! Films: finding them, the private diary, and moving it in and out.

mod catalogue;
mod diary;
mod export;
mod finding;
mod import;
mod index;
mod publishing;
mod record;
mod shelves;
mod year;

pub(crate) use self::{catalogue::Catalogue, publishing::keep_publishing};
pub use self::{
    catalogue::{Catalogues, FilmView},
    diary::{DiaryFilm, Standing},
    export::{ExportFormat, Exported},
    import::{Ambiguity, Import, ImportPreview, ImportedFilm, Question},
    shelves::{Shelved, Shelves},
    year::Year,
};
use crate::profile::Profile;

pub struct Films<'a>(pub(crate) &'a Profile);
