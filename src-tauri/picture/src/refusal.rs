//! Why a file cannot be posted.

use std::fmt::Display;

use crate::limits::{MAX_ANIMATION_PIXELS, MAX_FILE_BYTES, MAX_FRAMES, MAX_PIXELS};

/// Each message reads on after the file's name.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("is empty.")]
    Empty,
    #[error("is {0}, which Matinee cannot clean. Save a picture from it as a JPEG or PNG.")]
    Unsupported(&'static str),
    #[error("is not a picture that Matinee knows. It takes JPEG, PNG, WebP, GIF, HEIC, AVIF, JPEG XL, TIFF and BMP.")]
    Unknown,
    #[error("uses a feature that Matinee cannot read ({0}). Save it again as a JPEG or PNG.")]
    Variant(String),
    #[error("has no pixels where it was cropped or covered.")]
    EditOutside,
    #[error("is larger than the limit of {} MB.", MAX_FILE_BYTES / 1_000_000)]
    TooManyBytes,
    #[error("is {width} × {height} pixels, past the limit of {} megapixels.", MAX_PIXELS / 1_000_000)]
    TooManyPixels { width: u32, height: u32 },
    #[error(
        "is an animation past the limit of {MAX_FRAMES} frames, or {} megapixels in all its frames.",
        MAX_ANIMATION_PIXELS / 1_000_000
    )]
    TooManyFrames,
    #[error("is damaged ({0}), so it cannot be cleaned. Try saving it again from another program.")]
    Damaged(String),
}

impl Refusal {
    pub(crate) fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string().trim().trim_end_matches('.').to_owned())
    }

    pub(crate) fn from_decoder(error: image::ImageError) -> Self {
        match error {
            image::ImageError::Unsupported(feature) => Self::Variant(feature.to_string()),
            other => Self::damaged(other),
        }
    }

    pub(crate) fn cut_short() -> Self {
        Self::damaged("it ends too early")
    }
}
