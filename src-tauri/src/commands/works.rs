use matinee_core::{About, Catalogues, DraftView, Medium, Result, ReviewPage, Shelves, Work, WorkView};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn find_works_offline(app: Core<'_>, medium: Medium, typed: String) -> Result<Vec<WorkView>> {
    app.profile().await?.library().find_offline(medium, &typed)
}

#[tauri::command]
#[specta::specta]
pub async fn find_works(app: Core<'_>, medium: Medium, typed: String) -> Result<Option<Vec<WorkView>>> {
    app.profile().await?.works().find(medium, &typed).await
}

#[tauri::command]
#[specta::specta]
pub async fn work_views(app: Core<'_>, works: Vec<Work>) -> Result<Vec<WorkView>> {
    let profile = app.profile().await?;
    works.iter().map(|work| profile.works().view(work)).collect()
}

#[tauri::command]
#[specta::specta]
pub async fn look_up_works(app: Core<'_>, works: Vec<Work>) -> Result<()> {
    app.profile().await?.works().look_up(&works).await
}

#[tauri::command]
#[specta::specta]
pub async fn describe_work(app: Core<'_>, work: Work) -> Result<WorkView> {
    app.profile().await?.works().describe(&work).await
}

#[tauri::command]
#[specta::specta]
pub async fn catalogues(app: Core<'_>) -> Result<Catalogues> {
    app.profile().await?.films().catalogues()
}

#[tauri::command]
#[specta::specta]
pub async fn save_catalogues(app: Core<'_>, catalogues: Catalogues) -> Result<Catalogues> {
    app.profile().await?.films().save_catalogues(&catalogues)
}

#[tauri::command]
#[specta::specta]
pub async fn shelves(app: Core<'_>, medium: Medium) -> Result<Shelves> {
    app.profile().await?.library().shelves(medium)
}

#[tauri::command]
#[specta::specta]
pub async fn refresh_shelves(app: Core<'_>, medium: Medium) -> Result<()> {
    app.profile().await?.library().refresh_shelves(medium).await
}

#[tauri::command]
#[specta::specta]
pub async fn review_work(app: Core<'_>, work: Work) -> Result<DraftView> {
    app.profile().await?.drafts().review_work(&work)
}

#[tauri::command]
#[specta::specta]
pub async fn review_page(app: Core<'_>, about: About, limit: u32) -> Result<ReviewPage> {
    app.profile().await?.reviews().page(&about, limit)
}

#[tauri::command]
#[specta::specta]
pub async fn fetch_reviews(app: Core<'_>, about: About) -> Result<bool> {
    app.profile().await?.reviews().fetch(&about).await
}
