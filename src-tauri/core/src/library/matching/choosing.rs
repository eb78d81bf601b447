//! How far matching is, and the user's answers where the catalogue leaves a doubt.

use rusqlite::Connection;
use serde::Serialize;

use super::{Ambiguity, Match, background::PROBLEM, identified, years_apart};
use crate::{
    Code, Failure, Result,
    catalogue::CatalogueEntry,
    library::{
        Library, keys,
        lines::{self, Line},
        record::{Matching, Record},
    },
    protocol::work::Work,
    store::{library as rows, settings},
};

const LISTED: usize = 200;
const OFFER_DISMISSED: &str = "matching_offer_dismissed";

/// Each number counts films without an id.
#[derive(Debug, Clone, Default, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MatchingProgress {
    /// False in practice mode, and while Wikidata is turned off.
    pub is_possible: bool,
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
        self.read(|db| {
            let count = |state| rows::count_under(db, keys::matching(state));
            let (mut doubts, waiting) = (self.doubts(db)?, count(Matching::Waiting)?);
            doubts.sort_by_key(|doubt| !doubt.is_likely);
            let without_candidates = count(Matching::Doubtful)? - doubts.len() as u32;
            let ask = |doubt: Doubt| self.ambiguity(doubt.line.id, &doubt.line.body.work, doubt.candidates);
            Ok(MatchingProgress {
                is_possible: self.can_match()?,
                unasked: count(Matching::Unasked)? + without_candidates,
                is_offer_dismissed: settings::get(db, OFFER_DISMISSED)?.unwrap_or(false),
                waiting,
                wait_seconds: self.works.import_wait(),
                problem: settings::get::<Option<String>>(db, PROBLEM)?.flatten().filter(|_| waiting > 0),
                not_found: count(Matching::NotFound)?,
                ambiguous: doubts.len() as u32,
                likely: doubts.iter().filter(|doubt| doubt.is_likely).count() as u32,
                ambiguities: doubts.into_iter().take(LISTED).map(ask).collect::<Result<_>>()?,
            })
        })
    }

    pub fn dismiss_matching_offer(&self) -> Result<()> {
        self.session.db.set_setting(OFFER_DISMISSED, &true)
    }

    /// Settles an [`Ambiguity`]. With no work, the film keeps its title and year alone, and is not asked about again.
    pub fn choose_match(&self, key: &str, work: Option<Work>) -> Result<()> {
        let work = work.map(Work::checked).transpose()?;
        self.write(|db| {
            let gone = || Failure::new(Code::NotFound, "That film is no longer in your library.");
            let mut line: Line = rows::get(db, key)?.ok_or_else(gone)?;
            line.body.matching = Matching::Settled;
            let Some(work) = work else { return lines::save(db, &line) };
            if is_anothers(db, &line, &work)? {
                return Err(Failure::invalid("Another film in your library is that one already."));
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
        for line in rows::under::<Record>(db, keys::matching(Matching::Doubtful))? {
            let Match::Doubtful(candidates) = self.match_of(&line.body.work, true) else { continue };
            let is_likely = matches!(&candidates[..], [only] if years_apart(&only.work, &line.body.work) == Some(1))
                && lines::namesake(db, &line)?.is_none()
                && !is_anothers(db, &line, &candidates[0].work)?;
            doubts.push(Doubt { line, candidates, is_likely });
        }
        Ok(doubts)
    }
}

/// Whether a film that is known to differ from this line's has those ids.
fn is_anothers(db: &Connection, line: &Line, found: &Work) -> Result<bool> {
    Ok(lines::by_id(db, found)?.is_some_and(|other| other.body.work.differs_from(&line.body.work)))
}
