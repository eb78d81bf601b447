//! One spelling for each hashtag, however it was typed.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

/// East Asian keyboards type the second.
pub const SIGNS: [char; 2] = ['#', '＃'];

/// Without its sign, in lower case, and with full-width letters and separate accents in their usual form.
pub fn normalised(typed: &str) -> String {
    bare(typed).nfkc().collect::<String>().to_lowercase()
}

/// The values of a `t` tag to ask relays for, to find a hashtag typed in any case and with or without its `#`. Relays
/// compare exactly, and some clients tag a hashtag as its author typed it.
pub fn hashtag_spellings(typed: &str) -> BTreeSet<String> {
    let name = normalised(typed);
    let mut letters = name.chars();
    let capitalised = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
    [bare(typed).to_owned(), capitalised, name.to_uppercase(), name].into()
}

fn bare(typed: &str) -> &str {
    typed.trim().trim_start_matches(SIGNS)
}
