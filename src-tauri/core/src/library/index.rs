//! Tells which of many works a work is.

use std::collections::HashMap;

use crate::protocol::work::Work;

/// Each work keeps the position at which it was added.
#[derive(Default)]
pub struct WorkIndex {
    works: Vec<Work>,
    by_key: HashMap<String, Vec<usize>>,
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

    pub fn work(&self, position: usize) -> &Work {
        &self.works[position]
    }

    fn learn(&mut self, position: usize, work: &Work) -> usize {
        self.works[position] = self.works[position].filled_from(work);
        for key in work.keys() {
            let positions = self.by_key.entry(key).or_default();
            if !positions.contains(&position) {
                positions.push(position);
            }
        }
        position
    }
}
