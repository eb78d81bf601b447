//! TVmaze knows neither TMDB's ids nor Wikidata's, so a series that has nothing else gets its IMDb id and title here.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::rows;
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        CatalogueEntry,
        details::Details,
        interface::{Catalogue, Extent},
        service::{Urgency, year_of},
        wikimedia::Wikimedia,
    },
    protocol::work::{Medium, Scheme, Work},
};

pub struct SeriesIds(pub Arc<Wikimedia>);

impl Catalogue for SeriesIds {
    fn name(&self) -> CatalogueName {
        CatalogueName::Wikidata
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Series]
    }

    /// One at a time, since only a pasted link names a series so barely.
    fn describe<'a>(&'a self, known: &'a [Details], _: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let cache = &self.0.session.lookups;
            for pattern in known.iter().filter_map(|details| pattern(&details.work)) {
                if !cache.is_fresh(&cache_key(&pattern)) {
                    cache.put([(cache_key(&pattern), self.fetch(&pattern, urgency).await?)])?;
                }
            }
            Ok(())
        })
    }

    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        self.0.session.lookups.get(&cache_key(&pattern(work)?))
    }
}

impl SeriesIds {
    async fn fetch(&self, pattern: &str, urgency: Urgency) -> Result<Option<CatalogueEntry>> {
        let query = format!(
            "SELECT ?seriesLabel ?imdb ?date WHERE {{
  {pattern}
  ?series wdt:P345 ?imdb. OPTIONAL {{ ?series wdt:P580 ?date }}
  SERVICE wikibase:label {{ bd:serviceParam wikibase:language \"en,mul\" }}
}} LIMIT 50"
        );
        let answer = self.0.sparql(&query, urgency).await?;
        let series = answer.iter().find_map(|row| Work::from_reference(Medium::Series, rows::text(row, "imdb")?));
        let title = answer.iter().find_map(|row| rows::label(row, "seriesLabel"));
        let year = answer.iter().filter_map(|row| year_of(rows::text(row, "date")?)).min();
        Ok(series.map(|series| CatalogueEntry::of(Work { title, year, ..series })))
    }
}

/// What binds `?series`. `None` for a series that TVmaze can be asked about as it is.
fn pattern(series: &Work) -> Option<String> {
    if series.title.is_some() || series.id(Scheme::Imdb).or(series.id(Scheme::Tvmaze)).is_some() {
        return None;
    }
    let by_tmdb = series.id(Scheme::Tmdb).map(|id| format!("?series wdt:P4983 \"{id}\"."));
    by_tmdb.or_else(|| Some(format!("VALUES ?series {{ wd:{} }}", series.id(Scheme::Wikidata)?)))
}

fn cache_key(pattern: &str) -> String {
    format!("wikidata series {pattern}")
}
