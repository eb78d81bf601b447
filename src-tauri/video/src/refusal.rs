//! Why a video cannot be posted.

use std::io;

/// Each message reads on after the file's name.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("is {0}, which Matinee cannot clean. It takes MP4 and MOV videos in H.264, HEVC, AV1 or VP9.")]
    Unsupported(String),
    #[error("is larger than the limit of 2 GB.")]
    TooManyBytes,
    #[error("has more {0} than Matinee can take. Try saving it again from another program.")]
    TooLarge(&'static str),
    #[error("is damaged ({0}), so it cannot be cleaned. Try saving it again from another program.")]
    Damaged(String),
    #[error("has nothing left when it is trimmed there. It can be cut only at its key frames.")]
    EditOutside,
    #[error("was not cleaned, because that was cancelled.")]
    Cancelled,
    #[error("could not be read ({0}).")]
    Read(io::Error),
    #[error("could not be copied ({0}).")]
    Write(io::Error),
}

impl Refusal {
    pub(crate) fn unsupported(what: impl Into<String>) -> Self {
        Self::Unsupported(what.into())
    }

    pub(crate) fn damaged(cause: impl Into<String>) -> Self {
        Self::Damaged(cause.into())
    }

    pub(crate) fn cut_short() -> Self {
        Self::damaged("it ends too early")
    }
}
