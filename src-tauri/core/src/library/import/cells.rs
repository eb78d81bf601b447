//! What a cell means, and how to write one so that it means the same again.

use std::sync::LazyLock;

use regex::Regex;

use crate::protocol::{stars::Stars, work::slug};

/// A spreadsheet runs a cell that starts with one of these.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
/// IMDb's title types, as slugs without their dashes: in its old and new English, and in the languages of its site.
/// A film's type is known whole; any other by a part.
const NOT_FILMS: [&str; 17] = [
    "serie",
    "episod",
    "folge",
    "podcast",
    "game",
    "spiel",
    "jeu",
    "juego",
    "gioco",
    "jogo",
    "music",
    "musik",
    "clip",
    "pilot",
    "सीरीज",
    "एपिसोड",
    "गेम",
];
const FILMS: [&str; 38] = [
    "movie",
    "featurefilm",
    "film",
    "filme",
    "pelicula",
    "tvmovie",
    "telefilm",
    "filmtv",
    "tvfilm",
    "fernsehfilm",
    "peliculadetv",
    "peliculaparatv",
    "filmeparatv",
    "filmeparatelevisao",
    "filmperlatv",
    "short",
    "shortfilm",
    "tvshort",
    "kurzfilm",
    "courtmetrage",
    "corto",
    "cortometraje",
    "cortometraggio",
    "curta",
    "curtametragem",
    "video",
    "documentary",
    "tvspecial",
    "fernsehspecial",
    "specialetv",
    "especialdetv",
    "emissionspeciale",
    "spielfilm",
    "longmetrage",
    "फिल्म",
    "फ़िल्म",
    "टीवीफ़िल्म",
    "शॉर्ट",
];

/// `None` for a type that is not known.
pub fn is_film_type(name: &str) -> Option<bool> {
    let name = slug(name).replace('-', "");
    if FILMS.iter().any(|known| slug(known) == name) {
        Some(true)
    } else {
        NOT_FILMS.iter().any(|part| name.contains(part)).then_some(false)
    }
}

/// In half stars, from `4.5`, `4,5` or `★★★★½`.
pub fn stars(cell: &str) -> Option<u8> {
    let drawn = cell
        .chars()
        .map(|sign| ['½', '★'].iter().position(|known| *known == sign).map(|index| index + 1))
        .sum::<Option<usize>>();
    drawn
        .map_or_else(|| Stars::parse(cell).ok(), |halves| Stars::from_halves(halves.try_into().ok()?))
        .map(Stars::halves)
}

/// As a spreadsheet may have rewritten it: `1995.0`, `1,995` or `7,00`.
pub fn whole_number(cell: &str) -> Option<u16> {
    let (whole, fraction) = cell.rsplit_once(['.', ',']).filter(|(_, after)| after.len() < 3).unwrap_or((cell, ""));
    fraction.bytes().all(|digit| digit == b'0').then_some(())?;
    whole.replace(|c: char| matches!(c, ',' | '.' | '\'' | '’') || c.is_whitespace(), "").parse().ok()
}

pub fn is_yes(cell: &str) -> bool {
    !matches!(&*cell.to_lowercase(), "" | "no" | "n" | "false" | "0" | "falsch" | "faux" | "falso" | "nein" | "non")
}

/// Only the tags that Letterboxd allows are markup, so "<3" and "a < b" stay.
pub fn plain_text(html: &str) -> String {
    static TAG: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(
            r"(?i)<(/?)(a|b|i|u|em|strong|blockquote|br|p|div|span|ul|ol|li|s|strike|del|cite|img)(?:\s[^<>]*)?/?>",
        )
        .expect("a valid pattern")
    });
    static BLANK_LINES: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\s*\u{1}[\s\u{1}]*").expect("a valid pattern"));
    if !html.contains(['<', '&']) {
        return html.to_owned();
    }
    let text = TAG.replace_all(html, |tag: &regex::Captures| match &*tag[2].to_lowercase() {
        "br" => "\n",
        "li" if tag[1].is_empty() => "\n",
        "p" | "div" | "blockquote" | "ul" | "ol" => "\u{1}",
        _ => "",
    });
    html_escape::decode_html_entities(BLANK_LINES.replace_all(&text, "\n\n").trim()).into_owned()
}

/// So that [`plain_text`] gives the text back. Most needs nothing.
pub fn escaped_html(text: &str) -> String {
    if plain_text(text) == text { text.to_owned() } else { html_escape::encode_text(text).into_owned() }
}

/// With an apostrophe before what a spreadsheet would run, or what would be taken for such an apostrophe.
pub fn guarded(text: &str) -> String {
    if text.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS) { format!("'{text}") } else { text.to_owned() }
}

pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| guarded(rest) == cell).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn review_html_becomes_plain_text() {
        let html = "I <3 <B>it</B> &amp; <a href=\"https://a.example\">this</a>.\n<blockquote>a < b</blockquote>\nSo<br/>there&hellip; &lt;i&gt;";
        assert_eq!(plain_text(html), "I <3 it & this.\n\na < b\n\nSo\nthere… <i>");
    }

    proptest! {
        #[test]
        fn exported_text_reads_back_and_starts_no_formula(text in "[=+@'a<&-]([ =a<>&;'\n]|<b>|&amp;|<br>){0,8}a") {
            let cell = guarded(&escaped_html(&text));
            prop_assert!(!cell.starts_with(FORMULA_STARTS));
            prop_assert_eq!(plain_text(unguarded(&cell)), text);
        }
    }
}
