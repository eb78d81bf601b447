//! Finds links and hashtags in plain text. Nothing else in it has a meaning: no Markdown, no HTML.

use std::sync::LazyLock;

use linkify::{LinkFinder, LinkKind};
use regex::Regex;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    Text(&'a str),
    /// Always `http` or `https`.
    Link(&'a str),
    /// Without its `#`.
    Hashtag(&'a str),
}

/// Punctuation of scripts that put no space after a link.
const LINK_ENDS: [char; 16] =
    ['。', '、', '，', '！', '？', '；', '：', '）', '」', '』', '】', '…', '”', '’', '»', '،'];

pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let mut finder = LinkFinder::new();
    finder.kinds(&[LinkKind::Url]);
    let mut pieces = Vec::new();
    let mut from = 0;
    for link in finder.links(text) {
        let url = link.as_str().split(LINK_ENDS).next().unwrap_or_default();
        if url.split_once("://").is_some_and(|(scheme, _)| matches!(&*scheme.to_ascii_lowercase(), "http" | "https")) {
            split_hashtags(&text[from..link.start()], &mut pieces);
            pieces.push(Piece::Link(url));
            from = link.start() + url.len();
        }
    }
    split_hashtags(&text[from..], &mut pieces);
    pieces
}

/// Lower case and distinct, as `t` tags want them.
pub fn hashtags(text: &str) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    for piece in pieces(text) {
        if let Piece::Hashtag(name) = piece
            && !found.contains(&name.to_lowercase())
        {
            found.push(name.to_lowercase());
        }
    }
    found
}

fn split_hashtags<'a>(text: &'a str, pieces: &mut Vec<Piece<'a>>) {
    // Not inside a word, a path or a character reference, and not a bare number such as "#1".
    static HASHTAG: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?:^|[^\p{L}\p{N}_/&#])#(\w*\p{L}\w*)").expect("a valid pattern"));
    let mut from = 0;
    for name in HASHTAG.captures_iter(text).filter_map(|captures| captures.get(1)) {
        let before = &text[from..name.start() - 1];
        pieces.extend((!before.is_empty()).then_some(Piece::Text(before)));
        pieces.push(Piece::Hashtag(name.as_str()));
        from = name.end();
    }
    pieces.extend((from < text.len()).then(|| Piece::Text(&text[from..])));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hashtags_are_words_outside_links() {
        let text = "#Sunset, (#Café) #sunset #東京 #35mm #1 C#sharp https://a.example/page#Plot &#x27; #a_b!";
        assert_eq!(hashtags(text), ["sunset", "café", "東京", "35mm", "a_b"]);
    }

    #[test]
    fn a_link_ends_where_a_person_would_end_it() {
        for text in ["See https://a.example/x_(y).", "(https://a.example/x_(y))", "見て https://a.example/x_(y)。次"]
        {
            assert!(pieces(text).contains(&Piece::Link("https://a.example/x_(y)")), "{text}");
        }
    }

    #[test]
    fn other_schemes_stay_text() {
        let text = "javascript://a.example/%0Aalert(1) file:///etc/hosts <b>bold</b>";
        assert_eq!(pieces(text), [Piece::Text(text)]);
    }
}
