//! Everything Matinee does, without a window. The window and the command line are thin hosts over this crate.
//!
//! What is exported here is a promise to keep, so it is only what those hosts need.

mod account;
mod app;
mod compose;
mod config;
mod failure;
mod feed;
mod network;
mod outbox;
mod practice;
mod profile;
mod protocol;
mod store;
mod uploads;
mod workers;

pub use account::{Account, KeyHome, NewAccount, Settings, new_secret_key};
pub use app::{App, Status};
pub use compose::{
    Aspect, Caption, DraftPicture, DraftView, Drafts, FilmForm, Folder, Intake, MAX_PICTURES, PICTURE_EXTENSIONS,
    Picture, Preview, Source, Writing, WritingKind, link_name, parse_stars, picture_links, prepare, read_folder,
};
pub use config::Config;
pub use failure::{Code, Failure, Result, without_secrets};
pub use feed::{Block, Card, Feed, PictureView, ReviewView, Span, SubjectView};
pub use matinee_picture::{Area, Edit, Size};
pub use outbox::{Answer, Outbox, OutboxItem, Progress, Receipt, Refused, Stage};
pub use profile::{Changes, Mode, Profile};
pub use uploads::{CopyView, Holding, MediaServers, UploadView, Uploads};
