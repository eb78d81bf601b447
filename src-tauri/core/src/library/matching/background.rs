//! Asks the catalogue about the titles that the user has agreed to send, a batch at a time. What is left is in the
//! profile, so it goes on after a restart.

use std::time::Duration;

use rusqlite::Connection;
use tokio::time::sleep;

use super::{Match, identified};
use crate::{
    Result,
    library::{
        Library, keys,
        lines::{self, Line},
        record::{Matching, Record},
    },
    protocol::work::Medium,
    session::Topic,
    store::library as rows,
};

/// Why the last batch failed, if it did.
pub const PROBLEM: &str = "matching_problem";
const AFTER_A_FAILURE: Duration = Duration::from_secs(60);

impl Library<'_> {
    /// The user agrees that the titles of the films without an id go to the catalogue, while the app runs.
    pub fn start_matching(&self) -> Result<()> {
        self.write(|db| {
            restate(db, Matching::Unasked, Matching::Waiting)?;
            // Their candidates may have left the cache. Those that have not cost no request.
            restate(db, Matching::Doubtful, Matching::Waiting)
        })
    }

    pub fn stop_matching(&self) -> Result<()> {
        self.write(|db| restate(db, Matching::Waiting, Matching::Unasked))
    }

    /// Runs until dropped.
    pub(crate) async fn keep_matching(&self) {
        let mut changes = self.session.listen();
        loop {
            let outcome = self.match_next_batch().await;
            if let Err(failure) = self.note_problem(outcome.as_ref().err().map(|failure| failure.message.clone())) {
                tracing::warn!("matching: {failure}");
            }
            match outcome {
                Ok(Some(wait)) => sleep(wait).await,
                Ok(None) => drop(changes.next(&[Topic::Library, Topic::Relays]).await),
                Err(_) => {
                    // Stopping and starting tries again at once.
                    changes = self.session.listen();
                    let _ = tokio::time::timeout(AFTER_A_FAILURE, changes.next(&[Topic::Library])).await;
                }
            }
        }
    }

    /// Gives how long to wait before the next, or `None` if nothing is left.
    async fn match_next_batch(&self) -> Result<Option<Duration>> {
        let Some(titles) = self.works.titles(Medium::Film) else { return Ok(None) };
        let waiting = keys::matching(Matching::Waiting);
        let batch = self.read(|db| rows::first_under::<Record>(db, waiting, titles.at_once() as u32))?;
        if batch.is_empty() {
            return Ok(None);
        }
        if !self.can_match()? {
            return self.stop_matching().map(|()| None);
        }
        let wanted: Vec<String> = batch.iter().filter_map(|line| line.body.work.title.clone()).collect();
        if let Some(seconds) = self.try_match_titles(Medium::Film, &wanted).await? {
            self.session.notify(Topic::Library);
            return Ok(Some(Duration::from_secs(seconds.into())));
        }
        self.write(|db| {
            // Read again, since the user may have changed them meanwhile.
            for line in batch.iter().filter_map(|line| rows::get::<Record>(db, &line.id).transpose()) {
                self.settle(db, line?)?;
            }
            Ok(Some(Duration::ZERO))
        })
    }

    fn settle(&self, db: &Connection, mut line: Line) -> Result<()> {
        if line.body.work.has_id() || line.body.matching == Matching::Settled {
            return Ok(());
        }
        match self.match_of(&line.body.work, lines::namesake(db, &line)?.is_some()) {
            Match::Sure(found) => line = identified(db, line, &found)?,
            Match::Doubtful(_) => line.body.matching = Matching::Doubtful,
            Match::None => line.body.matching = Matching::NotFound,
        }
        lines::save(db, &line)
    }

    fn note_problem(&self, problem: Option<String>) -> Result<()> {
        if self.session.db.setting::<Option<String>>(PROBLEM)?.flatten() != problem {
            self.session.db.set_setting(PROBLEM, &problem)?;
            self.session.notify(Topic::Library);
        }
        Ok(())
    }
}

fn restate(db: &Connection, from: Matching, to: Matching) -> Result<()> {
    for mut line in rows::under::<Record>(db, keys::matching(from))? {
        line.body.matching = to;
        lines::save(db, &line)?;
    }
    Ok(())
}
