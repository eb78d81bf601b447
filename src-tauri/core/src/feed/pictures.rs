//! Pictures for the webview, which has no network and no files: it gets a ticket for each picture that
//! the core has put on a screen, and can redeem nothing else.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use matinee_picture::{Format, sha256};
use serde::Serialize;

use super::Feed;
use crate::{
    Code, Failure, Result,
    compose::draft::NOT_UPLOADED,
    protocol::{imeta::Media, inline_metadata::without_fragment},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct PictureView {
    /// For [`Feed::picture`].
    pub ticket: String,
    pub dimensions: Option<(u32, u32)>,
    pub blurhash: Option<String>,
    pub alt: Option<String>,
}

#[derive(Default)]
pub(crate) struct PictureSources(Mutex<HashMap<String, Media>>);

impl PictureSources {
    fn lock(&self) -> MutexGuard<'_, HashMap<String, Media>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Feed<'_> {
    /// The bytes and their MIME type, from the profile, the cache or the network.
    pub async fn picture(&self, ticket: &str) -> Result<(Vec<u8>, &'static str)> {
        let media = self.0.0.picture_sources.lock().get(ticket).cloned();
        let media = media.ok_or_else(|| Failure::new(Code::NotFound, "No such picture has been shown."))?;
        let bytes = if media.url.starts_with(NOT_UPLOADED) {
            self.0.0.pictures.get(media.sha256.as_deref().unwrap_or_default()).await?
        } else if let Ok(cached) = self.0.0.media_cache.get(ticket).await {
            cached
        } else {
            let downloaded = self.download(&media).await?;
            mime(&downloaded)?;
            if let Err(error) = self.0.0.media_cache.put(ticket, downloaded.clone()).await {
                tracing::warn!("a picture was not cached: {error}");
            }
            downloaded
        };
        mime(&bytes).map(|mime| (bytes, mime))
    }

    pub(crate) fn picture_view(&self, media: &Media) -> PictureView {
        let ticket = sha256(format!("{} {}", media.url, media.sha256.as_deref().unwrap_or_default()).as_bytes());
        self.0.0.picture_sources.lock().insert(ticket.clone(), media.clone());
        PictureView { ticket, dimensions: media.dimensions, blurhash: media.blurhash.clone(), alt: media.alt.clone() }
    }

    /// Tries the post's addresses, then the user's own servers by hash, which also finds a practice server
    /// that has moved to another port.
    async fn download(&self, media: &Media) -> Result<Vec<u8>> {
        let own_servers = self.0.settings()?.media_servers;
        let fetch = async |url: &str| {
            let bytes = self.0.0.http.download(without_fragment(url), &own_servers).await?;
            if media.sha256.as_ref().is_some_and(|expected| *expected != sha256(&bytes)) {
                return Err(Failure::new(Code::PictureDamaged, "it is not the picture that was posted"));
            }
            Ok(bytes)
        };
        let first = fetch(&media.url).await;
        if first.is_err() {
            let mut others = media.fallbacks.clone();
            if let Some(hash) = &media.sha256 {
                others.extend(own_servers.iter().map(|server| format!("{server}/{hash}")));
            }
            for url in others.into_iter().filter(|url| !media.url.starts_with(url)).collect::<Vec<_>>() {
                if let Ok(bytes) = fetch(&url).await {
                    return Ok(bytes);
                }
            }
        }
        first
    }
}

/// From the bytes, so that a server cannot hand the webview a page or a script.
fn mime(bytes: &[u8]) -> Result<&'static str> {
    let format = Format::sniff(bytes);
    format
        .map(Format::mime)
        .map_err(|_| Failure::new(Code::PictureUnsupported, "it is not a picture that can be shown"))
}
