use std::time::{Duration, SystemTime};

use axum::{
    Json, Router,
    body::Bytes,
    extract::{Path, State},
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::{delete, put},
};
use base64::{
    Engine,
    engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD},
};
use nostr::{Event, JsonUtil, Timestamp};
use serde_json::{Value, json};

use super::{Log, Quirk, Shared, Upload};
use crate::{relay::values, sha256};

pub fn routes() -> Router<Shared> {
    Router::new()
        .route("/upload", put(upload).head(preflight))
        .route("/mirror", put(mirror))
        .route("/{name}", delete(remove))
}

async fn preflight(State(log): State<Shared>, headers: HeaderMap) -> Response {
    let hash = headers.get("X-SHA-256").map_or("", |hash| hash.to_str().unwrap());
    refusal(&log.lock().unwrap(), &headers, "upload", hash).unwrap_or_default()
}

async fn upload(State(log): State<Shared>, headers: HeaderMap, bytes: Bytes) -> Response {
    let mut log = log.lock().unwrap();
    if log.quirk == (Quirk::Route96 { hangs_up: true }) && !is_authorised(&log, &headers, "upload", &sha256(&bytes)) {
        drop(log);
        std::panic::resume_unwind(Box::new(()))
    }
    refusal(&log, &headers, "upload", &sha256(&bytes)).unwrap_or_else(|| {
        log.uploads.push(Upload { headers, bytes: bytes.to_vec() });
        (StatusCode::CREATED, store(&mut log, &bytes)).into_response()
    })
}

async fn mirror(State(log): State<Shared>, headers: HeaderMap, Json(body): Json<Value>) -> Response {
    let from = body["url"].as_str().filter(|url| url.starts_with("http://127.0.0.1:")).unwrap();
    let bytes = crate::download(from).await;
    let mut log = log.lock().unwrap();
    refusal(&log, &headers, "upload", &sha256(&bytes)).unwrap_or_else(|| store(&mut log, &bytes).into_response())
}

async fn remove(State(log): State<Shared>, Path(hash): Path<String>, headers: HeaderMap) -> Response {
    let mut log = log.lock().unwrap();
    refusal(&log, &headers, "delete", &hash)
        .unwrap_or_else(|| log.blobs.remove(&hash).map_or(StatusCode::NOT_FOUND, |_| StatusCode::OK).into_response())
}

fn store(log: &mut Log, bytes: &[u8]) -> Json<Value> {
    let (url, hash) = log.keep(log.rewrite(bytes));
    // As real servers do, one that rewrites reports the size of what it was sent.
    Json(json!({ "url": url, "sha256": hash, "size": bytes.len() }))
}

fn refusal(log: &Log, headers: &HeaderMap, verb: &str, hash: &str) -> Option<Response> {
    let length = ["X-Content-Length", "Content-Length"].iter().find_map(|name| headers.get(*name));
    let length: usize = length.map_or(0, |length| length.to_str().unwrap().parse().unwrap());
    Some(match log.quirk {
        Quirk::SizeLimit { bytes, status } if length > bytes => {
            let header = if status == 413 { "X-Reason" } else { "X-Upload-Message" };
            (StatusCode::from_u16(status).unwrap(), [(header, "File too large")]).into_response()
        }
        Quirk::Refusing(status, reason) => {
            (StatusCode::from_u16(status).unwrap(), [("X-Reason", reason)]).into_response()
        }
        Quirk::Busy { seconds, as_date } => {
            let date = httpdate::fmt_http_date(SystemTime::now() + Duration::from_secs(seconds));
            (StatusCode::TOO_MANY_REQUESTS, [("Retry-After", if as_date { date } else { seconds.to_string() })])
                .into_response()
        }
        _ if !is_authorised(log, headers, verb, hash) => StatusCode::UNAUTHORIZED.into_response(),
        _ => return None,
    })
}

/// As strict as the strictest server of each camp: the token must be both padded base64 and unpadded base64url.
fn is_authorised(log: &Log, headers: &HeaderMap, verb: &str, hash: &str) -> bool {
    let token = || {
        let encoded = headers.get("Authorization")?.to_str().ok()?.strip_prefix("Nostr ")?;
        URL_SAFE_NO_PAD.decode(encoded).ok()?;
        Event::from_json(STANDARD.decode(encoded).ok()?).ok()
    };
    token().is_some_and(|token| {
        token.verify().is_ok()
            && token.kind.as_u16() == 24242
            && token.created_at < Timestamp::now()
            && token.tags.expiration().is_some_and(|expiration| *expiration > Timestamp::now())
            && values(&token, "t") == [verb]
            && values(&token, "x") == [hash]
            && match (log.quirk, &values(&token, "server")[..]) {
                (Quirk::Route96 { .. }, []) => verb == "upload",
                (Quirk::Route96 { .. }, named) => named == [log.url.as_str()],
                (_, named) => named == [url::Url::parse(&log.url).unwrap().host_str().unwrap()],
            }
    })
}
