use matinee_core::{MediaServers, Result, UploadView};
use tauri::AppHandle;

use super::Core;
use crate::handover::{self, Handed};

#[tauri::command]
#[specta::specta]
pub async fn media_servers(app: Core<'_>) -> Result<MediaServers> {
    app.profile().await?.uploads().servers()
}

#[tauri::command]
#[specta::specta]
pub async fn list_uploads(app: Core<'_>) -> Result<Vec<UploadView>> {
    app.profile().await?.uploads().list()
}

#[tauri::command]
#[specta::specta]
pub async fn check_upload(app: Core<'_>, upload: String) -> Result<UploadView> {
    app.profile().await?.uploads().check(&upload).await
}

#[tauri::command]
#[specta::specta]
pub async fn restore_upload(app: Core<'_>, upload: String) -> Result<UploadView> {
    app.profile().await?.uploads().restore(&upload).await
}

#[tauri::command]
#[specta::specta]
pub async fn delete_upload(app: Core<'_>, upload: String) -> Result<()> {
    app.profile().await?.uploads().delete(&upload).await
}

/// It arrives as a drop does.
#[tauri::command]
#[specta::specta]
pub fn reuse_upload(host: AppHandle, upload: String) {
    handover::receive(&host, vec![Handed::Upload(upload)]);
}
