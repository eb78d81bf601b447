//! The one window, which shows Matinee's own page and nothing else.

use std::path::PathBuf;

use tauri::{AppHandle, Url, WebviewUrl, WebviewWindowBuilder, webview::NewWindowResponse};

pub fn open(host: &AppHandle, webview_data: PathBuf) -> tauri::Result<()> {
    let window = WebviewWindowBuilder::new(host, "main", WebviewUrl::default())
        .title("Matinee")
        .inner_size(1180.0, 800.0)
        .min_inner_size(800.0, 600.0)
        .data_directory(webview_data)
        // A content security policy does not stop a page from going elsewhere.
        .on_navigation(is_own_page)
        .on_new_window(|_, _| NewWindowResponse::Deny)
        .build()?;
    #[cfg(target_os = "linux")]
    crate::clipboard::linux::take_pastes(&window)?;
    crate::dropping::take_drops(&window)
}

fn is_own_page(url: &Url) -> bool {
    // Windows serves custom schemes from a made-up host.
    let (scheme, host) = if cfg!(windows) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    url.scheme() == scheme && url.host_str() == Some(host) && url.port().is_none()
}
