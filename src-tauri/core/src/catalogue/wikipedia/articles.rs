//! Which articles an item has, and where they are.

use serde::{Deserialize, Serialize};
use url::Url;

use crate::{catalogue::wikimedia::ENGLISH, protocol::person::one_line};

const LONGEST_TITLE_BYTES: usize = 255;

/// It is cached, so a new field needs a default.
#[derive(Serialize, Deserialize)]
pub struct Articles {
    /// On Wikidata.
    pub item: String,
    /// The user's, when they were asked for.
    pub language: String,
    /// The one in that language, and then the English one.
    pub found: Vec<Article>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Article {
    pub language: String,
    pub title: String,
}

impl Articles {
    pub fn in_language(&self, language: &str) -> Option<&Article> {
        self.found.iter().find(|article| article.language == language)
    }

    /// The title of the article in a language other than English, without an ending such as "(Film, 1927)".
    pub fn local_name(&self) -> Option<String> {
        let title = &self.in_language(&self.language).filter(|_| self.language != ENGLISH)?.title;
        let name = title.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")).map(|(name, _)| name);
        Some(one_line(name.unwrap_or(title), LONGEST_TITLE_BYTES))
    }
}

impl Article {
    /// `None` for a title that no article can have. A bar would make two of it in a request.
    pub fn new(language: &str, title: &str) -> Option<Self> {
        let is_forbidden = |character: char| character == '|' || character.is_control();
        ((1..=LONGEST_TITLE_BYTES).contains(&title.len()) && !title.contains(is_forbidden))
            .then(|| Self { language: language.to_owned(), title: title.to_owned() })
    }

    /// On Wikipedia itself, whichever mirror was asked, since its authors are listed there.
    pub fn link(&self) -> Option<String> {
        let mut url = Url::parse(&format!("https://{}.wikipedia.org/wiki", self.language)).ok()?;
        url.path_segments_mut().ok()?.extend(self.title.replace(' ', "_").split('/'));
        Some(url.into())
    }
}

/// The address of the Wikipedia in a language. `None` if the `english` one's has no place for another.
pub fn site(english: &str, language: &str) -> Option<String> {
    if language == ENGLISH {
        return Some(english.to_owned());
    }
    let by_host = english.split_once("://").and_then(|(scheme, rest)| Some((scheme, rest.strip_prefix("en.")?)));
    (by_host.map(|(scheme, rest)| format!("{scheme}://{language}.{rest}")))
        .or_else(|| Some(format!("{}/{language}", english.strip_suffix("/en").filter(|rest| !rest.ends_with('/'))?)))
}

#[cfg(test)]
mod tests {
    use super::site;

    #[test]
    fn another_language_takes_the_place_of_english() {
        assert_eq!(site("https://en.wikipedia.org", "de").unwrap(), "https://de.wikipedia.org");
        assert_eq!(site("http://mirror.example/wiki/en", "ja").unwrap(), "http://mirror.example/wiki/ja");
        assert_eq!([site("https://encyclopedia.example/open", "de"), site("http://en", "de")], [None, None]);
    }
}
