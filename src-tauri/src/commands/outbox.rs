use matinee_core::{DraftView, OutboxItem, Result};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn list_outbox(app: Core<'_>) -> Result<Vec<OutboxItem>> {
    app.profile().await?.outbox().list()
}

#[tauri::command]
#[specta::specta]
pub async fn retry(app: Core<'_>, item: Option<String>) -> Result<()> {
    app.profile().await?.outbox().retry(item.as_deref())
}

#[tauri::command]
#[specta::specta]
pub async fn take_back(app: Core<'_>, item: String) -> Result<Option<DraftView>> {
    app.profile().await?.outbox().take_back(&item)
}

#[tauri::command]
#[specta::specta]
pub async fn delete_post(app: Core<'_>, card: String) -> Result<String> {
    app.profile().await?.outbox().delete(&card)
}

#[tauri::command]
#[specta::specta]
pub async fn send_now(app: Core<'_>, item: String) -> Result<()> {
    app.profile().await?.outbox().send_now(&item)
}

#[tauri::command]
#[specta::specta]
pub async fn begin_list(app: Core<'_>, item: String) -> Result<()> {
    app.profile().await?.outbox().begin_list(&item)
}
