//! The one window, which shows Matinee's own page and nothing else.

use std::path::{Path, PathBuf};

use tauri::{
    AppHandle, Manager, Url, WebviewUrl, WebviewWindow, WebviewWindowBuilder, WindowEvent, Wry, plugin::TauriPlugin,
    webview::NewWindowResponse,
};
use tauri_plugin_window_state::StateFlags;

const LABEL: &str = "main";

/// Keeps the window's size and place in this folder.
pub fn remembering(folder: &Path) -> TauriPlugin<Wry> {
    let file = std::path::absolute(folder).unwrap_or_default().join("place.json");
    let kept = StateFlags::SIZE | StateFlags::POSITION | StateFlags::MAXIMIZED;
    tauri_plugin_window_state::Builder::new().with_filename(file.to_string_lossy()).with_state_flags(kept).build()
}

pub fn find(host: &AppHandle) -> Option<WebviewWindow> {
    host.get_webview_window(LABEL)
}

pub fn raise(host: &AppHandle) {
    if let Some(Err(error)) = find(host).map(|window| window.unminimize().and_then(|()| window.set_focus())) {
        tracing::warn!("the window was not raised: {error}");
    }
}

pub fn open(host: &AppHandle, webview_data: PathBuf) -> tauri::Result<()> {
    let window = WebviewWindowBuilder::new(host, LABEL, WebviewUrl::default())
        .title("Matinee")
        .inner_size(1180.0, 800.0)
        .min_inner_size(800.0, 600.0)
        .data_directory(webview_data)
        // A content security policy does not stop a page from going elsewhere.
        .on_navigation(is_own_page)
        .on_new_window(|_, _| NewWindowResponse::Deny)
        .build()?;
    let closing = host.clone();
    window.on_window_event(move |event| {
        if let WindowEvent::CloseRequested { api, .. } = event {
            api.prevent_close();
            crate::quitting::ask(&closing);
        }
    });
    #[cfg(target_os = "linux")]
    crate::clipboard::linux::take_pastes(&window)?;
    crate::dropping::take_drops(&window)
}

fn is_own_page(url: &Url) -> bool {
    // Windows serves custom schemes from a made-up host.
    let (scheme, host) = if cfg!(windows) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    url.scheme() == scheme && url.host_str() == Some(host) && url.port().is_none()
}
