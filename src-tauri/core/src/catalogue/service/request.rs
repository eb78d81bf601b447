//! A question for a catalogue, and what of it goes along when the catalogue redirects.

use std::time::Duration;

use percent_encoding::percent_decode_str;
use reqwest::{
    Method, RequestBuilder, Response, StatusCode,
    header::{CONTENT_TYPE, LOCATION, USER_AGENT},
};
use url::Url;

use crate::{
    Code, Failure, Result,
    network::{
        http::{Http, network},
        policy::NamedBy,
    },
};

/// Wikidata's query service takes up to a minute over a batch.
const PATIENCE: Duration = Duration::from_secs(65);

pub struct Request {
    /// On an address that the user has chosen, and without the key.
    pub url: Url,
    /// URL-encoded. A request that has one is a POST.
    pub form: Option<String>,
    /// It goes only to the origin of `url`.
    pub key: Option<Key>,
    pub user_agent: Option<String>,
    /// Whether `user_agent` says how to reach whoever runs the app.
    pub has_contact: bool,
    pub patience: Duration,
}

pub enum Key {
    Parameter { name: &'static str, value: String },
    Bearer(String),
}

/// A request at one of the addresses that it is led through.
pub(super) struct Hop<'a> {
    pub request: &'a Request,
    pub url: Url,
    form: Option<&'a str>,
}

impl Request {
    pub fn get(url: Url) -> Self {
        Self { url, form: None, key: None, user_agent: None, has_contact: false, patience: PATIENCE }
    }

    /// It introduces itself, as Wikimedia asks, but has no contact to give.
    pub(super) fn is_anonymous(&self) -> bool {
        self.user_agent.is_some() && !self.has_contact
    }
}

impl<'a> Hop<'a> {
    pub fn first(request: &'a Request) -> Self {
        Self { request, url: request.url.clone(), form: request.form.as_deref() }
    }

    /// Where the response redirects to, if it does.
    pub fn after(&self, response: &Response) -> Result<Option<Self>> {
        let Some(location) = response.headers().get(LOCATION).filter(|_| response.status().is_redirection()) else {
            return Ok(None);
        };
        let url = self.url.join(&String::from_utf8_lossy(location.as_bytes()));
        let url = url.map_err(|_| network("it redirects to an address that is not valid"))?;
        // Browsers drop a form on 301 and 302 as well, but here the form is the whole question.
        self.to(url, response.status() != StatusCode::SEE_OTHER).map(Some)
    }

    /// Fails for an address that the network policy forbids.
    pub fn prepare(&self, http: &Http) -> Result<RequestBuilder> {
        let (mut url, key) = (self.url.clone(), self.request.key.as_ref().filter(|_| !self.withholds_key()));
        if let Some(Key::Parameter { name, value }) = key {
            url.query_pairs_mut().append_pair(name, value);
        }
        let mut prepared = match self.form {
            Some(form) => (http.request(Method::POST, url, self.named_by())?)
                .header(CONTENT_TYPE, "application/x-www-form-urlencoded")
                .body(form.to_owned()),
            None => http.request(Method::GET, url, self.named_by())?,
        };
        if let Some(Key::Bearer(token)) = key {
            prepared = prepared.bearer_auth(token);
        }
        if let Some(agent) = &self.request.user_agent {
            prepared = prepared.header(USER_AGENT, agent);
        }
        Ok(prepared)
    }

    pub fn withholds_key(&self) -> bool {
        self.request.key.is_some() && self.named_by() == NamedBy::Stranger
    }

    fn named_by(&self) -> NamedBy {
        if self.url.origin() == self.request.url.origin() { NamedBy::User } else { NamedBy::Stranger }
    }

    fn to(&self, mut url: Url, keeps_form: bool) -> Result<Self> {
        let refused = |why: &str| Err(Failure::new(Code::NotAllowed, format!("its redirect was not followed: {why}")));
        if self.url.scheme() == "https" && url.scheme() == "http" {
            return refused("it leads to an address that is not encrypted");
        }
        // A redirect usually repeats the query, with the key in it.
        if let Some(Key::Parameter { name, .. }) = &self.request.key {
            let others: Vec<_> = url.query_pairs().into_owned().filter(|(other, _)| other != name).collect();
            url.query_pairs_mut().clear().extend_pairs(others);
        }
        let next = Self { request: self.request, url, form: self.form.filter(|_| keeps_form) };
        if let Some(Key::Parameter { value: key, .. } | Key::Bearer(key)) = &self.request.key
            && next.withholds_key()
            && percent_decode_str(next.url.as_str()).decode_utf8_lossy().contains(key)
        {
            return refused("it would give your key to another site");
        }
        Ok(next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::policy::Reach;

    // These tests only ask the policy; nothing is contacted.
    #[test]
    fn a_redirect_leads_neither_into_the_users_network_nor_out_of_encryption() {
        let request = Request::get(Url::parse("https://10.0.0.1/sparql").unwrap());
        let is_followed = |url: &str| {
            let hop = Hop::first(&request).to(Url::parse(url).unwrap(), true);
            hop.is_ok_and(|hop| Reach::Anywhere.check(&hop.url, hop.named_by()).is_ok())
        };
        assert!(is_followed("https://10.0.0.1/moved") && is_followed("https://mirror.example/sparql"));
        for url in ["https://10.0.0.2/", "https://10.0.0.1:8443/", "https://localhost/", "http://mirror.example/"] {
            assert!(!is_followed(url), "{url}");
        }
    }
}
