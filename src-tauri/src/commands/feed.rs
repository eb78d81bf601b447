use matinee_core::{Criteria, Entry, Listing, Page, Preferences, Result, RoomView, SavedSearch, Tally, Thread};
use tauri::State;

use super::Core;
use crate::watching::Watching;

#[tauri::command]
#[specta::specta]
pub async fn page(app: Core<'_>, listing: Listing, before: Option<String>, limit: u32) -> Result<Page> {
    app.profile().await?.feed().page(&listing, before.as_deref(), limit)
}

#[tauri::command]
#[specta::specta]
pub async fn entries(app: Core<'_>, listing: Listing, keys: Vec<String>) -> Result<Vec<Option<Entry>>> {
    app.profile().await?.feed().entries(&listing, &keys)
}

#[tauri::command]
#[specta::specta]
pub async fn thread(app: Core<'_>, link: String, limit: u32) -> Result<Thread> {
    app.profile().await?.feed().thread(&link, limit)
}

#[tauri::command]
#[specta::specta]
pub async fn fetch(app: Core<'_>, listing: Listing, until: Option<u32>) -> Result<Option<u32>> {
    app.profile().await?.feed().fetch(&listing, until).await
}

#[tauri::command]
#[specta::specta]
pub async fn gather(app: Core<'_>, keys: Vec<String>) -> Result<()> {
    app.profile().await?.feed().gather(&keys).await
}

/// Gives a token for `unwatch`.
#[tauri::command]
#[specta::specta]
pub async fn watch(app: Core<'_>, watching: State<'_, Watching>, listing: Listing) -> Result<u32> {
    Ok(watching.start(app.profile().await?, listing))
}

#[tauri::command]
#[specta::specta]
pub fn unwatch(watching: State<'_, Watching>, token: u32) {
    watching.stop(token);
}

#[tauri::command]
#[specta::specta]
pub async fn unseen_activity(app: Core<'_>) -> Result<Tally> {
    app.profile().await?.feed().unseen_activity()
}

#[tauri::command]
#[specta::specta]
pub async fn mark_activity_seen(app: Core<'_>) -> Result<()> {
    app.profile().await?.feed().mark_activity_seen()
}

#[tauri::command]
#[specta::specta]
pub async fn total(app: Core<'_>, alternatives: Vec<Criteria>) -> Result<Tally> {
    app.profile().await?.feed().total(&alternatives).await
}

#[tauri::command]
#[specta::specta]
pub async fn saved_searches(app: Core<'_>) -> Result<Vec<SavedSearch>> {
    app.profile().await?.feed().saved_searches()
}

#[tauri::command]
#[specta::specta]
pub async fn save_search(app: Core<'_>, name: String, alternatives: Vec<Criteria>) -> Result<()> {
    app.profile().await?.feed().save_search(&name, &alternatives)
}

#[tauri::command]
#[specta::specta]
pub async fn forget_search(app: Core<'_>, search: String) -> Result<()> {
    app.profile().await?.feed().forget_search(&search)
}

#[tauri::command]
#[specta::specta]
pub async fn rooms(app: Core<'_>) -> Result<Vec<RoomView>> {
    app.profile().await?.feed().rooms()
}

#[tauri::command]
#[specta::specta]
pub async fn room(app: Core<'_>, typed: String) -> Result<RoomView> {
    app.profile().await?.feed().room(&typed)
}

#[tauri::command]
#[specta::specta]
pub async fn preferences(app: Core<'_>) -> Result<Preferences> {
    app.profile().await?.preferences()
}

#[tauri::command]
#[specta::specta]
pub async fn save_preferences(app: Core<'_>, preferences: Preferences) -> Result<Preferences> {
    app.profile().await?.save_preferences(&preferences)
}

/// Fetches a picture again and says why it fails, which an `<img>` cannot.
#[tauri::command]
#[specta::specta]
pub async fn check_picture(app: Core<'_>, ticket: String) -> Result<()> {
    app.profile().await?.feed().picture(&ticket, None).await.map(drop)
}
