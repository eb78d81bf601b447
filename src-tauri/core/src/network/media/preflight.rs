//! Asks a server whether it would take a file (BUD-06), before minutes are spent on sending it.
//!
//! The answer is only advice: real servers say 400 or 404 here, and then accept the upload.

use reqwest::{RequestBuilder, StatusCode};

use super::{Blob, MediaServer, Result, UploadError};
use crate::network::{download::Wanted, http};

/// A smaller picture takes little longer to send than to ask about.
const WORTH_ASKING_BYTES: u64 = 10_000_000;

pub(super) fn is_worth_asking(blob: &Blob) -> bool {
    blob.sort() == Wanted::Video || blob.facts.size > WORTH_ASKING_BYTES
}

impl MediaServer<'_> {
    /// Fails only on an answer that the upload itself would get too. `head` is the upload's request, as a `HEAD`.
    pub(super) async fn preflight(&self, head: RequestBuilder, blob: &Blob) -> Result<()> {
        let head = head.header("X-Content-Type", &blob.facts.mime).header("X-Content-Length", blob.facts.size);
        let Ok(response) = http::send(head, self.patience).await else { return Ok(()) };
        let status = response.status();
        let Err(error) = UploadError::unless_success(response, blob.sort()).await else { return Ok(()) };
        let is_final = match status {
            _ if error.is_too_large || error.retry_after.is_some() => true,
            StatusCode::UNAUTHORIZED | StatusCode::UNSUPPORTED_MEDIA_TYPE => true,
            // Without Blossom's header for a reason, it may be a firewall that dislikes the method.
            StatusCode::PAYMENT_REQUIRED | StatusCode::FORBIDDEN => !error.may_not_be_blossom,
            // A proxy before a NIP-96 server would take the whole file, only to find no such address.
            _ => error.may_not_be_blossom && self.nip96().await.is_some(),
        };
        if is_final { Err(error) } else { Ok(()) }
    }
}
