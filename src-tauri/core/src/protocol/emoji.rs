//! Custom emoji (NIP-30): `:code:` in the text, and a tag that names its picture.

use std::{collections::BTreeMap, sync::LazyLock};

use regex::Regex;

use super::{
    Message,
    text::{self, Piece},
};

const MAX_CODE_BYTES: usize = 64;
/// Relays refuse a longer tag.
const MAX_URL_BYTES: usize = 1024;

/// The address of each one's picture, by its code without colons.
#[derive(Debug, Clone, Default)]
pub struct EmojiSet(pub BTreeMap<String, String>);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Run<'a> {
    Text(&'a str),
    /// `written` has its colons.
    Emoji {
        written: &'a str,
        url: &'a str,
    },
}

impl EmojiSet {
    pub fn of(message: &Message) -> Self {
        let mut set = Self::default();
        set.add(message);
        set
    }

    /// Of two with one code, the earlier stays.
    pub fn add(&mut self, message: &Message) {
        for tag in message.tags_named("emoji") {
            let [code, url, ..] = tag else { continue };
            let code = code.trim_matches(':');
            if is_code(code) && url.starts_with("http") && url.len() <= MAX_URL_BYTES {
                self.0.entry(code.to_owned()).or_insert_with(|| url.clone());
            }
        }
    }

    /// The picture for a text that is one `:code:` and nothing else.
    pub fn url_of(&self, written: &str) -> Option<&str> {
        self.0.get(written.strip_prefix(':')?.strip_suffix(':')?).map(String::as_str)
    }

    /// A code that the set lacks stays text.
    pub fn split<'a>(&'a self, text: &'a str) -> Vec<Run<'a>> {
        let (mut runs, mut from, mut opening) = (Vec::new(), 0, None);
        for (colon, _) in text.match_indices(':') {
            let Some(start) = opening.replace(colon) else { continue };
            let written = &text[start..=colon];
            if let Some(url) = self.url_of(written) {
                runs.extend((from < start).then(|| Run::Text(&text[from..start])));
                runs.push(Run::Emoji { written, url });
                (from, opening) = (colon + 1, None);
            }
        }
        runs.extend((from < text.len()).then(|| Run::Text(&text[from..])));
        runs
    }

    /// Names the picture of each that the content uses.
    pub fn tag(&self, message: &mut Message) {
        let content = message.content.clone();
        let words = text::pieces(&content).into_iter().filter_map(|piece| match piece {
            Piece::Text(words) => Some(words),
            _ => None,
        });
        for run in words.flat_map(|words| self.split(words)) {
            let Run::Emoji { written, url } = run else { continue };
            let code = written.trim_matches(':');
            if message.values("emoji").all(|known| known != code) {
                message.tag(&["emoji", code, url]);
            }
        }
    }
}

/// Whether the text holds what looks like a `:code:`. A time of day does not.
pub fn may_be_in(text: &str) -> bool {
    static CODE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(?:^|\D):[\w-]+:").expect("a valid pattern"));
    CODE.is_match(text)
}

/// Whether it is one of Unicode's emoji, perhaps of several joined characters.
pub fn is_standard(text: &str) -> bool {
    static EMOJI: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^[\p{Emoji}\p{Emoji_Component}\p{Extended_Pictographic}]{1,12}$").expect("a valid pattern")
    });
    // Digits count as emoji, for the sake of keycaps.
    !text.is_ascii() && EMOJI.is_match(text)
}

fn is_code(code: &str) -> bool {
    (1..=MAX_CODE_BYTES).contains(&code.len())
        && code.chars().all(|sign| sign.is_alphanumeric() || matches!(sign, '_' | '-'))
}

#[cfg(test)]
mod tests {
    use super::*;

    const URL: &str = "https://a.example/reel.png";

    fn set() -> EmojiSet {
        let mut message = Message::new(1, "");
        for (code, url) in [("reel", URL), ("reel", "https://b.example/"), ("a b", URL), ("file", "file:///a.png")] {
            message.tag(&["emoji", code, url]);
        }
        EmojiSet::of(&message)
    }

    #[test]
    fn only_named_codes_are_emoji() {
        let reel = Run::Emoji { written: ":reel:", url: URL };
        let rest = Run::Text("reel: :file: :a b:");
        assert_eq!(set().split("At 10:30:reel::reel:reel: :file: :a b:"), [Run::Text("At 10:30"), reel, reel, rest]);
    }

    #[test]
    fn each_is_tagged_once_and_none_inside_a_link() {
        for (text, count) in [(":reel: :reel: :other:", 1), ("https://a.example/:reel:/page", 0)] {
            let mut message = Message::new(1, text);
            set().tag(&mut message);
            assert_eq!(message.tags, vec![["emoji", "reel", URL]; count]);
        }
    }

    #[test]
    fn joined_characters_are_one_emoji_and_words_are_none() {
        assert!(["🎬", "❤️", "👍🏽", "👩‍👩‍👧‍👦", "🇯🇵", "1️⃣"].into_iter().all(is_standard));
        assert!(!["", "+", "12", "good", "🎬 yes", "映"].into_iter().any(is_standard));
    }
}
