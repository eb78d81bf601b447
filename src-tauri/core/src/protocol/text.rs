//! Finds links, references and hashtags in plain text. Nothing else in it has a meaning: no Markdown, no HTML.

use std::{borrow::Cow, sync::LazyLock};

use linkify::{LinkFinder, LinkKind};
use regex::Regex;

use super::{hashtag, inline_metadata, reference::Reference};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    Text(&'a str),
    /// Always `http` or `https`.
    Link(&'a str),
    /// As written, and valid for [`Reference::parse`].
    Reference(&'a str),
    /// With its `#` or `＃`.
    Hashtag(&'a str),
}

/// They stand inside the names of pages, as in Wikipedia's, so they end a link only where nothing follows.
const INSIDE_NAMES: [char; 8] = ['’', '–', '‐', '·', '・', '׳', '״', '་'];
const LONGEST_LINK_BYTES: usize = 20_000;
/// How far back the start of an address is looked for.
const ADDRESS_START_BYTES: usize = 300;
const WIDE_BRACKETS: [(char, char); 2] = [('（', '）'), ('《', '》')];

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    static START: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r"(?i-u)(https?://)|(?:nostr:|@|\b)(?:npub|nprofile|note|nevent|naddr)1[a-z0-9]{58,}")
    });
    let mut pieces = Vec::new();
    let (mut from, mut searched) = (0, 0);
    while let Some(found) = START.captures_at(text, searched) {
        let (start, end) = (found.get_match().start(), found.get_match().end());
        let piece = match found.get(1) {
            Some(_) => link_at(&text[start..]).map(|link| (Piece::Link(link), link.len())),
            None if is_in_address(&text[from..start], &text[start..end], &text[end..]) => None,
            None => reference_at(&text[start..], end - start).map(|code| (Piece::Reference(code), code.len())),
        };
        searched = end;
        if let Some((piece, length)) = piece {
            split_hashtags(&text[from..start], &mut pieces);
            pieces.push(piece);
            (from, searched) = (start + length, start + length);
        }
    }
    split_hashtags(&text[from..], &mut pieces);
    pieces
}

/// Normalised and distinct, as `t` tags want them.
pub fn hashtags(text: &str) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let name = |piece| if let Piece::Hashtag(typed) = piece { Some(hashtag::normalised(typed)) } else { None };
    pieces(text).into_iter().filter_map(name).filter(|name| seen.insert(name.clone())).collect()
}

/// Whether all of it, with or without its sign, would be read as one hashtag.
pub fn is_hashtag(name: &str) -> bool {
    let written = format!("#{}", name.trim_start_matches(hashtag::SIGNS));
    pieces(&written) == [Piece::Hashtag(&written)]
}

/// With each reference as a `nostr:` link, the one form that all clients read.
pub fn with_nostr_links(text: &str) -> String {
    let mut written = String::with_capacity(text.len());
    for piece in pieces(text) {
        match piece {
            Piece::Text(words) | Piece::Link(words) | Piece::Hashtag(words) => written.push_str(words),
            Piece::Reference(typed) => {
                let (code, metadata) = typed.split_at(inline_metadata::without_fragment(typed).len());
                let code = code.to_ascii_lowercase();
                // Readers look for `nostr:` at the start of a word.
                if code.starts_with('@') && written.ends_with(|before: char| before.is_ascii_alphanumeric()) {
                    written.push(' ');
                }
                written.extend(["nostr:", code.trim_start_matches("nostr:").trim_start_matches('@'), metadata]);
            }
        }
    }
    written
}

pub fn references(text: &str) -> Vec<Reference> {
    let parse = |piece| if let Piece::Reference(code) = piece { Reference::parse(code) } else { None };
    pieces(text).into_iter().filter_map(parse).collect()
}

