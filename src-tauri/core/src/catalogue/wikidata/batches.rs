//! Looks many ids or titles up in one request.

use url::form_urlencoded;

use super::{Wikidata, cache_key, sparql};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        CatalogueEntry,
        service::{Reason, Request, Unanswered, Urgency, address},
    },
    network::http::network,
    protocol::work::Scheme,
};

/// Seven of these, an import's share of a minute without a contact, hold a diary of 2,100 films.
pub const NAMES_AT_ONCE: usize = 300;
/// A failure with no more than this is not for the batch's size.
const SMALL_BATCH: usize = 75;

impl Wikidata {
    /// Asks about the names that are not fresh in the cache. What earlier batches gave is kept if one fails.
    pub(super) async fn fetch_by(
        &self,
        property: &str,
        mut names: Vec<String>,
        urgency: Urgency,
    ) -> Result<(), Unanswered> {
        let is_on = self.session.may_ask(CatalogueName::Wikidata)?;
        names.retain(|name| is_on && !self.session.lookups.is_fresh(&cache_key(property, name)));
        let (mut left, mut at_once) = (names.as_slice(), NAMES_AT_ONCE);
        while !left.is_empty() {
            let (batch, rest) = left.split_at(at_once.min(left.len()));
            match self.fetch_batch(property, batch, urgency).await {
                Ok(()) => left = rest,
                Err(Unanswered { reason: Reason::TooMuchAsked, .. }) if batch.len() > SMALL_BATCH => {
                    at_once = batch.len().div_ceil(2);
                }
                Err(unanswered) => return Err(unanswered),
            }
        }
        Ok(())
    }

    async fn fetch_batch(&self, property: &str, names: &[String], urgency: Urgency) -> Result<(), Unanswered> {
        let mut asked: Vec<String> = names.iter().flat_map(|name| spellings(name)).collect();
        asked.sort();
        asked.dedup();
        let url = address(&self.session.catalogues()?.wikidata_query_url, "sparql", &[("format", "json")])?;
        let form = form_urlencoded::Serializer::new(String::new())
            .append_pair("query", &sparql::by_names(property, &asked))
            .finish();
        let answer = self.service.json(&Request { form: Some(form), ..self.introduced(url)? }, urgency).await?;
        let found = sparql::named_films(&answer).ok_or_else(|| network("Wikidata’s query service gave no results."))?;
        self.keep(&found.iter().map(|(_, entry)| entry.clone()).collect::<Vec<_>>())?;
        Ok(self.session.lookups.put(names.iter().map(|name| {
            let spellings = spellings(name);
            let mut films: Vec<&CatalogueEntry> =
                found.iter().filter(|(by, _)| spellings.iter().any(|one| one == by)).map(|(_, entry)| entry).collect();
            films.sort_by_key(|entry| entry.work.id(Scheme::Imdb).map(str::to_owned));
            films.dedup_by_key(|entry| entry.work.id(Scheme::Imdb).map(str::to_owned));
            (cache_key(property, name), films)
        }))?)
    }
}

/// The query service matches letter for letter, and catalogues differ in their dashes and apostrophes.
fn spellings(name: &str) -> [String; 5] {
    let plain = name.replace('’', "'").replace(['–', '—'], "-").replace('…', "...");
    [name.to_owned(), plain.replace(" - ", " – "), plain.replace(" - ", ": "), plain.replace(" & ", " and "), plain]
}
