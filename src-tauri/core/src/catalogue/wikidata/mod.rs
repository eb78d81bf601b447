//! Wikidata needs no key. It gives films their ids, titles, years and directors.

mod parsing;

use std::sync::Arc;

use futures_util::{
    FutureExt,
    future::{BoxFuture, try_join_all},
};
use reqwest::{Method, header};
use serde_json::Value;
use url::Url;

use self::parsing::{IMDB, LETTERBOXD, TITLE, TMDB};
use super::{
    CatalogueEntry,
    interface::{Catalogue, Details, Searching, Titles},
    service::{Service, address},
};
use crate::{
    Code, Failure, Result,
    network::{http::network, policy::NamedBy},
    protocol::work::{Medium, Scheme, Work, slug},
    session::Session,
};

const ENTITIES_AT_ONCE: usize = 50;
const SEARCHED: &str = "20";
const REQUESTS_A_MINUTE: u32 = 190;
const MOST_SEEN_BEFORE: u32 = 40;

pub struct Wikidata {
    session: Arc<Session>,
    service: Service,
}

impl Catalogue for Wikidata {
    fn media(&self) -> &'static [Medium] {
        &[Medium::Film]
    }

    fn describe<'a>(&'a self, known: &'a [Details]) -> BoxFuture<'a, Result<()>> {
        let (mut by_imdb, mut by_tmdb, mut by_title) = (Vec::new(), Vec::new(), Vec::new());
        for Details { work, .. } in known {
            match (work.id(Scheme::Imdb), work.id(Scheme::Tmdb)) {
                (Some(id), _) => by_imdb.push(id.to_owned()),
                (None, Some(id)) => by_tmdb.push(id.to_owned()),
                (None, None) => by_title.extend(work.title.clone().filter(|_| !work.has_id())),
            }
        }
        let batches = [(IMDB, by_imdb), (TMDB, by_tmdb), (TITLE, by_title)];
        Box::pin(async move {
            try_join_all(batches.map(|(property, names)| self.fetch_by(property, names))).await.map(drop)
        })
    }

    fn search<'a>(&'a self, _: Medium, title: &'a str) -> Result<Option<Searching<'a>>> {
        Ok(self.session.catalogues()?.use_wikidata.then(|| self.search_films(title).boxed()))
    }

    fn find_link<'a>(&'a self, _: Medium, link: &'a Url) -> Option<Searching<'a>> {
        let short = "That is a short link. Open it in your browser, and paste the address that it leads to.";
        match link.host_str()?.trim_start_matches("www.") {
            "letterboxd.com" => Some(self.find_letterboxd_link(link).boxed()),
            "boxd.it" => Some(async move { Err(Failure::invalid(short)) }.boxed()),
            _ => None,
        }
    }

    fn by_id(&self, work: &Work) -> Option<CatalogueEntry> {
        let by = |property, scheme| {
            self.cached(property, work.id(scheme)?).into_iter().find(|entry| !entry.work.differs_from(work))
        };
        by(IMDB, Scheme::Imdb).or_else(|| by(TMDB, Scheme::Tmdb))
    }

    fn titles(&self) -> Option<&dyn Titles> {
        Some(self)
    }
}

impl Titles for Wikidata {
    fn unasked<'a>(&self, _: Medium, titles: &[&'a str]) -> Result<Vec<&'a str>> {
        let is_on = self.session.catalogues()?.use_wikidata;
        Ok(titles
            .iter()
            .copied()
            .filter(|title| is_on && !self.session.lookups.is_fresh(&cache_key(TITLE, title)))
            .collect())
    }

    fn fetch<'a>(&'a self, _: Medium, titles: &'a [&'a str]) -> BoxFuture<'a, Result<()>> {
        self.fetch_by(TITLE, titles.iter().copied().map(str::to_owned).collect()).boxed()
    }

    fn titled(&self, _: Medium, title: &str) -> Vec<CatalogueEntry> {
        self.cached(TITLE, title)
    }

    fn seen_before(&self, _: Medium, words: &str) -> Result<Vec<CatalogueEntry>> {
        self.session.lookups.like("seen ", &slug(words), MOST_SEEN_BEFORE)
    }
}

impl Wikidata {
    pub fn new(session: Arc<Session>) -> Self {
        Self { session, service: Service::new("Wikidata", REQUESTS_A_MINUTE) }
    }

    async fn find_letterboxd_link(&self, link: &Url) -> Result<Vec<CatalogueEntry>> {
        let name = link.path_segments().and_then(|parts| parts.skip_while(|part| *part != "film").nth(1));
        let name = name.ok_or_else(|| Failure::invalid("That Letterboxd link is not a film’s."))?;
        self.fetch_by(LETTERBOXD, vec![name.to_owned()]).await?;
        let unknown =
            || Failure::new(Code::NotFound, "Wikidata does not know that Letterboxd link. Type the film’s title.");
        Some(self.cached(LETTERBOXD, name)).filter(|found| !found.is_empty()).ok_or_else(unknown)
    }

