//! The one window, which shows Matinee's own page and nothing else.

#[cfg(debug_assertions)]
mod dev_server;

use std::path::{Path, PathBuf};

use tauri::{
    AppHandle, Context, Manager, Url, WebviewUrl, WebviewWindow, WebviewWindowBuilder, WindowEvent, Wry,
    plugin::TauriPlugin,
    utils::config::{Csp, CspDirectiveSources},
    webview::NewWindowResponse,
};
use tauri_plugin_window_state::StateFlags;

const LABEL: &str = "main";

/// Tauri's settings, and the page, which may play videos from this origin alone.
pub fn context(video_origin: &str) -> Context {
    let mut context = tauri::generate_context!();
    if let Some(Csp::DirectiveMap(directives)) = &mut context.config_mut().app.security.csp {
        directives.insert("media-src".to_owned(), CspDirectiveSources::Inline(video_origin.to_owned()));
    }
    #[cfg(debug_assertions)]
    let context = dev_server::apply(context);
    context
}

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
    // The page's own `--page`. Until it has loaded, a webview is white.
    let page = if is_dark(&window)? { (0x15, 0x12, 0x0F) } else { (0xFA, 0xF7, 0xF1) };
    window.set_background_color(Some(page.into()))?;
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

fn is_own_page(url: &Url) -> bool {
    #[cfg(debug_assertions)]
    if let Some(address) = dev_server::address() {
        return url.origin() == address.origin();
    }
    // Windows serves custom schemes from a made-up host.
    let (scheme, host) = if cfg!(windows) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    url.scheme() == scheme && url.host_str() == Some(host) && url.port().is_none()
}
