//! A file that arrives in pieces, and may be too large to hold in memory.

use std::{io::Result, path::Path};

use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;
use tokio::{fs::File, io::AsyncWriteExt};

use super::files;

pub struct Incoming {
    writer: File,
    file: NamedTempFile,
    hash: Sha256,
    size: u64,
}

/// It is removed when dropped.
pub struct Received {
    pub file: NamedTempFile,
    pub sha256: String,
    pub size: u64,
}

impl Incoming {
    pub fn new(folder: &Path) -> Result<Self> {
        let file = files::temporary_in(folder)?;
        Ok(Self { writer: file.as_file().try_clone()?.into(), file, hash: Sha256::new(), size: 0 })
    }

    /// Gives how many bytes have come so far.
    pub async fn write(&mut self, piece: &[u8]) -> Result<u64> {
        self.writer.write_all(piece).await?;
        self.hash.update(piece);
        self.size += piece.len() as u64;
        Ok(self.size)
    }

    pub async fn finish(mut self) -> Result<Received> {
        self.writer.flush().await?;
        Ok(Received { file: self.file, sha256: hex::encode(self.hash.finalize()), size: self.size })
    }
}
