//! Whether what a remote signer signed is what it was given. Some tag the hashtags and references in the text first.

use std::{collections::HashSet, sync::LazyLock};

use regex::Regex;

use super::{
    Message, kind,
    reference::{Reference, Referent},
    review::Review,
    server_address,
    text::{self, Piece},
};

/// They say how an event was made, and nothing that its author means.
const ABOUT_THE_SIGNER: [&str; 2] = ["client", "nonce"];
/// The order of their tags means nothing.
const UNORDERED: [&str; 2] = ["p", "t"];

/// A code, after its prefix if it has one. Unlike a reader, a signer also finds those inside links and JSON.
static CODE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?:nostr:|@)?((?:npub|nprofile|note|nevent|naddr)1[a-z0-9]{58,})").expect("a valid pattern")
});

/// All that was written is there, with nothing more than harmless tags and `nostr:` prefixes.
pub fn keeps(written: &Message, signed: &Message) -> bool {
    let ours: HashSet<&Vec<String>> = written.tags.iter().collect();
    let mut added = signed.tags.iter().filter(|tag| !ours.contains(tag));
    written.kind == signed.kind
        && keeps_text(&written.content, &signed.content)
        && keeps_tags(written, signed)
        && added.all(|tag| is_harmless(tag, written))
}

/// NDK merges a tag into a longer one that starts like it, which would lose an overall rating that equals an aspect's.
/// The aspect's number gets a further zero.
pub fn with_ratings_apart(message: &Message) -> Message {
    let mut message = message.clone();
    let overall = message.tags_named("rating").find(|tag| tag.len() == 1).map(|tag| tag[0].clone());
    for tag in &mut message.tags {
        if let [name, number, _aspect] = &mut tag[..]
            && name == "rating"
            && overall.as_ref() == Some(number)
        {
            number.push_str(if number.contains('.') { "0" } else { ".0" });
        }
    }
    message
}

fn keeps_text(written: &str, signed: &str) -> bool {
    let prefixed = |text| CODE.replace_all(text, "nostr:$1");
    let prefixes = |text: &str| text.matches("nostr:").count();
    // A prefix inside a link would make it lead elsewhere.
    let links = |text| text::pieces(text).into_iter().filter(|piece| matches!(piece, Piece::Link(_)));
    written == signed
        || (prefixed(written) == prefixed(signed)
            && prefixes(signed) >= prefixes(written)
            && links(written).eq(links(signed)))
}

/// A repeated tag may go, and a person's may gain a relay.
fn keeps_tags(written: &Message, signed: &Message) -> bool {
    let (ours, theirs): (HashSet<_>, HashSet<_>) = (written.tags.iter().collect(), signed.tags.iter().collect());
    let is_kept = |tag: &Vec<String>| {
        let extends = |other: &Vec<String>| other.starts_with(tag) && (ours.contains(other) || is_with_relay(other));
        theirs.contains(tag)
            || is_named(tag, &ABOUT_THE_SIGNER)
            || (is_named(tag, &["p"]) && signed.tags.iter().any(extends))
    };
    // Readers go by the first `d`, the first `rating`, and the places of `e` tags.
    let in_order = |message: &Message| {
        let mut seen = HashSet::new();
        let mut tags = message.tags.clone();
        tags.retain(|tag| ours.contains(tag) && !is_named(tag, &UNORDERED) && !is_named(tag, &ABOUT_THE_SIGNER));
        tags.retain(|tag| seen.insert(tag.clone()));
        tags.sort_by_key(|tag| tag.first().cloned());
        tags
    };
    written.tags.iter().all(is_kept) && in_order(written) == in_order(signed)
}

fn is_harmless(tag: &[String], written: &Message) -> bool {
    let [name, value, rest @ ..] = tag else { return false };
    let is_referred_to = || {
        CODE.find_iter(&written.content).filter_map(|code| Reference::parse(code.as_str())).any(|reference| {
            match (name.as_str(), &reference.to) {
                ("p", Referent::Person(key)) => key.to_hex() == *value,
                ("p", Referent::Post(_)) => reference.author.is_some_and(|author| author.to_hex() == *value),
                _ => reference.post() == Some(value),
            }
        })
    };
    match name.as_str() {
        name if ABOUT_THE_SIGNER.contains(&name) => true,
        "p" if is_with_relay(tag) && written.values("p").any(|known| known == value) => true,
        "alt" => written.value("alt").is_none() && written.kind != kind::FILE_METADATA,
        _ if gives_meaning_to(name, written) => false,
        "t" => written.content.to_lowercase().contains(&format!("#{}", value.to_lowercase())),
        "p" | "q" => is_referred_to(),
        "e" | "a" => rest.get(1).is_some_and(|marker| marker == "mention") && is_referred_to(),
        _ => false,
    }
}

/// Whether such a tag would be a further entry of a list, or a further target.
fn gives_meaning_to(name: &str, written: &Message) -> bool {
    match written.kind {
        kind::NOTE | kind::COMMENT | kind::CHAT | kind::PICTURE_POST | kind::FILE_METADATA | kind::PROFILE => false,
        kind::VIDEO_POST | kind::SHORT_VIDEO_POST => false,
        kind::REPOST | kind::GENERIC_REPOST => matches!(name, "e" | "a"),
        // A report's targets are people and posts, and a label's are topics too.
        kind::REPORT => !matches!(name, "q" | "t"),
        kind::LABEL if name == "q" => false,
        _ => Review::read(written).is_none(),
    }
}

fn is_named(tag: &[String], names: &[&str]) -> bool {
    tag.first().is_some_and(|name| names.contains(&name.as_str()))
}

fn is_with_relay(tag: &[String]) -> bool {
    matches!(tag, [_, _, relay] if relay.is_empty() || server_address::is_relay_url(relay))
}

#[cfg(test)]
mod tests;
