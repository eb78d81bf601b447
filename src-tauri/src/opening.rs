//! Files and `nostr:` links that the desktop asks Matinee to open. They wait here until an account is in front.

use std::{
    ffi::OsStr,
    path,
    sync::{Mutex, MutexGuard, PoisonError},
};

use tauri::{AppHandle, Manager, Url};

use crate::{
    dropping,
    events::{Opened, tell},
    window,
};

pub struct Opening(Mutex<Vec<String>>);

impl Opening {
    pub fn of(uris: Vec<String>) -> Self {
        Self(Mutex::new(uris))
    }

    /// Files then arrive as a drop does. Gives the links.
    pub fn take(&self, host: &AppHandle) -> Vec<String> {
        let (files, links) = self.waiting().drain(..).partition(|uri| uri.starts_with("file:"));
        dropping::receive_uris(host, files);
        links
    }

    fn waiting(&self) -> MutexGuard<'_, Vec<String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A URI holds any file name as one line of text, and means the same in a process with another working folder.
pub fn as_uri(argument: &OsStr) -> Option<String> {
    let written = argument.to_str().and_then(|text| Url::parse(text).ok());
    let written = written.filter(|url| matches!(url.scheme(), "file" | "nostr"));
    written.or_else(|| Url::from_file_path(path::absolute(argument).ok()?).ok()).map(String::from)
}

pub fn receive(host: &AppHandle, uris: Vec<String>) {
    window::raise(host);
    if !uris.is_empty() {
        host.state::<Opening>().waiting().extend(uris);
        tell(host, Opened);
    }
}
