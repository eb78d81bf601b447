//! The one error type. It crosses IPC and the command line as `{code, message}`.

use std::{fmt::Display, sync::LazyLock};

use regex::Regex;
use serde::Serialize;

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
}

/// The message is for a person, and says what to do next where there is something to do.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Failure {
    pub code: Code,
    pub message: String,
}

impl Failure {
    pub fn new(code: Code, message: impl Display) -> Self {
        Self { code, message: without_secrets(&message.to_string()) }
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
        Self::storage(error)
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::storage(error)
    }
}

impl From<tokio::task::JoinError> for Failure {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::internal(error)
    }
}
