use matinee_core::{About, Catalogues, DiaryFilm, DraftView, Film, FilmView, Result, ReviewPage, Shelves, Year};

use super::Core;

#[tauri::command]
#[specta::specta]
pub async fn find_films_offline(app: Core<'_>, typed: String) -> Result<Vec<FilmView>> {
    app.profile().await?.films().find_offline(&typed)
}

#[tauri::command]
#[specta::specta]
pub async fn find_films(app: Core<'_>, typed: String) -> Result<Option<Vec<FilmView>>> {
    app.profile().await?.films().find(&typed).await
}

#[tauri::command]
#[specta::specta]
pub async fn film_views(app: Core<'_>, films: Vec<Film>) -> Result<Vec<FilmView>> {
    let profile = app.profile().await?;
    films.iter().map(|film| profile.films().view(film)).collect()
}

#[tauri::command]
#[specta::specta]
pub async fn look_up_films(app: Core<'_>, films: Vec<Film>) -> Result<()> {
    app.profile().await?.films().look_up(&films).await
}

#[tauri::command]
#[specta::specta]
pub async fn describe_film(app: Core<'_>, film: Film) -> Result<FilmView> {
    app.profile().await?.films().describe(&film).await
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
pub async fn shelves(app: Core<'_>) -> Result<Shelves> {
    app.profile().await?.films().shelves()
}

#[tauri::command]
#[specta::specta]
pub async fn refresh_films(app: Core<'_>) -> Result<()> {
    app.profile().await?.films().refresh().await
}

#[tauri::command]
#[specta::specta]
pub async fn diary(app: Core<'_>) -> Result<Vec<DiaryFilm>> {
    app.profile().await?.films().diary()
}

#[tauri::command]
#[specta::specta]
pub async fn in_diary(app: Core<'_>, film: Film) -> Result<Option<DiaryFilm>> {
    app.profile().await?.films().in_diary(&film)
}

#[tauri::command]
#[specta::specta]
pub async fn log_viewing(app: Core<'_>, film: Film, day: String, is_rewatch: bool) -> Result<()> {
    app.profile().await?.films().log_viewing(&film, &day, is_rewatch)
}

#[tauri::command]
#[specta::specta]
pub async fn forget_viewing(app: Core<'_>, film: Film, day: String) -> Result<()> {
    app.profile().await?.films().forget_viewing(&film, &day)
}

#[tauri::command]
#[specta::specta]
pub async fn set_wanted(app: Core<'_>, film: Film, wanted: bool) -> Result<()> {
    app.profile().await?.films().set_wanted(&film, wanted)
}

#[tauri::command]
#[specta::specta]
pub async fn forget_film(app: Core<'_>, film: Film) -> Result<()> {
    app.profile().await?.films().forget(&film)
}

#[tauri::command]
#[specta::specta]
pub async fn year(app: Core<'_>, year: Option<u16>) -> Result<Year> {
    app.profile().await?.films().year(year)
}

#[tauri::command]
#[specta::specta]
pub async fn publish_diary(app: Core<'_>, ids: Vec<String>) -> Result<u32> {
    app.profile().await?.films().publish(&ids)
}

#[tauri::command]
#[specta::specta]
pub async fn stop_publishing(app: Core<'_>) -> Result<()> {
    app.profile().await?.films().stop_publishing()
}

#[tauri::command]
#[specta::specta]
pub async fn waiting_to_publish(app: Core<'_>) -> Result<u32> {
    app.profile().await?.films().waiting_to_publish()
}

#[tauri::command]
#[specta::specta]
pub async fn review_film(app: Core<'_>, film: Film) -> Result<DraftView> {
    app.profile().await?.drafts().review_film(&film)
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
