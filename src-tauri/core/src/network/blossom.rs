//! Uploads to a Blossom server (BUD-02).

use std::{convert::Infallible, time::Duration};

use bytes::Bytes;
use futures_util::stream;
use matinee_picture::{Facts, Format};
use nostr::{Keys, Timestamp};
use reqwest::{
    Body, Method, Response, StatusCode,
    header::{AUTHORIZATION, CONTENT_LENGTH, CONTENT_TYPE},
};
use serde::Deserialize;
use tokio::{sync::watch, time::sleep};
use url::Url;

use super::{
    http::{self, Http, network},
    policy::NamedBy,
    quoted,
};
use crate::{
    Result,
    protocol::{blossom_token, imeta::Media, is_sha256},
};

const CHUNK: usize = 16 * 1024;
const MAX_DESCRIPTOR_BYTES: usize = 1_000_000;

pub struct Upload<'a> {
    pub bytes: Bytes,
    pub facts: &'a Facts,
    pub keys: &'a Keys,
    /// How long the server may take nothing and say nothing.
    pub patience: Duration,
    /// Told how many bytes have left.
    pub progress: &'a (dyn Fn(usize) + Sync),
}

#[derive(Deserialize)]
struct Descriptor {
    url: Url,
    sha256: Option<String>,
}

impl Upload<'_> {
    /// Describes what `server` now serves, which may not be what it was sent.
    pub async fn to(&self, server: &str, http: &Http) -> Result<Media> {
        let response = self.put(server, http).await?;
        if !response.status().is_success() {
            return Err(network(refusal(&response)));
        }
        let body = http::read_body(response, MAX_DESCRIPTOR_BYTES).await?;
        let Descriptor { url, sha256 } = serde_json::from_slice::<Descriptor>(&body)
            .ok()
            .filter(|descriptor| matches!(descriptor.url.scheme(), "http" | "https"))
            .ok_or_else(|| network("it did not answer as a Blossom server does"))?;
        if sha256.is_some_and(|hash| hash.eq_ignore_ascii_case(&self.facts.sha256)) {
            return Ok(Media::described(with_extension(url, &self.facts.mime), self.facts));
        }
        let served = http.download(url.as_str(), &[server.to_owned()]).await?;
        let facts = tokio::task::spawn_blocking(move || matinee_picture::measure(&served))
            .await?
            .map_err(|refusal| network(format!("it changed the picture, and the result {refusal}")))?;
        let original_sha256 = (facts.sha256 != self.facts.sha256).then(|| self.facts.sha256.clone());
        Ok(Media { original_sha256, ..Media::described(with_extension(url, &facts.mime), &facts) })
    }

    async fn put(&self, server: &str, http: &Http) -> Result<Response> {
        let url = Url::parse(&format!("{server}/upload")).map_err(network)?;
        let domain = url.host_str().unwrap_or_default();
        let token = blossom_token::for_upload(self.keys, &self.facts.sha256, domain, Timestamp::now().as_secs())?;
        let (count, mut counted) = watch::channel(0);
        let bytes = self.bytes.clone();
        let chunks = (0..bytes.len()).step_by(CHUNK).map(move |start| {
            count.send_replace(start);
            Ok::<_, Infallible>(bytes.slice(start..bytes.len().min(start + CHUNK)))
        });
        let request = (http.request(Method::PUT, url, NamedBy::User)?)
            .header(AUTHORIZATION, token)
            .header(CONTENT_TYPE, &self.facts.mime)
            .header(CONTENT_LENGTH, self.bytes.len())
            .header("X-SHA-256", &self.facts.sha256)
            .body(Body::wrap_stream(stream::iter(chunks)));
        let mut response = std::pin::pin!(request.send());
        // A limit on silence, not on the whole: a large picture on a slow line may take as long as it needs.
        loop {
            tokio::select! {
                response = &mut response => return response.map_err(|error| http::failed(&error)),
                Ok(()) = counted.changed() => (self.progress)(*counted.borrow_and_update()),
                () = sleep(self.patience) => return Err(http::silent()),
            }
        }
    }
}

fn refusal(response: &Response) -> String {
    let meaning = match response.status() {
        StatusCode::UNAUTHORIZED => "it did not accept your signature; check this computer’s clock".to_owned(),
        StatusCode::PAYMENT_REQUIRED => "it wants payment".to_owned(),
        StatusCode::FORBIDDEN => "it does not take uploads from you".to_owned(),
        StatusCode::CONFLICT => "the picture was damaged on the way".to_owned(),
        StatusCode::PAYLOAD_TOO_LARGE => "the picture is too large for it".to_owned(),
        StatusCode::UNSUPPORTED_MEDIA_TYPE => "it does not take this type of picture".to_owned(),
        StatusCode::TOO_MANY_REQUESTS => "it is busy, or your quota is used up".to_owned(),
        status => format!("it answered {status}"),
    };
    match response.headers().get("X-Reason") {
        Some(reason) => format!("{meaning} (“{}”)", quoted(&String::from_utf8_lossy(reason.as_bytes()))),
        None => meaning,
    }
}

/// Several clients know a picture by its extension alone, and Blossom serves a hash under any.
fn with_extension(mut url: Url, mime: &str) -> String {
    url.set_fragment(None);
    if let Some(format) = Format::from_mime(mime)
        && url.path().rsplit('/').next().is_some_and(is_sha256)
    {
        url.set_path(&format!("{}.{}", url.path(), format.extension()));
    }
    url.into()
}
