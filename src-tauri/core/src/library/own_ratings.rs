//! What the user has rated and seen, for comparing tastes. None of it is sent anywhere.

use super::{Library, WorkStatus, index::WorkIndex, record::Record};
use crate::{
    Result,
    protocol::work::{Scheme, Work},
    store::library as rows,
};

pub(crate) struct OwnRatings {
    pub works: Vec<OwnWork>,
    /// Has each of them at the same position.
    pub index: WorkIndex,
}

pub(crate) struct OwnWork {
    pub work: Work,
    /// Private or published, whichever is current.
    pub half_stars: Option<u8>,
    /// Begun, finished or dropped, and not only wanted.
    pub is_seen: bool,
    pub is_liked: bool,
    pub is_dropped: bool,
    pub is_wanted: bool,
}

impl From<Record> for OwnWork {
    fn from(record: Record) -> Self {
        Self {
            half_stars: record.half_stars(),
            is_seen: record.status().is_some() || !record.is_bare(),
            is_liked: record.is_liked,
            is_dropped: record.status() == Some(WorkStatus::Dropped),
            is_wanted: record.wanted_at.is_some(),
            work: record.work,
        }
    }
}

impl Library<'_> {
    pub(crate) fn own_ratings(&self) -> Result<OwnRatings> {
        let mut own = OwnRatings { works: Vec::new(), index: WorkIndex::default() };
        for line in self.read(|db| rows::all::<Record>(db, None))? {
            let Record { work, other_titles, .. } = &line.body;
            let isbns = if work.format().has_editions() { self.works.isbns(work) } else { Vec::new() };
            let editions = isbns.iter().filter_map(|isbn| work.format().id_key(Scheme::Isbn, isbn));
            own.index.push_in_all_editions(&self.with_main_id(work), other_titles.iter().cloned().chain(editions));
            own.works.push(line.body.into());
        }
        Ok(own)
    }

    /// The library's own verdict on each, which also knows a book by its title and author.
    pub(crate) fn own_works<'a>(&self, works: impl Iterator<Item = &'a Work>) -> Result<Vec<Option<OwnWork>>> {
        self.read(|db| works.map(|work| Ok(self.line_of(db, work)?.map(|line| line.body.into()))).collect())
    }

    /// With the id that most reviews share, if it lacks that and a catalogue has told it before.
    pub(crate) fn with_main_id(&self, work: &Work) -> Work {
        let main = if work.format().has_editions() { Scheme::Openlibrary } else { Scheme::Imdb };
        let listed = (work.id(main).is_none() && work.has_id()).then(|| self.works.known(work)).flatten();
        listed.map_or_else(|| work.clone(), |listed| work.filled_from(&listed.work))
    }
}
