use matinee_core::{EpisodeForm, EpisodeView, Result, Seasons, Ticking, UpNext, Work};

use super::{Core, blocking};

#[tauri::command]
#[specta::specta]
pub async fn seasons(app: Core<'_>, series: Work) -> Result<Seasons> {
    blocking(app, move |profile| profile.library().seasons(&series)).await
}

#[tauri::command]
#[specta::specta]
pub async fn episodes(app: Core<'_>, series: Work, season: u16) -> Result<Vec<EpisodeView>> {
    blocking(app, move |profile| profile.library().episodes(&series, season)).await
}

#[tauri::command]
#[specta::specta]
pub async fn tick_episodes(app: Core<'_>, series: Work, ticking: Ticking) -> Result<Vec<(u16, u16)>> {
    blocking(app, move |profile| profile.library().tick_episodes(&series, &ticking)).await
}

#[tauri::command]
#[specta::specta]
pub async fn untick_episodes(app: Core<'_>, series: Work, episodes: Vec<(u16, u16)>) -> Result<()> {
    blocking(app, move |profile| profile.library().untick_episodes(&series, &episodes)).await
}

#[tauri::command]
#[specta::specta]
pub async fn edit_episode(app: Core<'_>, series: Work, episode: (u16, u16), form: EpisodeForm) -> Result<()> {
    blocking(app, move |profile| profile.library().edit_episode(&series, episode, &form)).await
}

#[tauri::command]
#[specta::specta]
pub async fn up_next(app: Core<'_>) -> Result<UpNext> {
    blocking(app, |profile| profile.library().up_next()).await
}

#[tauri::command]
#[specta::specta]
pub async fn refresh_up_next(app: Core<'_>) -> Result<()> {
    app.profile().await?.library().refresh_up_next().await
}
