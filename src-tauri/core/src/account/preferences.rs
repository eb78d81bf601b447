//! How the user wants to read. It is stored, so a new field needs a default.

use serde::{Deserialize, Serialize};

use crate::{Failure, Result, protocol::reference::parse_public_key};

const MOST_ENTRIES: usize = 200;
const LONGEST_UNDO_SECONDS: u8 = 30;

/// From the mildest to the strictest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Treatment {
    Show,
    Cover,
    Hide,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
pub struct Rule {
    /// A warning's reason, or a label's value.
    pub reason: String,
    pub treatment: Treatment,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Preferences {
    /// When off, no server that someone else named is contacted without a click.
    pub load_media: bool,
    pub cover_strangers: bool,
    pub rules: Vec<Rule>,
    pub other_warnings: Treatment,
    /// Public keys whose labels and reports count as those of people the user follows.
    pub labellers: Vec<String>,
    /// Read people on the relays that they write to, and answer them on those that they read.
    #[serde(default = "on")]
    pub use_others_relays: bool,
    /// How long the window holds a post back, so that it can be undone.
    #[serde(default = "undo_seconds")]
    pub undo_seconds: u8,
    /// On the desktop, while the window is not in front.
    #[serde(default = "on")]
    pub notifications: bool,
}

pub(super) fn on() -> bool {
    true
}

fn undo_seconds() -> u8 {
    5
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            load_media: true,
            cover_strangers: true,
            rules: Vec::new(),
            other_warnings: Treatment::Cover,
            labellers: Vec::new(),
            use_others_relays: on(),
            undo_seconds: undo_seconds(),
            notifications: on(),
        }
    }
}

impl Preferences {
    /// Of two rules for one reason, the later stays.
    pub(crate) fn normalised(&self) -> Result<Self> {
        if self.rules.len().max(self.labellers.len()) > MOST_ENTRIES {
            return Err(Failure::invalid(format!("Matinee keeps up to {MOST_ENTRIES} rules and as many labellers.")));
        }
        if self.undo_seconds > LONGEST_UNDO_SECONDS {
            return Err(Failure::invalid(format!("The time to undo is up to {LONGEST_UNDO_SECONDS} seconds.")));
        }
        let mut saved = Self { rules: Vec::new(), labellers: Vec::new(), ..self.clone() };
        for Rule { reason, treatment } in &self.rules {
            let rule = Rule { reason: reason.trim().to_lowercase(), treatment: *treatment };
            if rule.reason.is_empty() {
                return Err(Failure::invalid("Name the reason, such as “spoilers”."));
            }
            saved.rules.retain(|earlier| earlier.reason != rule.reason);
            saved.rules.push(rule);
        }
        for typed in &self.labellers {
            let key = parse_public_key(typed)?;
            saved.labellers.retain(|earlier| *earlier != key);
            saved.labellers.push(key);
        }

        Ok(saved)
    }
}
