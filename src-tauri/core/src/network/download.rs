//! Fetches a picture or a video, and gives up at the first bytes of anything else, such as a page.

use std::path::Path;

use matinee_picture::SNIFF_LENGTH;
use reqwest::{Method, Response};

use super::http::{Http, answered, next_chunk, read_rest, too_large};
use crate::{
    Code, Failure, Result,
    store::incoming::{Incoming, Received},
};

const MAX_PICTURE_BYTES: u64 = 64_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Picture,
    Video,
}

impl Wanted {
    pub fn of(mime: &str) -> Self {
        if mime.starts_with("video/") { Self::Video } else { Self::Picture }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Picture => "picture",
            Self::Video => "video",
        }
    }

    pub fn not_it(self) -> Failure {
        Failure::new(Code::PictureUnsupported, format!("it is not a {}", self.noun()))
    }
}

/// By the file's first bytes.
pub fn video_mime(head: &[u8]) -> Option<&'static str> {
    match (head.get(..4)?, head.get(4..8)?) {
        (b"\x1A\x45\xDF\xA3", _) => Some("video/webm"),
        (b"OggS", _) => Some("video/ogg"),
        (_, b"ftyp" | b"moov" | b"wide" | b"mdat") => Some("video/mp4"),
        _ => None,
    }
}

impl Http {
    pub async fn download_picture(&self, url: &str, own_servers: &[String]) -> Result<Vec<u8>> {
        let (head, response) = self.begin_download(url, own_servers, Wanted::Picture).await?;
        read_rest(head, response, MAX_PICTURE_BYTES as usize).await
    }

    /// It may take as long as it needs, while bytes keep coming. `progress` is told how many have, and of how many.
    pub async fn download_into(
        &self,
        folder: &Path,
        url: &str,
        own_servers: &[String],
        wanted: Wanted,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Received> {
        let (head, mut response) = self.begin_download(url, own_servers, wanted).await?;
        let limit = if wanted == Wanted::Video { matinee_video::MAX_FILE_BYTES } else { MAX_PICTURE_BYTES };
        let total = response.content_length().map_or(0, |left| left.saturating_add(head.len() as u64));
        let mut incoming = Incoming::new(folder)?;
        let mut done = incoming.write(&head).await?;
        while done.max(total) <= limit {
            progress(done, total);
            match next_chunk(&mut response).await? {
                Some(chunk) => done = incoming.write(&chunk).await?,
                None => return Ok(incoming.finish().await?),
            }
        }
        Err(too_large(limit))
    }

    async fn begin_download(&self, url: &str, own_servers: &[String], wanted: Wanted) -> Result<(Vec<u8>, Response)> {
        let mut response = self.follow(Method::GET, url, own_servers).await?;
        if !response.status().is_success() {
            return Err(answered(response.status()));
        }
        let mut head = Vec::new();
        while head.len() < SNIFF_LENGTH
            && let Some(chunk) = next_chunk(&mut response).await?
        {
            head.extend_from_slice(&chunk);
        }
        let is_wanted = match wanted {
            Wanted::Picture => matinee_picture::is_picture(&head),
            Wanted::Video => video_mime(&head).is_some(),
        };
        if is_wanted { Ok((head, response)) } else { Err(wanted.not_it()) }
    }
}
