//! Each computer files the user's published reviews by itself, and may make an entry of words that another has already.

use serde::Deserialize;

use super::{
    entries::Twins,
    part::{Fields, Part, to_fields},
    replica::Replica,
};
use crate::{
    Failure, Result,
    library::record::{Entry, Origin, PublishedReview, Record},
};

pub const REVIEW: &str = "review ";

/// A review is one field, since its entry and its rating's day belong together.
pub fn part_of(review: &PublishedReview) -> Result<(String, Fields)> {
    // Half an id tells one work's reviews apart.
    let key = format!("{REVIEW}{}", review.event.get(..32).unwrap_or(&review.event));
    Ok((key, Fields::from_iter([("review".to_owned(), to_fields(review)?.into())])))
}

/// One review as computers have filed it, the best first: that whose entry is more than a copy of it.
pub fn versions(part: &Part, twins: &Twins, record: &Record) -> Result<Vec<PublishedReview>> {
    let mut versions = Vec::new();
    for value in part.values("review") {
        let mut review = PublishedReview::deserialize(value).map_err(Failure::storage)?;
        review.entry = review.entry.map(|(id, fingerprint)| (twins.first_id(&id), fingerprint));
        versions.push(review);
    }
    versions.sort_by_cached_key(|review| {
        let entry = review.entry_id().and_then(|id| record.entry(id));
        (entry.is_none(), entry.map(rank), review.rated_on)
    });
    Ok(versions)
}

/// Takes out the entries that only repeat a review which has a better one.
pub fn remove_copies(record: &mut Record, replica: &Replica) -> Result<()> {
    let (twins, mut pairs) = (Twins::of(replica), Vec::new());
    for key in replica.keys().filter(|key| key.starts_with(REVIEW)) {
        let versions = versions(&replica.part(key), &twins, record)?;
        let entries: Vec<&Entry> = versions.iter().filter_map(|review| record.entry(review.entry_id()?)).collect();
        pairs.extend(entries.iter().map(|entry| (entry.id.clone(), entries[0].id.clone())));
    }
    for copy in record.entries.iter().filter(|entry| is_copy(entry) && !entry.text.is_empty()) {
        let words = copy.words();
        let best = record.entries.iter().filter(|entry| entry.words() == words).min_by_key(|entry| rank(entry));
        pairs.extend(best.map(|best| (copy.id.clone(), best.id.clone())));
    }
    for (copy, kept) in pairs {
        if copy != kept && record.entry(&copy).is_some_and(is_copy) && record.entry(&kept).is_some() {
            record.entries.retain(|entry| entry.id != copy);
            let named = record.reviews.iter_mut().filter_map(|review| review.entry.as_mut().map(|(id, _)| id));
            named.chain(&mut record.chosen_entry).filter(|id| **id == copy).for_each(|id| id.clone_from(&kept));
        }
    }
    Ok(())
}

/// The user has done nothing with the work on this computer.
pub fn is_only_reviews(record: &Record) -> bool {
    let reviewed =
        Record { reviews: record.reviews.clone(), entries: record.entries.clone(), ..Record::of(record.work.clone()) };
    let Record { creators, other_titles, matching, .. } = record.clone();
    record.entries.iter().all(is_copy) && *record == Record { creators, other_titles, matching, ..reviewed }
}

fn is_copy(entry: &Entry) -> bool {
    entry.origin == Origin::Review && entry.day.is_none() && entry.tags.is_empty() && !entry.is_rewatch
}

/// Every computer prefers the same entry, so that they never remove one each.
fn rank(entry: &Entry) -> (bool, String) {
    (is_copy(entry), entry.id.clone())
}