    async fn search_films(&self, typed: &str) -> Result<Vec<CatalogueEntry>> {
        let (text, cache) = (parsing::search_text(typed), &self.session.lookups);
        let key = format!("search {text}");
        if !cache.is_fresh(&key) {
            let hits = self
                .ask(&[("action", "query"), ("list", "search"), ("srlimit", SEARCHED), ("srsearch", &text)])
                .await?;
            let ids = parsing::found_ids(&hits);
            let entities = self.entities(&ids, "labels|claims").await?;
            let mut found: Vec<CatalogueEntry> = ids.iter().filter_map(|id| parsing::film(&entities[id])).collect();
            let people = self
                .entities(
                    &found.iter().flat_map(|entry| &entry.directors).map(String::as_str).collect::<Vec<_>>(),
                    "labels",
                )
                .await?;
            for entry in &mut found {
                entry.directors = entry.directors.iter().filter_map(|id| parsing::label(&people[id])).collect();
            }
            self.keep(&found)?;
            cache.put([(key.clone(), found)])?;
        }
        Ok(cache.get(&key).unwrap_or_default())
    }

    async fn entities(&self, ids: &[&str], parts: &str) -> Result<Value> {
        if ids.is_empty() {
            return Ok(Value::Null);
        }
        let ids = ids[..ids.len().min(ENTITIES_AT_ONCE)].join("|");
        Ok(self.ask(&[("action", "wbgetentities"), ("ids", &ids), ("props", parts)]).await?["entities"].take())
    }

    async fn ask(&self, query: &[(&str, &str)]) -> Result<Value> {
        let url =
            address(&self.session.catalogues()?.wikidata_url, "w/api.php", &[query, &[("format", "json")]].concat())?;
        let value = self.service.json(|| self.introduced(Method::GET, &url)).await?;
        // It reports its errors with a 200.
        if value["error"].is_null() && value.is_object() {
            Ok(value)
        } else {
            Err(network("Wikidata could not answer that."))
        }
    }

    async fn fetch_by(&self, property: &str, mut names: Vec<String>) -> Result<()> {
        let (chosen, cache) = (self.session.catalogues()?, &self.session.lookups);
        names.retain(|name| chosen.use_wikidata && !cache.is_fresh(&cache_key(property, name)));
        if names.is_empty() {
            return Ok(());
        }
        let mut asked: Vec<String> = names.iter().flat_map(|name| spellings(name)).collect();
        asked.sort();
        asked.dedup();
        let url = address(&chosen.wikidata_query_url, "sparql", &[("format", "json")])?;
        let body = url::form_urlencoded::Serializer::new(String::new())
            .append_pair("query", &parsing::query(property, &asked))
            .finish();
        let form = |request: reqwest::RequestBuilder| {
            request.header(header::CONTENT_TYPE, "application/x-www-form-urlencoded").body(body.clone())
        };
        let value = self.service.json(|| self.introduced(Method::POST, &url).map(form)).await?;
        let found = parsing::films(&value).ok_or_else(|| network("Wikidata’s query service gave no results."))?;
        self.keep(&found.iter().map(|(_, entry)| entry.clone()).collect::<Vec<_>>())?;
        cache.put(names.iter().map(|name| {
            let spellings = spellings(name);
            let mut films: Vec<&CatalogueEntry> =
                found.iter().filter(|(by, _)| spellings.contains(by)).map(|(_, entry)| entry).collect();
            films.sort_by_key(|entry| entry.work.id(Scheme::Imdb).map(str::to_owned));
            films.dedup_by_key(|entry| entry.work.id(Scheme::Imdb).map(str::to_owned));
            (cache_key(property, name), films)
        }))
    }

    /// Under each film's ids, and under its title for searching offline.
    fn keep(&self, found: &[CatalogueEntry]) -> Result<()> {
        let (mut by_id, mut by_title) = (Vec::new(), Vec::new());
        for entry in found {
            for (property, scheme) in [(IMDB, Scheme::Imdb), (TMDB, Scheme::Tmdb)] {
                by_id.extend(entry.work.id(scheme).map(|id| (cache_key(property, id), [entry])));
            }
            if let Some((title, imdb)) = entry.work.title.as_ref().zip(entry.work.id(Scheme::Imdb)) {
                by_title.push((format!("seen {} {imdb}", slug(title)), entry));
            }
        }
        self.session.lookups.put(by_id)?;
        self.session.lookups.put(by_title)
    }

    fn cached(&self, property: &str, name: &str) -> Vec<CatalogueEntry> {
        self.session.lookups.get(&cache_key(property, name)).unwrap_or_default()
    }

    fn introduced(&self, method: Method, url: &Url) -> Result<reqwest::RequestBuilder> {
        let contact = Some(self.session.catalogues()?.contact)
            .filter(|contact| !contact.is_empty())
            .map(|contact| format!("; {contact}"));
        let agent =
            format!("Matinee/{} (a desktop film diary{})", env!("CARGO_PKG_VERSION"), contact.unwrap_or_default());
        Ok(self.session.http.request(method, url.clone(), NamedBy::User)?.header(header::USER_AGENT, agent))
    }
}

fn cache_key(property: &str, name: &str) -> String {
    format!("{property} {name}")
}

/// The query service matches letter for letter, and catalogues differ in their dashes and apostrophes.
fn spellings(name: &str) -> [String; 5] {
    let plain = name.replace('’', "'").replace(['–', '—'], "-").replace('…', "...");
    [name.to_owned(), plain.replace(" - ", " – "), plain.replace(" - ", ": "), plain.replace(" & ", " and "), plain]
}
