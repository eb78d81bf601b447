//! Finds links, references and hashtags in plain text. Nothing else in it has a meaning: no Markdown, no HTML.

use std::sync::LazyLock;

use linkify::{LinkFinder, LinkKind};
use regex::Regex;

use super::reference::Reference;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    Text(&'a str),
    /// Always `http` or `https`.
    Link(&'a str),
    /// As written, and valid for [`Reference::parse`].
    Reference(&'a str),
    /// Without its `#`.
    Hashtag(&'a str),
}

/// They stand inside the names of pages, as in Wikipedia's, so they end a link only where nothing follows.
const INSIDE_NAMES: [char; 8] = ['’', '–', '‐', '·', '・', '׳', '״', '་'];
const LONGEST_LINK_BYTES: usize = 20_000;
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

/// Lower case and distinct, as `t` tags want them.
pub fn hashtags(text: &str) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let name = |piece| if let Piece::Hashtag(name) = piece { Some(name.to_lowercase()) } else { None };
    pieces(text).into_iter().filter_map(name).filter(|name| seen.insert(name.clone())).collect()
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
    let mut link = MOST.find(&text[..text.floor_char_boundary(LONGEST_LINK_BYTES)])?.as_str();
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
            return Some(link);
        }
        link = trimmed;
    }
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
    Some(&text[..code_length + METADATA.find(&text[code_length..]).map_or(0, |found| found.len())])
}

fn split_hashtags<'a>(text: &'a str, pieces: &mut Vec<Piece<'a>>) {
    // Not inside a word, a path or a character reference, and not a bare number such as "#1".
    static HASHTAG: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?:^|[^\p{L}\p{N}_/&#])#(\w*\p{L}\w*)"));
    let mut from = 0;
    if text.contains('#') {
        for name in HASHTAG.captures_iter(text).filter_map(|captures| captures.get(1)) {
            let before = &text[from..name.start() - 1];
            pieces.extend((!before.is_empty()).then_some(Piece::Text(before)));
            pieces.push(Piece::Hashtag(name.as_str()));
            from = name.end();
        }
    }
    pieces.extend((from < text.len()).then(|| Piece::Text(&text[from..])));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::reference::npub;

    #[test]
    fn hashtags_are_words_outside_links() {
        let text = "#Sunset, (#Café) #sunset #東京 #35mm #1 C#sharp https://a.example/page#Plot &#x27; #a_b!";
        assert_eq!(hashtags(text), ["sunset", "café", "東京", "35mm", "a_b"]);
    }

    #[test]
    fn a_link_ends_where_a_person_would_end_it() {
        let endings =
            [".", ")", "。次", "؟", "।", "።", "”,", "»", "’", "…", "！", "😀", "\u{A0}x", "（注）", ".）", "\u{200B}"];
        for link in ["https://a.example/x_(y)", "https://a.example", "https://a.example/1939–45/L’eau"] {
            for ending in endings {
                let text = format!("見て({link}{ending}");
                assert!(pieces(&text).contains(&Piece::Link(link)), "{:?}", pieces(&text));
            }
        }
        for (text, link) in [
            ("https://a.example/東京（映画）。", "https://a.example/東京（映画）"),
            ("（https://a.example/東京）", "https://a.example/東京"),
            ("https://a.example/p.jpgです", "https://a.example/p.jpg"),
            ("![a](https://a.example/p.png)", "https://a.example/p.png"),
            ("https://a.example/1，https://a.example/2", "https://a.example/2"),
        ] {
            assert!(pieces(text).contains(&Piece::Link(link)), "{:?}", pieces(text));
        }
    }

    #[test]
    fn a_reference_takes_its_metadata_and_leaves_the_sentence() {
        let code = format!("nostr:{}", npub(&nostr::Keys::generate().public_key()));
        let described = format!("{code}#alt=A%20face");
        assert_eq!(pieces(&format!("{described}.")), [Piece::Reference(&described), Piece::Text(".")]);
        assert_eq!(pieces(&format!("{code}’s")), [Piece::Reference(&code), Piece::Text("’s")]);
        let mistyped = format!("{code}q");
        assert_eq!(pieces(&mistyped), [Piece::Text(&mistyped)]);
    }

    #[test]
    fn other_schemes_stay_text() {
        let text = "javascript://a.example/%0Aalert(1) file:///etc/hosts <b>bold</b>";
        assert_eq!(pieces(text), [Piece::Text(text)]);
    }
}
