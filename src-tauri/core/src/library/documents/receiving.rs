//! Merges another computer's document into the library.

use rusqlite::Connection;

use super::{
    content::{self, Content},
    lists,
    part::Change,
    replica::{Replica, Sort},
    review_copies,
};
use crate::{
    Result,
    library::{
        joining::may_be_one,
        lines::{self, Line},
        list_publishing::is_as_published,
        record::{PublishedReview, Record},
        work_list::StoredList,
    },
    store::{
        library::{documents, waiting},
        now,
    },
};

/// One incoming document, and what it has taken in of this computer's.
struct Merger<'a> {
    db: &'a Connection,
    replica: Replica,
    /// The works or lists that become one. The first lends its id.
    ids: Vec<String>,
    is_own: bool,
    /// Of records that gave way to the document.
    reviews: Vec<PublishedReview>,
}

/// True if it changed the library.
pub fn receive(db: &Connection, incoming: Replica) -> Result<bool> {
    let mut known = Vec::new();
    for name in &incoming.names {
        known.extend(documents::named(db, name)?.filter(|id| !known.contains(id)));
    }
    if let [id] = known.as_slice()
        && documents::get::<Replica>(db, id)?.is_some_and(|stored| stored.body.holds_all_of(&incoming))
    {
        return Ok(false);
    }
    let mut merger = Merger { db, replica: incoming, ids: Vec::new(), is_own: false, reviews: Vec::new() };
    let mut is_new = true;
    for id in known {
        is_new &= Content::load(db, &id)?.is_none();
        merger.take_in(id)?;
    }
    let doubles = match Content::read(&merger.replica)? {
        Some(Content::Work(record)) => merger.same_works(&record, is_new)?,
        Some(Content::List(list)) => merger.same_lists(&list, is_new)?,
        None => Vec::new(),
    };
    doubles.into_iter().try_for_each(|id| merger.take_in(id))?;
    merger.finish()
}

/// Puts the lists in the order in which they entered the library on whichever computer.
pub fn order_lists(db: &Connection) -> Result<()> {
    let mut order = Vec::new();
    for id in documents::list_ids(db)? {
        let stored = documents::get::<Replica>(db, &id)?;
        let rank = stored.map(|stored| (lists::entered(&stored.body), stored.body.names));
        order.push(((rank.is_none(), rank), id));
    }
    if !order.is_sorted_by(|one, next| one.0 <= next.0) {
        order.sort_by(|one, other| one.0.cmp(&other.0));
        order.iter().try_for_each(|(_, id)| documents::move_list_to_end(db, id))?;
    }
    Ok(())
}

impl Merger<'_> {
    fn take_in(&mut self, id: String) -> Result<()> {
        if self.ids.contains(&id) {
            return Ok(());
        }
        let has_document = documents::get::<Replica>(self.db, &id)?.is_some();
        // A new computer has fetched all that the user has published. Merging that would send the library back whole.
        match Content::load(self.db, &id)?.filter(|_| !has_document) {
            Some(Content::Work(record)) if review_copies::is_only_reviews(&record) => {
                self.reviews.extend(record.reviews)
            }
            Some(Content::List(list)) if is_as_published(&list) => {}
            _ => {
                let Some((own, is_own)) = content::current(self.db, &id)? else { return Ok(()) };
                self.is_own = is_own && own.names == self.replica.names;
                match own.sort {
                    Sort::Work => self.replica.merge(own, &Change::at(now())),
                    Sort::List => lists::merge(&mut self.replica, own, &Change::at(now()))?,
                }
            }
        }
        self.ids.push(id);
        Ok(())
    }

    /// A title alone joins only what two computers began apart, since one computer may hold namesakes on purpose.
    fn same_works(&self, record: &Record, is_new: bool) -> Result<Vec<String>> {
        let mut same = lines::all_by_id(self.db, &record.work)?;
        same.retain(|line| may_be_one(&line.body.work, &record.work));
        if is_new && same.is_empty() {
            let may_be_it = |Line { body: own, .. }: &Line| {
                let by_others =
                    !own.creators.is_empty() && !record.creators.is_empty() && own.creators != record.creators;
                !own.work.differs_from(&record.work) && !by_others
            };
            for line in lines::titled_like(self.db, &record.work)?.into_iter().filter(may_be_it) {
                same.extend(self.is_own(&line.id)?.then_some(line));
            }
            if same.len() > 1 {
                same.clear();
            }
        }
        Ok(same.into_iter().map(|line| line.id).collect())
    }

    /// Those published under one address, imported from one list, or equal.
    fn same_lists(&self, list: &StoredList, is_new: bool) -> Result<Vec<String>> {
        let mut same = Vec::new();
        for (field, value) in [("identifier", list.identifier.as_ref()), ("source", list.source.as_ref())] {
            same.extend(
                value.map(|value| documents::lists_with(self.db, field, value)).transpose()?.unwrap_or_default(),
            );
        }
        if is_new && same.is_empty() {
            for id in documents::lists_with(self.db, "name", &list.name)? {
                let is_equal =
                    matches!(Content::load(self.db, &id)?, Some(Content::List(own)) if own.items == list.items);
                if is_equal && self.is_own(&id)? {
                    return Ok(vec![id]);
                }
            }
        }
        Ok(same)
    }

    fn is_own(&self, id: &str) -> Result<bool> {
        Ok(documents::get::<Replica>(self.db, id)?.is_none_or(|stored| stored.is_own))
    }

    fn finish(self) -> Result<bool> {
        let Self { db, mut replica, ids, is_own, reviews } = self;
        let id = ids.first().or(replica.names.first()).cloned().unwrap_or_default();
        for other in ids.iter().skip(1) {
            Content::save(db, other, None)?;
            documents::remove(db, other)?;
        }
        let mut content = Content::read(&replica)?;
        if let Some(Content::Work(record)) = &mut content {
            review_copies::remove_copies(record, &replica)?;
            for review in reviews {
                waiting::own_event(db, &review.event)?.inspect(|event| record.add_review(event, review.half_stars));
            }
        }
        content::write(db, &id, &mut replica, content.as_ref(), now())?;
        Ok(content::keep(db, &id, &replica, is_own)? || ids.len() > 1)
    }
}
