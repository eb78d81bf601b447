//! The user's works: the private records on this computer, together with their published reviews.

use nostr::Event;
use rusqlite::Connection;
use serde::Serialize;

use super::{
    Library,
    index::WorkIndex,
    record::{Dated, Record, Viewing},
};
use crate::{
    Failure, Result,
    protocol::{
        day::Day,
        facet::Facet,
        query::Query,
        review::{Review, Subject, written_at},
        work::{Film, Medium, Work},
    },
    session::Topic,
    store::{diary as rows, new_id, now},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Standing {
    Private,
    /// Waiting its turn to be published.
    Queued,
    Published,
}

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
    /// 0 for none.
    pub half_stars: u8,
    pub text: String,
    /// Of the rating and the text, if there is either.
    pub standing: Option<Standing>,
    /// Oldest first: each day, and whether it was a rewatch.
    pub viewings: Vec<(String, bool)>,
    pub is_seen: bool,
    /// The last viewing, or else when it was rated.
    pub seen_on: Option<String>,
    pub is_wanted: bool,
}

pub(super) struct Line {
    pub id: String,
    pub record: Record,
    pub is_queued: bool,
    pub published: Option<(Event, Review)>,
}

pub(super) struct Diary {
    pub lines: Vec<Line>,
    index: WorkIndex,
}

impl Line {
    /// Whether the published review is the last word: an older row never replaces a newer review.
    pub fn is_published(&self) -> bool {
        self.published.as_ref().is_some_and(|(event, _)| Some(Day::of(written_at(event))) >= self.record.reviewed_on())
    }

    /// With the published review in place of an older private one.
    pub fn current(&self) -> Record {
        let mut record = self.record.clone();
        if let Some((event, review)) = self.published.as_ref().filter(|_| self.is_published()) {
            let on = Some(Day::of(written_at(event)));
            record.rating = review.stars.map(|stars| Dated { value: stars.halves(), on });
            record.text = Some(Dated { value: event.content.clone(), on }).filter(|text| !text.value.is_empty());
            record.wanted_at = record.wanted_at.filter(|at| *at > written_at(event));
            record.is_seen = true;
        }
        record
    }

    fn view(&self) -> DiaryWork {
        let record = self.current();
        let private = if self.is_queued { Standing::Queued } else { Standing::Private };
        DiaryWork {
            id: self.id.clone(),
            name: record.work.name(),
            half_stars: record.rating.as_ref().map_or(0, |rating| rating.value),
            standing: if self.is_published() {
                Some(Standing::Published)
            } else {
                record.is_reviewed().then_some(private)
            },
            viewings: record.viewings.iter().map(|viewing| (viewing.on.to_string(), viewing.is_rewatch)).collect(),
            seen_on: record.seen_on().map(String::from),
            is_seen: record.is_seen,
            is_wanted: record.wanted_at.is_some(),
            text: record.text.map(|text| text.value).unwrap_or_default(),
            film: Film::from(&record.work),
            work: record.work,
        }
    }
}

impl Diary {
    pub fn find(&self, work: &Work) -> Option<&Line> {
        self.index.find(work).map(|position| &self.lines[position])
    }

    /// A new line is blank, and is not stored.
    pub fn line(&mut self, work: &Work) -> &mut Line {
        let position = self.index.find_or_add(work);
        if position == self.lines.len() {
            self.lines.push(Line { id: new_id(), record: Record::of(work.clone()), is_queued: false, published: None });
        }
        self.lines[position].record.work = self.index.work(position).clone();
        &mut self.lines[position]
    }

    pub fn lines_of(self, medium: Medium) -> impl Iterator<Item = Line> {
        self.lines.into_iter().filter(move |line| line.record.work.medium == medium)
    }
}

impl Library<'_> {
    /// The diary and the watchlist, last seen first.
    pub fn diary(&self) -> Result<Vec<DiaryWork>> {
        let mut works: Vec<DiaryWork> = self.open_diary()?.lines.iter().map(Line::view).collect();
        works.sort_by(|a, b| b.seen_on.cmp(&a.seen_on).then_with(|| a.name.cmp(&b.name)));
        Ok(works)
    }

    pub fn in_diary(&self, work: &Work) -> Result<Option<DiaryWork>> {
        Ok(self.open_diary()?.find(work).map(Line::view))
    }

    /// `day` is such as `1995-05-24`. It takes the work off the watchlist.
    pub fn log_viewing(&self, work: &Work, day: &str, is_rewatch: bool) -> Result<()> {
        let on = Day::try_from(day.to_owned())?;
        // Tomorrow is allowed, since it has already begun in some time zones.
        if on > Day::of(now() + 24 * 3600) {
            return Err(Failure::invalid("That day has not come yet."));
        }
        self.change(work, |record| {
            record.viewings.retain(|viewing| viewing.on != on);
            record.add_viewing(Viewing { on, is_rewatch });
            record.wanted_at = None;
        })
    }

    pub fn forget_viewing(&self, work: &Work, day: &str) -> Result<()> {
        self.change(work, |record| {
            record.viewings.retain(|viewing| viewing.on.to_string() != day);
            record.is_seen = record.is_reviewed() || !record.viewings.is_empty();
        })
    }

    pub fn set_wanted(&self, work: &Work, wanted: bool) -> Result<()> {
        // One second ahead, or a review written in this same second would take it off the watchlist again.
        self.change(work, |record| record.wanted_at = wanted.then(|| now() + 1))
    }

    /// Forgets all that is private of it. A published review stays.
    pub fn forget(&self, work: &Work) -> Result<()> {
        self.change(work, |record| *record = Record::of(work.clone()))
    }

    pub(super) fn open_diary(&self) -> Result<Diary> {
        self.session.db.read(|db| self.read_diary(db))
    }

    pub(super) fn read_diary(&self, db: &Connection) -> Result<Diary> {
        let mut diary = Diary { lines: Vec::new(), index: WorkIndex::default() };
        for (id, record, is_queued) in rows::all::<Record>(db)? {
            diary.index.push(&record.work);
            diary.lines.push(Line { id, record, is_queued, published: None });
        }
        let stored = diary.lines.len();
        let mut own = self
            .session
            .events
            .all(Query::with(Medium::REVIEWED.iter().copied().map(Facet::WorkReview)).by([self.session.author]))?;
        own.sort_by_key(|event| (event.kind.is_addressable(), event.created_at));
        for event in own {
            let Some(review) = Review::read(&(&event).into()) else { continue };
            if let Subject::Work(work) = &review.subject {
                let line = diary.line(work);
                line.published = Some((event, review));
            }
        }
        for line in &mut diary.lines[stored..] {
            // Not stored, so it needs an id that is the same each time.
            line.id = line.record.work.identifier().unwrap_or_default();
        }
        Ok(diary)
    }

    /// A private rating and text, of today.
    pub(crate) fn review_privately(&self, work: &Work, half_stars: u8, text: &str) -> Result<()> {
        let on = Some(Day::of(now()));
        self.change(work, |record| {
            record.rating = Some(Dated { value: half_stars, on });
            record.text = Some(Dated { value: text.to_owned(), on });
        })
    }

    fn change(&self, work: &Work, edit: impl FnOnce(&mut Record)) -> Result<()> {
        let work = work.clone().checked()?;
        self.session.db.write(|db| {
            let mut diary = self.read_diary(db)?;
            let Line { id, record, .. } = diary.line(&work);
            edit(record);
            if record.is_blank() { rows::remove(db, id) } else { rows::put(db, id, record) }
        })?;
        self.session.notify(Topic::Library);
        Ok(())
    }
}
