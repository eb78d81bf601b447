//! A conversation with one media server, in Blossom or, where that is not spoken, in NIP-96.

mod blossom;
mod nip96;
mod patience;
mod preflight;
mod rewrite;
mod upload_error;

use std::{path::PathBuf, time::Duration};

use futures_util::TryStreamExt;
use matinee_picture::{Facts, Format};
use reqwest::{Body, RequestBuilder, Response, header::CONNECTION};
use serde::{Deserialize, Serialize};
use tokio::{fs::File, sync::watch, time::sleep};
use tokio_util::io::ReaderStream;
use url::Url;

pub use self::{
    rewrite::Rewrite,
    upload_error::{UploadError, seconds_until},
};
use super::{
    download::Wanted,
    http::{self, Http},
    signer::Signer,
};
use crate::{Failure, protocol::is_sha256, store::files::READ_BYTES};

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

pub struct Blob {
    pub path: PathBuf,
    pub facts: Facts,
}

/// Where a server keeps a file. It is saved with the upload, so a new field needs a default.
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
    pub rewritten: Option<Rewrite>,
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
            Err(error) if error.may_not_be_blossom => match self.nip96().await {
                Some(service) => self.upload_nip96(service, blob, progress).await,
                None => Err(error),
            },
            other => other,
        }
    }

    /// Has the server fetch the file `from` another, and uploads it again where it will not.
    pub async fn copy(
        &self,
        blob: &Blob,
        scope: TokenScope,
        from: Option<&str>,
        progress: Progress<'_>,
    ) -> Result<Stored> {
        if let Some(from) = from {
            match self.mirror(blob, scope, from).await {
                Err(error) if !error.is_about_the_server() => {}
                other => return other,
            }
        }
        self.upload_with(blob, scope, progress).await
    }

    /// What is gone already counts as deleted.
    pub async fn delete(&self, location: &BlobLocation) -> Result<()> {
        let response = match &location.nip96_api {
            Some(api) => http::send(self.nip96_delete(api, &location.hash).await?, self.patience).await?,
            None => self.delete_blossom(&location.hash).await?,
        };
        if http::is_gone(response.status()) {
            Ok(())
        } else {
            UploadError::unless_success(response, Wanted::Picture).await.map(drop)
        }
    }

    /// Sends the request that `with_body` makes. The limit is on silence, not on the whole:
    /// a large file on a slow line may take as long as it needs.
    async fn send(
        &self,
        blob: &Blob,
        progress: Progress<'_>,
        with_body: impl FnOnce(Body) -> Result<RequestBuilder>,
    ) -> Result<Response> {
        let (count, mut counted) = watch::channel(0);
        let file = File::open(&blob.path).await.map_err(Failure::from)?;
        let mut handed_over = 0;
        let chunks = ReaderStream::with_capacity(file, READ_BYTES).inspect_ok(move |chunk| {
            count.send_replace(handed_over);
            handed_over += chunk.len();
            super::traffic::count_sent(chunk.len());
        });
        // A refusal can come while the file is still on its way, and the next request must not queue behind that.
        let request = with_body(Body::wrap_stream(chunks))?.header(CONNECTION, "close");
        let mut response = std::pin::pin!(request.send());
        loop {
            let patience = patience::for_bytes(self.patience, *counted.borrow());
            tokio::select! {
                response = &mut response => {
                    return UploadError::unless_success(response.map_err(UploadError::broken)?, blob.sort()).await;
                }
                Ok(()) = counted.changed() => progress(*counted.borrow_and_update()),
                () = sleep(patience) => return Err(http::silent().into()),
            }
        }
    }
}

impl Blob {
    fn sort(&self) -> Wanted {
        Wanted::of(&self.facts.mime)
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
    let subtype = facts.mime.rsplit('/').next().unwrap_or_default();
    Format::from_mime(&facts.mime).map_or(subtype, |format| format.extension())
}

/// Several clients know a picture or a video by its extension alone, and both protocols serve a hash under any.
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
