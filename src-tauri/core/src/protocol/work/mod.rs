//! What a review is about: a film, or a work in another medium. It has several ids, so that no one database owns it.

mod editions;
mod format;
mod medium;
pub mod stored;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use unicode_normalization::char::is_combining_mark;

pub use self::{
    editions::Editions,
    format::Words,
    medium::{
        Medium, Scheme, YEARS, is_on_site, is_wikidata_id, isbn_spellings, letterboxd_id, link_in, segment_after,
    },
    stored::Film,
};
use self::{format::Format, medium::same_letterboxd_film};
use super::{Message, person::one_line, words};
use crate::{Failure, Result};

pub const NAME_CHARACTERS: usize = 300;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[non_exhaustive]
pub struct Work {
    pub medium: Medium,
    pub title: Option<String>,
    pub year: Option<u16>,
    pub ids: BTreeMap<Scheme, String>,
}

impl Work {
    /// Of which nothing is known yet.
    pub(crate) fn blank(medium: Medium) -> Self {
        Self { medium, title: None, year: None, ids: BTreeMap::new() }
    }

    /// From a link or an id.
    pub(crate) fn from_reference(medium: Medium, reference: &str) -> Option<Self> {
        let mut work = Self::blank(medium);
        work.add_reference(reference).then_some(work)
    }

    /// From a title and a year, either of which may be empty, and any links or ids. "Title (1998)" gives both.
    pub fn from_typed<'a>(
        medium: Medium,
        title: &str,
        year: &str,
        references: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self> {
        let Words { noun, id_name, .. } = medium.format().words();
        let mut work = Self::blank(medium);
        if title.trim().chars().nth(NAME_CHARACTERS).is_some() {
            return Err(Failure::invalid(format!(
                "The title is longer than the limit of {NAME_CHARACTERS} characters."
            )));
        }
        work.title = Some(title.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|title| !title.is_empty());
        if let Some(typed) = Some(year.trim()).filter(|year| !year.is_empty()) {
            let wrong =
                || Failure::invalid(format!("“{typed}” is not a {noun}’s year. Give four digits, such as 1995."));
            work.year =
                Some(typed.parse().ok().filter(|year| medium.format().years().contains(year)).ok_or_else(wrong)?);
        }
        // Beside another year, the one in brackets is part of the title.
        if let Some((title, Some(year))) = work.title.as_deref().map(split_year)
            && work.year.map_or(medium.format().years().contains(&year), |typed| typed == year)
        {
            (work.title, work.year) = (Some(title.to_owned()), Some(year));
        }
        match references.into_iter().find(|reference| !work.add_reference(reference)) {
            Some(wrong) => Err(Failure::invalid(format!("“{wrong}” is not a {noun}’s {id_name}."))),
            None => work.checked(),
        }
    }

    /// From a review's `title`, `year` and `i` tags.
    fn from_tags(medium: Medium, message: &Message) -> Self {
        let year = message.value("year").and_then(|year| year.parse().ok());
        let mut work = Self {
            title: message.value("title").map(str::to_owned),
            year: year.filter(|year| medium.format().years().contains(year)),
            ..Self::blank(medium)
        };
        for reference in message.values("i") {
            work.add_reference(reference);
        }
        work
    }

    fn write_name(&self, message: &mut Message) {
        if let Some(title) = &self.title {
            message.tag(&["title", title]);
        }
        if let Some(year) = self.year {
            message.tag(&["year", &year.to_string()]);
        }
    }

