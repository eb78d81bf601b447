//! What a host decides before anything opens. Only this module reads the environment.

use std::{
    env, fs,
    net::SocketAddr,
    path::{Path, PathBuf},
    time::Duration,
};

use serde::Serialize;
use tokio::sync::watch;

use crate::{Failure, Result, store::files};

/// A command does not hang on a silent signer. What it was to sign stays in the outbox.
const SIGNER_PATIENCE: Duration = Duration::from_secs(15);

/// What a remote signer has yet to answer.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SignerWait {
    /// How many are unanswered.
    pub requests: u32,
    /// Where the user must go to approve one.
    pub approve_at: Option<String>,
}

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
    /// The host offers the choice about catalogues, so those that came with that choice wait for it.
    pub(crate) asks_about_catalogues: bool,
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
            asks_about_catalogues: false,
            home: None,
            signer_patience: SIGNER_PATIENCE,
            signer_wait: watch::Sender::default(),
        }
    }

    pub fn signer_wait(&self) -> watch::Receiver<SignerWait> {
        self.signer_wait.subscribe()
    }

    /// Makes a folder in the profile for a host's own files, which only the user can read.
    pub fn private_folder(&self, name: &str) -> Result<PathBuf> {
        let path = self.folder.join(name);
        Ok(files::create_folder(&path).map(|()| path)?)
    }

    pub(crate) fn cache_folder(&self) -> PathBuf {
        self.folder.join("cache")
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

    pub(crate) fn proxy_file(&self) -> PathBuf {
        self.home().join("proxy.txt")
    }

    /// The SOCKS5 proxy of all accounts in this folder.
    pub fn proxy(&self) -> Option<String> {
        fs::read(self.proxy_file()).ok().map(|bytes| String::from_utf8_lossy(&bytes).trim().to_owned())
    }

    /// Such as `127.0.0.1:9050`, or none. It is a number, since looking a name up would go round the proxy.
    pub fn set_proxy(&self, typed: Option<&str>) -> Result<()> {
        let Some(typed) = typed.map(str::trim) else { return Ok(files::remove(&self.proxy_file())?) };
        let bare = typed.trim_start_matches("socks5h://").trim_start_matches("socks5://").trim_end_matches('/');
        let address: SocketAddr = (bare.replace("localhost:", "127.0.0.1:").parse()).map_err(|_| {
            Failure::invalid(format!(
                "“{typed}” is not a proxy’s address. Give its numbers and its port, such as 127.0.0.1:9050."
            ))
        })?;
        Ok(files::write(&self.proxy_file(), address.to_string().as_bytes())?)
    }
}

/// The code of the system's language, such as `de`. `None` for the locales `C` and `POSIX`.
pub(crate) fn system_language() -> Option<String> {
    let locale = sys_locale::get_locale()?;
    let code = locale.split('-').next()?;
    ((2..=3).contains(&code.len()) && code.bytes().all(|byte| byte.is_ascii_lowercase())).then(|| code.to_owned())
}
