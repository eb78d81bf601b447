use serde::{Deserialize, Serialize};

use crate::{Failure, Result, failure::holds_secret_key, protocol::server_address};

/// The `repository` in Cargo.toml. Empty where the build has none.
const BUILDS_CONTACT: &str = env!("CARGO_PKG_REPOSITORY");

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CatalogueName {
    Wikidata,
    Wikipedia,
    Tmdb,
    Cinemeta,
    Tvmaze,
    OpenLibrary,
}

impl std::fmt::Display for CatalogueName {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Self::Wikidata => "Wikidata",
            Self::Wikipedia => "Wikipedia",
            Self::Tmdb => "TMDB",
            Self::Cinemeta => "Cinemeta",
            Self::Tvmaze => "TVmaze",
            Self::OpenLibrary => "Open Library",
        })
    }
}

/// Where works are looked up. It is stored, so a new field needs a default.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Catalogues {
    /// The user's one choice about all of them, or `None` while they have not made it.
    #[serde(default)]
    pub are_on: Option<bool>,
    /// Of titles and articles, as Wikipedia's addresses name it: `de`, `pt`. While it is empty, the system's is used.
    #[serde(default)]
    pub language: String,
    pub use_wikidata: bool,
    /// Wikidata asks apps for a way to reach whoever runs them. It goes only to Wikidata and Wikipedia.
    pub contact: String,
    /// An API key or a read token. While it is empty, TMDB is not contacted.
    pub tmdb_key: String,
    pub use_cinemeta: bool,
    pub wikidata_url: String,
    pub wikidata_query_url: String,
    pub tmdb_url: String,
    pub tmdb_images_url: String,
    pub cinemeta_url: String,
    #[serde(default = "wikipedia_url")]
    pub wikipedia_url: String,
    #[serde(default = "tvmaze_url")]
    pub tvmaze_url: String,
    #[serde(default = "open_library_url")]
    pub open_library_url: String,
    #[serde(default = "open_library_covers_url")]
    pub open_library_covers_url: String,
}

fn wikipedia_url() -> String {
    "https://en.wikipedia.org".into()
}

fn tvmaze_url() -> String {
    "https://api.tvmaze.com".into()
}

fn open_library_url() -> String {
    "https://openlibrary.org".into()
}

fn open_library_covers_url() -> String {
    "https://covers.openlibrary.org".into()
}

impl Default for Catalogues {
    fn default() -> Self {
        Self {
            are_on: None,
            language: String::new(),
            use_wikidata: true,
            contact: String::new(),
            tmdb_key: String::new(),
            use_cinemeta: false,
            wikidata_url: "https://www.wikidata.org".into(),
            wikidata_query_url: "https://query.wikidata.org".into(),
            tmdb_url: "https://api.themoviedb.org".into(),
            tmdb_images_url: "https://image.tmdb.org/t/p".into(),
            cinemeta_url: "https://v3-cinemeta.strem.io".into(),
            wikipedia_url: wikipedia_url(),
            tvmaze_url: tvmaze_url(),
            open_library_url: open_library_url(),
            open_library_covers_url: open_library_covers_url(),
        }
    }
}

impl Catalogues {
    /// Whether Wikidata is given an email or web address, without which it allows ten requests a minute.
    pub fn has_contact(&self) -> bool {
        self.contact_sent().is_some_and(is_address)
    }

    pub(crate) fn contact_sent(&self) -> Option<&str> {
        best_contact([&self.contact, BUILDS_CONTACT])
    }

    /// Those that pictures may come from. The user has chosen them, so they may be on a private network.
    pub(crate) fn picture_servers(self) -> [String; 5] {
        [self.tmdb_images_url, self.cinemeta_url, self.wikipedia_url, self.tvmaze_url, self.open_library_covers_url]
    }

    pub(crate) fn normalised(&self) -> Result<Self> {
        let mut saved = self.clone();
        for url in [
            &mut saved.wikidata_url,
            &mut saved.wikidata_query_url,
            &mut saved.tmdb_url,
            &mut saved.tmdb_images_url,
            &mut saved.cinemeta_url,
            &mut saved.wikipedia_url,
            &mut saved.tvmaze_url,
            &mut saved.open_library_url,
            &mut saved.open_library_covers_url,
        ] {
            let wrong = |_| {
                Failure::invalid(format!(
                    "“{url}” is not a web address. It should look like https://catalogue.example."
                ))
            };
            *url = server_address::media_server(url).map_err(wrong)?;
        }
        // Both go into headers.
        for (text, what) in [(&mut saved.tmdb_key, "The TMDB key"), (&mut saved.contact, "The contact")] {
            *text = text.trim().to_owned();
            if text.len() > 1000 || !text.bytes().all(|byte| byte.is_ascii_graphic()) || holds_secret_key(text) {
                return Err(Failure::invalid(format!(
                    "{what} must be one word of plain characters, and not your Nostr key."
                )));
            }
        }
        saved.language = saved.language.trim().to_lowercase();
        // It goes into an address and a query.
        let is_code = |part: &str| (2..=9).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_lowercase());
        if saved.language.len() > 20 || !(saved.language.is_empty() || saved.language.split('-').all(is_code)) {
            return Err(Failure::invalid("Give the language as its code, such as de, pt or ja."));
        }
        Ok(saved)
    }
}

/// The first that is an address, or else whatever has been given.
fn best_contact(contacts: [&str; 2]) -> Option<&str> {
    contacts.into_iter().filter(|contact| !contact.is_empty()).min_by_key(|contact| !is_address(contact))
}

fn is_address(contact: &str) -> bool {
    let is_email = contact.split_once('@').is_some_and(|(name, domain)| !name.is_empty() && domain.contains('.'));
    is_email || url::Url::parse(contact).is_ok_and(|url| matches!(url.scheme(), "http" | "https"))
}

#[cfg(test)]
mod tests {
    use super::best_contact;

    #[test]
    fn the_users_contact_comes_before_the_builds_and_none_is_made_up() {
        let (own, builds) = ("me@mail.example", "https://code.example/matinee");
        assert_eq!(best_contact([own, builds]), Some(own));
        assert_eq!([best_contact(["", builds]), best_contact(["me", builds])], [Some(builds); 2]);
        assert_eq!([best_contact(["me", ""]), best_contact(["", ""])], [Some("me"), None]);
    }
}
