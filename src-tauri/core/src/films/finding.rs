//! From what the user types or pastes to the films that they may mean.

use tokio_util::sync::CancellationToken;

use super::{FilmView, Films, catalogue::Facts, index::FilmIndex};
use crate::{
    Code, Failure, Result,
    failure::holds_secret_key,
    feed::Lens,
    protocol::{
        Message,
        film::{Film, slug},
        kind,
        query::Query,
        review::{Review, Subject},
    },
    sync::lock,
};

const FOUND: usize = 12;
const MAX_TYPED_CHARACTERS: usize = 300;

impl Films<'_> {
    /// At once and offline: among the diary, the reviews seen so far, and what catalogues have told of.
    pub fn find_offline(&self, typed: &str) -> Result<Vec<FilmView>> {
        let (title, year) = split_year(checked(typed)?);
        let (wanted, lens) = (slug(title), Lens::new(self.0)?);
        let named = Query {
            search: Some(title.to_owned()),
            ..Query::of_kinds([kind::FILM_REVIEW, kind::LABEL, kind::FILM_NAME])
        };
        // Whole words are indexed. The newest reviews are read too, for a word that is half typed.
        let reviews = lens.cache.find(&[named], i64::MAX, 200)?.into_iter();
        let reviews = reviews.chain(lens.cache.find(&[Query::of_kinds([kind::FILM_REVIEW])], i64::MAX, 1000)?);
        let reviewed = reviews.filter_map(|cached| film_in(&Message::from(&cached.event)));
        let listed = self.seen_before(title)?.into_iter().map(|facts| facts.film);
        let own = self.open_diary()?.lines.into_iter().map(|line| line.record.film);
        let (mut index, mut ranked) = (FilmIndex::default(), Vec::new());
        for film in own.chain(listed).chain(reviewed).filter(|film| year.is_none() || film.year == year) {
            let name = slug(film.title.as_deref().unwrap_or_default());
            if format!("-{name}").contains(&format!("-{wanted}")) && index.place(&film) == ranked.len() {
                ranked.push((name != wanted, !name.starts_with(&wanted), ranked.len()));
            }
        }
        ranked.sort_unstable();
        ranked.into_iter().take(FOUND).map(|(.., place)| self.view(index.film(place))).collect()
    }

    /// Asks the catalogues, by a title or by an IMDb, TMDB or Letterboxd link. `None` if a later search has overtaken it.
    pub async fn find(&self, typed: &str) -> Result<Option<Vec<FilmView>>> {
        let token = CancellationToken::new();
        std::mem::replace(&mut *lock(&self.0.0.catalogue.searching), token.clone()).cancel();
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

fn checked(typed: &str) -> Result<&str> {
    if holds_secret_key(typed) {
        return Err(Failure::invalid("That is a secret key. It has not been sent anywhere; keep it to yourself."));
    }
    if typed.chars().nth(MAX_TYPED_CHARACTERS).is_some() {
        return Err(Failure::invalid(format!("A title has up to {MAX_TYPED_CHARACTERS} characters.")));
    }
    Ok(typed.trim())
}

/// Only a year in brackets: "Blade Runner 2049" and "Wonder Woman 1984" are titles.
fn split_year(typed: &str) -> (&str, Option<u16>) {
    let split = typed
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('))
        .and_then(|(title, year)| Some((title.trim(), Some(year.parse().ok()?))));
    split.unwrap_or((typed, None))
}

fn film_in(message: &Message) -> Option<Film> {
    if message.kind == kind::FILM_NAME {
        return Film::read(message).map(|film| Film { title: Some(message.content.clone()), ..film });
    }
    if let Subject::Film(film) = Review::read(message)?.subject { Some(film) } else { None }
}
