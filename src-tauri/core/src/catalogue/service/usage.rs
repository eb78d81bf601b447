//! What one catalogue's server has been sent lately, and when it may be sent more. Times are milliseconds since 1970.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use url::Url;

use crate::network::wikimedia::is_wikimedia;

/// What Wikimedia allows in a minute, over all its hosts, to a User-Agent that names no contact.
const ANONYMOUS_LIMIT: usize = 10;
/// With a margin, since the server counts a request when it arrives.
const MINUTE: u64 = 62_000;
const DAY: u64 = 24 * 3_600_000;

/// It is cached, so a new field needs a default.
#[derive(Default, Clone, PartialEq, Serialize, Deserialize)]
pub struct Usage {
    /// The last minute's requests without a contact, oldest first.
    sent: Vec<u64>,
    /// The end of its `Retry-After`.
    busy_until: u64,
    /// A mirror that has turned away more than Wikimedia allows is held to that limit until then.
    limited_until: u64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wait {
    /// By the server.
    Asked(Duration),
    /// The minute's requests are.
    UsedUp(Duration),
}

impl Wait {
    pub fn length(self) -> Duration {
        let (Self::Asked(length) | Self::UsedUp(length)) = self;
        length
    }
}

impl Usage {
    pub fn asked_wait(&self, now: u64) -> Option<Wait> {
        (self.busy_until > now).then(|| Wait::Asked(Duration::from_millis(self.busy_until - now)))
    }

    /// Counts a request without a contact, if it `leaves` that many of the minute's for others.
    pub fn take(&mut self, url: &Url, leaves: usize, now: u64) -> Option<Wait> {
        if (is_wikimedia(url) || self.limited_until > now)
            && let Some(blocking) = self.sent.iter().nth_back(ANONYMOUS_LIMIT - leaves - 1)
        {
            return Some(Wait::UsedUp(Duration::from_millis(blocking + MINUTE - now)));
        }
        self.sent.push(now);
        None
    }

    pub fn note_refusal(&mut self, seconds: u32, now: u64) {
        self.busy_until = self.busy_until.max(now + u64::from(seconds) * 1000);
        if self.sent.len() > ANONYMOUS_LIMIT {
            self.limited_until = now + DAY;
        }
    }

    /// Forgets what is past, and what a clock that has since been set back put into the future. False if nothing is left.
    pub fn bring_up_to(&mut self, now: u64) -> bool {
        self.sent.retain(|at| *at <= now && now - at < MINUTE);
        for until in [&mut self.busy_until, &mut self.limited_until] {
            *until = if (now..=now + DAY).contains(until) { *until } else { 0 };
        }
        *self != Self::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_minute_ever_holds_more_than_ten_and_few_are_wasted() {
        let (url, mut usage, mut sent) =
            (Url::parse("https://www.wikidata.org").unwrap(), Usage::default(), Vec::new());
        for now in (DAY..DAY + 10 * MINUTE).step_by(700) {
            usage.bring_up_to(now);
            sent.extend(usage.take(&url, 0, now).is_none().then_some(now));
        }
        assert!(sent.windows(11).all(|eleven| eleven[10] - eleven[0] > 60_000));
        assert_eq!(sent.len(), 100);
    }

    #[test]
    fn a_clock_that_is_set_back_causes_no_long_wait() {
        let mut usage = Usage { sent: vec![9 * DAY; 11], ..Usage::default() };
        usage.note_refusal(30, 9 * DAY);
        assert!(!usage.bring_up_to(DAY));
    }
}
