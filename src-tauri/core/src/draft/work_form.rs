//! The fields that name the work under review, as typed.

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    protocol::work::{Medium, Work},
};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct WorkForm {
    pub title: String,
    pub year: String,
    /// Links or ids, separated by spaces.
    pub links: String,
}

/// The name that it was released under.
pub type FilmForm = WorkForm;

impl WorkForm {
    pub(super) fn of(work: &Work) -> Self {
        Self {
            title: work.title.clone().unwrap_or_default(),
            year: work.year.map(|year| year.to_string()).unwrap_or_default(),
            links: work.format().references(work).join(" "),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn fields(&self) -> [&String; 3] {
        [&self.title, &self.year, &self.links]
    }

    pub(super) fn checked(&self, medium: Medium) -> Result<Work> {
        // Books print their ISBN with spaces too.
        let is_one_number = !self.links.contains(['/', ':']) && Work::from_reference(medium, &self.links).is_some();
        let references = if is_one_number { vec![&*self.links] } else { self.links.split_whitespace().collect() };
        let work = Work::from_typed(medium, &self.title, &self.year, references)?;
        if work.identifier().is_some() { Ok(work) } else { Err(work.too_vague()) }
    }
}
