//! What a screen is told of a picture or a video, with the tickets for its files.

use std::sync::Arc;

use matinee_picture::sha256;
use nostr::PublicKey;
use serde::Serialize;

use super::{Pictures, local::NOT_UPLOADED, tickets::Origin};
use crate::protocol::{imeta::Media, inline_metadata};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct PictureView {
    /// For [`Feed::picture`](crate::Feed::picture).
    pub ticket: String,
    pub dimensions: Option<(u32, u32)>,
    pub blurhash: Option<String>,
    /// Another kind of placeholder, in base64.
    pub thumbhash: Option<String>,
    pub alt: Option<String>,
    /// With its metadata inline (NIP-54). `None` until it is uploaded, and for a poster, which is only to be shown.
    pub link: Option<String>,
    /// Then the ticket is for [`Feed::video_file`](crate::Feed::video_file).
    pub video: Option<Box<VideoView>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct VideoView {
    pub duration_ms: Option<u32>,
    /// The ticket of a picture that stands for it.
    pub still: Option<String>,
    /// Tickets to try in turn, if its own gives nothing that plays.
    pub other_sizes: Vec<String>,
}

impl Pictures {
    pub fn view(&self, media: &Media) -> PictureView {
        self.view_by(media, None)
    }

    pub fn view_by(&self, media: &Media, author: Option<&PublicKey>) -> PictureView {
        let video = media.is_video().then(|| self.video_view(media, author));
        self.view_of(media, author, video)
    }

    /// For a file that is a video whatever it says of itself.
    pub fn view_video(&self, media: &Media, author: Option<&PublicKey>) -> PictureView {
        self.view_of(media, author, Some(self.video_view(media, author)))
    }

    fn view_of(&self, media: &Media, author: Option<&PublicKey>, video: Option<VideoView>) -> PictureView {
        let link = (!Origin::of(media, author).is_local()).then(|| inline_metadata::write(media));
        let (ticket, video) = (self.issue_ticket(media, author), video.map(Box::new));
        let Media { dimensions, blurhash, thumbhash, alt, .. } = media.clone();
        PictureView { ticket, dimensions, blurhash, thumbhash, alt, link, video }
    }

    fn video_view(&self, media: &Media, author: Option<&PublicKey>) -> VideoView {
        let still = media.still.as_ref().map(|url| {
            self.issue_ticket(
                &Media { sha256: url.strip_prefix(NOT_UPLOADED).map(Into::into), ..Media::at(url) },
                author,
            )
        });
        let other_sizes = media.other_sizes.iter().map(|size| self.issue_ticket(size, author)).collect();
        VideoView { duration_ms: media.duration_ms, still, other_sizes }
    }

    fn issue_ticket(&self, media: &Media, author: Option<&PublicKey>) -> String {
        let origin = Origin::of(media, author);
        let ticket = origin.ticket();
        self.origins.put(&ticket, Arc::new(origin));
        ticket
    }

    /// Its ticket is not that of a post's picture at the same address, so neither can stand in for the other.
    pub fn view_poster(&self, address: String) -> PictureView {
        let origin = Origin { is_poster: true, ..Origin::of(&Media::at(address), None) };
        let ticket = sha256(format!("poster{}", origin.ticket()).as_bytes());
        self.origins.put(&ticket, Arc::new(origin));
        PictureView { ticket, dimensions: None, blurhash: None, thumbhash: None, alt: None, link: None, video: None }
    }
}
