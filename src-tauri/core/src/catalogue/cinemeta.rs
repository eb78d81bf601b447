//! Cinemeta gives posters without a key, to a user who opts in.

use std::sync::Arc;

use futures_util::future::{BoxFuture, join_all};

use super::{
    details::{Attribution, Details},
    interface::{Catalogue, Extent},
    service::{Request, Service, Urgency, address},
    wikimedia::Wikimedia,
    wikipedia::leaves_poster_to_others,
};
use crate::{
    Result,
    account::CatalogueName,
    protocol::work::{Medium, Scheme},
    session::Session,
};

const REQUESTS_A_MINUTE: u32 = 600;

pub struct Cinemeta {
    session: Arc<Session>,
    service: Service,
    wikimedia: Arc<Wikimedia>,
}

impl Catalogue for Cinemeta {
    fn name(&self) -> CatalogueName {
        CatalogueName::Cinemeta
    }

    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details], extent: Extent, urgency: Urgency) -> BoxFuture<'a, Result<()>> {
        Box::pin(async move {
            let chosen = self.session.catalogues()?;
            let wanted = known.iter().filter(|details| leaves_poster_to_others(&self.wikimedia, details, extent));
            let ids: Vec<&str> = wanted.filter_map(|details| details.work.id(Scheme::Imdb)).collect();
            join_all(ids.iter().map(|imdb| self.fetch_poster(&chosen.cinemeta_url, imdb, urgency)))
                .await
                .into_iter()
                .collect()
        })
    }

    fn add_details(&self, details: &mut Details) -> Result<()> {
        if details.poster.is_none()
            && let Some(imdb) = details.work.id(Scheme::Imdb)
            && self.session.catalogues()?.use_cinemeta
        {
            details.poster = self.session.lookups.get(&cache_key(imdb));
            let credit = Attribution { catalogue: CatalogueName::Cinemeta, link: None };
            details.attributions.extend(details.poster.is_some().then_some(credit));
        }
        Ok(())
    }
}

impl Cinemeta {
    pub fn new(wikimedia: Arc<Wikimedia>) -> Self {
        let session = wikimedia.session.clone();
        Self { service: Service::new(CatalogueName::Cinemeta, &session, REQUESTS_A_MINUTE), session, wikimedia }
    }

    async fn fetch_poster(&self, server: &str, imdb: &str, urgency: Urgency) -> Result<()> {
        if self.session.lookups.is_fresh(&cache_key(imdb)) {
            return Ok(());
        }
        let url = address(server, &format!("meta/movie/{imdb}.json"), &[])?;
        let found = match self.service.json(&Request::get(url), urgency).await {
            Ok(found) => found,
            Err(unanswered) => return self.session.lookups.or_stale(Err(unanswered.failure), [cache_key(imdb)]),
        };
        self.session
            .lookups
            .put([(cache_key(imdb), found["meta"]["poster"].as_str().filter(|url| url.starts_with("http")))])
    }
}

fn cache_key(imdb: &str) -> String {
    format!("cinemeta {imdb}")
}
