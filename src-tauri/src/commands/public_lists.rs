//! Other people's lists, and what a person's page shows above its tabs.

use matinee_core::{Entry, ListView, PublicList, PublicLists, Result, Score, Work};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn is_list_link(link: String) -> Result<bool> {
    Ok(PublicLists::is_list(&link))
}

#[tauri::command]
#[specta::specta]
pub async fn public_list(app: Core<'_>, link: String) -> Result<PublicList> {
    blocking(app, move |profile| profile.public_lists().list(&link)).await
}

#[tauri::command]
#[specta::specta]
pub async fn copy_public_list(app: Core<'_>, link: String) -> Result<String> {
    blocking(app, move |profile| profile.public_lists().copy(&link)).await
}

#[tauri::command]
#[specta::specta]
pub async fn lists_with_work(app: Core<'_>, work: Work) -> Result<Vec<Entry>> {
    blocking(app, move |profile| profile.public_lists().with_work(&work)).await
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_lists_with_work(app: Core<'_>, work: Work) -> Result<()> {
    app.profile().await?.public_lists().fetch_with_work(&work).await
}

#[tauri::command]
#[specta::specta]
pub async fn favourites_of(app: Core<'_>, pubkey: String) -> Result<Option<ListView>> {
    app.profile().await?.public_lists().favourites(&pubkey)
}

#[tauri::command]
#[specta::specta]
pub async fn stars_by(app: Core<'_>, pubkey: String) -> Result<Score> {
    blocking(app, move |profile| profile.reviews().stars_by(&pubkey)).await
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_reviews_by(app: Core<'_>, pubkey: String) -> Result<bool> {
    app.profile().await?.reviews().fetch_by(&pubkey).await
}
