//! Gives ids to the films that came with only a title and a year. A doubtful match is never made.

mod background;
mod choosing;

use rusqlite::Connection;
use serde::Serialize;

pub use self::choosing::MatchingProgress;
use super::{
    Library,
    lines::{self, Line},
};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{CatalogueEntry, WorkView},
    protocol::work::{Film, Work},
    store::library as rows,
};

#[derive(Debug, Clone, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Ambiguity {
    /// For [`Import::choose_work`](crate::Import::choose_work) in a preview, and for [`Library::choose_match`] after.
    pub key: String,
    pub work: Work,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Film,
    pub candidates: Vec<WorkView>,
}

pub enum Match {
    Sure(Work),
    Doubtful(Vec<CatalogueEntry>),
    None,
}

impl Library<'_> {
    /// From the cache. Sure only for the one film with that title and year, where the user has no other by that name.
    /// Catalogues differ by a year often enough to ask about.
    pub(super) fn match_of(&self, work: &Work, has_namesake: bool) -> Match {
        let mut near = self.works.titled_like(work);
        near.retain(|entry| years_apart(&entry.work, work).is_none_or(|years| years <= 1));
        near.sort_by_key(|entry| years_apart(&entry.work, work).unwrap_or(u16::MAX));
        match near.iter().filter(|entry| years_apart(&entry.work, work) == Some(0)).count() {
            1 if !has_namesake => Match::Sure(near.swap_remove(0).work),
            _ if near.is_empty() => Match::None,
            _ => Match::Doubtful(near),
        }
    }

    pub(super) fn ambiguity(&self, key: String, work: &Work, candidates: Vec<CatalogueEntry>) -> Result<Ambiguity> {
        let candidates = candidates.into_iter().map(|entry| self.works.view_of(entry)).collect::<Result<_>>()?;
        Ok(Ambiguity { key, work: work.clone(), film: Film::from(work), candidates })
    }

    pub(super) fn can_match(&self) -> Result<bool> {
        self.session.may_ask(CatalogueName::Wikidata)
    }
}

/// The line with the ids of `found`, not yet saved. If the library has that work already, the two become one.
pub fn identified(db: &Connection, mut line: Line, found: &Work) -> Result<Line> {
    line.body.work = line.body.work.filled_from(found);
    let is_the_same = |other: &Line| other.id != line.id && !other.body.work.differs_from(&line.body.work);
    let Some(mut known) = lines::by_id(db, found)?.filter(is_the_same) else { return Ok(line) };
    known.body.join(&line.body);
    known.is_queued |= line.is_queued;
    rows::remove(db, &line.id).map(|()| known)
}

fn years_apart(one: &Work, other: &Work) -> Option<u16> {
    Some(one.year?.abs_diff(other.year?))
}
