//! Files, folders and links that are dropped on the window.

use std::sync::{Arc, Mutex, PoisonError};

use matinee_core::Source;
use tauri::{DragDropEvent, Manager, Url, WebviewWindow, WindowEvent};

use crate::{
    events::{Dragging, tell},
    handover::{self, Handed},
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
        WindowEvent::DragDrop(DragDropEvent::Enter { paths, .. }) => tell(&host, Dragging(!paths.is_empty())),
        WindowEvent::DragDrop(DragDropEvent::Leave) => tell(&host, Dragging(false)),
        WindowEvent::DragDrop(DragDropEvent::Drop { paths, .. }) => {
            tell(&host, Dragging(false));
            let uris = std::mem::take(&mut *uris.lock().unwrap_or_else(PoisonError::into_inner));
            let files = || paths.iter().cloned().map(Source::File).map(Handed::Picture).collect();
            handover::receive(&host, if uris.is_empty() { files() } else { uris.into_iter().map(from_uri).collect() });
        }
        _ => {}
    });
    Ok(())
}

fn from_uri(uri: String) -> Handed {
    match Url::parse(&uri).ok().filter(|url| url.scheme() == "file").and_then(|url| url.to_file_path().ok()) {
        Some(path) => Handed::Picture(Source::File(path)),
        None => Handed::Link { url: uri, tentative: false },
    }
}
