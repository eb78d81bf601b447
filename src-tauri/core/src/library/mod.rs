//! The user's own works and lists, moving them in and out, and what their network has been watching.

mod browsing;
mod carrying_over;
mod contributors;
mod describing;
mod diary;
pub(crate) mod documents;
mod earlier_diary;
mod editing;
mod editions;
mod entry_form;
mod episodes;
mod export;
mod fetching;
mod finding;
mod import;
mod index;
mod joining;
mod keys;
mod library_file;
mod lines;
mod linked;
mod list_publishing;
mod lists;
mod matching;
pub(crate) mod own_ratings;
mod pacing;
mod progress;
mod publishing;
mod record;
mod seasons;
mod shelves;
mod up_next;
mod updating;
mod view;
pub(crate) mod work_list;
mod year;

pub use self::{
    browsing::{FilterChoices, LibraryFilter, LibraryOrder, LibraryPage},
    carrying_over::{PracticeLibrary, SampleRecords},
    contributors::{ContributedWork, ContributorPage},
    diary::DiaryWork,
    documents::KeptBoth,
    entry_form::EntryForm,
    episodes::{EpisodeForm, Ticking},
    export::{ExportFormat, Exported},
    import::{
        ColumnMapping, ColumnRole, EncodingSample, FilePurpose, Import, ImportAnswer, ImportContents, ImportPreview,
        ImportedFilm, LeftBehind, Question,
    },
    list_publishing::{ListPreview, ListStanding, ListStatus},
    lists::{ListChoice, ListDetails, ListSummary, RemovedItem, TextSaved, WorkList},
    matching::{Ambiguity, MatchingProgress},
    progress::{EpisodeView, SeriesProgress},
    record::WorkStatus,
    seasons::{Season, Seasons},
    shelves::{Shelved, Shelves},
    up_next::{ComingEpisode, FollowedSeries, UpNext},
    view::{LibraryEntry, LibraryWork, Standing},
    work_list::ListItem,
    year::{Length, Period, Ranked, Ranking, Year, YearFacts},
};
use crate::{catalogue::Works, follows::Follows, outbox::Outbox, session::Session, view::Viewer};

pub struct Library<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) works: &'a Works,
    pub(crate) outbox: &'a Outbox,
}
