//! The question before quitting with posts still to send. It is the system's dialog, so that it needs no live page.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use matinee_core::App;
use tauri::{AppHandle, Manager};
use tauri_plugin_dialog::{DialogExt, MessageDialogButtons, MessageDialogKind};

use crate::window;

/// The core may be waiting for a keychain, which must not keep the user here.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Quitting {
    is_asking: AtomicBool,
}

pub fn ask(host: &AppHandle) {
    if host.state::<Quitting>().is_asking.swap(true, Relaxed) {
        return;
    }
    let host = host.clone();
    tauri::async_runtime::spawn(async move {
        let waiting = match tokio::time::timeout(PATIENCE, host.state::<App>().unsent()).await.unwrap_or(0) {
            0 => return host.exit(0),
            1 => "One post or change has not been sent yet.".to_owned(),
            more => format!("{more} posts or changes have not been sent yet."),
        };
        let question =
            host.dialog().message(format!("{waiting} The outbox is kept, and is sent when you next open Matinee."));
        let mut question = question
            .title("Quit Matinee?")
            .kind(MessageDialogKind::Warning)
            .buttons(MessageDialogButtons::OkCancelCustom("Quit".into(), "Keep open".into()));
        if let Some(window) = window::find(&host) {
            question = question.parent(&window);
        }
        question.show(
            move |quits| if quits { host.exit(0) } else { host.state::<Quitting>().is_asking.store(false, Relaxed) },
        );
    });
}
