//! The emoji that people have given a post, and the user's own.

use std::{cmp::Reverse, collections::HashSet};

use nostr::{Event, PublicKey};
use serde::Serialize;

use super::ViewContext;
use crate::{
    media::PictureView,
    network::relay::Tally,
    protocol::{
        Message,
        emoji::{self, EmojiSet},
        imeta::Media,
        reaction::{Gesture, REACTIONS_READ, sign_of},
    },
};

const SIGNS_SHOWN: usize = 6;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Reaction {
    /// An emoji, or a custom one's `:code:`.
    pub sign: String,
    /// A custom one's, where it may be loaded unasked.
    pub picture: Option<PictureView>,
    pub count: Tally,
    pub is_own: bool,
}

impl ViewContext<'_> {
    /// The user's own first, then the most given. A plain like is none of them.
    pub(super) fn reactions(&self, post: &Event) -> Vec<Reaction> {
        let cached = self.cache.find(&[Gesture::Like.query(post)], i64::MAX, REACTIONS_READ).unwrap_or_default();
        let is_all = cached.len() < REACTIONS_READ;
        let own = self.own_gesture(Gesture::Like, post).map(|message| (self.user, message));
        // Each person counts once, by their newest.
        let mut counted: HashSet<PublicKey> = [self.user].into();
        let others = cached.iter().map(|cached| &cached.event);
        let others = others.filter(|event| !self.circle.muted.contains(&event.pubkey) && counted.insert(event.pubkey));
        let mut reactions: Vec<Reaction> = Vec::new();
        for (author, message) in own.into_iter().chain(others.map(|event| (event.pubkey, event.into()))) {
            let sign = sign_of(&message);
            if !emoji::is_standard(sign) && EmojiSet::of(&message).url_of(sign).is_none() {
                continue;
            }
            let picture = self.reaction_picture(&message, &author);
            match reactions.iter_mut().find(|known| known.sign == sign) {
                Some(known) => {
                    known.count.count += 1;
                    known.picture = known.picture.take().or(picture);
                }
                None => {
                    let (count, is_own) = (Tally::new(1, is_all), author == self.user);
                    reactions.push(Reaction { sign: sign.to_owned(), picture, count, is_own });
                }
            }
        }
        reactions.sort_by_key(|reaction| Reverse((reaction.is_own, reaction.count.count)));
        reactions.truncate(SIGNS_SHOWN);
        reactions
    }

    pub(super) fn reaction_picture(&self, reaction: &Message, author: &PublicKey) -> Option<PictureView> {
        let emoji = self.loads_media_of(author).then(|| EmojiSet::of(reaction))?;
        Some(self.pictures.view_by(&Media::at(emoji.url_of(sign_of(reaction))?), Some(author)))
    }

    /// The one that waits in the outbox, or else the one that is published.
    pub(super) fn own_gesture(&self, gesture: Gesture, post: &Event) -> Option<Message> {
        self.gestures.get(&gesture.slot(post)).cloned().unwrap_or_else(|| {
            let published = self.cache.find(&[gesture.query(post).by([self.user])], i64::MAX, 1).ok()?.pop()?;
            Some(Message::from(&published.event))
        })
    }
}
