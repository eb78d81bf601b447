//! From what the user types or pastes to the films that they may mean.

use tokio_util::sync::CancellationToken;

use super::{Facts, FilmView, Works};
use crate::{
    Code, Failure, Result,
    failure::holds_secret_key,
    protocol::film::{Film, slug},
    sync::lock,
};

pub const FOUND: usize = 12;
const MAX_TYPED_CHARACTERS: usize = 300;

impl Works {
    /// Asks the catalogues, by a title or by an IMDb, TMDB or Letterboxd link. `None` if a later search has overtaken it.
    pub async fn find(&self, typed: &str) -> Result<Option<Vec<FilmView>>> {
        let token = CancellationToken::new();
        std::mem::replace(&mut *lock(&self.searching), token.clone()).cancel();
        let Some(found) = token.run_until_cancelled(self.ask_for(checked(typed)?)).await else { return Ok(None) };
        found?
            .into_iter()
            .take(FOUND)
            .map(|facts| self.view_of(facts, &Film::default()))
            .collect::<Result<_>>()
            .map(Some)
    }

    async fn ask_for(&self, typed: &str) -> Result<Vec<Facts>> {
        let mut film = Film::default();
        if film.add_reference(typed) {
            // The id is enough to review it by, whatever the catalogues say.
            let _ = self.look_up(std::slice::from_ref(&film)).await;
            let known = self.known(&film).unwrap_or_default();
            return Ok(vec![Facts { film: known.film.filled_from(&film), ..known }]);
        }
        let link = url::Url::parse(typed)
            .ok()
            .filter(url::Url::has_host)
            .or_else(|| url::Url::parse(&format!("https://{typed}")).ok());
        match link.as_ref().map(|link| (link.host_str().unwrap_or_default().trim_start_matches("www."), link)) {
            Some(("letterboxd.com", link)) => {
                let name = link.path_segments().and_then(|parts| parts.skip_while(|part| *part != "film").nth(1));
                let found = self
                    .by_letterboxd_slug(name.ok_or_else(|| Failure::invalid("That Letterboxd link is not a film’s."))?)
                    .await?;
                let unknown = || {
                    Failure::new(Code::NotFound, "Wikidata does not know that Letterboxd link. Type the film’s title.")
                };
                Some(found).filter(|found| !found.is_empty()).ok_or_else(unknown)
            }
            Some(("boxd.it", _)) => Err(Failure::invalid(
                "That is a short link. Open it in your browser, and paste the address that it leads to.",
            )),
            _ if typed.contains("://") => Err(Failure::invalid("That is not a film’s IMDb, TMDB or Letterboxd link.")),
            _ if !typed.contains(char::is_alphanumeric) => Ok(Vec::new()),
            _ => {
                let (title, year) = split_year(typed);
                let mut found = self.search_catalogues(title).await?;
                found.sort_by_key(|facts| {
                    (
                        year.is_some() && facts.film.year != year,
                        facts.film.title.as_deref().map(slug) != Some(slug(title)),
                    )
                });
                Ok(found)
            }
        }
    }
}

pub fn checked(typed: &str) -> Result<&str> {
    if holds_secret_key(typed) {
        return Err(Failure::invalid("That is a secret key. It has not been sent anywhere; keep it to yourself."));
    }
    if typed.chars().nth(MAX_TYPED_CHARACTERS).is_some() {
        return Err(Failure::invalid(format!("A title has up to {MAX_TYPED_CHARACTERS} characters.")));
    }
    Ok(typed.trim())
}

/// Only a year in brackets: "Blade Runner 2049" and "Wonder Woman 1984" are titles.
pub fn split_year(typed: &str) -> (&str, Option<u16>) {
    let split = typed
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('))
        .and_then(|(title, year)| Some((title.trim(), Some(year.parse().ok()?))));
    split.unwrap_or((typed, None))
}
