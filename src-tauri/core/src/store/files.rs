//! Files that only the user can read, and that are whole or absent after a crash.

use std::{
    fs::{DirBuilder, File, OpenOptions},
    io::{self, BufReader, ErrorKind, Result, Write},
    path::Path,
};

use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

/// How much of a large file is read at a time.
pub const READ_BYTES: usize = 64 * 1024;

pub fn create_folder(path: &Path) -> Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// Creates an empty private file, unless there is one.
pub fn touch(path: &Path) -> Result<()> {
    create_folder(folder_of(path))?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    // Never opens an existing file: closing it would release SQLite's locks on it in this process.
    match options.write(true).create_new(true).open(path) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        _ => Ok(()),
    }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut file = temporary_in(folder_of(path))?;
    file.write_all(bytes)?;
    keep(file, path)
}

/// It is removed when dropped, unless it is given to [`keep`].
pub fn temporary_in(folder: &Path) -> Result<NamedTempFile> {
    create_folder(folder)?;
    NamedTempFile::new_in(folder)
}

pub fn keep(file: NamedTempFile, path: &Path) -> Result<()> {
    file.as_file().sync_all()?;
    if let Err(refused) = file.persist(path) {
        // On Windows only this replaces a file that is being read.
        std::fs::rename(refused.file.path(), path)?;
    }
    if cfg!(unix) {
        File::open(folder_of(path))?.sync_all()?;
    }
    Ok(())
}

/// Without loading it.
pub fn sha256(path: &Path) -> Result<String> {
    let mut hash = Sha256::new();
    io::copy(&mut BufReader::with_capacity(READ_BYTES, File::open(path)?), &mut hash)?;
    Ok(hex::encode(hash.finalize()))
}

/// What is not there counts as removed.
pub fn remove(path: &Path) -> Result<()> {
    std::fs::remove_file(path).or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
