//! The listings that the page is showing, each kept current until the page says that it has left it.

use std::{
    collections::BTreeMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use matinee_core::{Listing, Profile};
use tauri::async_runtime::{JoinHandle, spawn};

/// The page shows a few at most. One that was reloaded never ends its own.
const MOST: usize = 6;

/// The last token given, and the work by token.
#[derive(Default)]
pub struct Watching(Mutex<(u32, BTreeMap<u32, JoinHandle<()>>)>);

impl Watching {
    pub fn start(&self, profile: Profile, listing: Listing) -> u32 {
        let (token, running) = &mut *self.lock();
        *token += 1;
        running.insert(*token, spawn(async move { profile.feed().watch(&listing).await }));
        if running.len() > MOST
            && let Some((_, oldest)) = running.pop_first()
        {
            oldest.abort();
        }
        *token
    }

    pub fn stop(&self, token: u32) {
        self.lock().1.remove(&token).inspect(|work| work.abort());
    }

    fn lock(&self) -> MutexGuard<'_, (u32, BTreeMap<u32, JoinHandle<()>>)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
