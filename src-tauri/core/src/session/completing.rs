//! Adds the tags that a post's text calls for and does not hold: quoted authors, and the pictures of custom emoji.

use super::Session;
use crate::{
    Result,
    protocol::{
        Message,
        conversation::{name_quoted_author, quotes_without_author},
        emoji,
        reference::Reference,
    },
};

impl Session {
    /// From the cache.
    pub fn completed(&self, mut message: Message) -> Result<Message> {
        for name in quotes_without_author(&message).iter().filter_map(Reference::post) {
            if let Ok(quoted) = self.cited(name) {
                name_quoted_author(&mut message, &quoted);
            }
        }
        self.own_emoji()?.tag(&mut message);
        Ok(message)
    }

    /// Caches what [`Self::completed`] needs. A post goes out without what is not found.
    pub async fn fetch_to_complete(&self, message: &Message) -> Result<()> {
        let lacks_emoji = emoji::may_be_in(&message.content) && self.own_emoji()?.0.is_empty();
        let (quotes, uses_hints) = (quotes_without_author(message), self.preferences()?.load_media);
        let fetching_emoji = async { if lacks_emoji { self.fetch_own_emoji().await } else { Ok(()) } };
        let _ = tokio::join!(self.find_posts(&quotes, uses_hints), fetching_emoji);
        Ok(())
    }
}
