//! What a host decides before anything opens. Only this module reads the environment.

use std::{env, path::PathBuf};

use crate::{Failure, Result};

/// No `Debug`: it holds a passphrase.
#[derive(Clone)]
#[non_exhaustive]
pub struct Config {
    pub folder: PathBuf,
    /// Keeps the key in a NIP-49 file under this passphrase, and leaves the keychain alone.
    pub passphrase: Option<String>,
    pub loopback_only: bool,
}

impl Config {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), passphrase: None, loopback_only: false }
    }

    /// A `folder` given here wins over `MATINEE_PROFILE`.
    pub fn from_environment(folder: Option<PathBuf>) -> Result<Self> {
        let folder = folder
            .or_else(|| env::var_os("MATINEE_PROFILE").filter(|value| !value.is_empty()).map(PathBuf::from))
            .or_else(|| dirs::data_local_dir().map(|data| data.join("matinee")))
            .ok_or_else(|| Failure::invalid("This system has no data folder. Set MATINEE_PROFILE to a folder."))?;
        let passphrase = env::var_os("MATINEE_PASSPHRASE")
            .map(|value| value.into_string().map_err(|_| Failure::invalid("MATINEE_PASSPHRASE is not valid UTF-8.")))
            .transpose()?;
        // A mistyped guard must not quietly become no guard.
        let loopback_only = match env::var_os("MATINEE_NETWORK").filter(|value| !value.is_empty()) {
            None => false,
            Some(value) if value == "loopback" => true,
            Some(value) => {
                return Err(Failure::invalid(format!("MATINEE_NETWORK is {value:?}. Its only value is \"loopback\".")));
            }
        };
        Ok(Self { folder, passphrase, loopback_only })
    }
}
