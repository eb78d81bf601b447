use axum::{
    Json, Router,
    extract::{Multipart, Path, State},
    http::{HeaderMap, StatusCode},
    routing::{delete, get, post},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use nostr::{Event, JsonUtil, Timestamp};
use serde_json::{Value, json};

use super::{Log, Quirk, Shared, Upload, without_extension};
use crate::{pictures, relay::values, sha256};

type Answer = (StatusCode, Json<Value>);

pub fn routes() -> Router<Shared> {
    Router::new()
        .route("/.well-known/nostr/nip96.json", get(discovery))
        .route("/api/v2", post(upload))
        .route("/api/v2/{name}", delete(remove))
        .route("/status/{hash}", get(status))
}

async fn discovery(State(log): State<Shared>) -> Json<Value> {
    let log = log.lock().unwrap();
    let mut document = json!({ "api_url": format!("{}/api/v2", log.url) });
    if let Quirk::SizeLimit { bytes, .. } = log.quirk {
        document["plans"] = json!({ "free": { "max_byte_size": 10 }, "paid": { "max_byte_size": bytes } });
    }
    Json(document)
}

async fn upload(State(log): State<Shared>, headers: HeaderMap, mut form: Multipart) -> Answer {
    let mut file = None;
    while let Some(field) = form.next_field().await.unwrap() {
        if field.name() == Some("file") {
            file = Some((field.headers().clone(), field.bytes().await.unwrap().to_vec()));
        }
    }
    let (mut log, (part_headers, bytes)) = (log.lock().unwrap(), file.unwrap());
    if let Quirk::Refusing(status, message) = log.quirk {
        return (StatusCode::from_u16(status).unwrap(), Json(json!({ "status": "error", "message": message })));
    }
    if !is_authorised(&log, &headers, "POST", "/api/v2") {
        return (StatusCode::UNAUTHORIZED, Json(json!({ "status": "error" })));
    }
    // NIP-96 names a file by what was sent, whatever is served.
    let (hash, served) = (sha256(&bytes), log.rewrite(&bytes));
    log.blobs.insert(hash.clone(), served);
    log.uploads.push(Upload { headers: part_headers, bytes });
    let mut answer = success(&log, &hash);
    if log.quirk == Quirk::Processing {
        answer["processing_url"] = json!(format!("{}/status/{hash}", log.url));
        return (StatusCode::ACCEPTED, Json(answer));
    }
    (StatusCode::CREATED, Json(answer))
}

async fn status(State(log): State<Shared>, Path(hash): Path<String>) -> Answer {
    let mut log = log.lock().unwrap();
    if log.requests.iter().filter(|request| request.starts_with("GET /status")).count() < 2 {
        return (StatusCode::OK, Json(json!({ "status": "processing", "percentage": 15 })));
    }
    log.blobs.insert(hash.clone(), pictures::png(300, 200));
    (StatusCode::CREATED, Json(success(&log, &hash)))
}

async fn remove(State(log): State<Shared>, Path(name): Path<String>, headers: HeaderMap) -> StatusCode {
    let mut log = log.lock().unwrap();
    if !is_authorised(&log, &headers, "DELETE", &format!("/api/v2/{name}")) {
        return StatusCode::UNAUTHORIZED;
    }
    log.blobs.remove(without_extension(&name)).map_or(StatusCode::NOT_FOUND, |_| StatusCode::OK)
}

/// With extra elements in a tag, and an `x` and a `dim` that describe nothing it serves.
fn success(log: &Log, hash: &str) -> Value {
    let tags =
        json!([["ox", hash, log.url], ["x", hash], ["dim", "1x1"], ["url", format!("{}/{hash}", log.url), "extra"]]);
    json!({ "status": "success", "nip94_event": { "tags": tags, "content": "" } })
}

fn is_authorised(log: &Log, headers: &HeaderMap, method: &str, path: &str) -> bool {
    let token = || {
        Event::from_json(STANDARD.decode(headers.get("Authorization")?.to_str().ok()?.strip_prefix("Nostr ")?).ok()?)
            .ok()
    };
    token().is_some_and(|token| {
        token.verify().is_ok()
            && token.kind.as_u16() == 27235
            && token.created_at.as_secs().abs_diff(Timestamp::now().as_secs()) < 60
            && values(&token, "method") == [method]
            && values(&token, "u") == [format!("{}{path}", log.url)]
    })
}
