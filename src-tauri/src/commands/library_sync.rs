//! Carrying the library between computers.

use matinee_core::{KeptBoth, Result, SyncStatus, Synced};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn sync_status(app: Core<'_>) -> Result<SyncStatus> {
    app.profile().await?.library_sync().status()
}

#[tauri::command]
#[specta::specta]
pub async fn changes_waiting_for_sync(app: Core<'_>) -> Result<u32> {
    blocking(app, |profile| profile.library_sync().waiting_changes()).await
}

#[tauri::command]
#[specta::specta]
pub async fn turn_sync_on(app: Core<'_>) -> Result<()> {
    app.profile().await?.library_sync().turn_on()
}

#[tauri::command]
#[specta::specta]
pub async fn turn_sync_off(app: Core<'_>) -> Result<()> {
    app.profile().await?.library_sync().turn_off()
}

#[tauri::command]
#[specta::specta]
pub async fn sync_now(app: Core<'_>) -> Result<Synced> {
    app.profile().await?.library_sync().sync().await
}

#[tauri::command]
#[specta::specta]
pub async fn delete_synced_copy(app: Core<'_>) -> Result<()> {
    app.profile().await?.library_sync().delete_from_relays().await.map(drop)
}

#[tauri::command]
#[specta::specta]
pub async fn dismiss_sync_notice(app: Core<'_>) -> Result<()> {
    app.profile().await?.library_sync().dismiss()
}

#[tauri::command]
#[specta::specta]
pub async fn kept_both(app: Core<'_>) -> Result<Vec<KeptBoth>> {
    blocking(app, |profile| profile.library().kept_both()).await
}

#[tauri::command]
#[specta::specta]
pub async fn dismiss_kept_both(app: Core<'_>) -> Result<()> {
    blocking(app, |profile| profile.library().dismiss_kept_both()).await
}
