//! Everything Matinee does, without a window. The window and the command line are thin hosts over this crate.
//!
//! What is exported here is a promise to keep, so it is only what those hosts need.

mod account;
mod app;
mod compose;
mod config;
mod failure;
mod feed;
mod films;
mod lookup;
mod network;
mod outbox;
mod people;
mod practice;
mod profile;
mod protocol;
mod relays;
mod respond;
mod reviews;
mod store;
mod sync;
mod uploads;
mod workers;

pub use account::{Account, KeyHome, NewAccount, Preferences, Rule, Settings, Shrunken, Treatment, new_secret_key};
pub use app::{App, Status};
pub use compose::{
    Answering, Aspect, Caption, DraftPicture, DraftView, Drafts, FilmForm, Folder, Intake, Intent, MAX_PICTURES,
    PICTURE_EXTENSIONS, Picture, Preview, Source, Writing, WritingKind, link_name, parse_stars, picture_links, prepare,
    read_folder,
};
pub use config::Config;
pub use failure::{Code, Failure, Result, without_secrets};
pub use feed::{
    Block, Card, Counts, Criteria, Entry, Feed, LabelView, Labelling, Lead, Listing, Page, PictureView, PostType,
    ReviewView, RoomView, SavedSearch, Span, SubjectView, Thread, Veil,
};
pub use films::{
    Ambiguity, Catalogues, DiaryFilm, ExportFormat, Exported, FilmView, Films, Import, ImportPreview, ImportedFilm,
    Question, Shelved, Shelves, Standing, Year,
};
pub use lookup::{Filter, Found, Lookup, Precision, Tally, inspect, parse_post_name, parse_public_key};
pub use matinee_picture::{Area, Edit, Size};
pub use network::signer::{Invitation, SignerWait};
pub use outbox::{Answer, Outbox, OutboxItem, Progress, Receipt, Refused, Stage};
pub use people::{Destination, OwnDescription, People, Person, PersonPage};
pub use profile::{Changes, Mode, Profile};
pub use protocol::{conversation::Room, film::Film, relay_document::RelayDocument};
pub use relays::{Finding, Health, Measurement, MonitorReport, RelayPage, RelayRow, Relays, Role, WriteTest};
pub use respond::{Gesture, Respond, Thing};
pub use reviews::{About, PlainReview, Ratings, ReviewPage, Reviews, Score, Tier};
pub use store::deliveries::Delivered;
pub use uploads::{CopyView, Holding, MediaServers, UploadView, Uploads};
