//! Finds a work by its title without asking anyone.

use super::{Library, index::FilmIndex};
use crate::{
    Result,
    catalogue::{FOUND, FilmView, checked, split_year},
    protocol::{
        Message,
        film::{Film, slug},
        kind,
        query::Query,
        review::{Review, Subject},
    },
};

impl Library<'_> {
    /// At once and offline: among the diary, the reviews seen so far, and what catalogues have told of.
    pub fn find_offline(&self, typed: &str) -> Result<Vec<FilmView>> {
        let (title, year) = split_year(checked(typed)?);
        let wanted = slug(title);
        let named = Query {
            search: Some(title.to_owned()),
            ..Query::of_kinds([kind::FILM_REVIEW, kind::LABEL, kind::FILM_NAME])
        };
        // Whole words are indexed. The newest reviews are read too, for a word that is half typed.
        let reviews = self.session.events.find(&[named], i64::MAX, 200)?.into_iter();
        let reviews =
            reviews.chain(self.session.events.find(&[Query::of_kinds([kind::FILM_REVIEW])], i64::MAX, 1000)?);
        let reviewed = reviews.filter_map(|cached| film_in(&Message::from(&cached.event)));
        let listed = self.works.seen_before(title)?.into_iter().map(|facts| facts.film);
        let own = self.open_diary()?.lines.into_iter().map(|line| line.record.film);
        let (mut index, mut ranked) = (FilmIndex::default(), Vec::new());
        for film in own.chain(listed).chain(reviewed).filter(|film| year.is_none() || film.year == year) {
            let name = slug(film.title.as_deref().unwrap_or_default());
            if format!("-{name}").contains(&format!("-{wanted}")) && index.place(&film) == ranked.len() {
                ranked.push((name != wanted, !name.starts_with(&wanted), ranked.len()));
            }
        }
        ranked.sort_unstable();
        ranked.into_iter().take(FOUND).map(|(.., place)| self.works.view(index.film(place))).collect()
    }
}

fn film_in(message: &Message) -> Option<Film> {
    if message.kind == kind::FILM_NAME {
        return Film::read(message).map(|film| Film { title: Some(message.content.clone()), ..film });
    }
    if let Subject::Film(film) = Review::read(message)?.subject { Some(film) } else { None }
}