    pub(crate) fn format(&self) -> &'static dyn Format {
        self.medium.format()
    }

    /// A work that comes from a host is checked like anything typed.
    pub(crate) fn checked(self) -> Result<Self> {
        let has_sound_ids = self.ids.iter().all(|(scheme, id)| self.format().is_id(*scheme, id));
        if has_sound_ids && !self.keys().is_empty() { Ok(self) } else { Err(self.too_vague()) }
    }

    pub(crate) fn too_vague(&self) -> Failure {
        let Words { noun, id_name, .. } = self.format().words();
        Failure::invalid(format!("Give the {noun}’s title and year, or its {id_name}."))
    }

    /// False if it is no link to, and no id of, a work in this medium.
    pub(crate) fn add_reference(&mut self, reference: &str) -> bool {
        let Some((scheme, id)) = self.format().parse_id(reference) else { return false };
        self.ids.insert(scheme, id);
        true
    }

    /// Unless it has one in that scheme already.
    pub(crate) fn fill_id(&mut self, scheme: Scheme, id: Option<impl ToString>) {
        if let Some(id) = id {
            self.ids.entry(scheme).or_insert(id.to_string());
        }
    }

    pub(crate) fn id(&self, scheme: Scheme) -> Option<&str> {
        self.ids.get(&scheme).map(String::as_str)
    }

    /// One that catalogues and other people know it by.
    pub(crate) fn has_id(&self) -> bool {
        self.id_keys().next().is_some()
    }

    /// The `d` tag. `None` for a work that is not known well enough to be told from others.
    pub(crate) fn identifier(&self) -> Option<String> {
        self.id_keys().next().or_else(|| self.year.and(self.title_key()))
    }

    /// Every `d` that a review of it could have.
    pub(crate) fn keys(&self) -> Vec<String> {
        self.id_keys().chain(self.title_key()).collect()
    }

    /// Exports have works without a year. A diary can hold one, and a review cannot name it.
    pub(crate) fn title_key(&self) -> Option<String> {
        Some(self.format().title_key(&slug(self.title.as_ref()?), self.year.unwrap_or_default()))
    }

    pub(crate) fn shares_id(&self, other: &Self) -> bool {
        self.agreement(other) == Some(true)
    }

    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        self.agreement(other) == Some(false)
    }

    pub(crate) fn filled_from(&self, other: &Self) -> Self {
        Self {
            medium: self.medium,
            title: self.title.clone().or_else(|| other.title.clone()),
            year: self.year.or(other.year),
            ids: other.ids.clone().into_iter().chain(self.ids.clone()).collect(),
        }
    }

    pub(crate) fn name(&self) -> String {
        let title = self.title.as_deref().map(|title| one_line(title, NAME_CHARACTERS));
        title
            .or_else(|| self.format().name_by_id(self))
            .unwrap_or_else(|| format!("Untitled {}", self.format().words().noun))
    }

    pub(crate) fn links(&self) -> Vec<String> {
        self.format().links(self)
    }

    /// The `r` values of a review's label.
    pub(crate) fn label_targets(&self) -> Vec<String> {
        let named = self.title.as_ref().zip(self.year).map(|(title, year)| format!("{title} | {year}"));
        self.links().into_iter().chain(named).collect()
    }

    pub(crate) fn id_keys(&self) -> impl Iterator<Item = String> {
        self.ids.iter().filter_map(|(scheme, id)| self.format().id_key(*scheme, id))
    }

    /// By the best id that both have. Letterboxd's comes first, since the others may have been matched by title.
    fn agreement(&self, other: &Self) -> Option<bool> {
        if self.medium != other.medium {
            return Some(false);
        }
        let on_letterboxd = self.id(Scheme::Letterboxd).zip(other.id(Scheme::Letterboxd));
        on_letterboxd.and_then(|(own, other)| same_letterboxd_film(own, other)).or_else(|| {
            let ids = self.ids.iter().filter(|(scheme, _)| **scheme != Scheme::Letterboxd);
            let mut verdicts = ids.filter_map(|(scheme, id)| Some(other.ids.get(scheme)? == id));
            if self.format().has_editions() { verdicts.max() } else { verdicts.next() }
        })
    }
}

/// Only a year in brackets: "Blade Runner 2049" and "Wonder Woman 1984" are titles.
pub fn split_year(typed: &str) -> (&str, Option<u16>) {
    let split = typed.strip_suffix([')', '）']).and_then(|rest| rest.rsplit_once(['(', '（']));
    let dated = split.and_then(|(title, year)| Some((title.trim(), Some(words::narrow(year.trim()).parse().ok()?))));
    dated.filter(|(title, _)| !title.is_empty()).unwrap_or((typed, None))
}

pub fn slug(title: &str) -> String {
    let folded = words::folded(title);
    let is_break = |character: char| !character.is_alphanumeric() && !is_combining_mark(character);
    let words: Vec<&str> = folded.split(is_break).filter(|word| !word.is_empty()).collect();
    // Titles such as "$" and "+1" exist; two of them must not share an address.
    if words.is_empty() { hex::encode(title) } else { words.join("-") }
}

#[cfg(test)]
mod tests;
