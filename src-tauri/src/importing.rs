//! The export that the user dropped or picked, until another takes its place. The page never learns its path.

use std::{
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use matinee_core::{Code, Failure, Import, Result};
use tauri::{AppHandle, Manager};

use crate::events::{ExportArrived, tell};

#[derive(Default)]
pub struct Importing(Mutex<Option<Import>>);

impl Importing {
    pub fn with<T>(&self, work: impl FnOnce(&mut Import) -> Result<T>) -> Result<T> {
        let mut import = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        work(import.as_mut().ok_or_else(|| Failure::new(Code::NotFound, "Drop an export on the window first."))?)
    }
}

pub fn receive(host: &AppHandle, paths: Vec<PathBuf>) {
    let Some(name) = paths.first().and_then(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned())
    else {
        return;
    };
    let host = host.clone();
    tauri::async_runtime::spawn_blocking(move || {
        let (import, failure) =
            Import::read(&paths).map_or_else(|failure| (None, Some(failure)), |import| (Some(import), None));
        *host.state::<Importing>().0.lock().unwrap_or_else(PoisonError::into_inner) = import;
        tell(&host, ExportArrived { name, failure });
    });
}
