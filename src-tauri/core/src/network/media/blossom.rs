//! Blossom: upload and delete (BUD-02), and mirror (BUD-04).

use nostr::Timestamp;
use reqwest::{
    Method, RequestBuilder, Response,
    header::{AUTHORIZATION, CONTENT_LENGTH, CONTENT_TYPE},
};
use serde::Deserialize;
use serde_json::json;
use url::Url;

use super::{
    Blob, BlobLocation, MAX_ANSWER_BYTES, MediaServer, Progress, Result, Stored, UploadError, is_web, with_extension,
};
use crate::{
    network::{
        http::{self, network},
        policy::NamedBy,
    },
    protocol::{blossom_token, hash_in_url, http_token},
};

#[derive(Deserialize)]
struct Descriptor {
    url: Url,
    sha256: Option<String>,
}

impl MediaServer<'_> {
    pub(super) async fn upload_blossom(&self, blob: &Blob, progress: Progress<'_>) -> Result<Stored> {
        let request = (self.signed(Method::PUT, "upload", "upload", &blob.facts.sha256).await?)
            .header(CONTENT_TYPE, &blob.facts.mime)
            .header(CONTENT_LENGTH, blob.bytes.len())
            .header("X-SHA-256", &blob.facts.sha256);
        self.stored(self.send(&blob.bytes, progress, |body| Ok(request.body(body))).await?, blob).await
    }

    pub(super) async fn mirror(&self, blob: &Blob, from: &str) -> Result<Stored> {
        let request = (self.signed(Method::PUT, "mirror", "upload", &blob.facts.sha256).await?)
            .header(CONTENT_TYPE, "application/json")
            .body(json!({ "url": from }).to_string());
        self.stored(UploadError::unless_success(http::send(request, self.patience).await?).await?, blob).await
    }

    pub(super) async fn blossom_delete(&self, hash: &str) -> Result<RequestBuilder> {
        self.signed(Method::DELETE, hash, "delete", hash).await
    }

    async fn signed(&self, method: Method, path: &str, verb: &str, hash: &str) -> Result<RequestBuilder> {
        let url = Url::parse(&format!("{}/{path}", self.url)).map_err(network)?;
        let domain = url.host_str().unwrap_or_default();
        let (message, created_at) = blossom_token::message(verb, hash, domain, Timestamp::now().as_secs())?;
        let token = http_token::header(&self.signer.sign(&message, created_at).await?);
        Ok(self.http.request(method, url, NamedBy::User)?.header(AUTHORIZATION, token))
    }

    async fn stored(&self, response: Response, sent: &Blob) -> Result<Stored> {
        let body = http::read_body(response, MAX_ANSWER_BYTES).await?;
        let descriptor = serde_json::from_slice::<Descriptor>(&body).ok().filter(|descriptor| is_web(&descriptor.url));
        let Descriptor { url, sha256 } = descriptor.ok_or_else(UploadError::not_a_media_server)?;
        let is_ours = |hash: &str| hash.eq_ignore_ascii_case(&sent.facts.sha256);
        let is_unchanged = sha256.is_some_and(|hash| is_ours(&hash)) && hash_in_url(url.path()).is_some_and(is_ours);
        let rewritten = if is_unchanged { None } else { self.rewrite_at(&url, sent).await? };
        let served = &rewritten.as_ref().unwrap_or(sent).facts;
        let hash = hash_in_url(url.path()).unwrap_or(&served.sha256).to_ascii_lowercase();
        Ok(Stored { location: BlobLocation { url: with_extension(url, served), hash, nip96_api: None }, rewritten })
    }
}
