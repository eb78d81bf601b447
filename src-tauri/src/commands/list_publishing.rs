//! Publishing and withdrawing the user's lists.

use matinee_core::{ListPreview, ListStatus, Result};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn work_list_status(app: Core<'_>, id: String) -> Result<ListStatus> {
    blocking(app, move |profile| profile.library().list_status(&id)).await
}

#[tauri::command]
#[specta::specta]
pub async fn preview_work_list(app: Core<'_>, id: String) -> Result<ListPreview> {
    app.profile().await?.library().preview_list(&id).await
}

#[tauri::command]
#[specta::specta]
pub async fn publish_work_list(app: Core<'_>, id: String, first: Option<u32>) -> Result<()> {
    app.profile().await?.library().publish_list(&id, first).await.map(drop)
}

#[tauri::command]
#[specta::specta]
pub async fn publish_work_list_anyway(app: Core<'_>, id: String) -> Result<()> {
    blocking(app, move |profile| profile.library().publish_list_anyway(&id)).await
}

#[tauri::command]
#[specta::specta]
pub async fn withdraw_work_list(app: Core<'_>, id: String) -> Result<()> {
    blocking(app, move |profile| profile.library().withdraw_list(&id).map(drop)).await
}
