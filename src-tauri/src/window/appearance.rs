//! The window's part of the theme and the size of text. The page colours itself.

use matinee_core::{Appearance, Theme};
use tauri::{LogicalSize, WebviewWindow};

/// The least room that the page is laid out for.
const SMALLEST_PAGE: LogicalSize<f64> = LogicalSize::new(800.0, 600.0);
/// For the title bar and the menu.
const FRAME_HEIGHT: f64 = 70.0;

pub fn apply(window: &WebviewWindow, Appearance { theme, text_percent, .. }: Appearance) -> tauri::Result<()> {
    let chosen = match theme {
        Theme::Light => Some(tauri::Theme::Light),
        Theme::Dark => Some(tauri::Theme::Dark),
        _ => None,
    };
    set_frame_theme(window, chosen)?;
    let is_dark = chosen.map_or_else(|| is_dark(window), |theme| Ok(theme == tauri::Theme::Dark))?;
    // The page's own `--page`. Until it has loaded, a webview is white.
    let page = if is_dark { (0x15, 0x12, 0x0F) } else { (0xFA, 0xF7, 0xF1) };
    window.set_background_color(Some(page.into()))?;
    let zoom = f64::from(text_percent) / 100.0;
    window.set_zoom(zoom)?;
    window.set_min_size(Some(smallest_size(window, zoom)?))
}

/// It grows with the text, as far as the screen has room.
fn smallest_size(window: &WebviewWindow, zoom: f64) -> tauri::Result<LogicalSize<f64>> {
    let screen = window.current_monitor()?.map(|screen| screen.work_area().size.to_logical(screen.scale_factor()));
    let room: LogicalSize<f64> = screen.unwrap_or(SMALLEST_PAGE);
    let fitted = |least: f64, room: f64| (least * zoom).min(room).max(least);
    Ok(LogicalSize::new(
        fitted(SMALLEST_PAGE.width, room.width),
        fitted(SMALLEST_PAGE.height, room.height - FRAME_HEIGHT),
    ))
}

/// Tauri would take "no choice" for light, and so overrule a desktop that prefers dark.
#[cfg(target_os = "linux")]
fn set_frame_theme(_: &WebviewWindow, chosen: Option<tauri::Theme>) -> tauri::Result<()> {
    use std::cell::Cell;

    use gtk::prelude::*;
    thread_local!(static DESKTOP_PREFERS_DARK: Cell<Option<bool>> = const { Cell::new(None) });
    let Some(settings) = gtk::Settings::default() else { return Ok(()) };
    let before = DESKTOP_PREFERS_DARK.take();
    if chosen.is_some() {
        DESKTOP_PREFERS_DARK.set(before.or(Some(settings.is_gtk_application_prefer_dark_theme())));
    }
    if let Some(prefers_dark) = chosen.map(|theme| theme == tauri::Theme::Dark).or(before) {
        settings.set_gtk_application_prefer_dark_theme(prefers_dark);
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn set_frame_theme(window: &WebviewWindow, chosen: Option<tauri::Theme>) -> tauri::Result<()> {
    window.set_theme(chosen)
}

/// By its text, which is how WebKit tells too. Tauri knows only some of the ways to choose a dark theme.
#[cfg(target_os = "linux")]
fn is_dark(window: &WebviewWindow) -> tauri::Result<bool> {
    use gtk::prelude::*;
    Ok(window.gtk_window()?.style_context().color(gtk::StateFlags::NORMAL).green() > 0.5)
}

#[cfg(not(target_os = "linux"))]
fn is_dark(window: &WebviewWindow) -> tauri::Result<bool> {
    Ok(window.theme()? == tauri::Theme::Dark)
}
