//! Choosing relays: what is known of them, measuring them, and the user's own.

mod directory;
mod links;
mod measure;
mod own;
mod routing;

pub use self::{
    directory::{MonitorReport, RelayPage, RelayRow},
    measure::{Finding, Measurement, WriteTest},
    own::{Health, Role},
};
pub(crate) use self::{links::Encounters, measure::milliseconds_since, own::note_dropped};
use crate::profile::Profile;

pub struct Relays<'a>(pub(crate) &'a Profile);

fn question(url: &str) -> String {
    format!("relay {url}")
}
