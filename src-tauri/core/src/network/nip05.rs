//! Looks up a NIP-05 address, `name@domain`.

use nostr::PublicKey;
use reqwest::Method;
use serde_json::Value;
use url::Url;

use super::{
    http::{Http, SILENCE, read_body, send},
    policy::NamedBy,
};
use crate::{
    Code, Failure, Result,
    protocol::{reference::hints_among, server_address},
};

const MAX_DOCUMENT_BYTES: usize = 5_000_000;

pub struct Address {
    document: Url,
    name: String,
}

impl Address {
    pub fn parse(typed: &str) -> Option<Self> {
        let (name, domain) = typed.trim().split_once('@').filter(|(_, domain)| !domain.contains(['/', '?', '#']))?;
        let name = if name.is_empty() { "_".to_owned() } else { name.to_lowercase() };
        name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)).then_some(())?;
        let site = server_address::media_server(domain).ok()?;
        Some(Self { document: Url::parse(&format!("{site}/.well-known/nostr.json?name={name}")).ok()?, name })
    }

    /// Their key, and the relays that the domain names for it.
    pub async fn look_up(&self, http: &Http, named_by: NamedBy) -> Result<(PublicKey, Vec<String>)> {
        let host = self.document.host_str().unwrap_or_default();
        let read = async {
            // NIP-05 forbids following redirects.
            let response = send(http.request(Method::GET, self.document.clone(), named_by)?, SILENCE).await?;
            read_body(response, MAX_DOCUMENT_BYTES).await
        };
        let body = read.await.map_err(|why| Failure::new(why.code, format!("{host} could not be asked: {why}.")))?;
        self.listed(&body)
            .ok_or_else(|| Failure::new(Code::NotFound, format!("{host} knows nobody called “{}”.", self.name)))
    }

    fn listed(&self, document: &[u8]) -> Option<(PublicKey, Vec<String>)> {
        let json: Value = serde_json::from_slice(document).ok()?;
        let (_, hex) = json["names"].as_object()?.iter().find(|(listed, _)| listed.eq_ignore_ascii_case(&self.name))?;
        let key = PublicKey::from_hex(hex.as_str()?).ok()?;
        Some((
            key,
            hints_among(json["relays"][key.to_hex()].as_array().into_iter().flatten().filter_map(Value::as_str)),
        ))
    }
}
