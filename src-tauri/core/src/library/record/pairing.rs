//! Tells which of a work's imported entries the library has already. Each is paired with at most one other, so that two
//! on one day stay two.

use std::collections::HashMap;

use super::{Entry, Origin};

type Key = fn(&Entry) -> Option<String>;
type Fits = fn(&Entry, &Entry) -> bool;

/// The surest first. Two entries are one if they have the key in common and fit.
const RULES: [(Key, Fits); 7] = [
    (|entry| Some(entry.id.clone()), |_, _| true),
    (|entry| entry.source.clone(), |_, _| true),
    (as_imported, |_, _| true),
    (|entry| Some(entry.fingerprint()), |_, _| true),
    (Entry::words, |known, new| agree(known.day, new.day)),
    (day, |known, new| has_one_text(known, new) && known.half_stars == new.half_stars),
    (day, |known, new| {
        has_one_text(known, new) && (agree(known.half_stars, new.half_stars) || known.origin == Origin::Migrated)
    }),
];

/// For each new entry, the index of the known one that it is.
pub fn pair(known: &[Entry], new: &[Entry]) -> Vec<Option<usize>> {
    let (mut pairs, mut is_taken) = (vec![None; new.len()], vec![false; known.len()]);
    for (key, fits) in RULES {
        let mut free: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, entry) in known.iter().enumerate().filter(|(index, _)| !is_taken[*index]) {
            key(entry).into_iter().for_each(|key| free.entry(key).or_default().push(index));
        }
        if free.is_empty() {
            continue;
        }
        for (pair, entry) in pairs.iter_mut().zip(new).filter(|(pair, _)| pair.is_none()) {
            let Some(candidates) = key(entry).and_then(|key| free.get_mut(&key)) else { continue };
            if let Some(place) = candidates.iter().position(|index| fits(&known[*index], entry)) {
                let index = candidates.remove(place);
                (*pair, is_taken[index]) = (Some(index), true);
            }
        }
    }
    pairs
}

fn as_imported(entry: &Entry) -> Option<String> {
    if let Origin::Imported { fingerprint, .. } = &entry.origin { Some(fingerprint.clone()) } else { None }
}

fn day(entry: &Entry) -> Option<String> {
    entry.day.map(String::from)
}

fn has_one_text(one: &Entry, other: &Entry) -> bool {
    one.text.is_empty() || other.text.is_empty()
}

fn agree<T: PartialEq>(one: Option<T>, other: Option<T>) -> bool {
    one.zip(other).is_none_or(|(one, other)| one == other)
}
