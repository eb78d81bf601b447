use matinee_core::{ExportFormat, Exported, ImportAnswer, ImportPreview, Question, Result};
use serde::Serialize;
use tauri::{AppHandle, Manager, WebviewWindow};
use tauri_plugin_dialog::DialogExt;

use super::{Core, blocking};
use crate::importing::{self, Importing};

const EXTENSIONS: &[&str] = &["zip", "csv", "tsv", "txt", "json", "ZIP", "CSV", "TSV", "TXT", "JSON"];

/// What the import screen shows.
#[derive(Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
pub struct ImportView {
    preview: ImportPreview,
    /// Those that the user may still answer otherwise.
    settled: Vec<Question>,
    /// A question must be answered before anything can be added.
    is_blocked: bool,
    /// Wikidata may be asked, if the user agrees.
    can_match: bool,
}

/// What the user picks arrives as a drop does.
#[tauri::command]
#[specta::specta]
pub fn pick_export(window: WebviewWindow) {
    let host = window.app_handle().clone();
    let picker = host.dialog().file().set_parent(&window);
    let picker = picker.set_title("Import from Letterboxd, IMDb, Trakt, Goodreads and others");
    picker.add_filter("Exports", EXTENSIONS).add_filter("All files", &["*"]).pick_files(move |picked| {
        importing::receive(&host, picked.into_iter().flatten().filter_map(|file| file.into_path().ok()).collect());
    });
}

/// It contacts nobody.
#[tauri::command]
#[specta::specta]
pub async fn preview_import(app: Core<'_>, host: AppHandle) -> Result<ImportView> {
    blocking(app, move |profile| {
        host.state::<Importing>().with(|import| {
            Ok(ImportView {
                preview: profile.films().preview_import(import)?,
                settled: import.settled_questions().to_vec(),
                is_blocked: import.questions().iter().any(Question::blocks_import),
                can_match: profile.library().matching()?.is_possible,
            })
        })
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub async fn answer_import(app: Core<'_>, host: AppHandle, answer: ImportAnswer) -> Result<()> {
    blocking(app, move |profile| host.state::<Importing>().answer(profile, answer)).await
}

/// With `may_match`, the user agrees that the titles of films without an id go to Wikidata afterwards.
#[tauri::command]
#[specta::specta]
pub async fn add_import(app: Core<'_>, host: AppHandle, may_match: bool) -> Result<ImportPreview> {
    blocking(app, move |profile| host.state::<Importing>().add(profile, may_match)).await
}

/// The name of the export that was being imported when this profile was last open, which is then taken up again.
#[tauri::command]
#[specta::specta]
pub async fn reopen_import(app: Core<'_>, host: AppHandle) -> Result<Option<String>> {
    blocking(app, move |profile| Ok(host.state::<Importing>().reopen(profile))).await
}

#[tauri::command]
#[specta::specta]
pub async fn cancel_import(app: Core<'_>, host: AppHandle) -> Result<()> {
    blocking(app, move |profile| host.state::<Importing>().cancel(profile)).await
}

/// What an export wrote, without its paths.
#[derive(Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
pub struct ExportSummary {
    works: u32,
    watchlist_films: u32,
    lists: u32,
    /// Series and books, where the format holds only films.
    left_out: u32,
    files: u32,
    /// No relay answered, so reviews that were published from elsewhere may be missing.
    may_lack_reviews: bool,
}

/// Asks where. `None` if the user thinks better of it.
#[tauri::command]
#[specta::specta]
pub async fn export_library(
    app: Core<'_>,
    window: WebviewWindow,
    format: ExportFormat,
) -> Result<Option<ExportSummary>> {
    let name = match format {
        ExportFormat::Letterboxd => "diary-for-letterboxd.csv",
        ExportFormat::Jsonl => "film-reviews.jsonl",
        _ => "matinee-library.json",
    };
    let Some(path) = super::files_and_links::ask_where(&window, "Export your library", name, None).await? else {
        return Ok(None);
    };
    let Exported { films, files, problem, watchlist_films, lists, left_out, .. } =
        app.profile().await?.films().export(format, &path).await?;
    let (files, may_lack_reviews) = (files.len() as u32, problem.is_some());
    Ok(Some(ExportSummary { works: films, watchlist_films, lists, left_out, files, may_lack_reviews }))
}
