//! A director's, an actor's or an author's works, beside what the user has made of them.

use std::{cmp::Reverse, collections::BTreeMap};

use serde::Serialize;

use super::{Library, WorkStatus};
use crate::{
    Result,
    catalogue::{Attribution, Career, ContributorId, Part},
    media::PictureView,
    protocol::work::Work,
};

#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ContributorPage {
    pub name: String,
    /// A line for each paragraph.
    pub biography: Option<String>,
    pub portrait: Option<PictureView>,
    /// The part with the most works comes first, and in each the newest work.
    pub parts: Vec<(Part, Vec<ContributedWork>)>,
    /// False if the catalogue has more works than these.
    pub is_complete: bool,
    pub attributions: Vec<Attribution>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ContributedWork {
    pub work: Work,
    pub status: Option<WorkStatus>,
    /// 0 for none.
    pub half_stars: u8,
    pub is_liked: bool,
    pub is_wanted: bool,
}

impl Library<'_> {
    /// From the cache: `None` until [`Works::look_up_contributor`](crate::Works::look_up_contributor) has found them.
    pub fn contributor_page(&self, contributor: &ContributorId) -> Result<Option<ContributorPage>> {
        let Some(career) = self.works.career(contributor)? else { return Ok(None) };
        let Career { name, biography, portrait, works, is_complete, attributions } = career;
        let mut parts = BTreeMap::<Part, Vec<ContributedWork>>::new();
        self.read(|db| {
            for (part, work) in works {
                let own = self.line_of(db, &work)?.map(|line| line.body).unwrap_or_default();
                parts.entry(part).or_default().push(ContributedWork {
                    work,
                    status: own.status(),
                    half_stars: own.half_stars().unwrap_or(0),
                    is_liked: own.is_liked,
                    is_wanted: own.wanted_at.is_some(),
                });
            }
            Ok(())
        })?;
        let mut parts: Vec<_> = parts.into_iter().collect();
        parts.sort_by_key(|(_, works)| Reverse(works.len()));
        for (_, works) in &mut parts {
            works.sort_by_cached_key(|one| (Reverse(one.work.year), one.work.name()));
        }
        let portrait = portrait.map(|address| self.works.picture_at(address));
        Ok(Some(ContributorPage { name, biography, portrait, parts, is_complete, attributions }))
    }
}
