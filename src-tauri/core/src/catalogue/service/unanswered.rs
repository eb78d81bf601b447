//! Why a catalogue gave no answer, and what could be done about it.

use reqwest::StatusCode;

use super::usage::Wait;
use crate::{Failure, account::CatalogueName, failure::Cause, network::http::network};

pub struct Unanswered {
    pub failure: Failure,
    pub reason: Reason,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// It may be asked again after these seconds.
    Wait(u32),
    /// A smaller question might be answered.
    TooMuchAsked,
    Other,
}

impl Unanswered {
    pub(super) fn answered(status: StatusCode) -> Self {
        // A query service reports a query that ran out of time as its own error.
        let reason =
            if matches!(status.as_u16(), 413 | 414 | 500 | 504) { Reason::TooMuchAsked } else { Reason::Other };
        Self { failure: network(format!("it answered {status}")), reason }
    }

    /// A query service that runs out of time while it answers just stops.
    pub(super) fn cut_short() -> Self {
        Self { failure: network("its answer is not JSON"), reason: Reason::TooMuchAsked }
    }

    pub(super) fn by(self, catalogue: CatalogueName) -> Self {
        let Self { failure, reason } = self;
        Self { failure: Failure::new(failure.code, format!("{catalogue} could not be asked: {failure}.")), reason }
    }
}

impl From<Wait> for Unanswered {
    fn from(wait: Wait) -> Self {
        let seconds = u32::try_from(wait.length().as_secs() + 1).unwrap_or(u32::MAX);
        let why = match wait {
            Wait::Asked(_) => format!("it asks for a wait of {seconds} seconds"),
            Wait::UsedUp(_) => {
                format!("without a contact in Settings it allows few requests, and the next in {seconds} seconds")
            }
        };
        Self { failure: network(why), reason: Reason::Wait(seconds) }
    }
}

impl From<Failure> for Unanswered {
    fn from(failure: Failure) -> Self {
        Self { reason: if failure.is(Cause::TimedOut) { Reason::TooMuchAsked } else { Reason::Other }, failure }
    }
}

impl From<Unanswered> for Failure {
    fn from(unanswered: Unanswered) -> Self {
        unanswered.failure
    }
}
