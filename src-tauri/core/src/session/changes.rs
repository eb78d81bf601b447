//! Says what has changed, so that each screen and each background task wakes only for what it depends on.

use std::{sync::Arc, time::Duration};

use serde::Serialize;
use tokio::{sync::watch, time::sleep};

use super::Session;
use crate::protocol::{kind, work::Medium};

const BETWEEN_LOOKS_AT_OTHER_PROCESSES: Duration = Duration::from_secs(2);

/// Counters that rise when there is something new to show.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Changes {
    pub outbox: u32,
    /// Anything that can be read. It also rises with each of the three below.
    pub feed: u32,
    /// The diary, and the user's own reviews and lists.
    pub library: u32,
    /// Whom the user follows, mutes and trusts, and whom those people follow.
    pub follows: u32,
    /// Which relays and media servers the user and other people use, and what is known of them.
    pub relays: u32,
}

/// One of the counters of [`Changes`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Outbox,
    Feed,
    Library,
    Follows,
    Relays,
}

pub struct Listener {
    receiver: watch::Receiver<Changes>,
    seen: Changes,
}

impl Changes {
    fn count(mut self, topic: Topic) -> u32 {
        *self.counter(topic)
    }

    fn counter(&mut self, topic: Topic) -> &mut u32 {
        match topic {
            Topic::Outbox => &mut self.outbox,
            Topic::Feed => &mut self.feed,
            Topic::Library => &mut self.library,
            Topic::Follows => &mut self.follows,
            Topic::Relays => &mut self.relays,
        }
    }
}

impl Topic {
    const ALL: [Self; 5] = [Self::Outbox, Self::Feed, Self::Library, Self::Follows, Self::Relays];

    /// What an event of this kind changes. The user's own deletion may be of a review or of any list.
    pub fn of_kind(kind: u16, is_own: bool) -> &'static [Self] {
        match (kind, is_own) {
            (kind::FOLLOWS, _) | (kind::MUTES | kind::EMOJI_LIST, true) => &[Self::Follows],
            (kind::RELAYS, _) | (kind::MEDIA_SERVERS, true) => &[Self::Relays],
            (kind::DELETION, true) => &[Self::Library, Self::Follows, Self::Relays],
            (kind::WORK_LIST, true) => &[Self::Library],
            (_, true) if kind == kind::LABEL || Medium::review_kinds().any(|review| review == kind) => &[Self::Library],
            _ => &[Self::Feed],
        }
    }
}

impl Listener {
    /// Waits until one of the topics has changed since the last call, and gives the counters.
    pub async fn next(&mut self, topics: &[Topic]) -> Changes {
        let seen = self.seen;
        let has_changed = |now: &Changes| topics.iter().any(|topic| now.count(*topic) != seen.count(*topic));
        match self.receiver.wait_for(has_changed).await.map(|now| *now).ok() {
            Some(now) => self.seen = now,
            None => std::future::pending().await,
        }
        self.seen
    }

    pub fn seen(&self) -> Changes {
        self.seen
    }
}

impl Session {
    pub fn notify(&self, topic: Topic) {
        self.notify_all(&[topic]);
    }

    /// As one change.
    pub fn notify_all(&self, topics: &[Topic]) {
        let is_readable = topics.iter().any(|topic| *topic != Topic::Outbox);
        let rising =
            Topic::ALL.into_iter().filter(|topic| topics.contains(topic) || (*topic == Topic::Feed && is_readable));
        self.changes.send_if_modified(|changes| {
            for topic in rising {
                let counter = changes.counter(topic);
                *counter = counter.wrapping_add(1);
            }
            !topics.is_empty()
        });
    }

    pub fn listen(&self) -> Listener {
        let mut receiver = self.changes.subscribe();
        let seen = *receiver.borrow_and_update();
        Listener { receiver, seen }
    }

    /// Passes on every change from this call on, until dropped.
    pub fn forward_changes(&self, to: watch::Sender<Changes>) -> impl Future<Output = ()> + use<> {
        let mut listener = self.listen();
        async move {
            loop {
                to.send_replace(listener.next(&Topic::ALL).await);
            }
        }
    }

    /// The command line can change the profile while the window has it open, and cannot say what it changed. This looks
    /// for its writes from this call on, until dropped.
    pub fn notice_other_processes(self: Arc<Self>) -> impl Future<Output = ()> {
        let mut seen = self.outside_versions();
        async move {
            loop {
                sleep(BETWEEN_LOOKS_AT_OTHER_PROCESSES).await;
                let current = self.outside_versions();
                if current != seen {
                    self.notify_all(&Topic::ALL);
                }
                seen = current;
            }
        }
    }

    fn outside_versions(&self) -> [Option<u32>; 2] {
        [self.db.outside_version().ok(), self.events.outside_version().ok()]
    }
}
