//! Taste matches and "For you".

use matinee_core::{ContributorId, ForYou, Medium, Result, TasteMatch};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn taste_match(app: Core<'_>, pubkey: String) -> Result<TasteMatch> {
    blocking(app, move |profile| profile.taste().compare(&pubkey)).await
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_taste_match(app: Core<'_>, pubkey: String) -> Result<bool> {
    app.profile().await?.taste().fetch_person(&pubkey).await
}

#[tauri::command]
#[specta::specta]
pub async fn for_you(app: Core<'_>, medium: Medium, limit: u32) -> Result<ForYou> {
    blocking(app, move |profile| profile.taste().for_you(Some(medium), limit)).await
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_rater_names(app: Core<'_>) -> Result<()> {
    app.profile().await?.taste().fetch_names().await
}

#[tauri::command]
#[specta::specta]
pub async fn look_up_creators(app: Core<'_>, creators: Vec<ContributorId>) -> Result<()> {
    app.profile().await?.taste().look_up_creators(&creators).await
}
