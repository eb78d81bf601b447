//! What a host decides before anything opens. Only this module reads the environment.

use std::{
    env,
    path::{Path, PathBuf},
    time::Duration,
};

use tokio::sync::watch;

use crate::{Failure, Result, network::signer::SignerWait};

/// A command does not hang on a silent signer. What it was to sign stays in the outbox.
const SIGNER_PATIENCE: Duration = Duration::from_secs(15);

/// No `Debug`: it holds a passphrase.
#[derive(Clone)]
#[non_exhaustive]
pub struct Config {
    pub folder: PathBuf,
    /// Keeps the key in a NIP-49 file under this passphrase, and leaves the keychain alone.
    pub passphrase: Option<String>,
    pub loopback_only: bool,
    /// Where an account from elsewhere seems to have no such list, an edit waits for
    /// [`Outbox::begin_list`](crate::Outbox::begin_list). For a host that can ask the user.
    pub asks_before_new_list: bool,
    /// The folder of all accounts, where `folder` is one account's.
    pub(crate) home: Option<PathBuf>,
    pub(crate) signer_patience: Duration,
    pub(crate) signer_wait: watch::Sender<SignerWait>,
}

impl Config {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
            passphrase: None,
            loopback_only: false,
            asks_before_new_list: false,
            home: None,
            signer_patience: SIGNER_PATIENCE,
            signer_wait: watch::Sender::default(),
        }
    }

    /// What a remote signer has yet to answer.
    pub fn signer_wait(&self) -> watch::Receiver<SignerWait> {
        self.signer_wait.subscribe()
    }

    /// Makes a folder in the profile for a host's own files, which only the user can read.
    pub fn private_folder(&self, name: &str) -> Result<PathBuf> {
        let path = self.folder.join(name);
        Ok(crate::store::files::create_folder(&path).map(|()| path)?)
    }

    pub(crate) fn home(&self) -> &Path {
        self.home.as_ref().unwrap_or(&self.folder)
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
        Ok(Self { passphrase, loopback_only, ..Self::new(folder) })
    }
}
