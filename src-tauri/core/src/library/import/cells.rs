//! What a cell means, and how to write one so that it means the same again.

use std::{collections::HashSet, str::FromStr, sync::LazyLock};

use regex::Regex;

use crate::{
    library::record::WorkStatus,
    protocol::{person::one_line, words::narrow, work::slug},
};

/// A spreadsheet runs a cell that starts with one of these.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
const TITLE_CHARACTERS: usize = 300;

/// As a spreadsheet may have rewritten it: `1995.0`, `1,995` or `7,00`.
pub fn whole_number(cell: &str) -> Option<u16> {
    integer(cell)
}

pub fn integer<T: FromStr>(cell: &str) -> Option<T> {
    let cell = &*narrow(cell);
    let (whole, fraction) = cell.rsplit_once(['.', ',']).filter(|(_, after)| after.len() < 3).unwrap_or((cell, ""));
    fraction.bytes().all(|digit| digit == b'0').then_some(())?;
    whole.replace(|c: char| matches!(c, ',' | '.' | '\'' | '’') || c.is_whitespace(), "").parse().ok()
}

pub fn is_yes(cell: &str) -> bool {
    !matches!(
        &*cell.to_lowercase(),
        "" | "no" | "n" | "false" | "0" | "falsch" | "faux" | "falso" | "nein" | "non" | "-"
    )
}

/// On one line. `None` if it is empty.
pub fn title(cell: &str) -> Option<String> {
    let title = one_line(&cell.split_whitespace().collect::<Vec<_>>().join(" "), TITLE_CHARACTERS);
    (!title.is_empty()).then_some(title)
}

/// Tags or names with commas between them, each once.
pub fn comma_separated(cell: &str) -> Vec<String> {
    let mut known = HashSet::new();
    cell.split(',').filter_map(title).filter(|part| known.insert(part.clone())).collect()
}

/// What a status or a shelf says of a work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    Wanted,
    Begun(WorkStatus),
}

pub fn progress(cell: &str) -> Option<Progress> {
    match &*slug(cell).replace('-', "") {
        "completed" | "done" | "finished" | "read" | "seen" | "watched" => Some(Progress::Begun(WorkStatus::Done)),
        "watching" | "reading" | "currentlyreading" | "currentlywatching" | "inprogress" | "hold" | "onhold"
        | "paused" => Some(Progress::Begun(WorkStatus::InProgress)),
        "dropped" | "didnotfinish" | "dnf" | "abandoned" | "gaveup" | "unfinished" | "notinteresting" => {
            Some(Progress::Begun(WorkStatus::Dropped))
        }
        "plantowatch" | "planned" | "toread" | "towatch" | "tosee" | "wanted" | "wanttoread" | "wanttowatch"
        | "wanttosee" | "watchlist" | "wishlist" | "unwatched" | "unseen" | "unread" => Some(Progress::Wanted),
        _ => None,
    }
}

/// Only the tags that Letterboxd allows are markup, so "<3" and "a < b" stay. A link keeps its address.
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
    let (mut text, mut read_to) = (String::new(), 0);
    // Its address, and where its words start in the text.
    let mut open_link: Option<(&str, usize)> = None;
    for tag in TAG.captures_iter(html) {
        let whole = tag.get(0).expect("the whole match");
        text.push_str(&html[read_to..whole.start()]);
        read_to = whole.end();
        match &*tag[2].to_lowercase() {
            "a" => {
                close_link(&mut text, open_link);
                open_link = link_address(whole.as_str()).map(|address| (address, text.len()));
            }
            "br" => text.push('\n'),
            "li" if tag[1].is_empty() => text.push('\n'),
            "p" | "div" | "blockquote" | "ul" | "ol" => text.push('\u{1}'),
            _ => {}
        }
    }
    text.push_str(&html[read_to..]);
    close_link(&mut text, open_link);
    html_escape::decode_html_entities(BLANK_LINES.replace_all(&text, "\n\n").trim()).into_owned()
}

fn link_address(tag: &str) -> Option<&str> {
    static ADDRESS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"(?i)\shref\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))"#).expect("a valid pattern")
    });
    let address = ADDRESS.captures(tag)?.iter().skip(1).flatten().next()?.as_str().trim();
    // A place on the review's own page leads nowhere from here.
    (!address.starts_with('#')).then_some(address)
}

fn close_link(text: &mut String, link: Option<(&str, usize)>) {
    fn bare(address: &str) -> &str {
        address.split_once("://").map_or(address, |(_, rest)| rest).trim_start_matches("www.").trim_end_matches('/')
    }
    let Some((address, start)) = link else { return };
    let words = text[start..].trim();
    // Sites shorten a long address that is its own link.
    let shortened = words.strip_suffix("...").or(words.strip_suffix('…')).filter(|start| start.contains('/'));
    if words.is_empty()
        || bare(words) == bare(address)
        || shortened.is_some_and(|start| bare(address).starts_with(bare(start)))
    {
        text.replace_range(start.., address);
    } else {
        text.insert_str(text.trim_end().len(), &format!(" ({address})"));
    }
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
        let html = "I <3 <B>it</B> &amp; <a>this</a>.\n<blockquote>a < b</blockquote>\nSo<br/>there&hellip; &lt;i&gt;";
        assert_eq!(plain_text(html), "I <3 it & this.\n\na < b\n\nSo\nthere… <i>");
    }

    #[test]
    fn a_link_keeps_its_address() {
        for (html, text) in [
            ("<a rel=x href='https://a.example/?b&amp;c'><i>It</i> </a>is", "It (https://a.example/?b&c) is"),
            ("<a href=\"https://a.example/\">a.example</a>", "https://a.example/"),
            ("<a href=\"https://a.example/essay\">https://a.example/es...</a>", "https://a.example/essay"),
            ("<A HREF=https://a.example>never closed", "never closed (https://a.example)"),
            ("<a href=\"#\">Soon</a>", "Soon"),
        ] {
            assert_eq!(plain_text(html), text);
        }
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
