//! The file picker, the clipboard and the browser.

use std::path::PathBuf;

use matinee_core::{Code, Failure, PICTURE_EXTENSIONS, Result, Source, VIDEO_EXTENSIONS, picture_links};
use tauri::{AppHandle, Manager, State, WebviewWindow};
use tauri_plugin_dialog::DialogExt;

use super::Core;
use crate::{
    clipboard::Clipboard,
    handover::{self, Handed},
    launcher,
};

/// What the user picks arrives as a drop does.
#[tauri::command]
#[specta::specta]
pub fn pick_pictures(window: WebviewWindow) {
    // GTK matches extensions by case, and cameras write them in capitals.
    let known = PICTURE_EXTENSIONS.into_iter().chain(VIDEO_EXTENSIONS);
    let capitals: Vec<String> = known.clone().map(str::to_uppercase).collect();
    let mut extensions: Vec<&str> = known.collect();
    extensions.extend(capitals.iter().map(String::as_str));
    let host = window.app_handle().clone();
    let picker = host.dialog().file().set_parent(&window).set_title("Add pictures");
    picker.add_filter("Pictures and videos", &extensions).add_filter("All files", &["*"]).pick_files(move |picked| {
        let paths = picked.into_iter().flatten().filter_map(|file| file.into_path().ok());
        handover::receive(&host, paths.map(Source::File).map(Handed::Picture).collect());
    });
}

#[tauri::command]
#[specta::specta]
pub async fn paste_picture(host: AppHandle, clipboard: State<'_, Clipboard>) -> Result<()> {
    handover::receive(&host, clipboard.picture()?.map(Handed::Picture).into_iter().collect());
    Ok(())
}

/// Links to pictures in pasted text arrive as a drop does.
#[tauri::command]
#[specta::specta]
pub fn paste_links(host: AppHandle, text: String) {
    let links = picture_links(&text).into_iter().map(|(url, is_likely)| Handed::Link { url, tentative: !is_likely });
    handover::receive(&host, links.collect());
}

#[tauri::command]
#[specta::specta]
pub async fn copy_text(clipboard: State<'_, Clipboard>, text: String) -> Result<()> {
    clipboard.copy(&text)
}

#[tauri::command]
#[specta::specta]
pub async fn open_link(app: Core<'_>, link: String) -> Result<()> {
    app.check_link(&link).await?;
    launcher::open(&link).await.map_err(|error| Failure::new(Code::Internal, format!("No browser opened: {error}.")))
}

/// Asks where, and writes the file as it was posted. False if the user thinks better of it.
#[tauri::command]
#[specta::specta]
pub async fn save_picture(app: Core<'_>, window: WebviewWindow, ticket: String) -> Result<bool> {
    let file = app.profile().await?.feed().picture_file(&ticket).await;
    let (bytes, name) = file.map_err(|why| Failure::new(why.code, format!("The picture was not saved: {why}.")))?;
    let Some(path) = ask_where(&window, "Save picture", &name, window.path().picture_dir().ok()).await? else {
        return Ok(false);
    };
    let saved = tokio::fs::write(path, bytes).await;
    saved.map(|()| true).map_err(|error| Failure::new(Code::Storage, format!("The picture was not saved: {error}.")))
}

pub async fn ask_where(
    window: &WebviewWindow,
    title: &str,
    name: &str,
    folder: Option<PathBuf>,
) -> Result<Option<PathBuf>> {
    let mut picker = window.dialog().file().set_parent(window).set_title(title).set_file_name(name);
    if let Some(folder) = folder.or_else(|| window.path().home_dir().ok()) {
        picker = picker.set_directory(folder);
    }
    let chosen = tauri::async_runtime::spawn_blocking(move || picker.blocking_save_file()?.into_path().ok());
    chosen.await.map_err(|error| Failure::new(Code::Internal, error))
}
