use serde::{Deserialize, Serialize};

use crate::{Failure, Result, failure::holds_secret_key, protocol::server_address};

/// The `repository` in Cargo.toml. Empty where the build has none.
const BUILDS_CONTACT: &str = env!("CARGO_PKG_REPOSITORY");

/// Where films are looked up. It is stored, so a new field needs a default.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Catalogues {
    pub use_wikidata: bool,
    /// Wikidata asks apps for a way to reach whoever runs them. It goes only with requests for Wikidata.
    pub contact: String,
    /// An API key or a read token. While it is empty, TMDB is not contacted.
    pub tmdb_key: String,
    pub use_cinemeta: bool,
    pub wikidata_url: String,
    pub wikidata_query_url: String,
    pub tmdb_url: String,
    pub tmdb_images_url: String,
    pub cinemeta_url: String,
}

impl Default for Catalogues {
    fn default() -> Self {
        Self {
            use_wikidata: true,
            contact: String::new(),
            tmdb_key: String::new(),
            use_cinemeta: false,
            wikidata_url: "https://www.wikidata.org".into(),
            wikidata_query_url: "https://query.wikidata.org".into(),
            tmdb_url: "https://api.themoviedb.org".into(),
            tmdb_images_url: "https://image.tmdb.org/t/p".into(),
            cinemeta_url: "https://v3-cinemeta.strem.io".into(),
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

    pub(crate) fn normalised(&self) -> Result<Self> {
        let mut saved = self.clone();
        for url in [
            &mut saved.wikidata_url,
            &mut saved.wikidata_query_url,
            &mut saved.tmdb_url,
            &mut saved.tmdb_images_url,
            &mut saved.cinemeta_url,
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
