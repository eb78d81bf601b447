//! Asks the catalogues about the titles that the user has agreed to send, a batch at a time. What is left is in the
//! profile, so it goes on after a restart.

use std::time::Duration;

use futures_util::future::join_all;
use rusqlite::Connection;
use tokio::time::sleep;

use super::{Match, identified, listed::ListedTitles};
use crate::{
    Result,
    library::{
        Library, keys,
        lines::{self, Line},
        pacing::{Notices, back_off},
        record::{Matching, Record},
    },
    protocol::work::Medium,
    session::Topic,
    store::{library as rows, settings},
};

/// The user has stopped matching, so catalogues that are on do not start it by themselves.
const STOPPED: &str = "matching_stopped";
/// A search that the user is watching finds the catalogue free in between.
const BETWEEN_REQUESTS: Duration = Duration::from_secs(2);

enum Step {
    Idle,
    Pause(Duration),
    /// The catalogue's, which the screen shows.
    Wait(Duration),
}

impl Library<'_> {
    /// The user agrees that the titles of the works without an id go to the catalogues, while the app runs. Unless
    /// catalogues are on, those are only the films'.
    pub fn start_matching(&self) -> Result<()> {
        let media = self.matched_media()?;
        self.write(|db| {
            for medium in media {
                restate(db, *medium, Matching::Unasked, Matching::Waiting)?;
                // Their candidates may have left the cache. Those that have not cost no request.
                restate(db, *medium, Matching::Doubtful, Matching::Waiting)?;
            }
            settings::set(db, STOPPED, &false)
        })
    }

    /// Until [`Self::start_matching`], also for what is imported later.
    pub fn stop_matching(&self) -> Result<()> {
        self.write(|db| {
            Medium::ALL.iter().try_for_each(|medium| restate(db, *medium, Matching::Waiting, Matching::Unasked))?;
            settings::set(db, STOPPED, &true)
        })
    }

    /// Runs until dropped. Each medium has its own catalogue, so none waits for another.
    pub(crate) async fn keep_matching(&self) {
        join_all(Medium::ALL.iter().map(|medium| self.keep_matching_all(*medium))).await;
    }

    /// Turning catalogues on is consent enough.
    pub(super) fn is_automatic(&self) -> Result<bool> {
        Ok(self.session.are_catalogues_on()? && !self.session.db.setting(STOPPED)?.unwrap_or(false))
    }

    /// Those whose titles may be sent.
    pub(super) fn agreed_states(&self, medium: Medium) -> Result<&'static [Matching]> {
        let is_automatic = self.is_automatic()? && self.can_match(medium)?;
        Ok(if is_automatic { &[Matching::Waiting, Matching::Unasked] } else { &[Matching::Waiting] })
    }

    async fn keep_matching_all(&self, medium: Medium) {
        let (mut changes, mut notices, mut failures) = (self.session.listen(), Notices::new(self.session), 0);
        let mut listed = ListedTitles::default();
        // After a failure, other settings, or stopping and starting, try again at once.
        let choices = || (self.session.catalogues(), self.session.db.setting::<bool>(STOPPED));
        loop {
            let chosen = choices();
            let outcome = match self.match_next_batch(medium, &mut notices).await {
                Ok(Step::Idle) => self.match_next_listed(medium, &mut listed, &mut notices).await,
                outcome => outcome,
            };
            let problem = outcome.as_ref().err().map(|failure| failure.message.clone());
            if let Err(failure) = self.note_problem(medium, problem) {
                tracing::warn!("matching: {failure}");
            }
            if !matches!(outcome, Ok(Step::Pause(_))) {
                notices.flush();
            }
            match &outcome {
                Ok(Step::Pause(length) | Step::Wait(length)) => sleep(*length).await,
                Ok(Step::Idle) => drop(changes.next(&[Topic::Library, Topic::Relays]).await),
                Err(_) => back_off(self.session, failures, || choices() != chosen).await,
            }
            failures = if outcome.is_ok() { 0 } else { failures + 1 };
        }
    }

    async fn match_next_batch(&self, medium: Medium, notices: &mut Notices<'_>) -> Result<Step> {
        let Some(titles) = self.works.titles(medium) else { return Ok(Step::Idle) };
        let mut batch: Vec<Line> = Vec::new();
        for state in self.agreed_states(medium)? {
            let room = (titles.at_once() - batch.len()) as u32;
            batch.extend(self.read(|db| rows::first_under(db, &keys::matching(medium, *state), room))?);
        }
        if batch.is_empty() {
            return Ok(Step::Idle);
        }
        if !self.can_match(medium)? {
            return self.write(|db| restate(db, medium, Matching::Waiting, Matching::Unasked)).map(|()| Step::Idle);
        }
        let name = |line: &Line| Some(titles.name_for(line.body.work.title.as_ref()?, &line.body.creators));
        let wanted: Vec<String> = batch.iter().filter_map(name).collect();
        let is_cached = titles.unasked(medium, &wanted.iter().map(String::as_str).collect::<Vec<_>>())?.is_empty();
        if let Some(seconds) = self.try_match_titles(medium, &wanted).await? {
            notices.note_change();
            return Ok(Step::Wait(Duration::from_secs(seconds.into())));
        }
        // A catalogue that was turned off meanwhile has not said that it lacks them.
        if self.can_match(medium)? {
            self.session.db.write(|db| batch.iter().try_for_each(|line| self.settle(db, &line.id)))?;
            notices.note_change();
        }
        let is_last = batch.len() < titles.at_once();
        Ok(Step::Pause(if is_cached || is_last { Duration::ZERO } else { BETWEEN_REQUESTS }))
    }

    async fn match_next_listed(
        &self,
        medium: Medium,
        listed: &mut ListedTitles,
        notices: &mut Notices<'_>,
    ) -> Result<Step> {
        let may_ask = || Result::<_>::Ok(self.is_automatic()? && self.can_match(medium)?);
        let Some(titles) = self.works.titles(medium).filter(|_| may_ask() == Ok(true)) else { return Ok(Step::Idle) };
        let batch = self.read(|db| listed.next(db, medium, titles.at_once()))?;
        if batch.is_empty() {
            return Ok(Step::Idle);
        }
        let is_cached = titles.unasked(medium, &batch.iter().map(String::as_str).collect::<Vec<_>>())?.is_empty();
        if let Some(seconds) = self.try_match_titles(medium, &batch).await? {
            return Ok(Step::Wait(Duration::from_secs(seconds.into())));
        }
        if may_ask()? {
            listed.note_asked(&batch);
            if self.session.db.write(|db| self.match_listed(db, medium, &batch))? {
                notices.note_change();
            }
        }
        Ok(Step::Pause(if is_cached { Duration::ZERO } else { BETWEEN_REQUESTS }))
    }

    /// Reads it again, since the user may have changed it meanwhile.
    fn settle(&self, db: &Connection, id: &str) -> Result<()> {
        let Some(mut line) = rows::get::<Record>(db, id)? else { return Ok(()) };
        if line.body.work.has_id() || line.body.matching == Matching::Settled {
            return Ok(());
        }
        // Books of one title are told apart by their authors.
        let has_namesake = !line.body.work.format().has_editions() && lines::namesake(db, &line)?.is_some();
        match self.match_of_record(&line.body, has_namesake) {
            Match::Sure(found) => line = identified(db, line, &found)?,
            Match::Doubtful(_) => line.body.matching = Matching::Doubtful,
            Match::None => line.body.matching = Matching::NotFound,
        }
        lines::save(db, &line)
    }

    fn note_problem(&self, medium: Medium, problem: Option<String>) -> Result<()> {
        if self.session.db.read(|db| problem_of(db, medium))? != problem {
            self.session.db.set_setting(&problem_setting(medium), &problem)?;
            self.session.notify(Topic::Library);
        }
        Ok(())
    }
}

/// Why the last batch failed, if it did.
pub fn problem_of(db: &Connection, medium: Medium) -> Result<Option<String>> {
    Ok(settings::get::<Option<String>>(db, &problem_setting(medium))?.flatten())
}

fn problem_setting(medium: Medium) -> String {
    format!("{}_matching_problem", medium.name())
}

fn restate(db: &Connection, medium: Medium, from: Matching, to: Matching) -> Result<()> {
    for mut line in rows::under::<Record>(db, &keys::matching(medium, from))? {
        line.body.matching = to;
        lines::save(db, &line)?;
    }
    Ok(())
}
