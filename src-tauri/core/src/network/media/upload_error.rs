//! Why a media server did not do as asked, in words that a person can act on.

use std::time::SystemTime;

use reqwest::{Response, StatusCode, header::RETRY_AFTER};
use serde_json::Value;

use crate::{
    Failure, Result,
    failure::Cause,
    file_size::file_size,
    network::{
        download::Wanted,
        http::{self, network},
        quoted,
    },
};

/// A server that asks for longer is asked again after this.
const LONGEST_PAUSE_SECONDS: u64 = 24 * 3600;
const MAX_REASON_BYTES: usize = 10_000;

#[derive(Debug, Clone)]
pub struct UploadError {
    pub failure: Failure,
    /// Seconds for which the server wants to be left alone.
    pub retry_after: Option<u32>,
    pub is_too_large: bool,
    pub(super) may_not_be_blossom: bool,
    /// It answered 401.
    pub(super) is_token_refused: bool,
    /// The connection broke, so any answer was lost.
    pub(super) has_hung_up: bool,
}

impl From<Failure> for UploadError {
    fn from(failure: Failure) -> Self {
        Self {
            failure,
            retry_after: None,
            is_too_large: false,
            may_not_be_blossom: false,
            is_token_refused: false,
            has_hung_up: false,
        }
    }
}

impl UploadError {
    /// Any other request would fare the same.
    pub fn is_about_the_server(&self) -> bool {
        self.retry_after.is_some() || self.failure.is(Cause::TimedOut)
    }

    pub(super) async fn unless_success(response: Response, sort: Wanted) -> Result<Response, Self> {
        let status = response.status();
        if status.is_success() {
            return Ok(response);
        }
        let header = |name: &str| {
            response.headers().get(name).map(|value| String::from_utf8_lossy(value.as_bytes()).into_owned())
        };
        let (blossom_reason, retry_after) = (
            header("X-Reason").or_else(|| header("X-Upload-Message")),
            header(RETRY_AFTER.as_str()).and_then(|when| seconds_until(&when)),
        );
        // Blossom explains its refusals in a header. A web server that does not know the request never does.
        let is_unknown_request = matches!(status.as_u16(), 404 | 405 | 501);
        let may_not_be_blossom = retry_after.is_none() && (blossom_reason.is_none() || is_unknown_request);
        let reason = match blossom_reason {
            None => nip96_reason(response).await,
            given => given,
        };
        // Some route96 builds say it with a 500.
        let is_too_large = status == StatusCode::PAYLOAD_TOO_LARGE
            || reason.as_ref().is_some_and(|reason| reason.to_lowercase().contains("too large"));
        let (what, advice) = meaning(if is_too_large { StatusCode::PAYLOAD_TOO_LARGE } else { status }, sort);
        let said = reason.map(|reason| format!(" (“{}”)", quoted(&reason))).unwrap_or_default();
        let advice =
            retry_after.map_or(advice.to_owned(), |seconds| format!("it asks for a wait of {}", in_words(seconds)));
        let is_token_refused = status == StatusCode::UNAUTHORIZED;
        Err(Self {
            retry_after,
            is_too_large,
            may_not_be_blossom,
            is_token_refused,
            ..network(format!("{what}{said}; {advice}")).into()
        })
    }

    /// A server that does not know the request may hang up before it has all been sent.
    pub(super) fn broken(error: reqwest::Error) -> Self {
        let has_hung_up = !error.is_connect();
        Self { may_not_be_blossom: has_hung_up, has_hung_up, ..http::failed(&error).into() }
    }

    pub(super) fn past_limit(max_bytes: u64, sort: Wanted) -> Self {
        let (what, advice) = meaning(StatusCode::PAYLOAD_TOO_LARGE, sort);
        let failure = network(format!("{what} (it takes up to {}); {advice}", file_size(max_bytes)));
        Self { is_too_large: true, ..failure.into() }
    }

    pub(super) fn not_a_media_server() -> Self {
        let failure = network("it did not answer as a media server does; check its address in Settings");
        Self { may_not_be_blossom: true, ..failure.into() }
    }

    pub fn waiting(seconds: u32) -> Self {
        Self {
            retry_after: Some(seconds),
            ..network(format!("it asked for a wait, which ends in {}", in_words(seconds))).into()
        }
    }
}

fn meaning(status: StatusCode, sort: Wanted) -> (String, &'static str) {
    let is_video = sort == Wanted::Video;
    let (what, advice) = match status.as_u16() {
        401 => ("it did not accept your signature", "check this computer’s clock"),
        402 => ("it wants payment", "pay on its website, or choose another server in Settings"),
        403 => ("it does not allow you this", "sign up on its website, or choose another server in Settings"),
        409 => ("the file was damaged on the way", "try again"),
        413 if is_video => ("the video is too large for it", "trim it, or choose another server in Settings"),
        413 => ("the picture is too large for it", "use the Standard size, or choose another server in Settings"),
        415 if is_video => ("it does not take videos", "choose another server in Settings"),
        415 => ("it does not take this type of picture", "choose another server in Settings"),
        429 => ("it is busy, or your quota is used up", "try again later"),
        500.. => return (format!("it is in trouble ({status})"), "try again later"),
        _ => return (format!("it answered {status}"), "check its address in Settings"),
    };
    (what.to_owned(), advice)
}

async fn nip96_reason(response: Response) -> Option<String> {
    let body: Value = serde_json::from_slice(&http::read_body(response, MAX_REASON_BYTES).await.ok()?).ok()?;
    body["message"].as_str().map(str::to_owned)
}

/// `Retry-After` is seconds or a date.
pub fn seconds_until(when: &str) -> Option<u32> {
    let until_date =
        || Some(httpdate::parse_http_date(when).ok()?.duration_since(SystemTime::now()).ok()?.as_secs() + 1);
    when.trim().parse::<u64>().ok().or_else(until_date).map(|seconds| seconds.clamp(1, LONGEST_PAUSE_SECONDS) as u32)
}

fn in_words(seconds: u32) -> String {
    match seconds {
        1 => "a second".to_owned(),
        0..120 => format!("{seconds} seconds"),
        120..7200 => format!("{} minutes", seconds / 60),
        _ => format!("{} hours", seconds / 3600),
    }
}
