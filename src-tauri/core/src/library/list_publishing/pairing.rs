//! Tells which item of one version of a list is which of another, though either may have gained ids.

use std::collections::HashMap;

use crate::protocol::{
    work::{Work, slug},
    work_list::{ListItem, external_ids},
};

const BY_TITLE: &str = "title:";

/// Gives out each item once.
pub struct Places<'a> {
    items: &'a [ListItem],
    by_name: HashMap<String, Vec<usize>>,
    is_taken: Vec<bool>,
}

impl<'a> Places<'a> {
    pub fn new(items: &'a [ListItem]) -> Self {
        let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, item) in items.iter().enumerate() {
            names(&item.work).into_iter().for_each(|name| by_name.entry(name).or_default().push(index));
        }
        Self { items, by_name, is_taken: vec![false; items.len()] }
    }

    pub fn take_named(&mut self, name: &str) -> Option<usize> {
        self.take_if(name, |_| true)
    }

    pub fn take(&mut self, work: &Work) -> Option<usize> {
        let may_be_it = |other: &Work| !work.has_id() || !other.has_id();
        names(work).iter().find_map(|name| self.take_if(name, |other| is_id(name) || may_be_it(other)))
    }

    fn take_if(&mut self, name: &str, fits: impl Fn(&Work) -> bool) -> Option<usize> {
        let is_free = |index: &&usize| !self.is_taken[**index] && fits(&self.items[**index].work);
        let index = *self.by_name.get(name)?.iter().find(is_free)?;
        self.is_taken[index] = true;
        Some(index)
    }
}

/// Its ids, the best first, and then its title and year.
pub fn names(work: &Work) -> Vec<String> {
    let year = work.year.filter(|year| work.format().years().contains(year)).unwrap_or_default();
    let mut names = external_ids(work);
    names.push(format!("{BY_TITLE}{}:{year}", slug(&work.name())));
    names
}

pub fn is_id(name: &str) -> bool {
    !name.starts_with(BY_TITLE)
}
