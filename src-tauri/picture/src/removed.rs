use serde::{Deserialize, Serialize};

/// A sort of metadata that was in the source and is not in the result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Removed {
    Location,
    Exif,
    /// A video's make, model, software and serial numbers.
    Device,
    /// When a video was recorded.
    Time,
    /// Tracks that run beside a video's frames: a route, motion, faces, time codes.
    #[serde(rename = "timed_metadata")]
    TimedMetadata,
    Xmp,
    Iptc,
    /// JPEG and GIF comments, and PNG text.
    Comment,
    Thumbnail,
    /// Whatever follows the picture's end: motion video, a depth map, a vendor's block.
    Trailer,
    Other,
    /// What made a JPEG brighter on an HDR screen. It comes with [`Self::Trailer`], which is where it lay.
    #[serde(rename = "gain_map")]
    GainMap,
    /// All but the first frame of an AVIF, HEIC or JPEG XL sequence.
    Animation,
    /// A video's second picture or sound, or its subtitles.
    #[serde(rename = "extra_tracks")]
    ExtraTracks,
    /// Frames that were trimmed away in another program, and were still in the file.
    #[serde(rename = "hidden_frames")]
    HiddenFrames,
    Sound,
}

impl Removed {
    pub fn name(self) -> &'static str {
        match self {
            Self::Location => "location",
            Self::Exif | Self::Device => "camera details",
            Self::Time => "time of recording",
            Self::TimedMetadata => "sensor data",
            Self::Xmp | Self::Iptc => "author and editing details",
            Self::Comment => "comments",
            Self::Thumbnail => "embedded thumbnail",
            Self::Trailer | Self::Other => "hidden extras",
            Self::GainMap => "HDR",
            Self::Animation => "animation",
            Self::ExtraTracks => "extra tracks",
            Self::HiddenFrames => "trimmed frames",
            Self::Sound => "sound",
        }
    }
}

pub(crate) fn in_xmp(packet: &[u8]) -> Vec<Removed> {
    let has_location = memchr::memmem::find(&packet.to_ascii_lowercase(), b"gpslatitude").is_some();
    [Removed::Xmp].into_iter().chain(has_location.then_some(Removed::Location)).collect()
}
