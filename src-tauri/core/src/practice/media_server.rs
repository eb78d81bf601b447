//! A small Blossom server: retrieval (BUD-01), upload (BUD-02), its pre-flight (BUD-06), tokens (BUD-11) and delete.

use std::{path::Path, sync::Arc};

use axum::{
    Json, Router,
    body::Body,
    extract::{self, Request, State},
    http::{HeaderMap, HeaderValue, Method, StatusCode, header},
    middleware::{self, Next},
    response::{IntoResponse, Response},
    routing::{get, put},
};
use futures_util::StreamExt;
use matinee_picture::{Format, SNIFF_LENGTH};
use matinee_video::MAX_FILE_BYTES;
use nostr::PublicKey;
use serde::{Deserialize, Serialize};
use serde_json::json;
use tokio::{fs::File, sync::Mutex};
use tokio_util::io::ReaderStream;

use crate::{
    protocol::{blossom_token, is_sha256},
    store::{
        blobs::Blobs,
        files::READ_BYTES,
        incoming::{Incoming, Received},
        now,
    },
};

struct Server {
    url: String,
    blobs: Blobs,
    records: Blobs,
    /// Uploads and deletes rewrite a blob's list of owners.
    writing: Mutex<()>,
}

#[derive(Serialize, Deserialize)]
struct Record {
    mime: String,
    uploaded: u32,
    owners: Vec<PublicKey>,
}

struct Rejection(StatusCode, &'static str);

const NOT_FOUND: Rejection = Rejection(StatusCode::NOT_FOUND, "no such blob");
const TOO_LARGE: Rejection = Rejection(StatusCode::PAYLOAD_TOO_LARGE, "blobs may be up to 2 GB");

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        (self.0, [("X-Reason", self.1)], self.1).into_response()
    }
}

impl From<std::io::Error> for Rejection {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::NotFound => NOT_FOUND,
            _ => Self(StatusCode::INSUFFICIENT_STORAGE, "the disk could not be read or written"),
        }
    }
}

fn blobs_and_records(folder: &Path) -> [Blobs; 2] {
    ["blobs", "blob-records"].map(|name| Blobs::new(folder.join(name)))
}

/// Whoever owns it.
pub async fn remove(folder: &Path, hash: &str) -> std::io::Result<()> {
    let [blobs, records] = blobs_and_records(folder);
    records.remove(hash).await?;
    blobs.remove(hash).await
}

pub fn routes(folder: &Path, url: &str) -> Router {
    let [blobs, records] = blobs_and_records(folder);
    Router::new()
        .route("/upload", put(upload).head(may_upload))
        .route("/{name}", get(retrieve).delete(delete))
        .layer(middleware::from_fn(common_headers))
        .with_state(Arc::new(Server { url: url.to_owned(), blobs, records, writing: Mutex::new(()) }))
}