/// The link that `text` starts with, ended where a person would end it.
fn link_at(text: &str) -> Option<&str> {
    // Scripts without spaces run straight on after a file's name.
    static FILE_THEN_PROSE: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"(?i)(\.(?:jpe?g|png|webp|gif|avif|mp4|webm|mov))[^\x00-\x7F]"));
    static MOST: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[^\s<>\x22]+"));
    // A bound keeps a text made of unfinished links from taking quadratic time.
    let link = MOST.find(&text[..text.floor_char_boundary(LONGEST_LINK_BYTES)])?.as_str();
    let (whole, masked) = (link, with_plain_blurhash(link));
    let mut link = &*masked;
    if let Some(extension) = FILE_THEN_PROSE.captures(link).and_then(|found| found.get(1)) {
        link = &link[..extension.end()];
    }
    link = before_foreign_punctuation(link);
    let mut finder = LinkFinder::new();
    finder.kinds(&[LinkKind::Url]);
    loop {
        let found = finder.links(link).next().filter(|found| found.start() == 0)?;
        let trimmed = link[..found.end()].trim_end_matches(INSIDE_NAMES);
        if trimmed.len() == link.len() {
            return Some(&whole[..link.len()]);
        }
        link = trimmed;
    }
}

/// Of the same length, with letters in place of a blurhash, whose brackets and stops would end the link.
fn with_plain_blurhash(link: &str) -> Cow<'_, str> {
    inline_metadata::blurhash_in(link)
        .map_or(link.into(), |at| [&link[..at.start], &"x".repeat(at.len()), &link[at.end..]].concat().into())
}

/// Such as `npub1….blossom.example/a.png`, `npub1…@pay.example` or `wss://relay.example/npub1…`.
fn is_in_address(before: &str, code: &str, after: &str) -> bool {
    static START: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"(?-u)(?:://|\w\.[a-z]{2,}(?::\d+)?/)(?:[!-~]*[/=#:])?$"));
    static END: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?-u)^(?:\.|@[a-z0-9-]+\.)[a-z0-9][a-z0-9.-]"));
    let is_marked = code.contains(':') || (code.starts_with('@') && !before.ends_with(char::is_alphanumeric));
    let near = before.ceil_char_boundary(before.len().saturating_sub(ADDRESS_START_BYTES));
    START.is_match(&before[near..]) || (!is_marked && END.is_match(after))
}

fn before_foreign_punctuation(link: &str) -> &str {
    static BREAK: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"[[\p{P}\p{So}\p{Cf}～｜＜＞]--[\x00-\x7F\u{200C}\u{200D}°]]"));
    let mut open: Option<(usize, char)> = None;
    for mark in BREAK.find_iter(link) {
        let character = mark.as_str().chars().next().unwrap_or_default();
        let closer = WIDE_BRACKETS.iter().find(|(opener, _)| *opener == character).map(|pair| pair.1);
        // A bracket belongs to a name in its own script; after an ASCII address it opens a remark.
        let in_name = || link[..mark.start()].ends_with(|before: char| !before.is_ascii() || before == '_');
        match (open, closer) {
            (Some((_, awaited)), _) if awaited == character => open = None,
            (None, Some(closer)) if in_name() => open = Some((mark.start(), closer)),
            _ if INSIDE_NAMES.contains(&character) => {}
            _ => return &link[..open.map_or(mark.start(), |(start, _)| start)],
        }
    }
    &link[..open.map_or(link.len(), |(start, _)| start)]
}

/// The code, with the inline metadata that may follow it.
fn reference_at(text: &str, code_length: usize) -> Option<&str> {
    static METADATA: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?-u)^#[\w%-]+=(?:[!#-;=?-~]*[\w%=+*~-])?"));
    Reference::parse(&text[..code_length])?;
    let after = &text[code_length..];
    let length = METADATA.find(after).map_or(0, |found| {
        inline_metadata::blurhash_in(after).filter(|at| at.start <= found.len()).map_or(0, |at| at.end).max(found.len())
    });
    Some(&text[..code_length + length])
}

fn split_hashtags<'a>(text: &'a str, pieces: &mut Vec<Piece<'a>>) {
    // Not inside a word, a path or a character reference, and not a bare number such as "#1".
    static HASHTAG: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"(?:^|[^\p{L}\p{N}_/&#＃])([#＃](?:\w+-)*\w*\p{L}\w*(?:-\w+)*)"));
    let mut from = 0;
    if text.contains(hashtag::SIGNS) {
        for hashtag in HASHTAG.captures_iter(text).filter_map(|captures| captures.get(1)) {
            let before = &text[from..hashtag.start()];
            pieces.extend((!before.is_empty()).then_some(Piece::Text(before)));
            pieces.push(Piece::Hashtag(hashtag.as_str()));
            from = hashtag.end();
        }
    }
    pieces.extend((from < text.len()).then(|| Piece::Text(&text[from..])));
}

#[cfg(test)]
mod tests;
