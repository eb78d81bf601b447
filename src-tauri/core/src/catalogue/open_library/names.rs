//! Compares books' titles and authors, which every service spells in its own way.

use crate::protocol::work::slug;

/// Without the series that Goodreads adds, as in "Dune Messiah (Dune, #2)".
pub struct BookTitle<'a>(&'a str);

impl<'a> BookTitle<'a> {
    pub fn of(title: &'a str) -> Self {
        let series = title.rsplit_once(" (").filter(|(_, series)| series.ends_with(')') && series.contains('#'));
        Self(series.map_or(title, |(title, _)| title))
    }

    /// Equal for two spellings of one title. Catalogues often leave out a first article.
    pub fn key(&self) -> String {
        let whole = slug(&self.0.replace('&', " and "));
        ["the-", "a-", "an-"].iter().find_map(|article| whole.strip_prefix(article)).unwrap_or(&whole).to_owned()
    }

    pub(super) fn without_subtitle(&self) -> Self {
        Self(self.0.split_once(": ").map_or(self.0, |(title, _)| title))
    }

    pub(super) fn words(&self) -> Vec<String> {
        let mut words = search_words(self.0);
        if words.len() > 1 {
            words.retain(|word| !["the", "a", "an", "and"].contains(&word.as_str()));
        }
        words
    }
}

/// Whatever the order of the names, the spacing of initials, and a middle initial.
pub fn is_same_author(one: &str, other: &str) -> bool {
    let spellings = |name: &str| {
        let name = slug(name);
        let mut words: Vec<&str> = name.split('-').collect();
        let run_together = words.concat();
        if words.iter().filter(|word| word.len() > 1).count() > 1 {
            words.retain(|word| word.len() > 1);
        }
        words.sort_unstable();
        (run_together, words.join(" "))
    };
    let (one, other) = (spellings(one), spellings(other));
    one.0 == other.0 || one.1 == other.1
}

/// With nothing that the search would take for its own syntax, such as a colon, a quote or a capital `OR`.
pub fn search_words(text: &str) -> Vec<String> {
    let is_break = |sign: char| {
        sign.is_whitespace() || sign.is_control() || (sign.is_ascii_punctuation() && !matches!(sign, '\'' | '.'))
    };
    let text = text.to_lowercase().replace('’', "'");
    let words = text.split(is_break).map(|word| word.trim_matches(['\'', '.']));
    words.filter(|word| word.contains(char::is_alphanumeric)).map(str::to_owned).collect()
}
