//! Backups of the key and of the whole account. Each asks for its file, and does nothing if the user picks none.

use matinee_core::{Code, Failure, Result, Status};
use tauri::WebviewWindow;
use tauri_plugin_dialog::DialogExt;

use super::{Core, files_and_links::ask_where};

#[tauri::command]
#[specta::specta]
pub async fn save_key_backup(app: Core<'_>, window: WebviewWindow, passphrase: String) -> Result<bool> {
    let profile = app.profile().await?;
    let Some(path) = ask_where(&window, "Save your key", "nostr-key.txt", None).await? else { return Ok(false) };
    profile.back_up_key(path, passphrase).await.map(|()| true)
}

#[tauri::command]
#[specta::specta]
pub async fn back_up(app: Core<'_>, window: WebviewWindow, passphrase: String) -> Result<bool> {
    let profile = app.profile().await?;
    let Some(path) = ask_where(&window, "Save a backup", "backup.matinee", None).await? else { return Ok(false) };
    profile.back_up(path, passphrase).await.map(|()| true)
}

#[tauri::command]
#[specta::specta]
pub async fn restore_backup(app: Core<'_>, window: WebviewWindow, passphrase: String) -> Result<Option<Status>> {
    let picker = window.dialog().file().set_parent(&window).set_title("Restore a backup");
    let picked = tauri::async_runtime::spawn_blocking(move || picker.blocking_pick_file()?.into_path().ok());
    match picked.await.map_err(|error| Failure::new(Code::Internal, error))? {
        Some(path) => app.restore(path, passphrase).await.map(Some),
        None => Ok(None),
    }
}
