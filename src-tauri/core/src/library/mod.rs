//! The user's own works: the private diary, moving it in and out, and what their network has been watching.

mod diary;
mod export;
mod fetching;
mod finding;
mod import;
mod index;
mod publishing;
mod record;
mod shelves;
mod year;

pub use self::{
    diary::{DiaryWork, Standing},
    export::{ExportFormat, Exported},
    import::{Ambiguity, Import, ImportPreview, ImportedFilm, Question},
    shelves::{Shelved, Shelves},
    year::Year,
};
use crate::{catalogue::Works, follows::Follows, outbox::Outbox, session::Session, view::Viewer};

pub struct Library<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) works: &'a Works,
    pub(crate) outbox: &'a Outbox,
}
