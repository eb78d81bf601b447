//! Posters, covers and portraits that catalogues name. They have a cache of their own, which feeds cannot fill.

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use super::{Pictures, cache::Cache};
use crate::{Result, store::lookup_cache::KEPT_SECONDS};

/// 100 kB for each of 20,000 works, which is more than most posters take.
const POSTER_CACHE_BYTES: u64 = 2_000_000_000;
/// The folder on TMDB's picture server that has the size that is shown.
pub const TMDB_POSTER_SIZE: &str = "w342";

pub struct Posters {
    kept: Cache,
    /// Apart, since TMDB's terms limit how long they are kept, however often they are seen.
    from_tmdb: Cache,
    tmdb_folder: PathBuf,
}

impl Posters {
    pub fn new(cache_folder: &Path) -> Self {
        let tmdb_folder = cache_folder.join("tmdb-posters");
        Self {
            kept: Cache::new(cache_folder.join("posters"), POSTER_CACHE_BYTES),
            from_tmdb: Cache::new(tmdb_folder.clone(), POSTER_CACHE_BYTES),
            tmdb_folder,
        }
    }

    /// Blocks.
    pub fn trim(&self) {
        for file in fs::read_dir(&self.tmdb_folder).into_iter().flatten().flatten() {
            let age = file.metadata().and_then(|metadata| metadata.modified()).ok().and_then(|at| at.elapsed().ok());
            if age.is_some_and(|age| age > Duration::from_secs(KEPT_SECONDS.into())) {
                let _ = fs::remove_file(file.path());
            }
        }
        self.kept.trim();
        self.from_tmdb.trim();
    }
}

impl Pictures {
    /// From the cache, or else downloaded into it. Earlier releases kept it among the feeds' under its `former_name`.
    pub(super) async fn stored_poster(&self, ticket: &str, address: &str, former_name: &str) -> Result<Vec<u8>> {
        let Posters { kept, from_tmdb, .. } = &self.posters;
        if let Ok(cached) = kept.files.use_again(ticket).await {
            return Ok(cached);
        }
        if let Ok(cached) = from_tmdb.files.get(ticket).await {
            return Ok(cached);
        }
        let bytes = match self.cache.files.get(former_name).await {
            Ok(cached) => cached,
            Err(_) => self.download_poster(address).await?,
        };
        let tmdb = format!("{}/{TMDB_POSTER_SIZE}/", self.session.catalogues()?.tmdb_images_url);
        let cache = if address.starts_with(&tmdb) { from_tmdb } else { kept };
        cache.put(ticket, bytes.clone()).await;
        let _ = self.cache.files.remove(former_name).await;
        Ok(bytes)
    }
}
