//! The export that the user dropped or picked, until it is imported or given up. The page never learns its path.

use std::{
    path::PathBuf,
    sync::{Mutex, MutexGuard, PoisonError},
};

use matinee_core::{App, Code, Failure, Import, ImportAnswer, ImportPreview, Profile, Result};
use tauri::{AppHandle, Manager};

use crate::events::{ExportArrived, tell};

#[derive(Default)]
pub struct Importing(Mutex<Option<Import>>);

/// Every method blocks while another reads or adds the export.
impl Importing {
    pub fn with<T>(&self, work: impl FnOnce(&mut Import) -> Result<T>) -> Result<T> {
        work(self.lock().as_mut().ok_or_else(nothing_dropped)?)
    }

    /// Takes one of the user's answers, and keeps it for after a restart.
    pub fn answer(&self, profile: &Profile, answer: ImportAnswer) -> Result<()> {
        self.with(|import| import.answer(answer).map(|()| keep(profile, import)))
    }

    /// Under one lock, so that an export that is dropped meanwhile is not the one forgotten.
    pub fn add(&self, profile: &Profile, may_match: bool) -> Result<ImportPreview> {
        let mut current = self.lock();
        let added = profile.library().add_import(current.as_ref().ok_or_else(nothing_dropped)?, may_match)?;
        *current = None;
        profile.films().forget_import().map(|()| added)
    }

    /// Takes up what this profile left unfinished, in place of any other profile's, and gives its name.
    pub fn reopen(&self, profile: &Profile) -> Option<String> {
        let mut current = self.lock();
        *current = profile.films().kept_import();
        current.as_ref().map(|import| import.name().to_owned())
    }

    pub fn cancel(&self, profile: &Profile) -> Result<()> {
        let mut current = self.lock();
        *current = None;
        profile.films().forget_import()
    }

    fn lock(&self) -> MutexGuard<'_, Option<Import>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub fn receive(host: &AppHandle, paths: Vec<PathBuf>) {
    let Some(name) = paths.first().and_then(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned())
    else {
        return;
    };
    let host = host.clone();
    tauri::async_runtime::spawn(async move {
        let profile = host.state::<App>().profile().await;
        tauri::async_runtime::spawn_blocking(move || {
            let begun = profile.and_then(|profile| {
                let (import, importing) = (Import::read(&paths)?, host.state::<Importing>());
                keep(&profile, importing.lock().insert(import));
                Ok(())
            });
            tell(&host, ExportArrived { name, failure: begun.err() });
        });
    });
}

fn nothing_dropped() -> Failure {
    Failure::new(Code::NotFound, "Drop an export on the window first.")
}

/// An import that cannot be kept still works until the window closes.
fn keep(profile: &Profile, import: &Import) {
    if let Err(failure) = profile.films().keep_import(import) {
        tracing::warn!("the import was not kept: {failure}");
    }
}
