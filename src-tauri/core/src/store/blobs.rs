//! A folder of files named by a SHA-256: prepared pictures and videos, the media cache, the practice server's blobs.

use std::{
    collections::HashSet,
    fs,
    io::{ErrorKind, Result},
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use tempfile::NamedTempFile;

use super::files;
use crate::protocol::is_sha256;

#[derive(Clone)]
pub struct Blobs(PathBuf);

impl Blobs {
    pub fn new(folder: PathBuf) -> Self {
        Self(folder)
    }

    pub async fn get(&self, name: &str) -> Result<Vec<u8>> {
        tokio::fs::read(self.path(name)?).await
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    /// As [`Self::get`], and the file becomes the last that [`Self::trim`] would remove.
    pub async fn use_again(&self, name: &str) -> Result<Vec<u8>> {
        let path = self.path(name)?;
        tokio::task::spawn_blocking(move || {
            renew(&path);
            fs::read(path)
        })
        .await?
    }

    /// As [`Self::use_again`], for a file that is too large to load.
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        self.path(name).ok().filter(|path| path.is_file()).inspect(|path| renew(path))
    }

    /// The file must be in [`Self::folder`].
    pub async fn keep(&self, name: &str, file: NamedTempFile) -> Result<()> {
        let path = self.path(name)?;
        tokio::task::spawn_blocking(move || files::keep(file, &path)).await?
    }

    pub async fn put(&self, name: &str, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<()> {
        let path = self.path(name)?;
        tokio::task::spawn_blocking(move || files::write(&path, bytes.as_ref())).await?
    }

    /// Blocks.
    pub fn put_now(&self, name: &str, bytes: &[u8]) -> Result<()> {
        files::write(&self.path(name)?, bytes)
    }

    pub async fn remove(&self, name: &str) -> Result<()> {
        tokio::fs::remove_file(self.path(name)?).await
    }

    pub fn keep_only(&self, wanted: &HashSet<String>) {
        // Another process may have written a picture and not yet the row that names it.
        let settled = SystemTime::now() - Duration::from_secs(3600);
        for (path, modified, _) in self.entries() {
            if modified < settled && path.file_name().is_some_and(|name| !wanted.contains(&*name.to_string_lossy())) {
                let _ = fs::remove_file(path);
            }
        }
    }

    /// Removes the oldest files until the rest fit.
    pub fn trim(&self, max_bytes: u64) {
        let mut entries = self.entries();
        entries.sort_by_key(|(_, modified, _)| std::cmp::Reverse(*modified));
        let mut total = 0;
        for (path, _, size) in entries {
            total += size;
            if total > max_bytes {
                let _ = fs::remove_file(path);
            }
        }
    }

    fn entries(&self) -> Vec<(PathBuf, SystemTime, u64)> {
        let describe = |entry: fs::DirEntry| {
            let metadata = entry.metadata().ok()?;
            Some((entry.path(), metadata.modified().ok()?, metadata.len()))
        };
        fs::read_dir(&self.0).into_iter().flatten().flatten().filter_map(describe).collect()
    }

    /// Names come from the webview and from HTTP requests; a hash cannot climb out of the folder.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        if is_sha256(name) { Ok(self.0.join(name)) } else { Err(ErrorKind::NotFound.into()) }
    }
}

fn renew(path: &Path) {
    let _ = fs::File::options().append(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
}
