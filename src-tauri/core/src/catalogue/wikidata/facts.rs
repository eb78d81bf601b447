//! A film's running time, genres, countries, people and articles, once its item is known.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use serde_json::Value;

use super::{
    attribution,
    facts_query::{self, Facts},
    rows,
};
use crate::{
    Result,
    account::CatalogueName,
    catalogue::{
        details::{Contributor, Details},
        interface::{Catalogue, Extent},
        service::Urgency,
        wikimedia::Wikimedia,
        wikipedia::Articles,
    },
    protocol::work::{Medium, Scheme},
    session::Session,
};

const FILMS_AT_ONCE: usize = 100;

pub struct FilmFacts(pub Arc<Wikimedia>);

impl Catalogue for FilmFacts {
    fn name(&self) -> CatalogueName {
        CatalogueName::Wikidata
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let (wikimedia, session) = (&self.0, &self.0.session);
            // It tells the user's language, so like Wikipedia it waits for their choice.
            if !session.may_ask(CatalogueName::Wikipedia)? {
                return Ok(());
            }
            let language = wikimedia.language()?;
            let key = if extent == Extent::Page { cast_key } else { facts_key };
            let mut items: Vec<&str> = known.iter().filter_map(|details| details.work.id(Scheme::Wikidata)).collect();
            items.sort_unstable();
            items.dedup();
            items.retain(|item| {
                let is_in_language = |facts: Facts| facts.articles.language == language;
                !(wikimedia.has_fresh(&facts_key(item), is_in_language) && session.lookups.is_fresh(&key(item)))
            });
            for batch in items.chunks(FILMS_AT_ONCE) {
                let fetched = self.fetch(batch, &language, extent, urgency).await;
                session.lookups.or_stale(fetched, items.iter().map(|item| key(item)))?;
            }
            Ok(())
        })
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        let Some(item) = details.work.id(Scheme::Wikidata).map(str::to_owned) else { return Ok(()) };
        let cache = &self.0.session.lookups;
        let facts: Option<Facts> = cache.get(&facts_key(&item));
        if facts.is_some() || !details.creators.is_empty() {
            details.attributions.push(attribution(&item));
        }
        let Some(Facts { local_title, directors, minutes, genres, countries, articles }) = facts else { return Ok(()) };
        if local_title.is_some() && local_title != details.work.title && articles.language == self.0.language()? {
            details.local_title = local_title;
        }
        if !directors.is_empty() {
            details.creators = directors;
        }
        (details.minutes, details.genres, details.countries) = (minutes, genres, countries);
        details.cast = cache.get::<Vec<Contributor>>(&cast_key(&item)).unwrap_or_default();
        Ok(())
    }
}

impl FilmFacts {
    /// An item of which nothing is known is cached too, so that it is not asked about again.
    async fn fetch(&self, items: &[&str], language: &str, extent: Extent, urgency: Urgency) -> Result<()> {
        let answer = self.0.sparql(&facts_query::query(items, language, extent), urgency).await?;
        let about = |item| answer.iter().filter(|row| rows::item(row, "film") == Some(item)).collect::<Vec<&Value>>();
        let cache = &self.0.session.lookups;
        cache.put(items.iter().map(|item| (facts_key(item), facts_query::facts(item, language, &about(*item)))))?;
        let with_cast = items.iter().filter(|_| extent == Extent::Page);
        cache.put(with_cast.map(|item| (cast_key(item), facts_query::cast(&about(*item)))))
    }
}

/// From the cache.
pub fn articles_of(session: &Session, item: &str) -> Option<Articles> {
    session.lookups.get::<Facts>(&facts_key(item)).map(|facts| facts.articles)
}

fn facts_key(item: &str) -> String {
    format!("wikidata facts {item}")
}

fn cast_key(item: &str) -> String {
    format!("wikidata cast {item}")
}
