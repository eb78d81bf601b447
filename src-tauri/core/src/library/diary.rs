//! The library with one rating and one text a work, for programs that were written against the diary.

use serde::Serialize;

use super::{
    Library, Standing,
    entry_form::past_day,
    lines::{self, Line},
    record::{Entry, Record, WorkStatus},
    view::standing,
};
use crate::{
    Result,
    protocol::work::{Film, Work},
    store::library as rows,
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DiaryWork {
    pub id: String,
    pub work: Work,
    /// The same, for programs that know only films.
    #[specta(skip)]
    pub film: Film,
    pub name: String,
    /// The current rating, or 0 for none.
    pub half_stars: u8,
    /// Of the entry that is, or would be, the public review.
    pub text: String,
    /// Of the rating and the text, if there is either.
    pub standing: Option<Standing>,
    /// Oldest first: each day, and whether it was a rewatch, as any after the first is.
    pub viewings: Vec<(String, bool)>,
    pub is_seen: bool,
    /// The last viewing, or else when it was rated.
    pub seen_on: Option<String>,
    pub is_wanted: bool,
}

impl From<Line> for DiaryWork {
    fn from(line: Line) -> Self {
        let record = &line.body;
        let viewings = record.entries.iter().filter_map(|entry| Some((entry.day?, entry.is_rewatch))).enumerate();
        Self {
            name: record.work.name(),
            half_stars: record.half_stars().unwrap_or(0),
            text: record.proposal().map(|proposal| proposal.text.to_owned()).unwrap_or_default(),
            standing: standing(&line),
            viewings: viewings.map(|(index, (day, is_rewatch))| (day.into(), is_rewatch || index > 0)).collect(),
            seen_on: record.seen_on().map(String::from),
            is_seen: record.status().is_some(),
            is_wanted: record.wanted_at.is_some(),
            film: Film::from(&record.work),
            work: line.body.work,
            id: line.id,
        }
    }
}

impl Library<'_> {
    /// The diary and the watchlist, last seen first.
    pub fn diary(&self) -> Result<Vec<DiaryWork>> {
        let lines = self.read(|db| rows::all::<Record>(db, None))?;
        let mut works: Vec<DiaryWork> = lines.into_iter().map(DiaryWork::from).collect();
        works.sort_by(|a, b| b.seen_on.cmp(&a.seen_on).then_with(|| a.name.cmp(&b.name)));
        Ok(works)
    }

    pub fn in_diary(&self, work: &Work) -> Result<Option<DiaryWork>> {
        Ok(self.read(|db| lines::find(db, work))?.map(DiaryWork::from))
    }

    /// `day` is such as `1995-05-24`. Unlike [`Self::log`], it adds none to a day that has an entry.
    pub fn log_viewing(&self, work: &Work, day: &str, is_rewatch: bool) -> Result<()> {
        let day = Some(past_day(day)?);
        self.set(work, |record| {
            record.mark(WorkStatus::Done);
            match record.entries.iter_mut().find(|entry| entry.day == day) {
                Some(entry) => entry.is_rewatch = is_rewatch,
                None => record.add_entry(Entry { day, is_rewatch, ..Entry::new() }),
            }
        })
    }

    /// An entry with words keeps them, and loses its day.
    pub fn forget_viewing(&self, work: &Work, day: &str) -> Result<()> {
        self.set(work, |record| {
            record.entries.retain_mut(|entry| {
                entry.day.take_if(|watched| watched.to_string() == day).is_none() || !entry.text.is_empty()
            });
            record.sort_entries();
            record.unmark_if_bare();
        })
    }
}
