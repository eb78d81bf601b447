//! Gives ids to the works that came without any. A doubtful match is never made.

mod background;
mod books;
mod choosing;
mod listed;

use serde::Serialize;

pub use self::choosing::MatchingProgress;
pub use super::joining::identified;
use super::{Library, record::Record};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{CatalogueEntry, WorkView},
    protocol::work::{Film, Medium, Work},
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
    /// From the cache. Sure only for the one work with that title and year, where the user has no other by that name.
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

    /// As [`Self::match_of`], in any medium.
    fn match_of_record(&self, record: &Record, has_namesake: bool) -> Match {
        match record.work.medium {
            Medium::Book => self.match_of_book(record, has_namesake),
            _ => self.match_of(&record.work, has_namesake),
        }
    }

    /// Unless catalogues are on, the user is asked only about films.
    fn matched_media(&self) -> Result<&'static [Medium]> {
        Ok(if self.session.are_catalogues_on()? { Medium::ALL } else { &[Medium::Film] })
    }

    fn can_match(&self, medium: Medium) -> Result<bool> {
        // Of the catalogues of films, only Wikidata is asked about titles.
        let takes_titles = medium != Medium::Film || self.session.may_ask(CatalogueName::Wikidata)?;
        Ok(takes_titles && self.works.may_ask_about(medium)? && self.matched_media()?.contains(&medium))
    }
}

fn years_apart(one: &Work, other: &Work) -> Option<u16> {
    Some(one.year?.abs_diff(other.year?))
}
