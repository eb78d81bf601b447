//! Ways in which a relay fails its users without saying so, and a limit on events. A test may change them at any time.

use std::time::{Duration, Instant};

use nostr::Event;
use serde_json::{Value, json};

#[derive(Default)]
pub struct Faults {
    /// It says OK to each event, and does not store it.
    pub drops: bool,
    /// It says OK to each event, and puts it among the `delayed`.
    pub delays: bool,
    pub delayed: Vec<Event>,
    /// It serves no event that holds one of these texts, such as an id or a `d`. The empty text is in all.
    pub withheld: Vec<String>,
    /// It answers `rate-limited` to an event that comes sooner than this after the last that it took.
    pub between_events: Duration,
    /// How many events it has been sent, whatever became of them.
    pub offered: usize,
    last_taken_at: Option<Instant>,
}

impl Faults {
    /// The answer, if the message does not reach the relay.
    pub(super) fn intercept(&mut self, message: &[Value]) -> Option<Value> {
        let event = message.get(1).filter(|_| message[0] == "EVENT")?;
        self.offered += 1;
        if self.last_taken_at.is_some_and(|time| time.elapsed() < self.between_events) {
            return Some(json!(["OK", event["id"], false, "rate-limited: slow down"]));
        }
        self.last_taken_at = Some(Instant::now());
        if self.delays {
            self.delayed.push(serde_json::from_value(event.clone()).ok()?);
        }
        (self.drops || self.delays).then(|| json!(["OK", event["id"], true, ""]))
    }

    pub(super) fn withholds(&self, frame: &str) -> bool {
        frame.starts_with("[\"EVENT\"") && self.withheld.iter().any(|text| frame.contains(text))
    }
}
