//! Why a file cannot be posted, and the limits behind those reasons.

use std::fmt::Display;

pub const MAX_FILE_BYTES: u64 = 200_000_000;
pub(crate) const MAX_PIXELS: u64 = 250_000_000;
/// Frames times canvas pixels, for an animation that has to be redrawn smaller.
pub(crate) const MAX_ANIMATION_PIXELS: u64 = 1_000_000_000;

/// Each message reads on after the file's name.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("is empty.")]
    Empty,
    #[error("is {0}, which Matinee cannot clean. Use a JPEG, PNG, WebP or GIF.")]
    Unsupported(&'static str),
    #[error("is not a picture that Matinee knows. Use a JPEG, PNG, WebP or GIF.")]
    Unknown,
    #[error("is larger than the limit of {} MB.", MAX_FILE_BYTES / 1_000_000)]
    TooManyBytes,
    #[error("is {width} × {height} pixels, past the limit of {} megapixels.", MAX_PIXELS / 1_000_000)]
    TooManyPixels { width: u32, height: u32 },
    #[error("has {0} large frames, past the limit of {limit} megapixels in all.", limit = MAX_ANIMATION_PIXELS / 1_000_000)]
    TooManyFrames(u32),
    #[error("is damaged ({0}), so it cannot be cleaned. Try saving it again from another program.")]
    Damaged(String),
}

impl Refusal {
    pub(crate) fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string().trim().trim_end_matches('.').to_owned())
    }

    pub(crate) fn cut_short() -> Self {
        Self::damaged("it ends too early")
    }
}
