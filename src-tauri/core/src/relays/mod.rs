//! Choosing relays: what is known of them, measuring them, and the user's own.

mod dead_defaults;
mod directory;
mod measure;
mod own;
mod republishing;
mod sign_ins;

pub use self::{
    dead_defaults::DeadRelay,
    directory::{MonitorReport, RelayPage, RelayRow},
    measure::{Finding, Measurement, WriteTest},
    own::Health,
    republishing::{Losses, Missing, Refusal, Republishing},
};
use crate::{follows::Follows, media::Uploads, outbox::Outbox, session::Session, view::Viewer};

pub struct Relays<'a> {
    pub(crate) session: &'a Session,
    pub(crate) viewer: &'a Viewer,
    pub(crate) follows: &'a Follows,
    pub(crate) uploads: &'a Uploads,
    pub(crate) outbox: &'a Outbox,
}

fn measurement_key(url: &str) -> String {
    format!("relay {url}")
}
