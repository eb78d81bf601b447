//! Videos from the command line and the composer to media servers and relays, and back to a card.

mod drafts;
mod events;
mod preparing;
mod reading;
mod uploads;

use std::sync::LazyLock;

use matinee_tests::ffmpeg::{self, Codec};

/// Of three seconds, with a key frame in each.
static CLIP: LazyLock<Vec<u8>> = LazyLock::new(|| ffmpeg::clip(Codec::H264, 160, 90, 3));
