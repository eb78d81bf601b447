//! Text as search sees it: without case, Latin accents or English endings.

use std::{borrow::Cow, sync::LazyLock};

use rust_stemmers::{Algorithm, Stemmer};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use super::{
    Message,
    content::{self, Part},
    kind,
    person::Description,
    text::Piece,
};

/// People leave the accents off Latin letters. In other scripts a mark makes another word.
pub fn folded(text: &str) -> String {
    let mut letters: Vec<char> = text.nfkd().collect();
    letters.dedup_by(|next, letter| letter.is_ascii() && is_combining_mark(*next));
    letters.into_iter().nfc().collect::<String>().to_lowercase().replace(['\'', '’'], "")
}

/// With ordinary digits in place of the full-width ones of East Asian keyboards.
pub fn narrow(text: &str) -> Cow<'_, str> {
    let narrow =
        |sign: char| if ('！'..='～').contains(&sign) { char::from((sign as u32 - 0xFEE0) as u8) } else { sign };
    if text.is_ascii() { text.into() } else { text.chars().map(narrow).collect() }
}

/// In scripts without spaces each character counts as a word, and so does an emoji.
pub fn split(text: &str) -> Vec<String> {
    static WORD: LazyLock<regex::Regex> = LazyLock::new(|| {
        let unspaced = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}ー]";
        let pattern = format!(r"{unspaced}|\p{{So}}|[[\p{{L}}\p{{N}}\p{{M}}]--{unspaced}--\u{{FE0F}}]+");
        regex::Regex::new(&pattern).expect("a valid pattern")
    });
    let stemmer = Stemmer::create(Algorithm::English);
    WORD.find_iter(&folded(text)).map(|word| stemmer.stem(word.as_str()).into_owned()).collect()
}

/// Runs of words that must each stand in the text: one for each typed word, or for each stretch in quotes.
pub fn phrases(typed: &str) -> Vec<Vec<String>> {
    let stretches = typed.split(['"', '“', '”']).enumerate().flat_map(|(place, stretch)| match place % 2 {
        0 => stretch.split_whitespace().collect(),
        _ => vec![stretch],
    });
    stretches.map(split).filter(|phrase| !phrase.is_empty()).collect()
}

pub fn hold(words: &[String], phrase: &[String]) -> bool {
    words.windows(phrase.len()).any(|run| run == phrase)
}

/// What a reader would see of an event.
pub fn of(message: &Message) -> Vec<String> {
    match message.kind {
        kind::PROFILE => {
            let Description { name, handle, nip05, .. } = Description::read(&message.content);
            split(&[name, handle, nip05].into_iter().flatten().collect::<Vec<_>>().join(" "))
        }
        kind::FOLLOWS | kind::MUTES | kind::BOOKMARKS => Vec::new(),
        kind::REPOST | kind::GENERIC_REPOST | kind::REACTION => Vec::new(),
        _ => {
            let parts = content::parts(message);
            let shown = parts.iter().filter_map(|part| match part {
                Part::Words(Piece::Text(text) | Piece::Hashtag(text) | Piece::Link(text)) => Some(*text),
                other => other.media()?.alt.as_deref(),
            });
            let named = message.values("r").filter(|_| message.kind == kind::LABEL);
            let relay = message.values("d").filter(|_| message.kind == kind::RELAY_REVIEW);
            split(&message.values("title").chain(named).chain(relay).chain(shown).collect::<Vec<_>>().join(" "))
        }
    }
}
