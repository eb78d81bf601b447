use matinee_core::{Mode, NewAccount, Result, Settings, Status};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn start(app: Core<'_>) -> Result<Status> {
    app.start().await
}

#[tauri::command]
#[specta::specta]
pub async fn switch_to(app: Core<'_>, mode: Mode) -> Result<Status> {
    app.switch_to(mode).await
}

#[tauri::command]
#[specta::specta]
pub fn new_secret_key() -> String {
    matinee_core::new_secret_key()
}

#[tauri::command]
#[specta::specta]
pub async fn join(app: Core<'_>, account: NewAccount) -> Result<Status> {
    app.join(account).await
}

#[tauri::command]
#[specta::specta]
pub async fn unlock(app: Core<'_>, passphrase: String) -> Result<Status> {
    app.unlock(passphrase).await
}

#[tauri::command]
#[specta::specta]
pub async fn restore_key(app: Core<'_>, secret_key: String, passphrase: Option<String>) -> Result<Status> {
    app.restore_key(&secret_key, passphrase).await
}

#[tauri::command]
#[specta::specta]
pub fn default_settings() -> Settings {
    Settings::default()
}

#[tauri::command]
#[specta::specta]
pub fn check_settings(settings: Settings) -> Result<Settings> {
    settings.normalised()
}

#[tauri::command]
#[specta::specta]
pub async fn settings(app: Core<'_>) -> Result<Settings> {
    app.profile().await?.settings()
}

#[tauri::command]
#[specta::specta]
pub async fn save_settings(app: Core<'_>, settings: Settings) -> Result<Settings> {
    app.profile().await?.save_settings(&settings)
}
