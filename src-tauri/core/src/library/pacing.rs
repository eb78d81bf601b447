//! Keeps work in the background from troubling screens, and catalogues that do not answer.

use std::time::Duration;

use tokio::time::{Instant, timeout};

use crate::session::{Session, Topic};

/// Every screen of the library reads again when it is told of a change.
const BETWEEN_NOTICES: Duration = Duration::from_secs(10);
const AFTER_A_FAILURE: Duration = Duration::from_secs(60);
const MOST_DOUBLINGS: u32 = 4;

/// Tells screens of a long run of changes now and then, and at its end.
pub struct Notices<'a> {
    session: &'a Session,
    last: Option<Instant>,
    is_due: bool,
}

impl<'a> Notices<'a> {
    pub fn new(session: &'a Session) -> Self {
        Self { session, last: None, is_due: false }
    }

    pub fn note_change(&mut self) {
        self.is_due = true;
        if self.last.is_none_or(|last| last.elapsed() >= BETWEEN_NOTICES) {
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        if std::mem::take(&mut self.is_due) {
            self.last = Some(Instant::now());
            self.session.notify(Topic::Library);
        }
    }
}

/// From one minute to sixteen, by how many tries have failed before. It ends early once `has_changed`.
pub async fn back_off(session: &Session, earlier_failures: u32, has_changed: impl Fn() -> bool) {
    let mut changes = session.listen();
    let changed = async {
        while !has_changed() {
            changes.next(&[Topic::Library]).await;
        }
    };
    let _ = timeout(AFTER_A_FAILURE * 2_u32.pow(earlier_failures.min(MOST_DOUBLINGS)), changed).await;
}
