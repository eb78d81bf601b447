//! A conversation with one media server, in Blossom or, where that is not spoken, in NIP-96.

mod blossom;
mod nip96;
mod patience;
mod upload_error;

use std::{convert::Infallible, time::Duration};

use bytes::Bytes;
use futures_util::stream;
use matinee_picture::{Facts, Format};
use reqwest::{Body, RequestBuilder, Response, header::CONNECTION};
use serde::{Deserialize, Serialize};
use tokio::{sync::watch, time::sleep};
use url::Url;

pub use self::upload_error::{UploadError, seconds_until};
use super::{
    http::{self, Http, Wanted, network},
    signer::Signer,
};
use crate::protocol::is_sha256;

const CHUNK: usize = 16 * 1024;
const MAX_ANSWER_BYTES: usize = 1_000_000;

type Result<T> = std::result::Result<T, UploadError>;
/// Told how many bytes have left.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

pub struct MediaServer<'a> {
    pub url: &'a str,
    pub http: &'a Http,
    pub signer: &'a Signer,
    /// How long the server may take nothing and say nothing. More is allowed for bytes that may be on their way.
    pub patience: Duration,
}

#[derive(Clone)]
pub struct Blob {
    pub bytes: Bytes,
    pub facts: Facts,
}

/// Where a server keeps a picture. It is saved with the upload, so a new field needs a default.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct BlobLocation {
    pub url: String,
    /// What a delete must name: the served bytes' hash in Blossom, the sent bytes' in NIP-96.
    pub hash: String,
    pub nip96_api: Option<Url>,
}

pub struct Stored {
    pub location: BlobLocation,
    /// What the server serves, where that is not what it was sent.
    pub rewritten: Option<Blob>,
    /// Of the token that it accepted.
    pub scope: TokenScope,
}

/// Whether a Blossom upload's token names the server. Some route96 builds compare that name with their whole URL, and
/// refuse it. After a 401 the other is tried.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenScope {
    ThisServer,
    AnyServer,
}

impl TokenScope {
    fn other(self) -> Self {
        if self == Self::ThisServer { Self::AnyServer } else { Self::ThisServer }
    }
}

impl MediaServer<'_> {
    pub async fn upload(&self, blob: &Blob, progress: Progress<'_>) -> Result<Stored> {
        self.upload_with(blob, TokenScope::ThisServer, progress).await
    }

    /// Tries a token of this scope first.
    pub async fn upload_with(&self, blob: &Blob, scope: TokenScope, progress: Progress<'_>) -> Result<Stored> {
        match self.upload_blossom(blob, scope, progress).await {
            Err(error) if error.may_not_be_blossom => match self.nip96_api().await {
                Some(api) => self.upload_nip96(api, blob, progress).await,
                None => Err(error),
            },
            other => other,
        }
    }

    /// Has the server fetch the picture `from` another, and uploads it again where it will not.
    pub async fn copy(&self, blob: &Blob, scope: TokenScope, from: Option<&str>) -> Result<Stored> {
        if let Some(from) = from {
            match self.mirror(blob, scope, from).await {
                Err(error) if !error.is_about_the_server() => {}
                other => return other,
            }
        }
        self.upload_with(blob, scope, &|_| ()).await
    }

    /// What is gone already counts as deleted.
    pub async fn delete(&self, location: &BlobLocation) -> Result<()> {
        let response = match &location.nip96_api {
            Some(api) => http::send(self.nip96_delete(api, &location.hash).await?, self.patience).await?,
            None => self.delete_blossom(&location.hash).await?,
        };
        if http::is_gone(response.status()) { Ok(()) } else { UploadError::unless_success(response).await.map(drop) }
    }

    /// Sends the request that `with_body` makes. The limit is on silence, not on the whole:
    /// a large picture on a slow line may take as long as it needs.
    async fn send(
        &self,
        bytes: &Bytes,
        progress: Progress<'_>,
        with_body: impl FnOnce(Body) -> Result<RequestBuilder>,
    ) -> Result<Response> {
        let (count, mut counted) = watch::channel(0);
        let bytes = bytes.clone();
        let chunks = (0..bytes.len()).step_by(CHUNK).map(move |start| {
            count.send_replace(start);
            let chunk = bytes.slice(start..bytes.len().min(start + CHUNK));
            super::traffic::count_sent(chunk.len());
            Ok::<_, Infallible>(chunk)
        });
        // A refusal can come while the file is still on its way, and the next request must not queue behind that.
        let request = with_body(Body::wrap_stream(stream::iter(chunks)))?.header(CONNECTION, "close");
        let mut response = std::pin::pin!(request.send());
        loop {
            let patience = patience::for_bytes(self.patience, *counted.borrow());
            tokio::select! {
                response = &mut response => {
                    return UploadError::unless_success(response.map_err(UploadError::broken)?).await;
                }
                Ok(()) = counted.changed() => progress(*counted.borrow_and_update()),
                () = sleep(patience) => return Err(http::silent().into()),
            }
        }
    }

    /// Servers that transform a file misreport it, so only the bytes at `url` count.
    async fn rewrite_at(&self, url: &Url, sent: &Blob) -> Result<Option<Blob>> {
        let bytes = Bytes::from(self.http.download(url.as_str(), &[self.url.to_owned()], Wanted::Picture).await?);
        if bytes == sent.bytes {
            return Ok(None);
        }
        let measured = tokio::task::spawn_blocking(move || {
            matinee_picture::measure(&bytes).map(|(facts, _)| Blob { bytes, facts })
        });
        let blob = measured.await.map_err(crate::Failure::from)?;
        Ok(Some(blob.map_err(|refusal| network(format!("it changed the picture, and the result {refusal}")))?))
    }
}

impl BlobLocation {
    /// Where a Blossom server would keep it.
    pub fn expected(server: &str, facts: &Facts) -> Self {
        let url = format!("{server}/{}.{}", facts.sha256, extension(facts));
        Self { url, hash: facts.sha256.clone(), nip96_api: None }
    }
}

fn extension(facts: &Facts) -> &str {
    Format::from_mime(&facts.mime).map_or(facts.mime.trim_start_matches("image/"), |format| format.extension())
}

/// Several clients know a picture by its extension alone, and both protocols serve a hash under any.
fn with_extension(mut url: Url, facts: &Facts) -> String {
    url.set_fragment(None);
    if url.path().rsplit('/').next().is_some_and(is_sha256) {
        url.set_path(&format!("{}.{}", url.path(), extension(facts)));
    }
    url.into()
}

fn is_web(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}
