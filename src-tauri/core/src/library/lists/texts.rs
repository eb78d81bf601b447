//! A list's words: their limits, and what becomes of a text that was changed in two places.

use serde::Serialize;

use crate::{Failure, Result};

pub const MOST_NAME_CHARACTERS: usize = 200;
/// Of a description, and of a note.
pub const MOST_TEXT_CHARACTERS: usize = 20_000;
pub const BETWEEN_NAMES: &str = " / ";
pub const BETWEEN_TEXTS: &str = "\n\n";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TextSaved {
    AsTyped,
    /// It had been changed elsewhere meanwhile, and now holds those words too.
    KeptBoth,
}

/// A text that was imported past the limit may stay as long as it is.
pub fn within_limit(what: &str, typed: &str, before: &str, limit: usize) -> Result<String> {
    let typed = typed.trim();
    if typed.chars().nth(limit.max(before.chars().count())).is_some() {
        return Err(Failure::invalid(format!("The {what} is past the limit of {limit} characters.")));
    }
    Ok(typed.to_owned())
}

/// Takes into `stored` a change from `before` to `after` that was made without sight of it.
pub fn take_change(stored: &mut String, before: &str, after: &str, between: &str) -> TextSaved {
    if after == before.trim() || after == before || after == stored {
        return TextSaved::AsTyped;
    }
    // As a whole paragraph, since a short note can be a part of any other's words.
    let holds = |text: &str, part: &str| {
        part.is_empty() || [between, text, between].concat().contains(&[between, part, between].concat())
    };
    if stored == before || holds(after, stored) {
        after.clone_into(stored);
        return TextSaved::AsTyped;
    }
    if !holds(stored, after) {
        stored.push_str(between);
        stored.push_str(after);
    }
    TextSaved::KeptBoth
}

/// As [`take_change`], tag by tag.
pub fn take_tag_changes(stored: &mut Vec<String>, before: &[String], after: &[String]) {
    if stored == before {
        return after.clone_into(stored);
    }
    stored.retain(|tag| after.contains(tag) || !before.contains(tag));
    let added: Vec<String> =
        after.iter().filter(|tag| !before.contains(tag) && !stored.contains(tag)).cloned().collect();
    stored.extend(added);
}
