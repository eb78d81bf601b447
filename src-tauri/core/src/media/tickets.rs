//! Pictures and videos for the webview, which has no network and no files: it gets a ticket for each that
//! the core has put on a screen, and can redeem nothing else.

use std::sync::Arc;

use matinee_picture::{Format, sha256};
use nostr::PublicKey;

use super::{Pictures, local::NOT_UPLOADED, source::head};
use crate::{
    Code, Failure, Result,
    network::download::Wanted,
    protocol::{imeta::Media, inline_metadata::without_fragment},
};

/// For a format that the webview cannot show.
const CONVERTED_EDGE: u32 = 2048;

/// Only what fetching needs, since one is kept for every picture that has been shown.
pub struct Origin {
    pub url: Box<str>,
    pub sha256: Option<Box<str>>,
    pub fallbacks: Box<[String]>,
    /// `None` for what the user is composing or has uploaded.
    pub author: Option<PublicKey>,
    /// A catalogue named it. It is not ours to pass on.
    pub is_poster: bool,
}

impl Origin {
    pub fn of(media: &Media, author: Option<&PublicKey>) -> Self {
        Self {
            url: media.url.as_str().into(),
            sha256: media.sha256.as_deref().map(Into::into),
            fallbacks: media.fallbacks.as_slice().into(),
            author: author.copied(),
            is_poster: false,
        }
    }

    pub fn is_local(&self) -> bool {
        !self.is_poster && self.author.is_none() && self.url.starts_with(NOT_UPLOADED)
    }

    pub fn ticket(&self) -> String {
        let Self { url, sha256: hash, fallbacks, .. } = self;
        // Without a hash, one post's fallback must not be cached as another's picture.
        let proof = hash.as_deref().map(str::to_owned).filter(|_| self.is_local() || !url.starts_with(NOT_UPLOADED));
        sha256(format!("{} {}", without_fragment(url), proof.unwrap_or_else(|| fallbacks.join(" "))).as_bytes())
    }
}

impl Pictures {
    /// With an `edge`, a still copy within it.
    pub async fn picture(&self, ticket: &str, edge: Option<u32>) -> Result<(Vec<u8>, &'static str)> {
        let mut bytes = self.picture_as_stored(ticket).await?;
        if let Some(edge) = edge.or(Format::sniff(&bytes).is_none().then_some(CONVERTED_EDGE)) {
            bytes = self.shrink(bytes, edge).await?;
        } else {
            matinee_picture::check(&mut std::io::Cursor::new(&bytes)).map_err(unshowable)?;
        }
        Ok(with_mime(bytes))
    }

    /// For feeds: as it is if it fits `edge`, so that it still moves, and otherwise a small copy, which is cached.
    pub async fn picture_within(&self, ticket: &str, edge: u32) -> Result<(Vec<u8>, &'static str)> {
        let (origin, name) = (self.origin(ticket)?, sha256(format!("{ticket} {edge}").as_bytes()));
        let _turn = self.queues.take(&name, 1).await;
        if let Ok(small) = self.cache.files.use_again(&name).await {
            return Ok(with_mime(small));
        }
        let mut bytes = self.picture_as_stored(ticket).await?;
        if !matinee_picture::fits(&bytes, edge) {
            bytes = self.shrink(bytes, edge).await?;
            if !origin.is_local() && !origin.is_poster {
                self.cache.put(&name, bytes.clone()).await;
            }
        }
        Ok(with_mime(bytes))
    }

    /// The file as it was posted, and a name for it.
    pub async fn picture_file(&self, ticket: &str) -> Result<(Vec<u8>, String)> {
        let origin = self.origin(ticket)?;
        if origin.is_poster {
            return Err(Failure::new(Code::NotAllowed, "a poster is not free to copy, so it is only shown"));
        }
        let bytes = self.picture_as_stored(ticket).await?;
        let name = origin.url.split(['?', '#']).next().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
        let stem = percent_encoding::percent_decode_str(name.split('.').next().unwrap_or_default()).decode_utf8_lossy();
        let stem: String = stem.chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c)).take(40).collect();
        // The ending comes from the bytes: a link can end in anything.
        let name = format!(
            "{}.{}",
            Some(stem.trim()).filter(|s| !s.is_empty()).unwrap_or("picture"),
            matinee_picture::extension(&bytes)
        );
        Ok((bytes, name))
    }

    pub async fn cache_picture(&self, media: &Media, bytes: Vec<u8>) {
        self.cache.put(&Origin::of(media, None).ticket(), bytes).await;
    }

    pub async fn picture_as_stored(&self, ticket: &str) -> Result<Vec<u8>> {
        let origin = self.origin(ticket)?;
        if origin.is_local() {
            let gone = |_| Failure::new(Code::Storage, "Matinee’s copy of it is gone");
            let path = self.local.path(origin.sha256.as_deref().unwrap_or_default()).map_err(gone)?;
            // A video would be loaded whole, only to be refused.
            let read = move || match matinee_picture::is_picture(&head(&path).map_err(gone)?) {
                true => std::fs::read(path).map_err(gone),
                false => Err(Wanted::Picture.not_it()),
            };
            return tokio::task::spawn_blocking(read).await?;
        }
        let _turn = self.queues.take(ticket, 1).await;
        if origin.is_poster {
            return self.stored_poster(ticket, &origin.url, &origin.ticket()).await;
        }
        if let Ok(cached) = self.cache.files.use_again(ticket).await {
            return Ok(cached);
        }
        let downloaded = self.download(&origin).await?;
        self.cache.put(ticket, downloaded.clone()).await;
        Ok(downloaded)
    }

    pub(super) fn origin(&self, ticket: &str) -> Result<Arc<Origin>> {
        self.origins.get(ticket).ok_or_else(|| Failure::new(Code::NotFound, "no such picture has been shown"))
    }

    async fn shrink(&self, bytes: Vec<u8>, edge: u32) -> Result<Vec<u8>> {
        self.shrinking.run(move || matinee_picture::thumbnail(&bytes, edge)).await?.map_err(unshowable)
    }
}

fn unshowable(refusal: matinee_picture::Refusal) -> Failure {
    Failure::new(Code::PictureDamaged, format!("it {refusal}"))
}

/// From the bytes, so that a server cannot hand the webview a page or a script.
fn with_mime(bytes: Vec<u8>) -> (Vec<u8>, &'static str) {
    let mime = Format::sniff(&bytes).map_or("application/octet-stream", Format::mime);
    (bytes, mime)
}
