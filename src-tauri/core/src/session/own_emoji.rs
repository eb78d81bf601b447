//! The user's custom emoji: those in their list, and in the sets that it names. Other apps edit both.

use super::{Session, Topic};
use crate::{
    Result,
    protocol::{
        Message,
        emoji::EmojiSet,
        kind,
        query::Query,
        reference::{Reference, split_address},
    },
};

const MOST_SETS: usize = 50;

impl Session {
    /// From the cache.
    pub fn own_emoji(&self) -> Result<EmojiSet> {
        let list = self.emoji_list()?;
        let mut emoji = EmojiSet::of(&list);
        for set in sets_in(&list).iter().filter_map(Reference::post) {
            self.events.get(set)?.inspect(|set| emoji.add(&set.into()));
        }
        Ok(emoji)
    }

    pub(super) async fn fetch_own_emoji(&self) -> Result<()> {
        self.ask(&self.all_links()?, &[Query::of_kinds([kind::EMOJI_LIST]).by([self.author])]).await?;
        self.fetch_emoji_sets().await
    }

    /// Fetches the sets at the start, and whenever the list changes. Runs until dropped.
    pub async fn keep_emoji_current(&self) {
        let (mut changes, mut fetched) = (self.listen(), Vec::new());
        loop {
            let sets = self.emoji_list().map(|list| sets_in(&list)).unwrap_or_default();
            if sets != fetched && self.fetch_emoji_sets().await.is_ok() {
                fetched = sets;
            }
            changes.next(&[Topic::Follows, Topic::Relays]).await;
        }
    }

    async fn fetch_emoji_sets(&self) -> Result<()> {
        let sets = sets_in(&self.emoji_list()?);
        let addresses = || sets.iter().filter_map(|set| split_address(set.post()?));
        let query = Query::of_kinds([kind::EMOJI_SET]).by(addresses().map(|(_, author, _)| author));
        if !sets.is_empty() {
            self.ask_widely(&[query.tag("d", addresses().map(|(.., identifier)| identifier))]).await?;
        }
        self.find_posts(&sets, self.preferences()?.load_media).await
    }

    fn emoji_list(&self) -> Result<Message> {
        let list = self.events.latest(kind::EMOJI_LIST, &self.author)?;
        Ok(list.as_ref().map_or(Message::new(kind::EMOJI_LIST, ""), Message::from))
    }
}

fn sets_in(list: &Message) -> Vec<Reference> {
    let is_set = |set: &Reference| set.post().and_then(split_address).is_some_and(|(kind, ..)| kind == kind::EMOJI_SET);
    list.tags_named("a").filter_map(Reference::in_tag).filter(is_set).take(MOST_SETS).collect()
}
