use matinee_core::{DeadRelay, Health, Losses, RelayPage, RelayRow, Result, Role, WriteTest};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn typed_relay(app: Core<'_>, typed: String) -> Result<String> {
    app.profile().await?.relays().typed(&typed)
}

#[tauri::command]
#[specta::specta]
pub async fn relay_directory(app: Core<'_>) -> Result<Vec<RelayRow>> {
    app.profile().await?.relays().directory()
}

#[tauri::command]
#[specta::specta]
pub async fn refresh_relays(app: Core<'_>) -> Result<()> {
    app.profile().await?.relays().refresh().await
}

#[tauri::command]
#[specta::specta]
pub async fn relay_page(app: Core<'_>, url: String) -> Result<RelayPage> {
    app.profile().await?.relays().page(&url)
}

#[tauri::command]
#[specta::specta]
pub async fn gather_relay(app: Core<'_>, url: String) -> Result<()> {
    app.profile().await?.relays().gather(&url).await
}

#[tauri::command]
#[specta::specta]
pub async fn measure_relay(app: Core<'_>, url: String) -> Result<String> {
    app.profile().await?.relays().measure(&url).await.map(|(found, _)| found.summary())
}

#[tauri::command]
#[specta::specta]
pub async fn test_writing(app: Core<'_>, url: String) -> Result<WriteTest> {
    app.profile().await?.relays().test_writing(&url).await
}

#[tauri::command]
#[specta::specta]
pub async fn set_relay_role(app: Core<'_>, url: String, role: Option<Role>) -> Result<String> {
    app.profile().await?.relays().set_role(&url, role)
}

#[tauri::command]
#[specta::specta]
pub async fn set_media_server(app: Core<'_>, url: String, used: bool) -> Result<String> {
    app.profile().await?.relays().set_media_server(&url, used)
}

#[tauri::command]
#[specta::specta]
pub async fn relay_status(app: Core<'_>, url: String) -> Result<Health> {
    app.profile().await?.relays().status(&url).await
}

#[tauri::command]
#[specta::specta]
pub async fn media_health(app: Core<'_>) -> Result<Vec<Health>> {
    app.profile().await?.relays().media_health().await
}

#[tauri::command]
#[specta::specta]
pub async fn dead_default(app: Core<'_>) -> Result<Option<DeadRelay>> {
    app.profile().await?.relays().dead_default()
}

#[tauri::command]
#[specta::specta]
pub async fn settle_dead_default(app: Core<'_>, url: String, replace: bool) -> Result<()> {
    app.profile().await?.relays().settle_dead_default(&url, replace)
}

#[tauri::command]
#[specta::specta]
pub async fn asking_to_sign_in(app: Core<'_>) -> Result<Vec<String>> {
    Ok(app.profile().await?.relays().asking_to_sign_in())
}

#[tauri::command]
#[specta::specta]
pub async fn sign_ins(app: Core<'_>) -> Result<Vec<(String, bool)>> {
    Ok(app.profile().await?.relays().sign_ins()?.into_iter().collect())
}

#[tauri::command]
#[specta::specta]
pub async fn allow_sign_in(app: Core<'_>, url: String, allowed: Option<bool>) -> Result<()> {
    app.profile().await?.relays().allow_sign_in(&url, allowed)
}

#[tauri::command]
#[specta::specta]
pub async fn relay_losses(app: Core<'_>) -> Result<Vec<Losses>> {
    app.profile().await?.republishing().losses()
}

#[tauri::command]
#[specta::specta]
pub async fn check_losses(app: Core<'_>) -> Result<Vec<Losses>> {
    app.profile().await?.republishing().check().await
}

#[tauri::command]
#[specta::specta]
pub async fn republish(app: Core<'_>, url: String, with_refused: bool) -> Result<()> {
    app.profile().await?.republishing().queue(Some(&url), with_refused)
}

#[tauri::command]
#[specta::specta]
pub async fn stop_republishing(app: Core<'_>) -> Result<()> {
    app.profile().await?.republishing().stop()
}

#[tauri::command]
#[specta::specta]
pub async fn dismiss_losses(app: Core<'_>) -> Result<()> {
    app.profile().await?.republishing().dismiss()
}
