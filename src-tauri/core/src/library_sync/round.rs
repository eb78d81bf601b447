//! What is gathered in the course of one round.

use super::asking::Holdings;
use crate::{Code, Failure, Result, protocol::server_address::short_name};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// The user has said "now".
    Asked,
    /// At the start, and once a day.
    Thorough,
    /// Something may have changed. A relay that cannot list what it holds is asked only for what is new.
    Quick,
}

pub struct Round {
    pub occasion: Occasion,
    /// Those that have answered.
    pub relays: Vec<Holdings>,
    pub problems: Vec<String>,
    pub has_unreadable_document: bool,
    pub is_refused_by_all: bool,
    pub sent: u32,
    pub received: u32,
    pub changed: u32,
}

impl Round {
    pub fn new(occasion: Occasion, relays: Vec<Holdings>) -> Self {
        Self {
            occasion,
            relays,
            problems: Vec::new(),
            has_unreadable_document: false,
            is_refused_by_all: false,
            sent: 0,
            received: 0,
            changed: 0,
        }
    }

    /// One answer a relay. A failure that is not the relay's ends the round.
    pub fn note_failures(&mut self, answers: Vec<Result<()>>) -> Result<()> {
        for (holdings, answer) in self.relays.iter().zip(answers) {
            match answer {
                Err(why) if matches!(why.code, Code::Network | Code::NotAllowed) => {
                    self.problems.push(relay_problem(&holdings.link.url, &why))
                }
                other => other?,
            }
        }
        Ok(())
    }

    /// A relay that has not said what it holds is sent nothing, since that could replace a version that nobody has read.
    pub fn keep_answering(&mut self, answers: Vec<Result<()>>) -> Result<()> {
        self.note_failures(answers.clone())?;
        let mut answers = answers.iter();
        self.relays.retain(|_| answers.next().is_some_and(Result::is_ok));
        match (self.relays.is_empty(), self.problems.join(" ")) {
            (false, _) => Ok(()),
            (true, why) => Err(Failure::new(Code::Network, if why.is_empty() { "No relay is set." } else { &why })),
        }
    }
}

fn relay_problem(url: &str, why: &Failure) -> String {
    format!("{}: {}.", short_name(url), why.message.trim_end_matches('.'))
}
