//! What a relay says of itself (NIP-11).

use std::time::Duration;

use reqwest::{Method, header};
use serde_json::Value;

use crate::{
    Code, Failure, Result,
    network::http::{self, read_body},
    protocol::relay_document::SizeLimits,
    session::Session,
    store::now,
};

const PATIENCE: Duration = Duration::from_secs(5);
const MAX_DOCUMENT_BYTES: usize = 1_000_000;
const LIMITS_FRESH_SECONDS: u32 = 3600;

impl Session {
    pub async fn relay_document(&self, url: &str) -> Result<Value> {
        let address = url::Url::parse(&url.replacen("ws", "http", 1)).map_err(Failure::internal)?;
        let request = self.http.request(Method::GET, address, self.named_by(url)?)?;
        let response = http::send(request.header(header::ACCEPT, "application/nostr+json"), PATIENCE).await?;
        let body = read_body(response, MAX_DOCUMENT_BYTES).await?;
        let json = serde_json::from_slice(body.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&body))
            .ok()
            .filter(Value::is_object);
        json.ok_or_else(|| Failure::new(Code::NotFound, "it publishes no description of itself"))
    }

    /// A relay that gives no document has no limits that are known.
    pub async fn size_limits(&self, url: &str) -> SizeLimits {
        let key = format!("size limits {url}");
        let known: Option<(u32, SizeLimits)> = self.lookups.get(&key);
        if let Some((_, limits)) = known.filter(|(at, _)| now().abs_diff(*at) < LIMITS_FRESH_SECONDS) {
            return limits;
        }
        let Ok(Ok(json)) = tokio::time::timeout(PATIENCE, self.relay_document(url)).await else {
            return SizeLimits::default();
        };
        let limits = SizeLimits::read(&json);
        if let Err(failure) = self.lookups.put([(key, (now(), limits))]) {
            tracing::warn!("a relay's limits were not cached: {failure}");
        }
        limits
    }
}
