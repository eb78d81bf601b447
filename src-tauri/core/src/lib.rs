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
pub use app::{App, Appearance, Status, Theme};
pub use catalogue::{Attribution, Contributor, ContributorId, Part, WorkView, Works};
pub use compose::{
    Answering, Caption, CustomEmoji, DraftPicture, DraftVideo, DraftView, Drafts, Intent, MAX_PICTURES, Mention,
    Preview, Suggestions, picture_links,
};
pub use config::{Config, SignerWait};
pub use draft::{Aspect, FilmForm, Intake, WorkForm, Writing, WritingKind, link_name, parse_stars};
pub use failure::{Code, Failure, Result, without_secrets};
pub use feed::{Criteria, Feed, Listing, Page, PostType, SavedSearch, Thread};
pub use library::{
    Ambiguity, ColumnMapping, ColumnRole, ComingEpisode, ContributedWork, ContributorPage, DiaryWork, EncodingSample,
    EntryForm, EpisodeForm, EpisodeView, ExportFormat, Exported, FilePurpose, FilterChoices, FollowedSeries, Import,
    ImportAnswer, ImportContents, ImportPreview, ImportedFilm, KeptBoth, LeftBehind, Length, Library, LibraryEntry,
    LibraryFilter, LibraryOrder, LibraryPage, LibraryWork, ListChoice, ListDetails, ListItem, ListPreview,
    ListStanding, ListStatus, ListSummary, MatchingProgress, Period, PracticeLibrary, Question, Ranked, Ranking,
    RemovedItem, Season, Seasons, SeriesProgress, Shelved, Shelves, Standing, TextSaved, Ticking, UpNext, WorkList,
    WorkStatus, Year, YearFacts,
};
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
pub use people::{
    Destination, FollowPack, Mute, Mutes, OwnDescription, People, PersonPage, Reviewer, TruncatedList, WhomToFollow,
};
pub use profile::{DiaryFilm, FilmView, Films, Outbox, Profile, Shrunken, Uploads};
pub use protocol::{
    conversation::Room,
    hashtag::hashtag_spellings,
    label::Thing,
    list::{Bookmark, Role},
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
    Block, Card, Counts, Elsewhere, Entry, LabelView, Labelling, Lead, ListLink, ListView, Person, Reaction,
    ReviewView, RoomView, Span, SubjectView, Veil,
};
