//! Keeps the outbox moving while the app runs: at once, after a restart, and again after each back-off.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard},
    time::Duration,
};

use futures_util::{StreamExt, stream::FuturesUnordered};
use tokio::{sync::Notify, time::sleep};
use tokio_util::sync::CancellationToken;

use super::{Outbox, Progress, Stage, delivery::DeliveryRun, task::Item};
use crate::{
    Code, Failure,
    failure::Cause,
    session::Topic,
    store::{now, outbox as rows},
    sync::lock,
};

/// Enough that a long upload holds up no short post.
const AT_ONCE: usize = 4;
/// The command line can add items without waking this process.
const LONGEST_SLEEP_SECONDS: u32 = 20;

/// The attempts under way in this process.
#[derive(Default)]
pub struct Attempts {
    pub(super) wake: Notify,
    running: Mutex<HashMap<String, (Progress, CancellationToken)>>,
    /// Of each item whose last attempt here failed.
    causes: Mutex<HashMap<String, Option<Cause>>>,
}

impl Attempts {
    /// `None` unless this process has tried the item, and failed.
    pub(super) fn last_cause(&self, id: &str) -> Option<Option<Cause>> {
        lock(&self.causes).get(id).copied()
    }

    pub(super) fn note_outcome(&self, id: &str, problem: Option<&Failure>) {
        let mut causes = lock(&self.causes);
        match problem {
            Some(failure) => causes.insert(id.to_owned(), failure.cause),
            None => causes.remove(id),
        };
    }

    pub(super) fn progress(&self, id: &str) -> Option<Progress> {
        self.running().get(id).map(|(progress, _)| *progress)
    }

    /// True if that is news.
    pub(super) fn set_progress(&self, id: &str, progress: Progress) -> bool {
        self.running().get_mut(id).is_some_and(|(current, _)| std::mem::replace(current, progress) != progress)
    }

    pub(super) fn cancel(&self, id: &str) {
        if let Some((_, token)) = self.running().get(id) {
            token.cancel();
        }
    }

    fn running(&self) -> MutexGuard<'_, HashMap<String, (Progress, CancellationToken)>> {
        lock(&self.running)
    }
}

impl Outbox {
    /// Runs until dropped, which also stops its attempts.
    pub async fn keep_delivering(&self) {
        self.attempts.running().clear();
        if let Err(failure) = self.resume() {
            tracing::error!("resuming the outbox: {failure}");
        }
        let mut under_way = FuturesUnordered::new();
        loop {
            let schedule = self.session.db.read(rows::schedule);
            let mut wait = LONGEST_SLEEP_SECONDS;
            for (id, due_at) in
                schedule.inspect_err(|failure| tracing::error!("reading the outbox: {failure}")).unwrap_or_default()
            {
                if due_at > now() {
                    wait = wait.min(due_at.saturating_sub(now()));
                } else if under_way.len() < AT_ONCE && self.attempts.progress(&id).is_none() {
                    let token = CancellationToken::new();
                    self.attempts
                        .running()
                        .insert(id.clone(), (Progress { stage: Stage::Sending, percent: 0 }, token.clone()));
                    under_way.push(self.attempt(id, token));
                }
            }
            tokio::select! {
                () = self.attempts.wake.notified() => {}
                () = sleep(Duration::from_secs(wait.into())) => {}
                Some(()) = under_way.next() => {}
            }
        }
    }

    async fn attempt(&self, id: String, token: CancellationToken) {
        self.session.notify(Topic::Outbox);
        let mut run = DeliveryRun::new(self);
        // On a very slow line, the system's send buffer alone can take longer to drain than the first limit.
        let earlier_attempts = self.session.db.read(|db| rows::get(db, &id)).map_or(0, |item: Item| item.attempts);
        run.uploader.patience *= 1 << earlier_attempts.min(3);
        if let Some(Err(failure)) = token.run_until_cancelled(run.deliver(&id)).await
            && failure.code != Code::NotFound
        {
            // The back-off could not be saved, as on a full disk, so it is kept here.
            tracing::error!("delivering: {failure}");
            token.run_until_cancelled(sleep(Duration::from_secs(LONGEST_SLEEP_SECONDS.into()))).await;
        }
        self.attempts.running().remove(&id);
        self.session.notify(Topic::Outbox);
    }
}
