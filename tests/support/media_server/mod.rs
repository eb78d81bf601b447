//! A media server, apart from the app's own, that records what it gets and has the quirks of real ones.

mod blossom;
mod nip96;

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use axum::{
    body::Bytes,
    extract::{DefaultBodyLimit, Path, Request, State},
    http::{HeaderMap, Method, StatusCode},
    middleware::{self, Next},
    response::{IntoResponse, Redirect, Response},
    routing::get,
};
use futures_util::StreamExt;
use tokio::{net::TcpListener, task::JoinHandle};

use crate::{pictures, sha256};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Quirk {
    #[default]
    None,
    /// Every change, with this status and reason.
    Refusing(u16, &'static str),
    /// 429, with a `Retry-After` of these seconds: as a number, or as a date.
    Busy { seconds: u64, as_date: bool },
    /// Takes the request and never answers.
    Stalling,
    /// Closes the connection once it has the first part of an upload.
    Dropping,
    /// Serves a 300 × 200 PNG, whatever it is sent.
    Rewriting,
    /// Answers with a URL that has no extension.
    BareUrls,
    /// Serves other bytes than it stored.
    Tampering,
    /// Knows neither `PUT /mirror` nor `HEAD`.
    Minimal,
    /// Rewrites after a first poll of its `processing_url` (NIP-96 only).
    Processing,
    /// Compares a token's `server` with its whole URL, as some route96 builds do, and may close the connection on an
    /// upload that it refuses for that.
    Route96 { hangs_up: bool },
    /// Takes these seconds to fetch what it is asked to mirror.
    SlowToMirror(u64),
    /// Takes files of up to these bytes, and says so when asked: with this status, or in its NIP-96 plans.
    SizeLimit { bytes: usize, status: u16 },
    /// Answers `HEAD /upload` with this status, and takes the upload all the same.
    BadAdvice(u16),
    /// Stops reading an upload after its first part.
    StallingMidway,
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
    /// Such as "PUT /upload".
    requests: Vec<String>,
    uploads: Vec<Upload>,
    blobs: HashMap<String, Vec<u8>>,
    transcoded: Option<Vec<u8>>,
}

type Shared = Arc<Mutex<Log>>;

pub struct MediaServer {
    pub url: String,
    log: Shared,
    serving: JoinHandle<()>,
}

impl MediaServer {
    pub async fn start(quirk: Quirk) -> Self {
        Self::serve(quirk, blossom::routes()).await
    }

    pub async fn start_nip96(quirk: Quirk) -> Self {
        Self::serve(quirk, nip96::routes()).await
    }

    async fn serve(quirk: Quirk, routes: axum::Router<Shared>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let log = Arc::new(Mutex::new(Log { url: url.clone(), quirk, ..Log::default() }));
        let moved = async |Path(name): Path<String>| Redirect::temporary(&format!("/{name}"));
        let routes = routes.route("/{name}", get(download)).route("/moved/{name}", get(moved));
        let routes = routes.route("/.well-known/{name}", get(download));
        let routes =
            routes.layer(DefaultBodyLimit::disable()).layer(middleware::from_fn_with_state(log.clone(), record));
        let routes = routes.with_state(log.clone());
        Self { url, log, serving: tokio::spawn(async move { axum::serve(listener, routes).await.unwrap() }) }
    }

    pub fn set(&self, quirk: Quirk) {
        self.log.lock().unwrap().quirk = quirk;
    }

    /// How many requests began so, such as with "PUT /mirror", whatever became of them.
    pub fn asked(&self, start: &str) -> usize {
        self.log.lock().unwrap().requests.iter().filter(|request| request.starts_with(start)).count()
    }

    pub fn attempts(&self) -> usize {
        self.asked("PUT /upload")
    }

    pub fn downloads(&self) -> usize {
        self.asked("GET")
    }

    pub fn uploads(&self) -> Vec<Upload> {
        self.log.lock().unwrap().uploads.clone()
    }

    pub fn blob(&self, hash: &str) -> Vec<u8> {
        self.log.lock().unwrap().blobs[hash].clone()
    }

    pub fn is_empty(&self) -> bool {
        self.log.lock().unwrap().blobs.is_empty()
    }

    pub fn lose_everything(&self) {
        self.log.lock().unwrap().blobs.clear();
    }

    /// It serves this in place of any video that it is sent.
    pub fn transcode_to(&self, video: &[u8]) {
        self.log.lock().unwrap().transcoded = Some(video.to_vec());
    }

    /// It stands behind another server, whose address it gives in its answers.
    pub fn answer_as(&self, url: &str) {
        url.clone_into(&mut self.log.lock().unwrap().url);
    }

    /// Serves a file as any website would, and gives its address.
    pub fn host(&self, name: &str, bytes: &[u8]) -> String {
        self.log.lock().unwrap().blobs.insert(without_extension(name).to_owned(), bytes.to_vec());
        format!("{}/{name}", self.url)
    }
}

impl Drop for MediaServer {
    fn drop(&mut self) {
        self.serving.abort();
    }
}

impl Log {
    fn rewrite(&self, bytes: &[u8]) -> Vec<u8> {
        match &self.transcoded {
            Some(video) if matinee_video::is_video(bytes) => video.clone(),
            _ if self.quirk == Quirk::Rewriting => pictures::png(300, 200),
            _ => bytes.to_vec(),
        }
    }

    fn keep(&mut self, served: Vec<u8>) -> (String, String) {
        let hash = sha256(&served);
        let extension = match image::guess_format(&served) {
            Ok(format) if self.quirk != Quirk::BareUrls => format!(".{}", format.extensions_str()[0]),
            _ => String::new(),
        };
        self.blobs.insert(hash.clone(), served);
        (format!("{}/{hash}{extension}", self.url), hash)
    }
}

async fn record(State(log): State<Shared>, request: Request, next: Next) -> Response {
    let quirk = {
        let mut log = log.lock().unwrap();
        log.requests.push(format!("{} {}", request.method(), request.uri()));
        log.quirk
    };
    match quirk {
        Quirk::Stalling => std::future::pending().await,
        Quirk::Dropping if request.method() == Method::PUT => {
            request.into_body().into_data_stream().next().await;
            // Unwinding is the only way for a handler to cut its connection.
            std::panic::resume_unwind(Box::new(()))
        }
        Quirk::StallingMidway if request.method() == Method::PUT => {
            let mut body = request.into_body().into_data_stream();
            body.next().await;
            std::future::pending().await
        }
        Quirk::BadAdvice(status) if request.method() == Method::HEAD && request.uri() == "/upload" => {
            StatusCode::from_u16(status).unwrap().into_response()
        }
        Quirk::SlowToMirror(seconds) if request.uri() == "/mirror" => {
            tokio::time::sleep(std::time::Duration::from_secs(seconds)).await;
            next.run(request).await
        }
        Quirk::Minimal if request.method() == Method::HEAD || request.uri() == "/mirror" => {
            StatusCode::NOT_FOUND.into_response()
        }
        _ => next.run(request).await,
    }
}

async fn download(State(log): State<Shared>, Path(name): Path<String>) -> Result<Bytes, StatusCode> {
    let log = log.lock().unwrap();
    let blob = log.blobs.get(without_extension(&name)).ok_or(StatusCode::NOT_FOUND)?;
    Ok(if log.quirk == Quirk::Tampering { pictures::png(9, 9) } else { blob.clone() }.into())
}

fn without_extension(name: &str) -> &str {
    name.split('.').next().unwrap()
}
