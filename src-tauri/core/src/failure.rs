//! The one error type. It crosses IPC and the command line as `{code, message}`.

use std::{fmt::Display, io::ErrorKind, sync::LazyLock};

use regex::Regex;
use rusqlite::ErrorCode;
use serde::Serialize;

const DISK_FULL: &str = "The disk is full. Free some space and try again; all that was saved before is safe.";
const DAMAGED: &str = "A file in the profile folder is damaged. Restore the profile from a backup.";

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Code {
    InvalidInput,
    InvalidKey,
    NoAccount,
    AccountExists,
    PassphraseNeeded,
    WrongPassphrase,
    Keychain,
    FileUnreadable,
    PictureUnsupported,
    PictureTooLarge,
    PictureDamaged,
    NotFound,
    AlreadySent,
    /// The network policy forbids the address, so trying again cannot help.
    NotAllowed,
    Network,
    Storage,
    NewerProfile,
    Internal,
    /// A remote signer is silent, or has refused.
    Signer,
    ReadOnly,
}

/// The message is for a person, and says what to do next where there is something to do.
#[derive(Debug, Clone, Eq, Serialize, specta::Type, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Failure {
    pub code: Code,
    pub message: String,
    #[serde(skip)]
    pub(crate) cause: Option<Cause>,
}

/// What the core's own logic must tell apart within one [`Code`]. Hosts never see it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    DamagedDatabase,
    /// The request left, so the server may have acted on it.
    TimedOut,
    /// The relays that answered hold no such list of the user's, or maybe not the newest.
    ListInDoubt,
    /// A list of works has a published version that it had not seen.
    ChangedElsewhere,
    /// Every relay, or every media server, would refuse it for its size.
    TooLarge,
    /// The remote signer said no, so it is not asked again until the user says so.
    SignerRefused,
}

/// By what hosts can see.
impl PartialEq for Failure {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code && self.message == other.message
    }
}

impl Failure {
    pub fn new(code: Code, message: impl Display) -> Self {
        Self { code, message: without_secrets(&message.to_string()), cause: None }
    }

    pub(crate) fn caused_by(self, cause: Cause) -> Self {
        Self { cause: Some(cause), ..self }
    }

    pub(crate) fn is(&self, cause: Cause) -> bool {
        self.cause == Some(cause)
    }

    pub(crate) fn invalid(message: impl Display) -> Self {
        Self::new(Code::InvalidInput, message)
    }

    pub(crate) fn internal(cause: impl Display) -> Self {
        Self::new(Code::Internal, format!("Something went wrong inside Matinee: {cause}"))
    }

    pub(crate) fn storage(cause: impl Display) -> Self {
        Self::new(Code::Storage, format!("The profile folder could not be read or written: {cause}"))
    }

    pub(crate) fn unwritable(path: &std::path::Path, cause: impl Display) -> Self {
        Self::new(Code::Storage, format!("“{}” could not be written: {cause}.", path.display()))
    }

    pub(crate) fn damaged() -> Self {
        Self::new(Code::Storage, DAMAGED).caused_by(Cause::DamagedDatabase)
    }
}

/// Messages quote what the user typed, and people paste keys into the wrong field.
pub fn without_secrets(text: &str) -> String {
    static SECRET: LazyLock<Regex> = LazyLock::new(|| Regex::new("(?i-u)nsec1[a-z0-9]{8,}").expect("a valid pattern"));
    SECRET.replace_all(text, "[a secret key]").into_owned()
}

pub(crate) fn holds_secret_key(text: &str) -> bool {
    without_secrets(text) != text
}

impl From<rusqlite::Error> for Failure {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DiskFull) => Self::new(Code::Storage, DISK_FULL),
            // Opening makes a small file beside the database.
            _ if error
                .sqlite_error()
                .is_some_and(|error| error.extended_code.get() == rusqlite::ffi::SQLITE_IOERR_SHMSIZE) =>
            {
                Self::new(Code::Storage, DISK_FULL)
            }
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => Self::damaged(),
            _ => Self::storage(error),
        }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Self::new(Code::Storage, DISK_FULL),
            _ => Self::storage(error),
        }
    }
}

impl From<tokio::task::JoinError> for Failure {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::internal(error)
    }
}
