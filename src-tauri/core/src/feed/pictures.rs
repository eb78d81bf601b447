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
    protocol::{
        imeta::Media,
        inline_metadata::{self, without_fragment},
    },
};

/// For a format that the webview cannot show.
const CONVERTED_EDGE: u32 = 2048;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct PictureView {
    /// For [`Feed::picture`].
    pub ticket: String,
    pub dimensions: Option<(u32, u32)>,
    pub blurhash: Option<String>,
    pub alt: Option<String>,
    /// With its metadata inline (NIP-54). `None` until it is uploaded.
    pub link: Option<String>,
}

#[derive(Default)]
pub(crate) struct PictureSources(Mutex<HashMap<String, Media>>);

impl PictureSources {
    fn lock(&self) -> MutexGuard<'_, HashMap<String, Media>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Feed<'_> {
    /// The bytes and their MIME type, from the profile, the cache or the network. With an `edge`, a still copy within it.
    pub async fn picture(&self, ticket: &str, edge: Option<u32>) -> Result<(Vec<u8>, &'static str)> {
        let mut bytes = self.picture_as_stored(ticket).await?;
        if let Some(edge) = edge.or(Format::sniff(&bytes).is_none().then_some(CONVERTED_EDGE)) {
            let small = self.0.0.shrinking.run(move || matinee_picture::thumbnail(&bytes, edge)).await?;
            bytes = small.map_err(|refusal| Failure::new(Code::PictureDamaged, format!("it {refusal}")))?;
        }
        // From the bytes, so that a server cannot hand the webview a page or a script.
        let mime = Format::sniff(&bytes).map_or("application/octet-stream", Format::mime);
        Ok((bytes, mime))
    }

    pub(crate) async fn picture_as_stored(&self, ticket: &str) -> Result<Vec<u8>> {
        let media = self.0.0.picture_sources.lock().get(ticket).cloned();
        let media = media.ok_or_else(|| Failure::new(Code::NotFound, "no such picture has been shown"))?;
        if media.url.starts_with(NOT_UPLOADED) {
            let bytes = self.0.0.pictures.get(media.sha256.as_deref().unwrap_or_default()).await;
            return bytes.map_err(|_| Failure::new(Code::Storage, "Matinee’s copy of it is gone"));
        }
        if let Ok(cached) = self.0.0.media_cache.get(ticket).await {
            return Ok(cached);
        }
        let downloaded = self.download(&media).await?;
        self.cache_picture(&media, downloaded.clone()).await;
        Ok(downloaded)
    }

    pub(crate) async fn cache_picture(&self, media: &Media, bytes: Vec<u8>) {
        if let Err(error) = self.0.0.media_cache.put(&ticket(media), bytes).await {
            tracing::warn!("a picture was not cached: {error}");
        }
    }

    pub(crate) fn picture_view(&self, media: &Media) -> PictureView {
        let ticket = ticket(media);
        self.0.0.picture_sources.lock().insert(ticket.clone(), media.clone());
        let link = (!media.url.starts_with(NOT_UPLOADED)).then(|| inline_metadata::write(media));
        PictureView {
            ticket,
            dimensions: media.dimensions,
            blurhash: media.blurhash.clone(),
            alt: media.alt.clone(),
            link,
        }
    }

    /// Tries the post's addresses, then the user's own servers by hash, which also finds a practice server
    /// that has moved to another port.
    async fn download(&self, media: &Media) -> Result<Vec<u8>> {
        let own_servers = self.0.uploads().servers()?.in_use;
        let fetch = async |url: &str| {
            let bytes = self.0.0.http.download_picture(without_fragment(url), &own_servers).await?;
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

fn ticket(media: &Media) -> String {
    sha256(format!("{} {}", without_fragment(&media.url), media.sha256.as_deref().unwrap_or_default()).as_bytes())
}
