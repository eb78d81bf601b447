//! When the app syncs by itself: at the start, after changes here, when another computer writes, and now and then.

use std::time::Duration;

use futures_util::future::join_all;
use nostr::{Event, Timestamp};
use tokio::{
    sync::Notify,
    time::{Instant, sleep, timeout},
};

use super::{LibrarySync, known::release, round::Occasion};
use crate::{
    Result,
    network::signer::Signer,
    protocol::{kind, list::Role, query::Query, shard},
    session::Topic,
    store::{seconds, shards},
};

/// The first screen has the network and the processor to itself.
const BEFORE_STARTING: Duration = Duration::from_secs(2);
const BETWEEN_ROUNDS: Duration = Duration::from_secs(3600);
const BETWEEN_THOROUGH_ROUNDS: Duration = Duration::from_secs(24 * 3600);
/// It doubles while a problem lasts.
const AFTER_A_PROBLEM: Duration = Duration::from_secs(15);
/// How long changes must have stopped for, and how long they are waited out at most.
const SETTLING: (Duration, Duration) = (Duration::from_secs(2), Duration::from_secs(120));
/// Each round may make the user's phone ring.
const SETTLING_FOR_A_SIGNER: (Duration, Duration) = (Duration::from_secs(15), Duration::from_secs(1800));
/// Another computer may be writing several shards.
const AFTER_NEWS: Duration = Duration::from_secs(1);
const BEFORE_LISTENING_AGAIN: Duration = Duration::from_secs(30);
/// For versions from a clock that is behind.
const OVERLAP: Duration = Duration::from_secs(900);

impl LibrarySync<'_> {
    /// Runs until dropped.
    pub(crate) async fn keep_syncing(&self) {
        let basis = || Result::<_>::Ok((self.saved()?.on_since, self.session.relays_to(Role::Write)?));
        let mut changes = self.session.listen();
        let _ = timeout(BEFORE_STARTING, async {
            let at_start = basis();
            while basis() == at_start {
                changes.next(&[Topic::Outbox]).await;
            }
        })
        .await;
        while self.check_may_sync().is_ok() {
            let current = basis();
            let work = async {
                match &current {
                    Ok((Some(_), relays)) => self.sync_with(relays).await,
                    _ => self.keep_looking_for_copy().await,
                }
                std::future::pending().await
            };
            let changed = async {
                while basis() == current {
                    changes.next(&[Topic::Outbox, Topic::Relays]).await;
                }
            };
            tokio::select! { () = work => {}, () = changed => {} }
        }
    }

    async fn sync_with(&self, relays: &[String]) {
        let (due, news) = (Notify::new(), Notify::new());
        let listening = join_all(relays.iter().map(|url| self.keep_listening(url, &news)));
        let after_news = async {
            loop {
                news.notified().await;
                while timeout(AFTER_NEWS, news.notified()).await.is_ok() {}
                due.notify_one();
            }
        };
        tokio::join!(self.keep_running_rounds(&due), self.keep_noticing_edits(&due), listening, after_news);
    }

    async fn keep_running_rounds(&self, due: &Notify) {
        let (mut thorough_at, mut after_a_problem) = (Instant::now(), AFTER_A_PROBLEM);
        loop {
            let is_thorough = Instant::now() >= thorough_at;
            match self.run_round(if is_thorough { Occasion::Thorough } else { Occasion::Quick }).await {
                Ok(_) if is_thorough => thorough_at = Instant::now() + BETWEEN_THOROUGH_ROUNDS,
                Ok(_) => {}
                Err(failure) => tracing::info!("the library was not synced: {failure}"),
            }
            let pause = if self.has_problems() { after_a_problem } else { BETWEEN_ROUNDS };
            after_a_problem = if self.has_problems() { BETWEEN_ROUNDS.min(pause * 2) } else { AFTER_A_PROBLEM };
            let _ = timeout(pause, due.notified()).await;
        }
    }

    fn has_problems(&self) -> bool {
        self.saved().is_ok_and(|saved| !saved.problems.is_empty())
    }

    /// A burst of edits is one round.
    async fn keep_noticing_edits(&self, due: &Notify) {
        let mut changes = self.session.listen();
        let is_remote = matches!(self.session.signer(), Ok(Signer::Remote(..)));
        let (quiet, longest) = if is_remote { SETTLING_FOR_A_SIGNER } else { SETTLING };
        loop {
            changes.next(&[Topic::Library]).await;
            let settled = async { while timeout(quiet, changes.next(&[Topic::Library])).await.is_ok() {} };
            let _ = timeout(longest, settled).await;
            if self.waiting_changes() != Ok(0) {
                due.notify_one();
            }
        }
    }

    async fn keep_listening(&self, url: &str, news: &Notify) {
        let written = Query::of_kinds([kind::APP_DATA]).by([self.session.author]).limit(1);
        let mut filters = [written.filter().since(Timestamp::now() - OVERLAP), self.deletions_query().filter()];
        let take = |events: Vec<Event>| {
            if events.iter().any(|event| self.is_news(event) == Ok(true)) {
                news.notify_one();
            }
        };
        let mut was_cut = false;
        loop {
            let link = self.session.own_link(url);
            // What failed while the computer was offline need not wait out its pause.
            if was_cut && link.connected().await.is_ok() && self.has_problems() {
                news.notify_one();
            }
            let _ = link.keep_up(&mut filters, take).await;
            was_cut = link.is_spent();
            sleep(BEFORE_LISTENING_AGAIN).await;
        }
    }

    fn is_news(&self, event: &Event) -> Result<bool> {
        Ok((shard::is_shard(event) || event.kind.as_u16() == kind::DELETION)
            && seconds(event.created_at) > self.saved()?.deleted_at
            && self.session.db.read(|db| shards::version(db, &event.id, &release()))?.is_none())
    }
}
