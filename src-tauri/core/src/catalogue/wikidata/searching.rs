//! Searching by title: in one request where the query service can, and else in up to three through the API.

use std::time::Duration;

use serde_json::Value;
use tokio::time::Instant;

use super::{Wikidata, entities, sparql};
use crate::{
    Result,
    account::{CatalogueName, Catalogues},
    catalogue::{
        CatalogueEntry,
        service::{Reason, Request, Unanswered, Urgency, address},
    },
    network::wikimedia::is_wikimedia,
    sync::lock,
};

const ENTITIES_AT_ONCE: usize = 50;
const SEARCHED: &str = "20";
/// The API is asked instead of a query service that takes longer.
const QUERY_PATIENCE: Duration = Duration::from_secs(12);
const BEFORE_ANOTHER_TRY: Duration = Duration::from_secs(600);

/// What has been seen of one query service. A mirror may lack the search, and then fails or finds nothing.
#[derive(Clone, Copy)]
pub enum CanSearch {
    Yes,
    NotUntil(Instant),
}

impl Wikidata {
    pub(super) async fn search_films(&self, typed: &str) -> Result<Vec<CatalogueEntry>> {
        let (text, cache) = (search_text(typed), &self.session.lookups);
        let key = format!("search {text}");
        if !cache.is_fresh(&key) {
            let found = self.search_either_way(&text, &self.session.catalogues()?).await;
            let kept = found.and_then(|found| self.keep(&found).and(cache.put([(key.clone(), found)])));
            cache.or_stale(kept, [key.clone()])?;
        }
        Ok(cache.get(&key).unwrap_or_default())
    }

    async fn search_either_way(&self, text: &str, chosen: &Catalogues) -> Result<Vec<CatalogueEntry>> {
        let urgency = if chosen.tmdb_key.is_empty() { Urgency::WATCHED } else { Urgency::REPLACEABLE };
        let url =
            address(&chosen.wikidata_query_url, "sparql", &[("format", "json"), ("query", &sparql::search(text))])?;
        let seen = lock(&self.can_search).get(&chosen.wikidata_query_url).copied();
        let note = |can| lock(&self.can_search).insert(chosen.wikidata_query_url.clone(), can);
        // Whoever mirrors only the API means their searches to go there.
        let prefers_api = is_wikimedia(&url) && !is_wikimedia(&address(&chosen.wikidata_url, "", &[])?);
        if prefers_api || matches!(seen, Some(CanSearch::NotUntil(then)) if then > Instant::now()) {
            return self.search_api(text, urgency).await;
        }
        let is_proven = is_wikimedia(&url) || matches!(seen, Some(CanSearch::Yes));
        let request = Request { patience: QUERY_PATIENCE, ..self.wikimedia.introduced(url)? };
        let answered = match self.wikimedia.ask(CatalogueName::Wikidata, &request, urgency).await {
            Err(Unanswered { failure, reason: Reason::Wait(_) }) => return Err(failure),
            answer => answer.ok().as_ref().and_then(sparql::found_films),
        };
        let has_failed = answered.is_none();
        if let Some(found) = answered.filter(|found| is_proven || !found.is_empty()) {
            note(CanSearch::Yes);
            return Ok(found);
        }
        let found = self.search_api(text, urgency).await?;
        if has_failed || !found.is_empty() {
            note(CanSearch::NotUntil(Instant::now() + BEFORE_ANOTHER_TRY));
        }
        Ok(found)
    }

    async fn search_api(&self, text: &str, urgency: Urgency) -> Result<Vec<CatalogueEntry>> {
        let search = [("action", "query"), ("list", "search"), ("srlimit", SEARCHED), ("srsearch", text)];
        let hits = self.ask_api(&search, urgency).await?;
        let ids = entities::found_ids(&hits);
        let items = self.entities(&ids, "labels|claims", urgency).await?;
        let mut found: Vec<CatalogueEntry> = ids.iter().filter_map(|id| entities::film(&items[id])).collect();
        let directors: Vec<&str> = found.iter().flat_map(|entry| &entry.creators).map(String::as_str).collect();
        let people = self.entities(&directors, "labels", urgency).await?;
        for entry in &mut found {
            entry.creators = entry.creators.iter().filter_map(|id| entities::label(&people[id])).collect();
        }
        Ok(found)
    }

    async fn entities(&self, ids: &[&str], parts: &str, urgency: Urgency) -> Result<Value> {
        if ids.is_empty() {
            return Ok(Value::Null);
        }
        let ids = ids[..ids.len().min(ENTITIES_AT_ONCE)].join("|");
        let query = [("action", "wbgetentities"), ("ids", &ids), ("props", parts)];
        Ok(self.ask_api(&query, urgency).await?["entities"].take())
    }

    async fn ask_api(&self, query: &[(&str, &str)], urgency: Urgency) -> Result<Value> {
        let site = self.session.catalogues()?.wikidata_url;
        Ok(self.wikimedia.api(CatalogueName::Wikidata, &site, query, urgency).await?)
    }
}

/// Punctuation is the search's own syntax.
fn search_text(typed: &str) -> String {
    let words = typed.to_lowercase().replace(|c: char| c.is_ascii_punctuation() && c != '\'', " ");
    format!("{} haswbstatement:P345", words.split_whitespace().collect::<Vec<_>>().join(" "))
}
