use matinee_core::{Caption, DraftPicture, DraftView, Edit, Intent, Preview, Result, Size, Writing, WritingKind};
use tauri::State;

use super::Core;
use crate::handover::Handover;

#[tauri::command]
#[specta::specta]
pub async fn create_draft(app: Core<'_>, kind: WritingKind) -> Result<DraftView> {
    app.profile().await?.drafts().create(kind)
}

#[tauri::command]
#[specta::specta]
pub async fn begin_draft(app: Core<'_>, intent: Intent) -> Result<DraftView> {
    app.profile().await?.drafts().begin(&intent)
}

#[tauri::command]
#[specta::specta]
pub async fn set_chat_parent(app: Core<'_>, draft: String, message: Option<String>) -> Result<DraftView> {
    app.profile().await?.drafts().set_chat_parent(&draft, message.as_deref())
}

#[tauri::command]
#[specta::specta]
pub async fn edit_review(app: Core<'_>, card: String) -> Result<DraftView> {
    app.profile().await?.drafts().edit_review(&card)
}

#[tauri::command]
#[specta::specta]
pub async fn review_relay(app: Core<'_>, url: String) -> Result<DraftView> {
    app.profile().await?.drafts().review_relay(&url)
}

#[tauri::command]
#[specta::specta]
pub async fn list_drafts(app: Core<'_>) -> Result<Vec<DraftView>> {
    app.profile().await?.drafts().list()
}

#[tauri::command]
#[specta::specta]
pub async fn set_open_draft(app: Core<'_>, draft: Option<String>) -> Result<()> {
    app.profile().await?.drafts().set_open(draft.as_deref())
}

#[tauri::command]
#[specta::specta]
pub async fn draft_left_open(app: Core<'_>) -> Result<Option<DraftView>> {
    app.profile().await?.drafts().left_open()
}

#[tauri::command]
#[specta::specta]
pub async fn save_draft(app: Core<'_>, draft: String, writing: Writing, captions: Vec<Caption>) -> Result<()> {
    app.profile().await?.drafts().save(&draft, writing, &captions)
}

#[tauri::command]
#[specta::specta]
pub async fn attach(app: Core<'_>, handover: State<'_, Handover>, draft: String, token: u32) -> Result<DraftPicture> {
    let profile = app.profile().await?;
    profile.drafts().attach(&draft, handover.claim(token).await?)
}

/// How much of a video has been cleaned.
#[tauri::command]
#[specta::specta]
pub fn arrival_percent(handover: State<'_, Handover>, token: u32) -> u8 {
    handover.percent(token)
}

/// Stops preparing or fetching a picture; its `attach` then fails.
#[tauri::command]
#[specta::specta]
pub fn abandon(handover: State<'_, Handover>, token: u32) {
    handover.abandon(token);
}

#[tauri::command]
#[specta::specta]
pub async fn rework(app: Core<'_>, draft: String, picture: String, size: Size, edit: Edit) -> Result<DraftPicture> {
    app.profile().await?.drafts().rework(&draft, &picture, size, edit).await
}

#[tauri::command]
#[specta::specta]
pub async fn detach(app: Core<'_>, draft: String, picture: String) -> Result<()> {
    app.profile().await?.drafts().detach(&draft, &picture)
}

#[tauri::command]
#[specta::specta]
pub async fn discard_draft(app: Core<'_>, draft: String) -> Result<()> {
    app.profile().await?.drafts().discard(&draft)
}

#[tauri::command]
#[specta::specta]
pub async fn preview(app: Core<'_>, draft: String) -> Result<Preview> {
    app.profile().await?.drafts().preview(&draft)
}

/// At the time given, or else once the time to undo is over. Gives the outbox item's id.
#[tauri::command]
#[specta::specta]
pub async fn post(app: Core<'_>, draft: String, at: Option<u32>) -> Result<String> {
    let profile = app.profile().await?;
    if at.is_some() { profile.drafts().post_at(&draft, at) } else { profile.drafts().post_undoably(&draft) }
}
