//! Pictures and videos: preparing the user's, downloading other people's, and uploading.

mod cache;
mod downloads;
mod folder;
mod local;
mod local_video;
mod meter;
mod picture;
mod playing;
mod poster_downloads;
mod posters;
mod preparation;
mod source;
mod summary;
mod tickets;
mod uploads;
mod video;
mod views;

use std::{collections::HashSet, sync::Arc};

use tokio::sync::Semaphore;

use self::{cache::Cache, downloads::Queues, posters::Posters, tickets::Origin};
pub use self::{
    folder::{Folder, PICTURE_EXTENSIONS, VIDEO_EXTENSIONS, read_folder, read_folder_with_videos},
    local::{LocalPicture, local_media},
    local_video::{LocalVideo, VideoFacts},
    meter::Meter,
    picture::{Picture, prepare},
    playing::{VideoCodec, VideoFile},
    posters::TMDB_POSTER_SIZE,
    preparation::{Preparation, PreparedFile, prepare_into},
    source::Source,
    summary::summary,
    uploads::{CopyView, Holding, UploadView, Uploader, Uploads},
    views::{PictureView, VideoView},
};
use crate::{Result, recent::Recent, session::Session, store::blobs::Blobs, workers::Workers};

const LINKS_AT_ONCE: usize = 4;
const MEDIA_CACHE_BYTES: u64 = 500_000_000;
/// Room for the largest video, and as much again.
const VIDEO_CACHE_BYTES: u64 = 2 * matinee_video::MAX_FILE_BYTES;

pub struct Pictures {
    session: Arc<Session>,
    /// The user's own, prepared and as they were handed over.
    local: Blobs,
    /// Downloads, and small copies of them.
    cache: Cache,
    videos: Cache,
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
            videos: Cache::new(session.config.cache_folder().join("videos"), VIDEO_CACHE_BYTES),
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
        self.videos.trim();
        self.posters.trim();
    }
}
