//! Reads the library: one work, a page of works, or all of it.

use serde::{Deserialize, Serialize};

use super::{Library, LibraryWork, WorkStatus, keys, record::Record};
use crate::{
    Result,
    protocol::{
        words::folded,
        work::{Medium, Work},
    },
    store::library::{self as rows, Selection, Sort},
};

const LONGEST_PAGE: u32 = 500;

/// A work must meet every condition that is set.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LibraryFilter {
    pub medium: Medium,
    /// The watchlist in place of the diary.
    pub wanted: bool,
    /// A part of the title, or the year of release.
    pub words: String,
    pub tag: Option<String>,
    /// In which it was watched or read.
    pub year: Option<u16>,
    /// The least and the most, where 0 is unrated.
    pub half_stars: Option<(u8, u8)>,
    pub liked: bool,
    pub written: bool,
    pub rewatched: bool,
    pub unpublished: bool,
    /// Only of series and books.
    #[serde(default)]
    pub status: Option<WorkStatus>,
    pub order: LibraryOrder,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LibraryOrder {
    /// Last seen first; on the watchlist, last added first.
    Recent,
    Stars,
    Released,
    Name,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LibraryPage {
    pub works: Vec<LibraryWork>,
    /// On all pages.
    pub total: u32,
    /// Of the total: those with a private review that is not queued.
    pub unpublished: u32,
}

/// What there is to filter by.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FilterChoices {
    /// With how many works have each, the most used first.
    pub tags: Vec<(String, u32)>,
    /// Newest first.
    pub years: Vec<u16>,
    /// Of the whole library: those that it has works in, and how many.
    pub media: Vec<(Medium, u32)>,
}

impl LibraryFilter {
    /// The whole diary of that medium, last seen first.
    pub fn new(medium: Medium) -> Self {
        Self {
            medium,
            wanted: false,
            words: String::new(),
            tag: None,
            year: None,
            half_stars: None,
            liked: false,
            written: false,
            rewatched: false,
            unpublished: false,
            status: None,
            order: LibraryOrder::Recent,
        }
    }

    pub(super) fn selection(&self) -> Selection {
        let tag = self.tag.as_ref().map(|tag| keys::tag(self.medium, tag));
        let year = self.year.map(|year| keys::watched_in(self.medium, year));
        let status = self.status.map(|status| keys::status(self.medium, status));
        Selection {
            medium: self.medium.name(),
            seen: !self.wanted,
            wanted: self.wanted,
            liked: self.liked,
            written: self.written,
            rewatched: self.rewatched,
            unpublished: self.unpublished,
            half_stars: self.half_stars,
            name_holds: folded(self.words.trim()),
            keys: [tag, year, status].into_iter().flatten().collect(),
        }
    }

    fn sort(&self) -> Sort {
        match self.order {
            LibraryOrder::Recent if self.wanted => Sort::LastWanted,
            LibraryOrder::Recent => Sort::LastSeen,
            LibraryOrder::Stars => Sort::MostStars,
            LibraryOrder::Released => Sort::Newest,
            LibraryOrder::Name => Sort::Name,
        }
    }
}

impl Library<'_> {
    pub fn work(&self, work: &Work) -> Result<Option<LibraryWork>> {
        Ok(self.read(|db| self.line_of(db, work))?.map(LibraryWork::from))
    }

    /// In the order in which they entered the library.
    pub fn works(&self, medium: Option<Medium>) -> Result<Vec<LibraryWork>> {
        let lines = self.read(|db| rows::all::<Record>(db, medium.map(Medium::name)))?;
        Ok(lines.into_iter().map(LibraryWork::from).collect())
    }

    /// A page has at most 500 works.
    pub fn page(&self, filter: &LibraryFilter, offset: u32, length: u32) -> Result<LibraryPage> {
        let selection = filter.selection();
        self.read(|db| {
            let lines = rows::select::<Record>(db, &selection, filter.sort(), (offset, length.min(LONGEST_PAGE)))?;
            let rows::Counts { all, unpublished } = rows::count(db, &selection)?;
            Ok(LibraryPage { works: lines.into_iter().map(LibraryWork::from).collect(), total: all, unpublished })
        })
    }

    pub fn filter_choices(&self, medium: Medium) -> Result<FilterChoices> {
        self.read(|db| {
            let mut tags = rows::keys_starting(db, &keys::tag(medium, ""))?;
            tags.sort_by_key(|(_, works)| std::cmp::Reverse(*works));
            let years = rows::keys_starting(db, &keys::watched_in(medium, ""))?;
            let counts = rows::count_media(db)?;
            let counted = |medium: &Medium| Some((*medium, counts.iter().find(|(name, _)| name == medium.name())?.1));
            Ok(FilterChoices {
                tags,
                years: years.iter().rev().filter_map(|(year, _)| year.parse().ok()).collect(),
                media: Medium::ALL.iter().filter_map(counted).collect(),
            })
        })
    }
}
