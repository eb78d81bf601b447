use matinee_core::{CustomEmoji, Mention, Result};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn suggest_people(app: Core<'_>, typed: String) -> Result<Vec<Mention>> {
    blocking(app, move |profile| profile.suggestions().people(&typed)).await
}

/// Of those who have been on no screen yet, and whom `suggest_people` so cannot offer.
#[tauri::command]
#[specta::specta]
pub async fn fetch_followed_names(app: Core<'_>) -> Result<()> {
    app.profile().await?.suggestions().fetch_followed_names().await
}

#[tauri::command]
#[specta::specta]
pub async fn mentions_in(app: Core<'_>, text: String) -> Result<Vec<Mention>> {
    app.profile().await?.suggestions().mentions_in(&text)
}

#[tauri::command]
#[specta::specta]
pub async fn suggest_hashtags(app: Core<'_>, typed: String) -> Result<Vec<String>> {
    blocking(app, move |profile| profile.suggestions().hashtags(&typed)).await
}

#[tauri::command]
#[specta::specta]
pub async fn own_emoji(app: Core<'_>) -> Result<Vec<CustomEmoji>> {
    app.profile().await?.suggestions().emoji()
}
