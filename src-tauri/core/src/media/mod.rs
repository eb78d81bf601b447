//! Pictures and videos: preparing the user's, downloading other people's, and uploading.

mod cache;
mod downloads;
mod folder;
mod local;
mod poster_downloads;
mod posters;
mod source;
mod tickets;
mod uploads;

use std::{collections::HashSet, sync::Arc};

use tokio::sync::Semaphore;

use self::{cache::Cache, downloads::Queues, posters::Posters, tickets::Origin};
pub use self::{
    folder::{Folder, PICTURE_EXTENSIONS, read_folder},
    local::{LocalPicture, local_media},
    posters::TMDB_POSTER_SIZE,
    source::{Picture, Source, prepare, prepare_with, summary},
    tickets::PictureView,
    uploads::{CopyView, Holding, UploadView, Uploader, Uploads},
};
use crate::{Result, recent::Recent, session::Session, store::blobs::Blobs, workers::Workers};

const LINKS_AT_ONCE: usize = 4;
const MEDIA_CACHE_BYTES: u64 = 500_000_000;

pub struct Pictures {
    session: Arc<Session>,
    /// The user's own, prepared and as they were handed over.
    local: Blobs,
    /// Downloads, and small copies of them.
    cache: Cache,
    posters: Posters,
    /// By ticket.
    origins: Recent<Arc<Origin>>,
    queues: Queues,
    pub preparing: Workers,
    /// For copies for the screen, which must not queue behind a whole batch.
    shrinking: Workers,
    /// Each holds a whole file in memory.
    link_downloads: Semaphore,
}

impl Pictures {
    pub fn new(session: Arc<Session>) -> Result<Self> {
        Ok(Self {
            local: Blobs::new(session.config.folder.join("pictures")),
            cache: Cache::new(session.config.cache_folder().join("media"), MEDIA_CACHE_BYTES),
            posters: Posters::new(&session.config.cache_folder()),
            origins: Recent::default(),
            queues: Queues::default(),
            preparing: Workers::new()?,
            shrinking: Workers::new()?,
            link_downloads: Semaphore::new(LINKS_AT_ONCE),
            session,
        })
    }

    /// Blocks. Removes the user's pictures that are not `wanted`, and the oldest downloads.
    pub fn free_disk(&self, wanted: &HashSet<String>) {
        self.local.keep_only(wanted);
        self.cache.trim();
        self.posters.trim();
    }
}
