//! A post's content as blocks of spans, galleries, videos and quotes.

use nostr::PublicKey;
use serde::Serialize;

use super::{Entry, ViewContext};
use crate::{
    media::PictureView,
    protocol::{
        content::Part,
        emoji::{EmojiSet, Run},
        imeta::Media,
        inline_metadata,
        reference::{Reference, Referent, post_reference},
        text::{self, Piece},
    },
};

const LINK_CHARACTERS: usize = 48;
/// Further references, and those inside a quote, are links.
const MOST_QUOTES: usize = 4;
/// Each may be a download, so further ones stay codes.
const MOST_EMOJI: usize = 200;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Block {
    Text {
        spans: Vec<Span>,
    },
    Pictures {
        pictures: Vec<PictureView>,
    },
    /// Its ticket is for [`Feed::video_file`](crate::Feed::video_file).
    Video {
        video: PictureView,
        start: u32,
    },
    /// Without an entry, the post has not been found, or is hidden.
    Quote {
        link: String,
        entry: Option<Box<Entry>>,
        hidden: bool,
    },
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, specta::Type)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Span {
    Text {
        text: String,
    },
    Link {
        text: String,
        url: String,
    },
    Hashtag {
        text: String,
    },
    Mention {
        text: String,
        pubkey: String,
    },
    /// To a post that is not quoted here.
    Reference {
        text: String,
        link: String,
    },
    /// A custom one. Its text is its `:code:`.
    Emoji {
        text: String,
        picture: Box<PictureView>,
    },
}

impl ViewContext<'_> {
    /// Pictures with only white space between them form one gallery.
    pub fn blocks(
        &self,
        parts: &[Part],
        emoji: &EmojiSet,
        author: Option<&PublicKey>,
        with_quotes: bool,
    ) -> Vec<Block> {
        let view = |media: &Media| self.pictures.view_by(media, author);
        let (mut blocks, mut spans) = (Vec::new(), Vec::new());
        let mut quotes_left = if with_quotes { MOST_QUOTES } else { 0 };
        let mut emoji_left = 0..MOST_EMOJI;
        for part in parts {
            let block = match part {
                Part::Picture(media) => Block::Pictures { pictures: vec![view(media)] },
                Part::Video(media) => Block::Video {
                    video: self.pictures.view_video(media, author),
                    start: inline_metadata::start_seconds(&media.url),
                },
                Part::Words(Piece::Text(words)) => {
                    spans.extend(self.with_emoji(words, emoji, author).into_iter().map(|span| match span {
                        Span::Emoji { text, .. } if emoji_left.next().is_none() => Span::Text { text },
                        span => span,
                    }));
                    continue;
                }
                Part::Words(piece) => match self.span(*piece) {
                    Span::Reference { link, .. } if quotes_left > 0 => {
                        quotes_left -= 1;
                        self.quote(link)
                    }
                    span => {
                        spans.push(span);
                        continue;
                    }
                },
            };
            blocks.extend(paragraph(std::mem::take(&mut spans)));
            match (block, blocks.last_mut()) {
                (Block::Pictures { pictures }, Some(Block::Pictures { pictures: gallery })) => gallery.extend(pictures),
                (block, _) => blocks.push(block),
            }
        }
        blocks.extend(paragraph(spans));
        blocks
    }

    /// For text in which a picture's link stays a link.
    pub fn words_only(&self, text: &str) -> Vec<Block> {
        self.words_with(text, &EmojiSet::default(), None)
    }

    pub(super) fn words_with(&self, text: &str, emoji: &EmojiSet, author: Option<&PublicKey>) -> Vec<Block> {
        let parts: Vec<Part> = text::pieces(text).into_iter().map(Part::Words).collect();
        self.blocks(&parts, emoji, author, false)
    }

    pub(super) fn with_emoji(&self, words: &str, emoji: &EmojiSet, author: Option<&PublicKey>) -> Vec<Span> {
        let span = |run| match run {
            Run::Emoji { written, url } => Span::Emoji {
                text: written.to_owned(),
                picture: Box::new(self.pictures.view_by(&Media::at(url), author)),
            },
            Run::Text(text) => Span::Text { text: text.to_owned() },
        };
        emoji.split(words).into_iter().map(span).collect()
    }

    /// `link` is a `nostr:` link, an id or an address.
    pub fn quote(&self, link: String) -> Block {
        let found = post_reference(&link).ok().and_then(|to| self.cache.named(to.post()?).ok()?);
        let entry = found.as_ref().and_then(|cached| self.quoted_entry(cached)).map(Box::new);
        Block::Quote { hidden: found.is_some() && entry.is_none(), link, entry }
    }

    fn span(&self, piece: Piece) -> Span {
        match piece {
            Piece::Text(text) => Span::Text { text: text.to_owned() },
            Piece::Hashtag(text) => Span::Hashtag { text: text.to_owned() },
            Piece::Link(url) => Span::Link { text: shorten(url), url: url.to_owned() },
            Piece::Reference(code) => match Reference::parse(code).map(|reference| reference.to) {
                Some(Referent::Person(key)) => {
                    Span::Mention { text: format!("@{}", self.person(&key).name), pubkey: key.to_hex() }
                }
                _ => Span::Reference { text: "another post".to_owned(), link: code.to_owned() },
            },
        }
    }
}

fn paragraph(mut spans: Vec<Span>) -> Option<Block> {
    if let Some(Span::Text { text }) = spans.first_mut() {
        *text = text.trim_start().to_owned();
    }
    if let Some(Span::Text { text }) = spans.last_mut() {
        text.truncate(text.trim_end().len());
    }
    spans.retain(|span| !matches!(span, Span::Text { text } if text.is_empty()));
    (!spans.is_empty()).then_some(Block::Text { spans })
}

/// The true host, whatever stands before an `@`, and the end of the path.
pub fn shorten(link: &str) -> String {
    let Ok(url) = url::Url::parse(link) else { return link.to_owned() };
    let host = url.host_str().unwrap_or_default().trim_start_matches("www.");
    let path = url.path().trim_end_matches('/');
    let room = LINK_CHARACTERS.saturating_sub(host.len()).max(12);
    // The parser has percent-encoded the path, so any byte offset is a character's.
    if path.len() <= room { format!("{host}{path}") } else { format!("{host}/…{}", &path[path.len() - room..]) }
}
