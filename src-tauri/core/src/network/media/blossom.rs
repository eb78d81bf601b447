//! Blossom: upload and delete (BUD-02), and mirror (BUD-04).

use nostr::Timestamp;
use reqwest::{
    Method, RequestBuilder, Response, StatusCode,
    header::{AUTHORIZATION, CONTENT_LENGTH, CONTENT_TYPE},
};
use serde::Deserialize;
use serde_json::json;
use url::Url;

use super::{
    Blob, BlobLocation, MAX_ANSWER_BYTES, MediaServer, Progress, Result, Stored, TokenScope, UploadError, is_web,
    patience::for_bytes, preflight::is_worth_asking, with_extension,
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
    pub(super) async fn upload_blossom(
        &self,
        blob: &Blob,
        scope: TokenScope,
        progress: Progress<'_>,
    ) -> Result<Stored> {
        let attempt = async |scope, asks_first| self.put(blob, scope, asks_first, progress).await;
        let asks_first = is_worth_asking(blob);
        let outcome = match attempt(scope, asks_first).await {
            Err(error) if error.is_token_refused => attempt(scope.other(), asks_first).await,
            outcome => outcome,
        };
        match outcome {
            // Some servers refuse any token with the question, and take it with the file.
            Err(error) if error.is_token_refused && asks_first => attempt(scope, false).await,
            outcome => outcome,
        }
    }

    pub(super) async fn mirror(&self, blob: &Blob, scope: TokenScope, from: &str) -> Result<Stored> {
        match self.ask_to_mirror(blob, scope, from).await {
            Err(error) if error.is_token_refused => self.ask_to_mirror(blob, scope.other(), from).await,
            outcome => outcome,
        }
    }

    /// Its token always names the server, or that server could use it to delete the other copies.
    pub(super) async fn delete_blossom(&self, hash: &str) -> Result<Response> {
        let token = self.token("delete", hash, Some(&self.domain()), 0).await?;
        let response = http::send(self.request(Method::DELETE, hash, &token)?, self.patience).await?;
        if response.status() != StatusCode::UNAUTHORIZED {
            return Ok(response);
        }
        let token = self.token("delete", hash, Some(self.url), 0).await?;
        Ok(http::send(self.request(Method::DELETE, hash, &token)?, self.patience).await?)
    }

    async fn put(&self, blob: &Blob, scope: TokenScope, asks_first: bool, progress: Progress<'_>) -> Result<Stored> {
        let (facts, token) = (&blob.facts, self.upload_token(blob, scope).await?);
        let request =
            |method| self.request(method, "upload", &token).map(|plain| plain.header("X-SHA-256", &facts.sha256));
        if asks_first {
            self.preflight(request(Method::HEAD)?, blob).await?;
        }
        let put = request(Method::PUT)?.header(CONTENT_TYPE, &facts.mime).header(CONTENT_LENGTH, facts.size);
        match self.send(blob, progress, |body| Ok(put.body(body))).await {
            Ok(response) => self.stored(response, blob, scope).await,
            // A server that refuses the token may hang up on the rest of a large file, and its 401 is lost.
            Err(error) if error.has_hung_up && !asks_first => {
                let answer = self.preflight(request(Method::HEAD)?, blob).await;
                Err(UploadError { is_token_refused: answer.is_err_and(|answer| answer.is_token_refused), ..error })
            }
            Err(error) => Err(error),
        }
    }

    async fn ask_to_mirror(&self, blob: &Blob, scope: TokenScope, from: &str) -> Result<Stored> {
        let request = (self.request(Method::PUT, "mirror", &self.upload_token(blob, scope).await?)?)
            .header(CONTENT_TYPE, "application/json")
            .body(json!({ "url": from }).to_string());
        // The server says nothing until it has fetched the whole file.
        let response = http::send(request, for_bytes(self.patience, blob.facts.size as usize)).await?;
        self.stored(UploadError::unless_success(response, blob.sort()).await?, blob, scope).await
    }

    async fn upload_token(&self, blob: &Blob, scope: TokenScope) -> Result<String> {
        let server = (scope == TokenScope::ThisServer).then(|| self.domain());
        self.token("upload", &blob.facts.sha256, server.as_deref(), blob.facts.size).await
    }

    async fn token(&self, verb: &str, hash: &str, server: Option<&str>, bytes: u64) -> Result<String> {
        let (message, created_at) = blossom_token::message(verb, hash, server, bytes, Timestamp::now().as_secs())?;
        Ok(http_token::header(&self.signer.sign(&message, created_at).await?))
    }

    fn domain(&self) -> String {
        Url::parse(self.url).ok().and_then(|url| url.host_str().map(str::to_owned)).unwrap_or_default()
    }

    fn request(&self, method: Method, path: &str, token: &str) -> Result<RequestBuilder> {
        let url = Url::parse(&format!("{}/{path}", self.url)).map_err(network)?;
        Ok(self.http.request(method, url, NamedBy::User)?.header(AUTHORIZATION, token))
    }

    async fn stored(&self, response: Response, sent: &Blob, scope: TokenScope) -> Result<Stored> {
        let body = http::read_body(response, MAX_ANSWER_BYTES).await?;
        let descriptor = serde_json::from_slice::<Descriptor>(&body).ok().filter(|descriptor| is_web(&descriptor.url));
        let Descriptor { url, sha256 } = descriptor.ok_or_else(UploadError::not_a_media_server)?;
        let is_ours = |hash: &str| hash.eq_ignore_ascii_case(&sent.facts.sha256);
        let is_unchanged = sha256.is_some_and(|hash| is_ours(&hash)) && hash_in_url(url.path()).is_some_and(is_ours);
        let rewritten = if is_unchanged { None } else { self.rewrite_at(&url, sent).await? };
        let served = rewritten.as_ref().map_or(&sent.facts, |rewrite| &rewrite.facts);
        let hash = hash_in_url(url.path()).unwrap_or(&served.sha256).to_ascii_lowercase();
        Ok(Stored {
            location: BlobLocation { url: with_extension(url, served), hash, nip96_api: None },
            rewritten,
            scope,
        })
    }
}
