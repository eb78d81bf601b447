//! Making and editing the user's lists of works.

use matinee_core::{Result, WorkList};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn work_lists(app: Core<'_>) -> Result<Vec<WorkList>> {
    blocking(app, |profile| profile.library().lists()).await
}

#[tauri::command]
#[specta::specta]
pub async fn delete_work_list(app: Core<'_>, id: String) -> Result<()> {
    app.profile().await?.library().delete_list(&id)
}
