//! What the host tells the page unasked.

use std::time::Duration;

use matinee_core::{App, Changes, Failure, SignerWait};
use serde::Serialize;
use specta::Type;
use tauri::{AppHandle, Manager};
use tauri_specta::Event;

/// An upload reports far more often than a screen can show.
const BETWEEN_CHANGES: Duration = Duration::from_millis(60);

#[derive(Clone, Serialize, Type, Event)]
pub struct Changed(Changes);

#[derive(Clone, Serialize, Type, Event)]
pub struct SignerWaiting(SignerWait);

/// The desktop has asked Matinee to open something.
#[derive(Clone, Serialize, Type, Event)]
pub struct Opened;

/// What is being held over the window, if anything.
#[derive(Clone, Serialize, Type, Event)]
pub struct Dragging(pub Option<Held>);

#[derive(Clone, Copy, Serialize, Type)]
#[serde(rename_all = "snake_case")]
pub enum Held {
    Pictures,
    Export,
}

/// Another service's export has been read, or could not be.
#[derive(Clone, Serialize, Type, Event)]
pub struct ExportArrived {
    pub name: String,
    pub failure: Option<Failure>,
}

/// Pictures that the user has just handed over, and that are being prepared.
#[derive(Clone, Serialize, Type, Event)]
pub struct Arrived {
    pub arrivals: Vec<Arrival>,
    /// What was left out, and why.
    pub remarks: Vec<String>,
}

#[derive(Clone, Serialize, Type)]
pub struct Arrival {
    pub token: u32,
    pub name: String,
    /// It may be no picture at all, such as a pasted link to a page, and then nothing need be said.
    pub tentative: bool,
}

pub fn tell(host: &AppHandle, event: impl Event + Serialize + Clone) {
    if let Err(error) = event.emit(host) {
        tracing::warn!("the page was not told: {error}");
    }
}

pub fn announce_changes(host: AppHandle) {
    let mut changes = host.state::<App>().changes();
    tauri::async_runtime::spawn(async move {
        while changes.changed().await.is_ok() {
            let current = *changes.borrow_and_update();
            tell(&host, Changed(current));
            tokio::time::sleep(BETWEEN_CHANGES).await;
        }
    });
}

pub fn announce_signer_waits(host: AppHandle) {
    let mut waits = host.state::<App>().config().signer_wait();
    tauri::async_runtime::spawn(async move {
        while waits.changed().await.is_ok() {
            let current = waits.borrow_and_update().clone();
            tell(&host, SignerWaiting(current));
        }
    });
}
