//! NIP-71: a post of one video, whose several `imeta` tags are its sizes.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::{Message, imeta::Media, kind};

/// A larger size takes longer to fetch, and looks no better on a card.
const ENOUGH_PIXELS: u64 = 1920 * 1080;
const MOST_SIZES: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum VideoPost {
    Normal,
    /// For feeds of short, upright clips.
    Short,
}

impl VideoPost {
    pub(crate) fn kind(self) -> u16 {
        match self {
            Self::Normal => kind::VIDEO_POST,
            Self::Short => kind::SHORT_VIDEO_POST,
        }
    }
}

/// The best of a video post's files, with the others as its other sizes. `None` for any other kind of post.
pub fn video(message: &Message, described: &[Media]) -> Option<Media> {
    kind::VIDEO_POSTS.contains(&message.kind).then_some(())?;
    let mut sizes: Vec<Media> = described.iter().filter(|media| is_a_size(media)).cloned().collect();
    sizes.sort_by_key(rank);
    let mut sizes = sizes.into_iter().take(MOST_SIZES);
    let mut best = sizes.next()?;
    // What is true of the video at any size may stand with one size alone, or in tags of its own.
    let in_sizes = described.iter().flat_map(Media::fields);
    let in_tags = [("duration", "duration"), ("image", "image"), ("image", "thumb"), ("blurhash", "blurhash")]
        .into_iter()
        .filter_map(|(name, tag)| Some((name, message.value(tag)?.to_owned())));
    for (name, value) in in_sizes.chain(in_tags) {
        if matches!(name, "duration" | "image" | "blurhash" | "alt" | "content-warning") {
            best.fill(name, &value);
        }
    }
    best.other_sizes = sizes.collect();
    Some(best)
}

/// Its files need not say what they are. A playlist of parts (HLS or DASH) is not a file to fetch.
fn is_a_size(media: &Media) -> bool {
    let path = media.url.split(['?', '#']).next().unwrap_or_default();
    let is_playlist = path.ends_with(".m3u8") || path.ends_with(".mpd");
    let is_untyped = media.mime.as_deref().is_none_or(|mime| mime == "application/octet-stream");
    !is_playlist && (media.is_video() || (is_untyped && !media.is_picture()))
}

/// The largest that is not too large comes first.
fn rank(media: &Media) -> (u64, Reverse<u64>) {
    let pixels = media.dimensions.map_or(0, |(width, height)| u64::from(width) * u64::from(height));
    (pixels.saturating_sub(ENOUGH_PIXELS), Reverse(pixels))
}
