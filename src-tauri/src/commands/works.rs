use matinee_core::{
    About, Catalogues, ContributorId, ContributorPage, DraftView, Medium, Result, ReviewPage, Shelves, Work, WorkView,
};

use super::{Core, blocking};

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
pub async fn work_as_typed(app: Core<'_>, medium: Medium, typed: String) -> Result<Option<WorkView>> {
    app.profile().await?.works().as_typed(medium, &typed)
}

#[tauri::command]
#[specta::specta]
pub async fn linked_work(app: Core<'_>, typed: String) -> Result<Option<WorkView>> {
    app.profile().await?.library().linked_work(&typed).await
}

#[tauri::command]
#[specta::specta]
pub async fn may_ask_about(app: Core<'_>, medium: Medium) -> Result<bool> {
    app.profile().await?.works().may_ask_about(medium)
}

#[tauri::command]
#[specta::specta]
pub async fn contributor_page(app: Core<'_>, contributor: ContributorId) -> Result<Option<ContributorPage>> {
    blocking(app, move |profile| profile.library().contributor_page(&contributor)).await
}

#[tauri::command]
#[specta::specta]
pub async fn look_up_contributor(app: Core<'_>, contributor: ContributorId) -> Result<()> {
    app.profile().await?.works().look_up_contributor(&contributor).await
}

#[tauri::command]
#[specta::specta]
pub async fn work_views(app: Core<'_>, works: Vec<Work>) -> Result<Vec<WorkView>> {
    blocking(app, move |profile| works.iter().map(|work| profile.works().view(work)).collect()).await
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
