//! What a post holds, in reading order: words, links, references, pictures and videos.

use std::collections::{HashMap, HashSet};

use super::{
    Message, hashtag,
    imeta::Media,
    inline_metadata::{self, without_fragment},
    kind, label,
    text::{self, Piece},
    video_post,
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Part<'a> {
    Words(Piece<'a>),
    Picture(Box<Media>),
    Video(Box<Media>),
}

impl Part<'_> {
    pub fn media(&self) -> Option<&Media> {
        match self {
            Self::Picture(media) | Self::Video(media) => Some(media),
            Self::Words(_) => None,
        }
    }
}

/// Each picture or video where its URL stands, then those that only tags name.
pub fn parts(message: &Message) -> Vec<Part<'_>> {
    let described = described(message);
    let by_url: HashMap<&str, &Media> = described.iter().rev().map(|m| (without_fragment(&m.url), m)).collect();
    let mut video = video_post::video(message, &described);
    let sizes = video.iter().flat_map(|best| best.other_sizes.iter().chain([best]));
    let sizes: HashSet<String> = sizes.map(|size| without_fragment(&size.url).to_owned()).collect();
    let mut shown_once = |url: &str| {
        let is_a_size = sizes.contains(without_fragment(url));
        is_a_size.then(|| video.take().map(|best| Part::Video(Box::new(inline_metadata::absorbed(&best)))))
    };
    let mut placed = HashSet::new();
    let mut parts = Vec::new();
    for piece in text::pieces(&message.content) {
        let Piece::Link(url) = piece else {
            parts.push(Part::Words(piece));
            continue;
        };
        placed.insert(without_fragment(url));
        let media = merged(by_url.get(without_fragment(url)).copied(), url);
        parts.extend(shown_once(url).unwrap_or_else(|| shown_as(media, message).or(Some(Part::Words(piece)))));
    }
    for media in described.iter().filter(|media| placed.insert(without_fragment(&media.url))) {
        parts.extend(shown_once(&media.url).unwrap_or_else(|| shown_as(inline_metadata::absorbed(media), message)));
    }
    parts
}

/// What the tags say of files, pictures or not.
pub fn described(message: &Message) -> Vec<Media> {
    let mut described: Vec<Media> = message.tags_named("imeta").filter_map(Media::read).collect();
    // Early video posts had no `imeta`, and described their file as NIP-94 does.
    if message.kind == kind::FILE_METADATA || (described.is_empty() && kind::VIDEO_POSTS.contains(&message.kind)) {
        let fields: Vec<String> = message.tags.iter().filter_map(|tag| Some(tag.get(..2)?.join(" "))).collect();
        described.extend(Media::read(&fields));
    }
    described
}

/// `imeta` wins, and each fills the other's gaps.
fn merged(described: Option<&Media>, url: &str) -> Media {
    let mut media = described.map(inline_metadata::absorbed).unwrap_or_default();
    media.url = url.to_owned();
    inline_metadata::absorbed(&media)
}

fn shown_as(media: Media, message: &Message) -> Option<Part<'static>> {
    // A picture post holds nothing else, so its files need not say what they are.
    let is_implied = message.kind == kind::PICTURE_POST
        && media.mime.is_none()
        && message.tags_named("imeta").flatten().any(|field| field.contains(without_fragment(&media.url)));
    if media.is_video() {
        Some(Part::Video(Box::new(media)))
    } else {
        (media.is_picture() || is_implied).then(|| Part::Picture(Box::new(media)))
    }
}

/// Every reason for covering a post, its own first. A reason may be empty.
pub fn warnings(message: &Message, parts: &[Part]) -> Vec<String> {
    let own = message.tags_named("content-warning").map(|tag| tag.first().cloned().unwrap_or_default());
    let labelled = label::own(message).into_iter().filter(|label| label.namespace == "content-warning");
    let in_parts = parts.iter().filter_map(|part| match part {
        Part::Words(Piece::Link(url) | Piece::Reference(url)) => inline_metadata::read(url).warning,
        other => other.media()?.warning.clone(),
    });
    let mut reasons: Vec<String> = own.chain(labelled.map(|label| label.value)).chain(in_parts).collect();
    // A bare warning only repeats one that has a reason.
    if reasons.iter().any(|reason| !reason.is_empty()) {
        reasons.retain(|reason| !reason.is_empty());
    }
    reasons.dedup();
    reasons
}

/// Normalised and distinct: those in the text, then those that only tags name.
pub fn hashtags(message: &Message) -> Vec<String> {
    // A label's `t` is what it labels.
    let tagged = message.values("t").filter(|_| !label::is_about_others(message));
    let tagged = tagged.map(hashtag::normalised);
    let mut seen = HashSet::new();
    let all = text::hashtags(&message.content).into_iter().chain(tagged);
    all.filter(|name| !name.is_empty() && seen.insert(name.clone())).collect()
}
