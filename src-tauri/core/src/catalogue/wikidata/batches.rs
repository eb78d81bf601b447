//! Looks many ids or titles up in one request.

use std::collections::{BTreeMap, BTreeSet};

use super::{Wikidata, cache_key, rows, sparql};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        CatalogueEntry,
        service::{Reason, Unanswered, Urgency},
    },
    protocol::work::Scheme,
};

/// A property, and the id or the title that a film has as its value.
pub type Name = (&'static str, String);

/// Seven of these, an import's share of a minute without a contact, hold a diary of 2,100 films.
pub const NAMES_AT_ONCE: usize = 300;
/// A failure with no more than this is not for the batch's size.
const SMALL_BATCH: usize = 75;

impl Wikidata {
    /// Asks about the names that are not fresh in the cache. What earlier batches gave is kept if one fails.
    pub(super) async fn fetch_by(&self, mut names: Vec<Name>, urgency: Urgency) -> Result<(), Unanswered> {
        let (is_on, cache) = (self.session.may_ask(CatalogueName::Wikidata)?, &self.session.lookups);
        names.retain(|(property, name)| is_on && !cache.is_fresh(&cache_key(property, name)));
        let (mut left, mut at_once) = (names.as_slice(), NAMES_AT_ONCE);
        while !left.is_empty() {
            let (batch, rest) = left.split_at(at_once.min(left.len()));
            match self.fetch_batch(batch, urgency).await {
                Ok(()) => left = rest,
                Err(Unanswered { reason: Reason::TooMuchAsked, .. }) if batch.len() > SMALL_BATCH => {
                    at_once = batch.len().div_ceil(2);
                }
                // An import goes on until every title is fresh, so it must hear of each failure.
                Err(unanswered) if urgency == Urgency::IMPORT => return Err(unanswered),
                Err(Unanswered { failure, reason }) => {
                    let keys = left.iter().map(|(property, name)| cache_key(property, name));
                    return cache.or_stale(Err(failure), keys).map_err(|failure| Unanswered { failure, reason });
                }
            }
        }
        Ok(())
    }

    async fn fetch_batch(&self, names: &[Name], urgency: Urgency) -> Result<(), Unanswered> {
        let mut asked: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
        for (property, name) in names {
            asked.entry(property).or_default().extend(spellings(name));
        }
        let answer = self.wikimedia.sparql(&sparql::by_names(&asked), urgency).await?;
        for property in asked.keys() {
            // "1917" is a title, and another film's TMDB id.
            let its_rows = answer.iter().filter(|row| rows::text(row, "by").is_none_or(|by| by == *property));
            let found = sparql::films(its_rows, "name");
            self.keep(&found.iter().map(|(_, entry)| entry.clone()).collect::<Vec<_>>())?;
            self.session.lookups.put(names.iter().filter(|(own, _)| own == property).map(|(_, name)| {
                let spellings = spellings(name);
                let named = found.iter().filter(|(by, _)| spellings.iter().any(|one| one == by));
                let mut films: Vec<&CatalogueEntry> = named.map(|(_, entry)| entry).collect();
                films.sort_by_key(|entry| entry.work.id(Scheme::Imdb).map(str::to_owned));
                films.dedup_by_key(|entry| entry.work.id(Scheme::Imdb).map(str::to_owned));
                (cache_key(property, name), films)
            }))?;
        }
        Ok(())
    }
}

/// The query service matches letter for letter, and catalogues differ in their dashes and apostrophes.
fn spellings(name: &str) -> [String; 5] {
    let plain = name.replace('’', "'").replace(['–', '—'], "-").replace('…', "...");
    [name.to_owned(), plain.replace(" - ", " – "), plain.replace(" - ", ": "), plain.replace(" & ", " and "), plain]
}
