use serde::{Deserialize, Serialize};

/// What the user should know about a cleaned video before posting it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Remark {
    Hevc,
    UnplayableSound,
    HiddenFramesRemain,
}

impl Remark {
    pub fn text(self) -> &'static str {
        match self {
            Self::Hevc => "This video is in HEVC, which some devices cannot play.",
            Self::UnplayableSound => "The sound was left out, because browsers cannot play its format.",
            Self::HiddenFramesRemain => {
                "Some frames that were trimmed away are still in the file, because the shown frames need them."
            }
        }
    }
}
