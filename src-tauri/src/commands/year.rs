//! Your year, and the picture that the page draws of it.

use matinee_core::{Code, DraftView, Failure, Medium, Result, Size, Source, WritingKind, Year, prepare};
use tauri::{Manager, WebviewWindow};

use super::{Core, blocking, files_and_links::ask_where};

const PICTURE_SIZE: (u32, u32) = (1080, 1350);
const MAX_PICTURE_BYTES: usize = 2_000_000;
/// A PNG's signature and the start of its first chunk, which goes on with the width and the height.
const PNG_START: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR";

#[tauri::command]
#[specta::specta]
pub async fn year(app: Core<'_>, medium: Medium, year: Option<u16>) -> Result<Year> {
    blocking(app, move |profile| profile.library().year(medium, year)).await
}

#[tauri::command]
#[specta::specta]
pub async fn all_time(app: Core<'_>, medium: Medium) -> Result<Year> {
    blocking(app, move |profile| profile.library().all_time(medium)).await
}

/// Asks where. False if the user thinks better of it. The medium and the year, or 0 for all time, suggest a name.
#[tauri::command]
#[specta::specta]
pub async fn save_year_picture(window: WebviewWindow, medium: Medium, year: u16, png: Vec<u8>) -> Result<bool> {
    let picture = prepare(checked(png)?, Size::Original).await?;
    let span = if year == 0 { "all-time".to_owned() } else { year.to_string() };
    let name = format!("matinee-{medium:?}-{span}.png").to_lowercase();
    let Some(path) = ask_where(&window, "Save picture", &name, window.path().picture_dir().ok()).await? else {
        return Ok(false);
    };
    let saved = tokio::fs::write(path, picture.bytes()).await;
    saved.map(|()| true).map_err(|error| Failure::new(Code::Storage, format!("The picture was not saved: {error}.")))
}

/// A new draft with the picture, prepared as any other is.
#[tauri::command]
#[specta::specta]
pub async fn draft_year_picture(app: Core<'_>, png: Vec<u8>) -> Result<DraftView> {
    let profile = app.profile().await?;
    let picture = profile.drafts().take_in(checked(png)?, None).await?;
    let mut draft = profile.drafts().create(WritingKind::Post)?;
    draft.pictures.push(profile.drafts().attach(&draft.id, picture)?);
    Ok(draft)
}

/// Refuses anything else before it is decoded, so that the page cannot have a file of its own choosing written.
fn checked(png: Vec<u8>) -> Result<Source> {
    let (width, height) = PICTURE_SIZE;
    if png.len() > MAX_PICTURE_BYTES {
        let limit = MAX_PICTURE_BYTES / 1_000_000;
        return Err(Failure::new(
            Code::PictureTooLarge,
            format!("The picture of your year is larger than {limit} MB."),
        ));
    }
    if !png.starts_with(&[PNG_START, &width.to_be_bytes(), &height.to_be_bytes()].concat()) {
        let message = format!("The picture of your year is not a PNG of {width}×{height} pixels.");
        return Err(Failure::new(Code::InvalidInput, message));
    }
    Ok(Source::Pasted(png))
}
