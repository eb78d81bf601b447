use matinee_core::{
    About, Catalogues, DiaryWork, DraftView, Medium, Result, ReviewPage, Shelves, Work, WorkView, Year,
};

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
pub async fn diary(app: Core<'_>) -> Result<Vec<DiaryWork>> {
    app.profile().await?.library().diary()
}

#[tauri::command]
#[specta::specta]
pub async fn in_diary(app: Core<'_>, work: Work) -> Result<Option<DiaryWork>> {
    app.profile().await?.library().in_diary(&work)
}

#[tauri::command]
#[specta::specta]
pub async fn log_viewing(app: Core<'_>, work: Work, day: String, is_rewatch: bool) -> Result<()> {
    app.profile().await?.library().log_viewing(&work, &day, is_rewatch)
}

#[tauri::command]
#[specta::specta]
pub async fn forget_viewing(app: Core<'_>, work: Work, day: String) -> Result<()> {
    app.profile().await?.library().forget_viewing(&work, &day)
}

#[tauri::command]
#[specta::specta]
pub async fn set_wanted(app: Core<'_>, work: Work, wanted: bool) -> Result<()> {
    app.profile().await?.library().set_wanted(&work, wanted)
}

#[tauri::command]
#[specta::specta]
pub async fn forget_work(app: Core<'_>, work: Work) -> Result<()> {
    app.profile().await?.library().forget(&work)
}

#[tauri::command]
#[specta::specta]
pub async fn year(app: Core<'_>, medium: Medium, year: Option<u16>) -> Result<Year> {
    app.profile().await?.library().year(medium, year)
}

#[tauri::command]
#[specta::specta]
pub async fn publish_diary(app: Core<'_>, ids: Vec<String>) -> Result<u32> {
    app.profile().await?.library().publish(&ids)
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
