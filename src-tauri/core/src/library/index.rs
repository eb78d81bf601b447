//! Tells which of many works a work is.

use std::collections::HashMap;

use crate::protocol::work::Work;

/// Each work keeps the place at which it was added.
#[derive(Default)]
pub struct WorkIndex {
    works: Vec<Work>,
    by_key: HashMap<String, Vec<usize>>,
}

impl WorkIndex {
    /// By a shared id; or by title and year, if just one work has them and no id says that it is another.
    pub fn find(&self, work: &Work) -> Option<usize> {
        let under = |key: &String| self.by_key.get(key).into_iter().flatten().copied();
        if let Some(place) = work.keys().iter().flat_map(under).find(|place| self.works[*place].shares_id(work)) {
            return Some(place);
        }
        let named: Vec<usize> = work.title_key().iter().flat_map(under).collect();
        match named[..] {
            [only] => Some(only).filter(|only| !self.works[*only].differs_from(work)),
            _ => named.into_iter().find(|place| !work.has_id() && !self.works[*place].has_id()),
        }
    }

    /// Finds the work and fills in what it adds, or adds it.
    pub fn place(&mut self, work: &Work) -> usize {
        match self.find(work) {
            Some(place) => self.learn(place, work),
            None => self.push(work),
        }
    }

    pub fn push(&mut self, work: &Work) -> usize {
        self.works.push(work.clone());
        self.learn(self.works.len() - 1, work)
    }

    pub fn work(&self, place: usize) -> &Work {
        &self.works[place]
    }

    fn learn(&mut self, place: usize, work: &Work) -> usize {
        self.works[place] = self.works[place].filled_from(work);
        for key in work.keys() {
            let places = self.by_key.entry(key).or_default();
            if !places.contains(&place) {
                places.push(place);
            }
        }
        place
    }
}
