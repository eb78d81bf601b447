//! How far matching is, and the user's answers where the catalogue leaves a doubt.

use rusqlite::Connection;
use serde::Serialize;

use super::{Ambiguity, Match, background::problem_of, identified, years_apart};
use crate::{
    Code, Failure, Result,
    catalogue::CatalogueEntry,
    library::{
        Library, keys,
        lines::{self, Line},
        record::{Matching, Record},
    },
    protocol::work::{Medium, Work},
    store::{library as rows, settings},
};

const LISTED: usize = 200;
const OFFER_DISMISSED: &str = "matching_offer_dismissed";

/// Each number counts works without an id.
#[derive(Debug, Clone, Default, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MatchingProgress {
    /// False while no catalogue may be asked about titles.
    pub is_possible: bool,
    /// Catalogues are on. Otherwise only films are matched and counted.
    pub is_for_all_media: bool,
    /// They are on and the user has not stopped matching, so it needs no question.
    pub is_automatic: bool,
    /// [`Library::start_matching`] would send their titles.
    pub unasked: u32,
    /// The user does not want to be reminded of those.
    pub is_offer_dismissed: bool,
    pub waiting: u32,
    /// Until the catalogue may be asked again.
    pub wait_seconds: u32,
    /// Why the last try failed. Another follows by itself.
    pub problem: Option<String>,
    pub not_found: u32,
    pub ambiguous: u32,
    /// Of the ambiguous: those with one candidate, which differs by one year.
    pub likely: u32,
    /// The first 200, with the likely ones first.
    pub ambiguities: Vec<Ambiguity>,
}

struct Doubt {
    line: Line,
    candidates: Vec<CatalogueEntry>,
    is_likely: bool,
}

impl Library<'_> {
    pub fn matching(&self) -> Result<MatchingProgress> {
        let mut progress = MatchingProgress {
            is_for_all_media: self.session.are_catalogues_on()?,
            is_automatic: self.is_automatic()?,
            wait_seconds: self.works.import_wait(),
            ..MatchingProgress::default()
        };
        self.read(|db| {
            let mut doubts = self.doubts(db)?;
            doubts.sort_by_key(|doubt| !doubt.is_likely);
            for &medium in self.matched_media()? {
                let count = |state| rows::count_under(db, &keys::matching(medium, state));
                let waiting = self.agreed_states(medium)?.iter().map(|state| count(*state)).sum::<Result<u32>>()?;
                let with_candidates = doubts.iter().filter(|doubt| doubt.line.body.work.medium == medium).count();
                let open = count(Matching::Unasked)? + count(Matching::Waiting)? + count(Matching::Doubtful)?;
                progress.is_possible |= self.can_match(medium)?;
                progress.unasked += open - waiting - with_candidates as u32;
                progress.waiting += waiting;
                progress.problem = progress.problem.take().or(problem_of(db, medium)?.filter(|_| waiting > 0));
                progress.not_found += count(Matching::NotFound)?;
            }
            let ask = |doubt: Doubt| self.ambiguity(doubt.line.id, &doubt.line.body.work, doubt.candidates);
            Ok(MatchingProgress {
                is_offer_dismissed: settings::get(db, OFFER_DISMISSED)?.unwrap_or(false),
                ambiguous: doubts.len() as u32,
                likely: doubts.iter().filter(|doubt| doubt.is_likely).count() as u32,
                ambiguities: doubts.into_iter().take(LISTED).map(ask).collect::<Result<_>>()?,
                ..progress
            })
        })
    }

    pub fn dismiss_matching_offer(&self) -> Result<()> {
        self.session.db.set_setting(OFFER_DISMISSED, &true)
    }

    /// Settles an [`Ambiguity`]. With no work, it keeps its title and year alone, and is not asked about again.
    pub fn choose_match(&self, key: &str, work: Option<Work>) -> Result<()> {
        let work = work.map(Work::checked).transpose()?;
        self.write(|db| {
            let gone = || Failure::new(Code::NotFound, "That work is no longer in your library.");
            let mut line: Line = rows::get(db, key)?.ok_or_else(gone)?;
            line.body.matching = Matching::Settled;
            let Some(work) = work else { return lines::save(db, &line) };
            if work.medium != line.body.work.medium {
                return Err(Failure::invalid(format!("That is not a {}.", line.body.work.medium.name())));
            }
            if is_anothers(db, &line, &work)? {
                let noun = work.medium.name();
                return Err(Failure::invalid(format!("Another {noun} in your library is that one already.")));
            }
            lines::save(db, &identified(db, line, &work)?)
        })
    }

    /// Takes every single candidate that differs by one year. Gives how many.
    pub fn accept_likely_matches(&self) -> Result<u32> {
        self.write(|db| {
            let mut accepted = 0;
            for Doubt { line, candidates, .. } in self.doubts(db)?.into_iter().filter(|doubt| doubt.is_likely) {
                // An earlier one of these may have taken it.
                if !is_anothers(db, &line, &candidates[0].work)? {
                    lines::save(db, &identified(db, line, &candidates[0].work)?)?;
                    accepted += 1;
                }
            }
            Ok(accepted)
        })
    }

    fn doubts(&self, db: &Connection) -> Result<Vec<Doubt>> {
        let mut doubts = Vec::new();
        let of_medium = |medium: &Medium| rows::under::<Record>(db, &keys::matching(*medium, Matching::Doubtful));
        for line in Medium::ALL.iter().map(of_medium).collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            let Match::Doubtful(candidates) = self.match_of_record(&line.body, true) else { continue };
            let is_likely = matches!(&candidates[..], [only] if years_apart(&only.work, &line.body.work) == Some(1))
                && !line.body.work.format().has_editions()
                && lines::namesake(db, &line)?.is_none()
                && !is_anothers(db, &line, &candidates[0].work)?;
            doubts.push(Doubt { line, candidates, is_likely });
        }
        Ok(doubts)
    }
}

/// Whether a work that is known to differ from this line's has those ids. Two books may be editions of one.
fn is_anothers(db: &Connection, line: &Line, found: &Work) -> Result<bool> {
    let differs = |other: Line| !found.format().has_editions() && other.body.work.differs_from(&line.body.work);
    Ok(lines::by_id(db, found)?.is_some_and(differs))
}
