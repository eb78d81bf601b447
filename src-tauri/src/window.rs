//! The one window, which shows Matinee's own page and nothing else.

pub mod appearance;
#[cfg(debug_assertions)]
mod dev_server;
#[cfg(target_os = "linux")]
mod spelling;

use std::path::{Path, PathBuf};

use matinee_core::App;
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
        .data_directory(webview_data)
        // A content security policy does not stop a page from going elsewhere.
        .on_navigation(is_own_page)
        .on_new_window(|_, _| NewWindowResponse::Deny)
        .build()?;
    appearance::apply(&window, host.state::<App>().appearance())?;
    let closing = host.clone();
    window.on_window_event(move |event| {
        if let WindowEvent::CloseRequested { api, .. } = event {
            api.prevent_close();
            crate::quitting::ask(&closing);
        }
    });
    #[cfg(target_os = "linux")]
    crate::clipboard::linux::take_pastes(&window)?;
    #[cfg(target_os = "linux")]
    spelling::turn_on(&window)?;
    crate::dropping::take_drops(&window)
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
