//! An entry as the user typed it, and its limits.

use serde::Deserialize;

use super::record::Entry;
use crate::{
    Failure, Result,
    protocol::{day::Day, stars::Stars},
    store::now,
};

const MAX_TEXT_CHARACTERS: usize = 200_000;
const MAX_TAGS: usize = 100;
const MAX_TAG_CHARACTERS: usize = 100;

#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct EntryForm {
    /// When it was watched or read, such as `1995-05-24`.
    pub day: Option<String>,
    /// 0 for none.
    pub half_stars: u8,
    pub text: String,
    pub is_spoiler: bool,
    pub is_rewatch: bool,
    /// A comma also parts tags, as on Letterboxd.
    pub tags: Vec<String>,
}

impl EntryForm {
    /// With today as its day, in this computer's time zone.
    pub fn today() -> Self {
        Self { day: Some(Day::of(now()).into()), ..Self::default() }
    }

    /// It says more than a day.
    pub(super) fn has_details(&self) -> bool {
        self.half_stars > 0 || self.is_rewatch || !self.text.trim().is_empty() || !self.tags.is_empty()
    }

    /// `entry` with what was typed in place of what it had.
    pub(super) fn applied_to(&self, entry: Entry) -> Result<Entry> {
        Ok(Entry {
            day: self.day.as_deref().map(past_day).transpose()?,
            half_stars: checked_stars(self.half_stars)?,
            text: checked_text(&self.text)?,
            is_spoiler: self.is_spoiler,
            is_rewatch: self.is_rewatch,
            tags: checked_tags(&self.tags, "An entry")?,
            ..entry
        })
    }
}

pub fn past_day(typed: &str) -> Result<Day> {
    let day = Day::try_from(typed.trim().to_owned())?;
    // Tomorrow is allowed, since it has already begun in some time zones.
    if day > Day::of(now() + 24 * 3600) { Err(Failure::invalid("That day has not come yet.")) } else { Ok(day) }
}

/// 0 is none.
pub fn checked_stars(half_stars: u8) -> Result<Option<u8>> {
    match Stars::from_halves(half_stars) {
        None if half_stars > 0 => Err(Failure::invalid("Give 0.5 to 5 stars, in halves.")),
        stars => Ok(stars.map(Stars::halves)),
    }
}

pub fn checked_text(text: &str) -> Result<String> {
    if text.chars().nth(MAX_TEXT_CHARACTERS).is_some() {
        return Err(Failure::invalid(format!("The text is past the limit of {MAX_TEXT_CHARACTERS} characters.")));
    }
    Ok(text.trim().to_owned())
}

/// A comma also parts tags. `owner` begins the sentence that refuses them.
pub fn checked_tags(typed: &[String], owner: &str) -> Result<Vec<String>> {
    let mut tags: Vec<String> = Vec::new();
    for tag in typed.iter().flat_map(|typed| typed.split(',')) {
        let tag = tag.split_whitespace().collect::<Vec<_>>().join(" ");
        if tag.is_empty() || tags.contains(&tag) {
            continue;
        }
        if tags.len() == MAX_TAGS || tag.chars().count() > MAX_TAG_CHARACTERS {
            let message = format!("{owner} has up to {MAX_TAGS} tags of up to {MAX_TAG_CHARACTERS} characters.");
            return Err(Failure::invalid(message));
        }
        tags.push(tag);
    }
    Ok(tags)
}
