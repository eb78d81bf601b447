//! Finds the record of a row's work: by an id, or for a work without any by its exact title, year and authors.

use std::collections::HashMap;

use crate::{
    library::record::Record,
    protocol::work::{Medium, Scheme, Work},
};

#[derive(Default)]
pub struct WorkIndex {
    places: HashMap<Key, usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Id(Medium, Scheme, String),
    Name(Work, Vec<String>),
}

impl WorkIndex {
    pub fn find(&self, work: &Work, creators: &[String], records: &[Record]) -> Option<usize> {
        let mut places = keys(work, creators).into_iter().filter_map(|key| self.places.get(&key).copied());
        places.find(|place| !records[*place].work.differs_from(work))
    }

    pub fn add(&mut self, record: &Record, place: usize) {
        for key in keys(&record.work, &record.creators) {
            self.places.entry(key).or_insert(place);
        }
    }
}

fn keys(work: &Work, creators: &[String]) -> Vec<Key> {
    if work.ids.is_empty() {
        return vec![Key::Name(work.clone(), creators.to_vec())];
    }
    work.ids.iter().map(|(scheme, id)| Key::Id(work.medium, *scheme, id.clone())).collect()
}
