//! Redeems the tickets of the pictures and videos that have been put on a screen.

use super::Feed;
use crate::{
    Result,
    media::{Meter, VideoFile},
};

impl Feed<'_> {
    /// The bytes and their MIME type, from the profile, the cache or the network. With an `edge`, a still copy within
    /// it.
    pub async fn picture(&self, ticket: &str, edge: Option<u32>) -> Result<(Vec<u8>, &'static str)> {
        self.pictures.picture(ticket, edge).await
    }

    /// As it is if it fits `edge`, so that it still moves, and otherwise a small copy.
    pub async fn picture_within(&self, ticket: &str, edge: u32) -> Result<(Vec<u8>, &'static str)> {
        self.pictures.picture_within(ticket, edge).await
    }

    /// The file as it was posted, and a name for it.
    pub async fn picture_file(&self, ticket: &str) -> Result<(Vec<u8>, String)> {
        self.pictures.picture_file(ticket).await
    }

    /// Downloads it, unless it is here already.
    pub async fn video_file(&self, ticket: &str, meter: &Meter) -> Result<VideoFile> {
        self.pictures.video_file(ticket, meter).await
    }

    /// As [`Self::video_file`], but whole in memory.
    pub async fn video(&self, ticket: &str) -> Result<(Vec<u8>, &'static str)> {
        let file = self.video_file(ticket, &Meter::default()).await?;
        Ok((tokio::fs::read(file.path).await?, file.mime))
    }
}
