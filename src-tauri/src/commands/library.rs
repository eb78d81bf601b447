use matinee_core::{
    EntryForm, FilterChoices, LibraryFilter, LibraryPage, LibraryWork, MatchingProgress, Medium, Result, Work,
    WorkStatus,
};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn library_page(app: Core<'_>, filter: LibraryFilter, offset: u32, length: u32) -> Result<LibraryPage> {
    app.profile().await?.library().page(&filter, offset, length)
}

#[tauri::command]
#[specta::specta]
pub async fn filter_choices(app: Core<'_>, medium: Medium) -> Result<FilterChoices> {
    app.profile().await?.library().filter_choices(medium)
}

#[tauri::command]
#[specta::specta]
pub async fn library_work(app: Core<'_>, work: Work) -> Result<Option<LibraryWork>> {
    app.profile().await?.library().work(&work)
}

#[tauri::command]
#[specta::specta]
pub async fn log_entry(app: Core<'_>, work: Work, form: EntryForm) -> Result<()> {
    app.profile().await?.library().log(&work, &form).map(drop)
}

#[tauri::command]
#[specta::specta]
pub async fn edit_entry(app: Core<'_>, work: Work, entry_id: String, form: EntryForm) -> Result<()> {
    app.profile().await?.library().edit_entry(&work, &entry_id, &form).map(drop)
}

#[tauri::command]
#[specta::specta]
pub async fn delete_entry(app: Core<'_>, work: Work, entry_id: String) -> Result<()> {
    app.profile().await?.library().delete_entry(&work, &entry_id)
}

#[tauri::command]
#[specta::specta]
pub async fn rate_work(app: Core<'_>, work: Work, half_stars: u8) -> Result<()> {
    app.profile().await?.library().rate(&work, half_stars).map(drop)
}

#[tauri::command]
#[specta::specta]
pub async fn set_liked(app: Core<'_>, work: Work, liked: bool) -> Result<()> {
    app.profile().await?.library().set_liked(&work, liked)
}

#[tauri::command]
#[specta::specta]
pub async fn set_status(app: Core<'_>, work: Work, status: Option<WorkStatus>) -> Result<()> {
    app.profile().await?.library().set_status(&work, status)
}

#[tauri::command]
#[specta::specta]
pub async fn set_wanted(app: Core<'_>, work: Work, wanted: bool) -> Result<()> {
    app.profile().await?.library().set_wanted(&work, wanted)
}

#[tauri::command]
#[specta::specta]
pub async fn set_note(app: Core<'_>, work: Work, note: String) -> Result<()> {
    app.profile().await?.library().set_note(&work, &note)
}

#[tauri::command]
#[specta::specta]
pub async fn forget_work(app: Core<'_>, work: Work) -> Result<()> {
    app.profile().await?.library().forget(&work)
}

#[tauri::command]
#[specta::specta]
pub async fn publish_entry(app: Core<'_>, work: Work, entry_id: String) -> Result<()> {
    app.profile().await?.library().publish_entry(&work, &entry_id)
}

#[tauri::command]
#[specta::specta]
pub async fn publish_works(app: Core<'_>, ids: Vec<String>) -> Result<u32> {
    blocking(app, move |profile| profile.library().publish(&ids)).await
}

#[tauri::command]
#[specta::specta]
pub async fn publish_filtered(app: Core<'_>, filter: LibraryFilter) -> Result<u32> {
    blocking(app, move |profile| profile.library().publish_filtered(&filter)).await
}

#[tauri::command]
#[specta::specta]
pub async fn stop_publishing(app: Core<'_>) -> Result<()> {
    app.profile().await?.library().stop_publishing()
}

#[tauri::command]
#[specta::specta]
pub async fn waiting_to_publish(app: Core<'_>) -> Result<u32> {
    app.profile().await?.library().waiting_to_publish()
}

#[tauri::command]
#[specta::specta]
pub async fn matching(app: Core<'_>) -> Result<MatchingProgress> {
    blocking(app, |profile| profile.library().matching()).await
}

#[tauri::command]
#[specta::specta]
pub async fn start_matching(app: Core<'_>) -> Result<()> {
    blocking(app, |profile| profile.library().start_matching()).await
}

#[tauri::command]
#[specta::specta]
pub async fn stop_matching(app: Core<'_>) -> Result<()> {
    blocking(app, |profile| profile.library().stop_matching()).await
}

#[tauri::command]
#[specta::specta]
pub async fn dismiss_matching_offer(app: Core<'_>) -> Result<()> {
    app.profile().await?.library().dismiss_matching_offer()
}

#[tauri::command]
#[specta::specta]
pub async fn choose_match(app: Core<'_>, key: String, work: Option<Work>) -> Result<()> {
    app.profile().await?.library().choose_match(&key, work)
}

#[tauri::command]
#[specta::specta]
pub async fn accept_likely_matches(app: Core<'_>) -> Result<u32> {
    blocking(app, |profile| profile.library().accept_likely_matches()).await
}
