//! An uploaded picture or video and its copies, as stored. This is a file format: a new field needs a default or a migration.

use matinee_picture::Facts;
use serde::{Deserialize, Serialize};

use crate::{media::VideoFacts, network::media::BlobLocation, protocol::imeta::Media};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Upload {
    pub name: String,
    pub alt: String,
    /// Of the bytes that are served, of which the profile keeps a copy.
    pub facts: Facts,
    /// What we sent, where the first server rewrote it.
    pub original_sha256: Option<String>,
    pub uploaded_at: u32,
    /// The first server to take it comes first.
    pub copies: Vec<ServerCopy>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub video: Option<VideoFacts>,
    /// A video's still is an upload too, which is listed, restored and deleted only with its video.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hosted_still: Option<HostedStill>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct HostedStill {
    pub upload_id: String,
    pub url: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ServerCopy {
    pub server: String,
    #[serde(rename = "place")]
    pub location: BlobLocation,
    pub holding: Holding,
    /// What the server last said against it.
    pub problem: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Holding {
    Held,
    Missing,
    /// The server keeps a rewrite of it, which cannot stand in for the picture.
    Changed,
    /// The server did not say.
    Unknown,
}

impl Upload {
    pub fn alt(&self) -> Option<String> {
        Some(self.alt.clone()).filter(|alt| !alt.is_empty())
    }

    pub fn still_id(&self) -> Option<&str> {
        self.hosted_still.as_ref().map(|still| still.upload_id.as_str())
    }

    /// The hashes of its files in the profile.
    pub fn files(&self) -> impl Iterator<Item = String> {
        let still = self.video.as_ref().and_then(|video| video.still.as_ref());
        still.into_iter().chain([&self.facts]).map(|facts| facts.sha256.clone())
    }

    pub fn held(&self) -> impl Iterator<Item = &ServerCopy> {
        self.copies.iter().filter(|copy| copy.holding == Holding::Held)
    }

    pub fn copy_on(&self, server: &str) -> Option<&ServerCopy> {
        self.copies.iter().find(|copy| copy.server == server)
    }

    /// `None` while no server is known to hold it.
    pub fn media(&self) -> Option<Media> {
        let mut urls = self.held().map(|copy| copy.location.url.clone());
        let first = Media::described(urls.next()?, &self.facts);
        Some(Media {
            original_sha256: self.original_sha256.clone(),
            alt: self.alt(),
            fallbacks: urls.collect(),
            duration_ms: self.video.as_ref().map(|video| video.duration_ms),
            still: self.hosted_still.as_ref().map(|still| still.url.clone()),
            ..first
        })
    }

    pub fn note(&mut self, copy: ServerCopy) {
        match self.copies.iter_mut().find(|known| known.server == copy.server) {
            Some(known) => *known = copy,
            None => self.copies.push(copy),
        }
    }
}
