use matinee_core::{Person, PracticeLibrary, Profile, Result, WhomToFollow};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn whom_to_follow(app: Core<'_>) -> Result<WhomToFollow> {
    blocking(app, |profile| profile.people().whom_to_follow()).await
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_whom_to_follow(app: Core<'_>) -> Result<()> {
    app.profile().await?.people().fetch_whom_to_follow().await
}

#[tauri::command]
#[specta::specta]
pub async fn pack_members(app: Core<'_>, address: String) -> Result<Vec<Person>> {
    app.profile().await?.people().pack_members(&address)
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_pack_members(app: Core<'_>, address: String) -> Result<()> {
    app.profile().await?.people().fetch_pack_members(&address).await
}

#[tauri::command]
#[specta::specta]
pub async fn follow_pack(app: Core<'_>, address: String) -> Result<String> {
    app.profile().await?.people().follow_pack(&address)
}

#[tauri::command]
#[specta::specta]
pub async fn practice_library(app: Core<'_>) -> Result<PracticeLibrary> {
    blocking(app, Profile::practice_library).await
}

#[tauri::command]
#[specta::specta]
pub async fn bring_practice_library(app: Core<'_>) -> Result<PracticeLibrary> {
    blocking(app, Profile::bring_practice_library).await
}
