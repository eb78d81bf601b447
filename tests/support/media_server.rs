//! A Blossom server, apart from the app's own, that records what it gets and has the quirks of real ones.

use std::{
    collections::HashMap,
    future::pending,
    sync::{Arc, Mutex},
};

use axum::{
    Json, Router,
    body::{Body, Bytes},
    extract::{Path, State},
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::{get, put},
};
use base64::{
    Engine,
    engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD},
};
use nostr::{Event, JsonUtil, Timestamp};
use serde_json::json;
use tokio::{net::TcpListener, task::JoinHandle};

use crate::{pictures, relay::values, sha256};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Quirk {
    #[default]
    None,
    Refusing(u16, &'static str),
    /// Takes the request and never answers.
    Stalling,
    /// Serves a 300 × 200 PNG, whatever it is sent.
    Rewriting,
    /// Answers with a URL that has no extension.
    BareUrls,
    /// Serves other bytes than it stored.
    Tampering,
}

#[derive(Clone)]
pub struct Upload {
    pub headers: HeaderMap,
    pub bytes: Vec<u8>,
}

#[derive(Default)]
struct Log {
    url: String,
    quirk: Quirk,
    attempts: usize,
    downloads: usize,
    uploads: Vec<Upload>,
    blobs: HashMap<String, Vec<u8>>,
}

type Shared = Arc<Mutex<Log>>;

pub struct MediaServer {
    pub url: String,
    log: Shared,
    serving: JoinHandle<()>,
}

impl MediaServer {
    pub async fn start(quirk: Quirk) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let log = Arc::new(Mutex::new(Log { url: url.clone(), quirk, ..Log::default() }));
        let routes =
            Router::new().route("/upload", put(upload)).route("/{name}", get(download)).with_state(log.clone());
        let serving = tokio::spawn(async move { axum::serve(listener, routes).await.unwrap() });
        Self { url, log, serving }
    }

    pub fn set(&self, quirk: Quirk) {
        self.log.lock().unwrap().quirk = quirk;
    }

    /// Uploads begun, whatever became of them.
    pub fn attempts(&self) -> usize {
        self.log.lock().unwrap().attempts
    }

    pub fn downloads(&self) -> usize {
        self.log.lock().unwrap().downloads
    }

    pub fn uploads(&self) -> Vec<Upload> {
        self.log.lock().unwrap().uploads.clone()
    }

    pub fn blob(&self, hash: &str) -> Vec<u8> {
        self.log.lock().unwrap().blobs[hash].clone()
    }
}

impl Drop for MediaServer {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

async fn upload(State(log): State<Shared>, headers: HeaderMap, body: Body) -> Response {
    let quirk = {
        let mut log = log.lock().unwrap();
        log.attempts += 1;
        log.quirk
    };
    if quirk == Quirk::Stalling {
        return pending().await;
    }
    let Ok(bytes) = axum::body::to_bytes(body, usize::MAX).await else {
        return StatusCode::BAD_REQUEST.into_response();
    };
    if let Quirk::Refusing(status, reason) = quirk {
        return (StatusCode::from_u16(status).unwrap(), [("X-Reason", reason)]).into_response();
    }
    if !is_authorised(&headers, "upload", &sha256(&bytes)) {
        return StatusCode::UNAUTHORIZED.into_response();
    }
    let mut log = log.lock().unwrap();
    let served = if quirk == Quirk::Rewriting { pictures::png(300, 200) } else { bytes.to_vec() };
    let hash = sha256(&served);
    let extension = match image::guess_format(&served) {
        Ok(format) if quirk != Quirk::BareUrls => format!(".{}", format.extensions_str()[0]),
        _ => String::new(),
    };
    // As real servers do, one that rewrites reports the size of what it was sent.
    let descriptor = json!({ "url": format!("{}/{hash}{extension}", log.url), "sha256": hash, "size": bytes.len() });
    log.blobs.insert(hash, served);
    log.uploads.push(Upload { headers, bytes: bytes.to_vec() });
    (StatusCode::CREATED, Json(descriptor)).into_response()
}

async fn download(State(log): State<Shared>, Path(name): Path<String>) -> Result<Bytes, StatusCode> {
    let mut log = log.lock().unwrap();
    log.downloads += 1;
    let blob = log.blobs.get(name.split('.').next().unwrap()).ok_or(StatusCode::NOT_FOUND)?;
    Ok(if log.quirk == Quirk::Tampering { pictures::png(9, 9) } else { blob.clone() }.into())
}

/// As strict as the strictest server of each camp: the token must be both padded base64 and unpadded base64url.
fn is_authorised(headers: &HeaderMap, verb: &str, hash: &str) -> bool {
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
            && values(&token, "server") == ["127.0.0.1"]
    })
}
