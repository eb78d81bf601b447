//! Streams videos to the page, from a port on this computer.
//!
//! WebKitGTK's player cannot read a scheme of our own, and a blob would hold the whole video in memory. Other programs
//! can reach the port too, so it serves only the files that the page has asked for, each under a random name.

use std::{
    collections::HashMap,
    io::{self, SeekFrom},
    net::{Ipv4Addr, TcpListener},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use axum::{
    Router,
    body::Body,
    extract::{Path, State},
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
    routing::get,
};
use matinee_core::VideoFile;
use tokio::{
    fs::File,
    io::{AsyncReadExt, AsyncSeekExt},
};
use tokio_util::io::ReaderStream;

const READ_BYTES: usize = 256 * 1024;

#[derive(Clone)]
pub struct VideoServer {
    /// The one address from which the page may load media.
    pub origin: String,
    by_name: Arc<Mutex<HashMap<String, VideoFile>>>,
}

impl VideoServer {
    pub fn start() -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        listener.set_nonblocking(true)?;
        let server = Self { origin: format!("http://{}", listener.local_addr()?), by_name: Arc::default() };
        let routes = Router::new().route("/{name}", get(serve)).with_state(server.clone());
        tauri::async_runtime::spawn(async {
            if let Err(error) = async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await }.await
            {
                tracing::error!("videos will not play: {error}");
            }
        });
        Ok(server)
    }

    /// Gives its address.
    pub fn offer(&self, file: VideoFile) -> String {
        let mut by_name = self.by_name();
        let known = by_name.iter().find(|(_, offered)| offered.path == file.path).map(|(name, _)| name.clone());
        let name = known.unwrap_or_else(|| uuid::Uuid::new_v4().simple().to_string());
        let address = format!("{}/{name}", self.origin);
        by_name.insert(name, file);
        address
    }

    fn by_name(&self) -> MutexGuard<'_, HashMap<String, VideoFile>> {
        self.by_name.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

async fn serve(State(server): State<VideoServer>, Path(name): Path<String>, headers: HeaderMap) -> Response {
    let Some(video) = server.by_name().get(&name).cloned() else { return StatusCode::NOT_FOUND.into_response() };
    let range = headers.get(header::RANGE).and_then(|range| range.to_str().ok());
    respond(&video, range).await.unwrap_or_else(|_| StatusCode::NOT_FOUND.into_response())
}

async fn respond(video: &VideoFile, range: Option<&str>) -> io::Result<Response> {
    let mut file = File::open(&video.path).await?;
    let size = file.metadata().await?.len();
    let (status, start, length, content_range) = match range.map(|range| first_range(range, size)) {
        None => (StatusCode::OK, 0, size, None),
        Some(None) => (StatusCode::RANGE_NOT_SATISFIABLE, 0, 0, Some(format!("bytes */{size}"))),
        Some(Some((first, last))) => {
            (StatusCode::PARTIAL_CONTENT, first, last + 1 - first, Some(format!("bytes {first}-{last}/{size}")))
        }
    };
    file.seek(SeekFrom::Start(start)).await?;
    let fixed = [
        (header::CONTENT_TYPE, video.mime),
        (header::ACCEPT_RANGES, "bytes"),
        // It is on disk already.
        (header::CACHE_CONTROL, "no-store"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    let content_range = content_range.map(|value| [(header::CONTENT_RANGE, value)]);
    let body = Body::from_stream(ReaderStream::with_capacity(file.take(length), READ_BYTES));
    Ok((status, fixed, [(header::CONTENT_LENGTH, length)], content_range, body).into_response())
}

/// Its first and its last byte. Players ask for one range at a time.
fn first_range(header: &str, size: u64) -> Option<(u64, u64)> {
    let ranges = http_range_header::parse_range_header(header).ok()?.validate(size).ok()?;
    ranges.into_iter().next().map(|range| range.into_inner())
}
