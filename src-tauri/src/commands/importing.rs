use matinee_core::{ExportFormat, Exported, ImportPreview, Result, Work};
use tauri::{Manager, State, WebviewWindow};
use tauri_plugin_dialog::DialogExt;

use super::Core;
use crate::importing::{self, Importing};

/// What the user picks arrives as a drop does.
#[tauri::command]
#[specta::specta]
pub fn pick_export(window: WebviewWindow) {
    let host = window.app_handle().clone();
    let picker = host.dialog().file().set_parent(&window).set_title("Import from Letterboxd or IMDb");
    picker.add_filter("Exports", &["zip", "csv", "ZIP", "CSV"]).add_filter("All files", &["*"]).pick_files(
        move |picked| {
            importing::receive(&host, picked.into_iter().flatten().filter_map(|file| file.into_path().ok()).collect());
        },
    );
}

#[tauri::command]
#[specta::specta]
pub async fn preview_import(app: Core<'_>, importing: State<'_, Importing>) -> Result<ImportPreview> {
    let profile = app.profile().await?;
    importing.with(|import| profile.films().preview_import(import))
}

/// Looks up one batch of titles, unless the catalogue must be waited for, which the preview then says. False once there
/// are none left.
#[tauri::command]
#[specta::specta]
pub async fn match_next(app: Core<'_>, importing: State<'_, Importing>) -> Result<bool> {
    let profile = app.profile().await?;
    let titles = importing.with(|import| profile.films().titles_to_match(import))?;
    profile.films().try_match_titles(&titles).await.map(|_| !titles.is_empty())
}

#[tauri::command]
#[specta::specta]
pub async fn set_day_first(app: Core<'_>, importing: State<'_, Importing>, day_first: bool) -> Result<()> {
    importing.settle(&app.profile().await?, |import| {
        import.set_day_first(day_first);
        Ok(())
    })
}

#[tauri::command]
#[specta::specta]
pub async fn set_title_type(app: Core<'_>, importing: State<'_, Importing>, name: String, is_film: bool) -> Result<()> {
    importing.settle(&app.profile().await?, |import| {
        import.set_type(&name, is_film);
        Ok(())
    })
}

#[tauri::command]
#[specta::specta]
pub async fn choose_match(
    app: Core<'_>,
    importing: State<'_, Importing>,
    key: String,
    work: Option<Work>,
) -> Result<()> {
    importing.settle(&app.profile().await?, |import| import.choose_work(&key, work))
}

#[tauri::command]
#[specta::specta]
pub async fn finish_import(app: Core<'_>, importing: State<'_, Importing>) -> Result<ImportPreview> {
    let profile = app.profile().await?;
    let done = importing.with(|import| profile.films().import(import))?;
    importing.end(&profile).map(|()| done)
}

/// The name of the export that was being imported when this profile was last open, which is then taken up again.
#[tauri::command]
#[specta::specta]
pub async fn reopen_import(app: Core<'_>, importing: State<'_, Importing>) -> Result<Option<String>> {
    Ok(importing.reopen(&app.profile().await?))
}

#[tauri::command]
#[specta::specta]
pub async fn cancel_import(app: Core<'_>, importing: State<'_, Importing>) -> Result<()> {
    importing.end(&app.profile().await?)
}

/// Asks where. Gives what to tell the user, unless they think better of it.
#[tauri::command]
#[specta::specta]
pub async fn export_diary(app: Core<'_>, window: WebviewWindow, format: ExportFormat) -> Result<Option<String>> {
    let name = if format == ExportFormat::Jsonl { "film-reviews.jsonl" } else { "diary-for-letterboxd.csv" };
    let Some(path) = super::files_and_links::ask_where(&window, "Export your diary", name, None).await? else {
        return Ok(None);
    };
    let Exported { films, files, problem, .. } = app.profile().await?.films().export(format, &path).await?;
    let parts = if files.len() > 1 {
        format!(", in {} files, since Letterboxd takes 1 MB at a time", files.len())
    } else {
        String::new()
    };
    let caution = problem.map(|_| " No relay answered, so reviews that you published elsewhere may be missing.");
    Ok(Some(format!("Films exported: {films}{parts}.{}", caution.unwrap_or_default())))
}
