//! Tells which of many works a work is.

use std::collections::HashMap;

use crate::protocol::work::{Scheme, Work};

/// Each work keeps the position at which it was added.
#[derive(Default)]
pub struct WorkIndex {
    works: Vec<Work>,
    by_key: HashMap<String, Vec<usize>>,
    /// By an ISBN's key. Books that are added in any edition are kept without one, so that it does not tell them apart.
    by_edition: HashMap<String, usize>,
}

impl WorkIndex {
    /// By a shared id; or by title and year, if just one work has them and no id says that it is another.
    pub fn find(&self, work: &Work) -> Option<usize> {
        let under = |key: &String| self.by_key.get(key).into_iter().flatten().copied();
        if let Some(position) =
            work.keys().iter().flat_map(under).find(|position| self.works[*position].shares_id(work))
        {
            return Some(position);
        }
        let named: Vec<usize> = work.title_key().iter().flat_map(under).collect();
        match named[..] {
            [only] => Some(only).filter(|only| !self.works[*only].differs_from(work)),
            _ => named.into_iter().find(|position| !work.has_id() && !self.works[*position].has_id()),
        }
    }

    /// Finds the work and fills in what it adds, or adds it.
    pub fn find_or_add(&mut self, work: &Work) -> usize {
        match self.find(work) {
            Some(position) => self.learn(position, work),
            None => self.push(work),
        }
    }

    pub fn push(&mut self, work: &Work) -> usize {
        self.works.push(work.clone());
        self.learn(self.works.len() - 1, work)
    }

    /// As [`Self::find_or_add`], and two ISBNs with one title and year are editions of one book.
    pub fn find_or_add_in_any_edition(&mut self, work: &Work) -> usize {
        let Some((book, edition)) = split_edition(work) else { return self.find_or_add(work) };
        let position = match self.by_edition.get(&edition) {
            Some(position) => self.learn(*position, &book),
            None => self.find_or_add(&book),
        };
        *self.by_edition.entry(edition).or_insert(position)
    }

    /// As [`Self::push`], with the keys of its other titles and editions.
    pub fn push_in_all_editions(&mut self, work: &Work, other_keys: impl Iterator<Item = String>) {
        let (work, edition) = split_edition(work).map_or((work.clone(), None), |(book, key)| (book, Some(key)));
        let position = self.push(&work);
        for key in edition.into_iter().chain(other_keys) {
            if work.format().has_editions() {
                self.by_edition.entry(key.clone()).or_insert(position);
            }
            self.file_under(key, position);
        }
    }

    pub fn work(&self, position: usize) -> &Work {
        &self.works[position]
    }

    fn learn(&mut self, position: usize, work: &Work) -> usize {
        self.works[position] = self.works[position].filled_from(work);
        work.keys().into_iter().for_each(|key| self.file_under(key, position));
        position
    }

    fn file_under(&mut self, key: String, position: usize) {
        let positions = self.by_key.entry(key).or_default();
        if !positions.contains(&position) {
            positions.push(position);
        }
    }
}

/// A book without its ISBN, and that ISBN's key.
fn split_edition(work: &Work) -> Option<(Work, String)> {
    let key = work.format().id_key(Scheme::Isbn, work.id(Scheme::Isbn)?)?;
    let mut book = work.clone();
    book.ids.remove(&Scheme::Isbn);
    Some((book, key))
}
