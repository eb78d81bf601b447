//! Playing videos, and trimming the user's own.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use matinee_core::{Code, DraftPicture, Failure, Meter, Result, VideoCodec, VideoEdit};
use serde::Serialize;
use tauri::State;
use tokio_util::sync::CancellationToken;

use super::Core;
use crate::{decoders, launcher, video_server::VideoServer};

/// By ticket.
#[derive(Default)]
pub struct VideoDownloads(Mutex<HashMap<String, (Meter, CancellationToken)>>);

impl VideoDownloads {
    fn running(&self) -> MutexGuard<'_, HashMap<String, (Meter, CancellationToken)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Serialize, specta::Type)]
pub struct LoadedVideo {
    address: String,
    codec: Option<VideoCodec>,
    /// For when it turns out not to play.
    advice: Option<String>,
}

/// Nothing, if it was stopped.
#[tauri::command]
#[specta::specta]
pub async fn load_video(
    app: Core<'_>,
    downloads: State<'_, VideoDownloads>,
    server: State<'_, VideoServer>,
    ticket: String,
) -> Result<Option<LoadedVideo>> {
    let (meter, stop) = downloads.running().entry(ticket.clone()).or_default().clone();
    let load = async { app.profile().await?.feed().video_file(&ticket, &meter).await };
    let Some(file) = stop.run_until_cancelled(load).await else { return Ok(None) };
    downloads.running().remove(&ticket);
    let file = file?;
    Ok(Some(LoadedVideo { codec: file.codec, advice: decoders::advice(file.codec), address: server.offer(file) }))
}

#[tauri::command]
#[specta::specta]
pub fn video_percent(downloads: State<'_, VideoDownloads>, ticket: String) -> u8 {
    downloads.running().get(&ticket).map_or(0, |(meter, _)| meter.percent())
}

#[tauri::command]
#[specta::specta]
pub fn stop_loading_video(downloads: State<'_, VideoDownloads>, ticket: String) {
    downloads.running().remove(&ticket).inspect(|(_, stop)| stop.cancel());
}

#[tauri::command]
#[specta::specta]
pub async fn open_in_player(app: Core<'_>, ticket: String) -> Result<()> {
    let file = app.profile().await?.feed().video_file(&ticket, &Meter::default()).await?;
    let failed = |error| Failure::new(Code::Internal, format!("No player opened: {error}."));
    // Systems choose the program by the ending, which comes from the bytes. The link is tidied away as the file is.
    let named = file.path.with_extension(file.mime.trim_start_matches("video/"));
    if !named.exists() {
        tokio::fs::hard_link(&file.path, &named).await.map_err(failed)?;
    }
    launcher::open(named).await.map_err(failed)
}

#[tauri::command]
#[specta::specta]
pub async fn key_frames(app: Core<'_>, draft: String, picture: String) -> Result<Vec<u32>> {
    app.profile().await?.drafts().key_frames(&draft, &picture).await
}

#[tauri::command]
#[specta::specta]
pub async fn edit_video(app: Core<'_>, draft: String, picture: String, edit: VideoEdit) -> Result<DraftPicture> {
    app.profile().await?.drafts().edit_video(&draft, &picture, edit).await
}
