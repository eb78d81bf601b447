use matinee_core::{Card, Result};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn home(app: Core<'_>, limit: u32) -> Result<Vec<Card>> {
    app.profile().await?.feed().home(limit)
}

#[tauri::command]
#[specta::specta]
pub async fn refresh_home(app: Core<'_>, until: Option<u32>) -> Result<()> {
    app.profile().await?.feed().refresh(until).await
}

/// Fetches a picture again and says why it fails, which an `<img>` cannot.
#[tauri::command]
#[specta::specta]
pub async fn check_picture(app: Core<'_>, ticket: String) -> Result<()> {
    app.profile().await?.feed().picture(&ticket, None).await.map(drop)
}
