use matinee_core::{Appearance, Code, Failure, Result};
use tauri::WebviewWindow;

use super::Core;

#[tauri::command]
#[specta::specta]
pub fn appearance(app: Core<'_>) -> Appearance {
    app.appearance()
}

#[tauri::command]
#[specta::specta]
pub fn set_appearance(app: Core<'_>, window: WebviewWindow, appearance: Appearance) -> Result<Appearance> {
    app.save_appearance(appearance)?;
    crate::window::appearance::apply(&window, appearance).map_err(|error| Failure::new(Code::Internal, error))?;
    Ok(appearance)
}
