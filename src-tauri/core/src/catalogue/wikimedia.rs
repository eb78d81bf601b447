//! Asks Wikidata and Wikipedia, which count their requests together.

use std::{
    sync::{Arc, Mutex},
    time::Duration,
};

use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::time::Instant;
use url::{Url, form_urlencoded};

use super::service::{Reason, Request, Service, Unanswered, Urgency, address};
use crate::{
    Result,
    account::CatalogueName,
    config::system_language,
    network::{http::network, wikimedia::user_agent},
    session::Session,
    sync::lock,
};

pub const ENGLISH: &str = "en";
/// With a contact. The service keeps to the lower limit that holds without one.
const REQUESTS_A_MINUTE: u32 = 190;
/// Servers refuse addresses of about twice this, which 50 titles in another script can reach.
const LONGEST_ADDRESS: usize = 4000;
const LONGEST_PAUSE_SECONDS: u32 = 120;

pub struct Wikimedia {
    pub session: Arc<Session>,
    wikidata: Service,
    wikipedia: Service,
    pause_ends_at: Mutex<Option<Instant>>,
}

impl Wikimedia {
    pub fn new(session: &Arc<Session>) -> Arc<Self> {
        let wikidata = Service::new(CatalogueName::Wikidata, session, REQUESTS_A_MINUTE);
        let wikipedia = wikidata.sharing_pace(CatalogueName::Wikipedia);
        Arc::new(Self { session: session.clone(), wikidata, wikipedia, pause_ends_at: Mutex::default() })
    }

    /// The user's, as Wikipedia's addresses name it.
    pub fn language(&self) -> Result<String> {
        let chosen = Some(self.session.catalogues()?.language).filter(|language| !language.is_empty());
        Ok(match chosen.or_else(system_language).as_deref() {
            // Norwegian Bokmål and Filipino are the common languages whose Wikipedias have other codes.
            Some("nb") => "no",
            Some("fil") => "tl",
            other => other.unwrap_or(ENGLISH),
        }
        .to_owned())
    }

    /// Whether a question has been put off for only a moment.
    pub fn is_pausing(&self) -> bool {
        lock(&self.pause_ends_at).is_some_and(|end| end > Instant::now())
    }

    /// Whether the cache has a fresh answer under this key that `suits`.
    pub fn has_fresh<T: DeserializeOwned>(&self, key: &str, suits: impl FnOnce(T) -> bool) -> bool {
        self.session.lookups.is_fresh(key) && self.session.lookups.get(key).is_some_and(suits)
    }

    /// The rows of the query service's answer.
    pub async fn sparql(&self, query: &str, urgency: Urgency) -> Result<Vec<Value>, Unanswered> {
        let url = address(&self.session.catalogues()?.wikidata_query_url, "sparql", &[("format", "json")])?;
        let request = Request { form: Some(form(&[("query", query)])), ..self.introduced(url)? };
        let mut answer = self.ask(CatalogueName::Wikidata, &request, urgency).await?;
        match answer.pointer_mut("/results/bindings").map(Value::take) {
            Some(Value::Array(rows)) => Ok(rows),
            _ => Err(network("Wikidata’s query service gave no results.").into()),
        }
    }

    /// Asks the MediaWiki API of one `site`.
    pub async fn api(
        &self,
        catalogue: CatalogueName,
        site: &str,
        query: &[(&str, &str)],
        urgency: Urgency,
    ) -> Result<Value, Unanswered> {
        let query = [query, &[("format", "json")]].concat();
        let request = match address(site, "w/api.php", &query)? {
            url if url.as_str().len() <= LONGEST_ADDRESS => self.introduced(url)?,
            _ => Request { form: Some(form(&query)), ..self.introduced(address(site, "w/api.php", &[])?)? },
        };
        let answer = self.ask(catalogue, &request, urgency).await?;
        // It reports its errors with a 200.
        if answer["error"].is_null() && answer.is_object() {
            Ok(answer)
        } else {
            Err(network(format!("{catalogue} could not answer that.")).into())
        }
    }

    pub async fn ask(
        &self,
        catalogue: CatalogueName,
        request: &Request,
        urgency: Urgency,
    ) -> Result<Value, Unanswered> {
        let service = if catalogue == CatalogueName::Wikipedia { &self.wikipedia } else { &self.wikidata };
        let answer = service.json(request, urgency).await;
        if let Err(Unanswered { reason: Reason::Wait(seconds @ ..=LONGEST_PAUSE_SECONDS), .. }) = answer {
            *lock(&self.pause_ends_at) = Some(Instant::now() + Duration::from_secs(seconds.into()));
        }
        answer
    }

    pub fn introduced(&self, url: Url) -> Result<Request> {
        let chosen = self.session.catalogues()?;
        let agent = user_agent(chosen.contact_sent());
        Ok(Request { user_agent: Some(agent), has_contact: chosen.has_contact(), ..Request::get(url) })
    }
}

fn form(fields: &[(&str, &str)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish()
}
