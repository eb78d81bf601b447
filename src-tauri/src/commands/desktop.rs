//! Matinee among other apps: what it was asked to open, its notifications, and About.

use matinee_core::{Code, Failure, Result, Traffic};
use notify_rust::Notification;
use serde::{Deserialize, Serialize};
use specta::Type;
use tauri::{AppHandle, Manager, State, WebviewWindow};

use super::Core;
use crate::{launcher, log, opening::Opening};

const LOG_LINES: usize = 200;

/// The words are fixed: a notification shows on a locked screen, and some desktops read markup in it.
#[derive(Clone, Copy, Deserialize, Type)]
#[serde(rename_all = "snake_case")]
pub enum News {
    Activity,
    Unsent,
    Signer,
}

#[derive(Serialize, Type)]
pub struct Edition {
    version: &'static str,
    /// Its last lines.
    log: String,
}

/// Gives the `nostr:` links that wait. Files that wait arrive as a drop does.
#[tauri::command]
#[specta::specta]
pub fn take_opened(host: AppHandle, opening: State<'_, Opening>) -> Vec<String> {
    opening.take(&host)
}

/// Only while the user is elsewhere, and has not turned notifications off.
#[tauri::command]
#[specta::specta]
pub async fn notify(app: Core<'_>, window: WebviewWindow, news: News) -> Result<()> {
    let (summary, body) = match news {
        News::Activity => ("New activity", "Someone has answered, liked or mentioned you."),
        News::Unsent => ("A post has not been sent", "It waits in the outbox, which says why."),
        News::Signer => ("Your signer is needed", "Approve what Matinee asks, so that it can go on."),
    };
    if !window.is_focused().unwrap_or(false) && app.profile().await?.preferences()?.notifications {
        tauri::async_runtime::spawn_blocking(move || {
            if let Err(error) = notification_from(&window.config().identifier).summary(summary).body(body).show() {
                tracing::info!("a notification was not shown: {error}");
            }
        });
    }
    Ok(())
}

/// Linux knows the sender by its name, and the others by its id.
#[cfg_attr(not(any(windows, target_os = "macos")), expect(unused_variables))]
fn notification_from(app_id: &str) -> Notification {
    let mut notification = Notification::new();
    notification.appname("Matinee").icon("matinee");
    // Windows shows nothing under an id that no shortcut has, so a copy that was not installed keeps PowerShell's.
    #[cfg(windows)]
    if tauri::utils::platform::bundle_type().is_some() {
        notification.app_id(app_id);
    }
    // Otherwise the library looks for an app named "use_default". Only the first call counts.
    #[cfg(target_os = "macos")]
    let _ = notify_rust::set_application(app_id);
    notification
}

#[tauri::command]
#[specta::specta]
pub async fn about(app: Core<'_>) -> Result<Edition> {
    let bytes = tokio::fs::read(log::file(app.config())?).await.unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let lines: Vec<&str> = text.lines().collect();
    Ok(Edition { version: env!("CARGO_PKG_VERSION"), log: lines[lines.len().saturating_sub(LOG_LINES)..].join("\n") })
}

#[tauri::command]
#[specta::specta]
pub async fn open_log_folder(app: Core<'_>) -> Result<()> {
    let opened = launcher::open(log::file(app.config())?.with_file_name("")).await;
    opened.map_err(|error| Failure::new(Code::Internal, format!("No file manager opened: {error}.")))
}

#[tauri::command]
#[specta::specta]
pub fn traffic() -> Traffic {
    Traffic::since_start()
}
