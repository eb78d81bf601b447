//! Files, folders and links that are dropped on the window.

use std::sync::{Arc, Mutex, PoisonError};

use matinee_core::{Import, Source};
use tauri::{AppHandle, DragDropEvent, Manager, Url, WebviewWindow, WindowEvent};

use crate::{
    events::{Dragging, Held, tell},
    handover::{self, Handed},
    importing,
};

pub fn take_drops(window: &WebviewWindow) -> tauri::Result<()> {
    let uris: Arc<Mutex<Vec<String>>> = Arc::default();
    // Tauri makes a path of every URI by decoding it, which ruins links, and file names that are not UTF-8.
    #[cfg(target_os = "linux")]
    {
        use gtk::prelude::WidgetExt;
        let uris = uris.clone();
        window.with_webview(move |webview| {
            webview.inner().connect_drag_data_received(move |_, _, _, _, data, _, _| {
                if !data.uris().is_empty() {
                    *uris.lock().unwrap_or_else(PoisonError::into_inner) =
                        data.uris().into_iter().map(Into::into).collect();
                }
            });
        })?;
    }
    let host = window.app_handle().clone();
    window.on_window_event(move |event| match event {
        WindowEvent::DragDrop(DragDropEvent::Enter { paths, .. }) => {
            let held = if paths.iter().all(|path| Import::is_for(path)) { Held::Export } else { Held::Pictures };
            tell(&host, Dragging((!paths.is_empty()).then_some(held)));
        }
        WindowEvent::DragDrop(DragDropEvent::Leave) => tell(&host, Dragging(None)),
        WindowEvent::DragDrop(DragDropEvent::Drop { paths, .. }) => {
            tell(&host, Dragging(None));
            let uris = std::mem::take(&mut *uris.lock().unwrap_or_else(PoisonError::into_inner));
            match uris.is_empty() {
                true => receive(&host, paths.iter().cloned().map(Source::File).map(Handed::Picture).collect()),
                false => receive_uris(&host, uris),
            }
        }
        _ => {}
    });
    Ok(())
}

pub fn receive_uris(host: &AppHandle, uris: Vec<String>) {
    receive(host, uris.into_iter().map(from_uri).collect());
}

/// Exports go to the import, and anything else to the composer.
pub fn receive(host: &AppHandle, handed: Vec<Handed>) {
    match handed.iter().map(export_path).collect() {
        Some(exports) => importing::receive(host, exports),
        None => handover::receive(host, handed),
    }
}

fn export_path(handed: &Handed) -> Option<std::path::PathBuf> {
    if let Handed::Picture(Source::File(path)) = handed { Import::is_for(path).then(|| path.clone()) } else { None }
}

fn from_uri(uri: String) -> Handed {
    match Url::parse(&uri).ok().filter(|url| url.scheme() == "file").and_then(|url| url.to_file_path().ok()) {
        Some(path) => Handed::Picture(Source::File(path)),
        None => Handed::Link { url: uri, tentative: false },
    }
}
