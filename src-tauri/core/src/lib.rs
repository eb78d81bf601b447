//! Everything Matinee does, without a window. The window and the command line are thin hosts over this crate.
//!
//! What is exported here is a promise to keep, so it is only what those hosts need.

mod account;
mod app;
mod catalogue;
mod compose;
mod config;
mod draft;
mod failure;
mod feed;
mod file_size;
mod follows;
mod library;
mod library_sync;
mod lookup;
mod media;
mod network;
mod outbox;
mod people;
mod practice;
mod profile;
mod protocol;
mod public_lists;
mod recent;
mod relays;
mod respond;
mod reviews;
mod session;
mod store;
mod sync;
mod taste;
mod view;
mod workers;

pub use account::{
    Account, CatalogueName, Catalogues, KeyHome, NewAccount, Preferences, Rule, Settings, Treatment, new_secret_key,
};
pub use app::{App, Status};
pub use catalogue::{Attribution, Contributor, ContributorId, Part, WorkView, Works};
pub use compose::{
    Answering, Caption, DraftPicture, DraftVideo, DraftView, Drafts, Intent, MAX_PICTURES, Preview, picture_links,
};
pub use config::{Config, SignerWait};
pub use draft::{Aspect, FilmForm, Intake, WorkForm, Writing, WritingKind, link_name, parse_stars};
pub use failure::{Code, Failure, Result, without_secrets};
pub use feed::{Criteria, Feed, Listing, Page, PostType, SavedSearch, Thread};
pub use library::{
    Ambiguity, ColumnMapping, ColumnRole, ContributedWork, ContributorPage, DiaryWork, EncodingSample, EntryForm,
    ExportFormat, Exported, FilePurpose, FilterChoices, Import, ImportAnswer, ImportContents, ImportPreview,
    ImportedFilm, LeftBehind, Library, LibraryEntry, LibraryFilter, LibraryOrder, LibraryPage, LibraryWork, ListItem,
    MatchingProgress, Question, Shelved, Shelves, Standing, WorkStatus, Year,
};
pub use library::{
    ComingEpisode, EpisodeForm, EpisodeView, FollowedSeries, Season, Seasons, SeriesProgress, Ticking, UpNext,
};
pub use library::{
    KeptBoth, ListChoice, ListDetails, ListPreview, ListStanding, ListStatus, ListSummary, RemovedItem, TextSaved,
    WorkList,
};
pub use library::{Length, Period, Ranked, Ranking, YearFacts};
pub use library_sync::{LibrarySync, SyncProgress, SyncStage, SyncStatus, Synced};
pub use lookup::{Filter, Found, Lookup, inspect};
pub use matinee_picture::{Area, Edit, Size};
pub use matinee_video::VideoEdit;
pub use media::{
    CopyView, Folder, Holding, Meter, PICTURE_EXTENSIONS, Picture, PictureView, Preparation, PreparedFile, Source,
    UploadView, VIDEO_EXTENSIONS, VideoCodec, VideoFile, VideoView, prepare, prepare_into, read_folder,
    read_folder_with_videos,
};
pub use network::{
    relay::{Precision, Tally},
    signer::Invitation,
    traffic::Traffic,
};
pub use outbox::{Answer, OldList, OutboxItem, Progress, Receipt, Refused, Stage};
pub use people::{Destination, OwnDescription, People, PersonPage, TruncatedList};
pub use profile::{DiaryFilm, FilmView, Films, Outbox, Profile, Shrunken, Uploads};
pub use protocol::{
    conversation::Room,
    label::Thing,
    list::Role,
    reaction::Gesture,
    reference::{parse_post_name, parse_public_key},
    relay_document::RelayDocument,
    review::Subject,
    video_post::VideoPost,
    work::{Film, Medium, Scheme, Work},
};
pub use public_lists::{ListPresence, PublicList, PublicListItem, PublicLists};
pub use relays::{
    DeadRelay, Finding, Health, Losses, Measurement, Missing, MonitorReport, Refusal, RelayPage, RelayRow, Relays,
    Republishing, WriteTest,
};
pub use respond::Respond;
pub use reviews::{About, PlainReview, Ratings, ReviewPage, Reviews, Score, Tier};
pub use session::{Changes, MediaServers, Mode};
pub use store::deliveries::Delivered;
#[doc(hidden)]
pub use taste::rank_for_benchmark;
pub use taste::{ForYou, MoreBy, Recommendation, SharedWork, Shortfall, SuggestedPerson, Taste, TasteMatch};
pub use view::{
    Block, Card, Counts, Entry, LabelView, Labelling, Lead, ListLink, ListView, Person, ReviewView, RoomView, Span,
    SubjectView, Veil,
};