async fn common_headers(request: Request, next: Next) -> Response {
    let is_preflight = request.method() == Method::OPTIONS;
    let mut response = if is_preflight { StatusCode::NO_CONTENT.into_response() } else { next.run(request).await };
    for (name, value) in [
        (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"),
        (header::ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, *"),
        (header::ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, PUT, DELETE"),
        (header::ACCESS_CONTROL_EXPOSE_HEADERS, "X-Reason"),
        // An uploaded page must not run as a page of this computer.
        (header::CONTENT_SECURITY_POLICY, "sandbox"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

async fn retrieve(
    State(server): State<Arc<Server>>,
    extract::Path(name): extract::Path<String>,
) -> Result<impl IntoResponse, Rejection> {
    let hash = without_extension(&name);
    let (mime, file) = (server.record(hash).await?.mime, File::open(server.blobs.path(hash)?).await?);
    let headers = [(header::CONTENT_TYPE, mime), (header::CONTENT_LENGTH, file.metadata().await?.len().to_string())];
    Ok((headers, Body::from_stream(ReaderStream::with_capacity(file, READ_BYTES))))
}

async fn may_upload(headers: HeaderMap) -> Result<(), Rejection> {
    let hash = text(&headers, "X-SHA-256").filter(|hash| is_sha256(hash));
    let hash = hash.ok_or(Rejection(StatusCode::BAD_REQUEST, "X-SHA-256 is missing or malformed"))?;
    check_length(text(&headers, "X-Content-Length"))?;
    authorise(&headers, "upload", hash).map(drop)
}

async fn upload(State(server): State<Arc<Server>>, headers: HeaderMap, body: Body) -> Result<Response, Rejection> {
    check_length(text(&headers, "Content-Length"))?;
    let (Received { file, sha256: hash, size }, head) = receive(body, server.blobs.folder()).await?;
    if text(&headers, "X-SHA-256").is_some_and(|claimed| claimed != hash) {
        return Err(Rejection(StatusCode::CONFLICT, "X-SHA-256 does not match the body"));
    }
    let owner = authorise(&headers, "upload", &hash)?;

    let _writing = server.writing.lock().await;
    let known = server.record(&hash).await.ok();
    let status = if known.is_some() { StatusCode::OK } else { StatusCode::CREATED };
    let format = Format::sniff(&head);
    let mime = format.map(Format::mime).or(text(&headers, "Content-Type")).unwrap_or("application/octet-stream");
    let mut record = known.unwrap_or(Record { mime: mime.to_owned(), uploaded: now(), owners: Vec::new() });
    record.owners.retain(|known| *known != owner);
    record.owners.push(owner);
    let extension = format.map_or(if record.mime == "video/mp4" { "mp4" } else { "bin" }, Format::extension);
    let url = format!("{}/{hash}.{extension}", server.url);
    let descriptor =
        json!({ "url": url, "sha256": hash, "size": size, "type": record.mime, "uploaded": record.uploaded });
    server.blobs.keep(&hash, file).await?;
    server.save(&hash, &record).await?;
    Ok((status, Json(descriptor)).into_response())
}

/// With its first bytes.
async fn receive(body: Body, folder: &Path) -> Result<(Received, Vec<u8>), Rejection> {
    let (mut pieces, mut incoming, mut head) = (body.into_data_stream(), Incoming::new(folder)?, Vec::new());
    while let Some(piece) = pieces.next().await {
        let piece = piece.map_err(|_| Rejection(StatusCode::BAD_REQUEST, "the body was cut short"))?;
        head.extend(piece.iter().take(SNIFF_LENGTH - head.len()));
        if incoming.write(&piece).await? > MAX_FILE_BYTES {
            return Err(TOO_LARGE);
        }
    }
    Ok((incoming.finish().await?, head))
}

async fn delete(
    State(server): State<Arc<Server>>,
    extract::Path(name): extract::Path<String>,
    headers: HeaderMap,
) -> Result<StatusCode, Rejection> {
    let hash = without_extension(&name);
    let owner = authorise(&headers, "delete", hash)?;
    let _writing = server.writing.lock().await;
    let mut record = server.record(hash).await?;
    if !record.owners.contains(&owner) {
        return Err(Rejection(StatusCode::FORBIDDEN, "only its uploader can delete a blob"));
    }
    record.owners.retain(|known| *known != owner);
    if record.owners.is_empty() {
        server.records.remove(hash).await?;
        server.blobs.remove(hash).await?;
    } else {
        server.save(hash, &record).await?;
    }
    Ok(StatusCode::NO_CONTENT)
}

impl Server {
    async fn record(&self, hash: &str) -> std::io::Result<Record> {
        Ok(serde_json::from_slice(&self.records.get(hash).await?)?)
    }

    async fn save(&self, hash: &str, record: &Record) -> std::io::Result<()> {
        self.records.put(hash, serde_json::to_vec(record)?).await
    }
}

fn authorise(headers: &HeaderMap, verb: &str, hash: &str) -> Result<PublicKey, Rejection> {
    let header = text(headers, "Authorization").unwrap_or_default();
    blossom_token::verify(header, verb, hash, "127.0.0.1", now().into())
        .map_err(|reason| Rejection(StatusCode::UNAUTHORIZED, reason))
}

fn check_length(declared: Option<&str>) -> Result<(), Rejection> {
    let too_large =
        declared.and_then(|length| length.parse::<u64>().ok()).is_some_and(|length| length > MAX_FILE_BYTES);
    if too_large { Err(TOO_LARGE) } else { Ok(()) }
}

fn text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

fn without_extension(name: &str) -> &str {
    name.split_once('.').map_or(name, |(hash, _)| hash)
}
