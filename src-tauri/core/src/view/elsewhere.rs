//! A card for an article, or for anything else that Matinee does not show and another app does.

use nostr::PublicKey;
use serde::Serialize;

use super::{Block, Card, ViewContext, card::TITLE_CHARACTERS};
use crate::protocol::{Message, emoji::EmojiSet, imeta::Media, kind, person::one_line};

/// It shows any event on the web, and offers the apps that can open it.
const VIEWER: &str = "https://njump.me/";
const SUMMARY_CHARACTERS: usize = 400;
/// Their content is plain words too: the messages of forums, channels and live streams, and highlights.
const OTHER_PLAIN_TEXT: [u16; 4] = [11, 42, 1311, 9802];

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[non_exhaustive]
pub struct Elsewhere {
    /// What it is, such as "Article".
    pub noun: String,
    pub url: String,
}

/// For a message that is neither a review nor a list of works.
pub(super) fn is_shown(message: &Message) -> bool {
    let posts =
        [kind::NOTE, kind::COMMENT, kind::CHAT, kind::PICTURE_POST, kind::FILE_METADATA, kind::LABEL, kind::REPORT];
    [&posts[..], &kind::VIDEO_POSTS, &OTHER_PLAIN_TEXT].iter().any(|kinds| kinds.contains(&message.kind))
}

impl ViewContext<'_> {
    /// Its content may be Markdown, JSON or encrypted, so only its tags are read. `link` is its `nostr:` link.
    pub(super) fn card_for_elsewhere(&self, card: Card, message: &Message, author: &PublicKey, link: &str) -> Card {
        let first_of = |names: &[&str], characters| {
            let mut texts = names.iter().filter_map(|name| Some(one_line(message.value(name)?, characters)));
            texts.find(|text| !text.is_empty())
        };
        let title = first_of(&["title", "name", "subject"], TITLE_CHARACTERS);
        let described_by: &[&str] = if title.is_some() { &["summary", "description"] } else { &["alt", "summary"] };
        let summary = first_of(described_by, SUMMARY_CHARACTERS).unwrap_or_default();
        let mut blocks = self.words_with(&summary, &EmojiSet::of(message), Some(author));
        let cover = message.value("image").filter(|url| url.starts_with("http"));
        blocks.extend(
            cover.map(|url| Block::Pictures { pictures: vec![self.pictures.view_by(&Media::at(url), Some(author))] }),
        );
        let url = format!("{VIEWER}{}", link.trim_start_matches("nostr:"));
        Card { title, blocks, elsewhere: Some(Elsewhere { noun: noun(message.kind).to_owned(), url }), ..card }
    }
}

fn noun(kind: u16) -> &'static str {
    match kind {
        kind::ARTICLE => "Article",
        kind::EMOJI_SET => "Set of emoji",
        kind if kind::FOLLOW_PACKS.contains(&kind) => "Follow pack",
        1068 => "Poll",
        30311 => "Live stream",
        30402 => "Advertisement",
        30818 => "Wiki page",
        31922 | 31923 => "Calendar entry",
        _ => "Made in another app",
    }
}
