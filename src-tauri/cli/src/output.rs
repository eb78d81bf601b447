//! Results for people or for scripts, and the exit status.

use std::{
    io::{self, IsTerminal, Write},
    path::Path,
};

use matinee_core::{Failure, Receipt, without_secrets};
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Failed = 1,
    WrongUsage = 2,
    InOutbox = 3,
}

#[derive(Clone, Copy)]
pub struct Output {
    pub json: bool,
}

impl Output {
    pub fn result(self, for_scripts: &Value, for_people: &str) {
        let line = if self.json { for_scripts.to_string() } else { printable(for_people) };
        // A reader that has gone, such as `head`, must not stop a delivery half way.
        let _ = writeln!(io::stdout(), "{line}");
    }

    /// For people only, on standard error.
    pub fn remark(self, text: &str) {
        if !self.json {
            let _ = writeln!(io::stderr(), "{}", printable(text));
        }
    }

    /// For scripts too, on standard error.
    pub fn caution(self, text: &str) {
        Self { json: false }.remark(text);
    }

    pub fn progress(self, text: &str) {
        if io::stderr().is_terminal() {
            self.remark(text);
        }
    }

    pub fn failure(self, failure: &Failure, source: Option<&Path>) -> Exit {
        let mut line = json!({ "error": failure });
        if let Some(source) = source {
            line["source"] = json!(without_secrets(&source.to_string_lossy()));
        }
        self.problem(&line, &format!("error: {failure}"));
        Exit::Failed
    }

    pub fn wrong_usage(self, message: &str) -> Exit {
        let message = without_secrets(message.trim());
        let bare = message.trim_start_matches("error: ");
        self.problem(&json!({ "error": { "code": "usage", "message": bare } }), &message);
        Exit::WrongUsage
    }

    pub fn receipt(self, receipt: &Receipt) -> Exit {
        let mut lines = vec![match (&receipt.id, &receipt.problem) {
            (Some(id), _) if receipt.is_sent() => format!("Sent: {id}"),
            (_, problem) => format!(
                "Saved in the outbox, and not sent yet. {}\nThe window sends it, or: matinee-cli outbox flush",
                problem.as_deref().unwrap_or_default()
            ),
        }];
        if receipt.is_sent() {
            lines.extend(receipt.accepted.iter().map(|relay| format!("  accepted  {relay}")));
            lines.extend(receipt.refused.iter().map(|no| format!("  refused   {}  {}", no.relay, no.reason)));
        }
        self.result(&json!(receipt), &lines.join("\n"));
        if receipt.is_sent() { Exit::Done } else { Exit::InOutbox }
    }

    fn problem(self, for_scripts: &Value, for_people: &str) {
        if self.json { self.result(for_scripts, for_people) } else { self.remark(for_people) }
    }
}

/// File names and posts can hold escape sequences, which a terminal would obey.
fn printable(text: &str) -> String {
    text.chars()
        .map(|character| if character.is_control() && character != '\n' { '\u{FFFD}' } else { character })
        .collect()
}
