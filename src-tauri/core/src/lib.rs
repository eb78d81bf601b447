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

pub use account::{Account, KeyHome, NewAccount, Settings, new_secret_key};
pub use app::{App, Status};
pub use compose::{
    Aspect, Caption, DraftPicture, DraftView, Drafts, FilmForm, MAX_PICTURES, Picture, Preview, Source, Writing,
    WritingKind, parse_stars, prepare,
};
pub use config::Config;
pub use failure::{Code, Failure, Result, without_secrets};
pub use feed::{Block, Card, Feed, PictureView, ReviewView, Span, SubjectView};
pub use matinee_picture::Size;
pub use outbox::{Answer, Outbox, OutboxItem, Progress, Receipt, Refused, Stage};
pub use profile::{Changes, Mode, Profile};
