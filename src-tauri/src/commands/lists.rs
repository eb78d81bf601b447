//! Making and editing the user's lists of works.

use matinee_core::{ListChoice, ListDetails, ListItem, ListSummary, RemovedItem, Result, TextSaved, Work, WorkList};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn list_summaries(app: Core<'_>) -> Result<Vec<ListSummary>> {
    blocking(app, |profile| profile.library().list_summaries()).await
}

#[tauri::command]
#[specta::specta]
pub async fn work_list(app: Core<'_>, id: String) -> Result<Option<WorkList>> {
    blocking(app, move |profile| profile.library().list(&id)).await
}

#[tauri::command]
#[specta::specta]
pub async fn list_choices(app: Core<'_>, work: Work) -> Result<Vec<ListChoice>> {
    blocking(app, move |profile| profile.library().list_choices(&work)).await
}

#[tauri::command]
#[specta::specta]
pub async fn create_list(app: Core<'_>, details: ListDetails) -> Result<String> {
    blocking(app, move |profile| profile.library().create_list(&details)).await
}

#[tauri::command]
#[specta::specta]
pub async fn favourites_list(app: Core<'_>) -> Result<String> {
    blocking(app, |profile| profile.library().favourites_list()).await
}

#[tauri::command]
#[specta::specta]
pub async fn edit_list(app: Core<'_>, id: String, before: ListDetails, after: ListDetails) -> Result<TextSaved> {
    blocking(app, move |profile| profile.library().edit_list(&id, &before, &after)).await
}

#[tauri::command]
#[specta::specta]
pub async fn add_to_list(app: Core<'_>, id: String, work: Work, note: String) -> Result<()> {
    blocking(app, move |profile| profile.library().add_to_list(&id, &work, &note)).await
}

#[tauri::command]
#[specta::specta]
pub async fn remove_from_list(app: Core<'_>, id: String, item: ListItem) -> Result<RemovedItem> {
    blocking(app, move |profile| profile.library().remove_from_list(&id, &item)).await
}

#[tauri::command]
#[specta::specta]
pub async fn restore_to_list(app: Core<'_>, id: String, removed: RemovedItem) -> Result<()> {
    blocking(app, move |profile| profile.library().restore_to_list(&id, &removed)).await
}

#[tauri::command]
#[specta::specta]
pub async fn move_in_list(app: Core<'_>, id: String, item: ListItem, position: u32) -> Result<()> {
    blocking(app, move |profile| profile.library().move_in_list(&id, &item, position)).await
}

#[tauri::command]
#[specta::specta]
pub async fn set_list_note(app: Core<'_>, id: String, item: ListItem, note: String) -> Result<TextSaved> {
    blocking(app, move |profile| profile.library().set_list_note(&id, &item, &note)).await
}

#[tauri::command]
#[specta::specta]
pub async fn delete_work_list(app: Core<'_>, id: String) -> Result<()> {
    blocking(app, move |profile| profile.library().delete_list(&id)).await
}
