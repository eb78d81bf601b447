//! Fetches the further ids, the facts and the posters of the library's works, once the user has turned catalogues on.
//! Saving a record marks it, so only what has changed is looked at, and the work goes on after a restart.

use std::time::Duration;

use futures_util::future::join_all;
use rusqlite::Connection;
use tokio::time::{Instant, sleep, sleep_until};

use super::{
    Library,
    joining::identified,
    keys,
    lines::{self, Line},
    pacing::{Notices, back_off},
    record::Record,
};
use crate::{
    Result,
    protocol::work::{Medium, Work},
    session::Topic,
    store::library::{self as rows, Selection, Sort, marks},
};

/// The screen that shows the change asks first.
const BEFORE_A_RUN: Duration = Duration::from_secs(2);
const BETWEEN_POSTERS: Duration = Duration::from_millis(250);
/// Fewer may just be missing from their server.
const FAILED_POSTERS_OFFLINE: usize = 3;

enum Step {
    Idle,
    NextAt(Instant),
}

impl Library<'_> {
    /// Runs until dropped. Each medium has its own catalogues, so none waits for another.
    pub(crate) async fn keep_describing(&self) {
        join_all(Medium::ALL.iter().map(|medium| self.keep_describing_all(*medium))).await;
    }

    async fn keep_describing_all(&self, medium: Medium) {
        let (mut changes, mut notices, mut failures) = (self.session.listen(), Notices::new(self.session), 0);
        sleep(BEFORE_A_RUN).await;
        loop {
            let chosen = self.session.catalogues();
            match self.describe_next_batch(medium, failures, &mut notices).await {
                Ok(Step::NextAt(time)) => {
                    failures = 0;
                    sleep_until(time).await;
                }
                Ok(Step::Idle) => {
                    notices.flush();
                    // The choice about pictures is among the latter's settings.
                    changes.next(&[Topic::Library, Topic::Relays]).await;
                    sleep(BEFORE_A_RUN).await;
                }
                Err(failure) => {
                    tracing::info!("the library's works were not looked up: {failure}");
                    notices.flush();
                    back_off(self.session, failures, || self.session.catalogues() != chosen).await;
                    failures += 1;
                }
            }
        }
    }

    async fn describe_next_batch(&self, medium: Medium, failures: u32, notices: &mut Notices<'_>) -> Result<Step> {
        if !self.may_describe(medium)? {
            return Ok(Step::Idle);
        }
        self.mark_all_if_due(medium)?;
        let (started, mark) = (Instant::now(), keys::undescribed(medium));
        let (at_once, between_batches) = self.pace(medium)?;
        let marked = self.read(|db| rows::count_under(db, &mark))?;
        if marked == 0 {
            return Ok(Step::Idle);
        }
        // After a failure comes the next batch, so that one which always fails holds up no other.
        let page = (failures % marked.div_ceil(at_once) * at_once, at_once);
        let selection = Selection { medium: medium.name(), keys: vec![mark.clone()], ..Selection::default() };
        let mut batch = self.read(|db| rows::select::<Record>(db, &selection, Sort::LastSeen, page))?;

        let works: Vec<Work> = batch.iter().filter_map(askable).collect();
        let views = || works.iter().map(|work| self.works.view(work)).collect::<Result<Vec<_>>>();
        let (before, outcome) = (views()?, self.works.look_up(&works).await);
        if self.session.db.write(|db| self.save_ids(db, &mut batch))? || views()? != before {
            notices.note_change();
        }
        outcome?;
        self.fetch_posters(medium, &batch).await?;
        self.session.db.write(|db| {
            for line in &batch {
                // One that has been given another id meanwhile keeps its mark.
                if rows::get::<Record>(db, &line.id)?.is_some_and(|now| now.body.work == line.body.work) {
                    marks::unmark(db, &line.id, &mark)?;
                }
            }
            Ok(())
        })?;
        Ok(Step::NextAt(started + if marked > at_once { between_batches } else { Duration::ZERO }))
    }

    fn may_describe(&self, medium: Medium) -> Result<bool> {
        Ok(self.session.are_catalogues_on()? && self.works.may_ask_about(medium)?)
    }

    /// How many go in a batch, and how often: about half of what the medium's catalogue allows.
    fn pace(&self, medium: Medium) -> Result<(u32, Duration)> {
        let (at_once, seconds) = match medium {
            Medium::Film if self.session.catalogues()?.has_contact() => (50, 5),
            Medium::Film => (50, 45),
            Medium::Series => (5, 10),
            Medium::Book => (40, 5),
        };
        Ok((at_once, Duration::from_secs(seconds)))
    }

    /// The note of it is in the cache, and so grows old and is deleted with the answers that it stands for.
    fn mark_all_if_due(&self, medium: Medium) -> Result<()> {
        let (chosen, lookups) = (self.session.catalogues()?, &self.session.lookups);
        let sources = [chosen.use_wikidata, chosen.use_cinemeta, !chosen.tmdb_key.is_empty()];
        let basis = (chosen.language, sources, self.session.preferences()?.load_media);
        let note = format!("described {}", medium.name());
        if lookups.is_fresh(&note) && lookups.get(&note).as_ref() == Some(&basis) {
            return Ok(());
        }
        self.bring_up_to_date()?;
        self.session.db.write(|db| marks::mark_all(db, medium.name(), &keys::undescribed(medium)))?;
        lookups.put([(note, basis)])
    }

    /// Leaves each line as it is now stored. True if any has changed.
    fn save_ids(&self, db: &Connection, batch: &mut [Line]) -> Result<bool> {
        let mut has_changed = false;
        for line in batch {
            // Read again, since the user may have changed it meanwhile.
            let stored = rows::get::<Record>(db, &line.id)?;
            let Some(stored) = stored.filter(|stored| stored.body.work == line.body.work) else { continue };
            let Some(found) = askable(&stored).and_then(|work| self.works.known(&work)) else { continue };
            let (id, before) = (stored.id.clone(), stored.body.clone());
            *line = identified(db, stored, &found.work)?;
            line.body.add_authors(found.creators);
            if line.id != id || line.body != before {
                lines::save(db, line)?;
                has_changed = true;
            }
        }
        Ok(has_changed)
    }

    async fn fetch_posters(&self, medium: Medium, batch: &[Line]) -> Result<()> {
        let (mut failed, mut is_online) = (0, false);
        for work in batch.iter().filter_map(askable) {
            // For each, since the user may turn either off meanwhile.
            let may_fetch = self.session.preferences()?.load_media && self.may_describe(medium)?;
            if !may_fetch || self.works.details(&work)?.poster.is_none() {
                continue;
            }
            match self.works.fetch_poster(&work).await {
                Ok(()) => is_online = true,
                Err(failure) if !is_online && failed + 1 == FAILED_POSTERS_OFFLINE => return Err(failure),
                Err(_) => failed += 1,
            }
            sleep(BETWEEN_POSTERS).await;
        }
        Ok(())
    }
}

/// Titles go out only through matching, which the user can stop.
fn askable(line: &Line) -> Option<Work> {
    line.body.work.clone().checked().ok().filter(Work::has_id)
}

impl Record {
    /// Only a book's record names who made it.
    pub(super) fn add_authors(&mut self, creators: Vec<String>) {
        if self.creators.is_empty() && self.work.format().has_editions() {
            self.creators = creators;
        }
    }
}
