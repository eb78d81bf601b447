//! Redeems the tickets of the pictures and videos that have been put on a screen.

use super::Feed;
use crate::Result;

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

    pub async fn video(&self, ticket: &str) -> Result<(Vec<u8>, &'static str)> {
        self.pictures.video(ticket).await
    }
}
