use serde::{Deserialize, Serialize};

/// A sort of metadata that was in the source and is not in the result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Removed {
    Location,
    Exif,
    Xmp,
    Iptc,
    /// JPEG and GIF comments, and PNG text.
    Comment,
    Thumbnail,
    /// Whatever follows the picture's end: motion video, a gain map, a vendor's block.
    Trailer,
    Other,
    /// All but the first frame of an AVIF, HEIC or JPEG XL sequence.
    Animation,
}

impl Removed {
    pub fn name(self) -> &'static str {
        match self {
            Self::Location => "location",
            Self::Exif => "camera details",
            Self::Xmp | Self::Iptc => "author and editing details",
            Self::Comment => "comments",
            Self::Thumbnail => "embedded thumbnail",
            Self::Trailer | Self::Other => "hidden extras",
            Self::Animation => "animation",
        }
    }
}

pub(crate) fn in_xmp(packet: &[u8]) -> Vec<Removed> {
    let has_location = memchr::memmem::find(&packet.to_ascii_lowercase(), b"gpslatitude").is_some();
    [Removed::Xmp].into_iter().chain(has_location.then_some(Removed::Location)).collect()
}
