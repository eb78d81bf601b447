//! One process at a time for a piece of work. The system ends a lease when its holder dies.

use std::{
    fs::{File, TryLockError},
    path::Path,
    time::Duration,
};

use super::files;
use crate::Result;

pub struct Lease {
    _locked: File,
}

impl Lease {
    pub async fn take(path: &Path) -> Result<Self> {
        files::touch(path)?;
        let file = File::open(path)?;
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(Self { _locked: file }),
                Err(TryLockError::WouldBlock) => tokio::time::sleep(Duration::from_millis(40)).await,
                Err(TryLockError::Error(error)) => return Err(error.into()),
            }
        }
    }
}
