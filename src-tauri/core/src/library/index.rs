//! Tells which of many films a film is.

use std::collections::HashMap;

use crate::protocol::film::Film;

/// Each film keeps the place at which it was added.
#[derive(Default)]
pub struct FilmIndex {
    films: Vec<Film>,
    by_key: HashMap<String, Vec<usize>>,
}

impl FilmIndex {
    /// By a shared id; or by title and year, if just one film has them and no id says that it is another.
    pub fn find(&self, film: &Film) -> Option<usize> {
        let under = |key: &String| self.by_key.get(key).into_iter().flatten().copied();
        if let Some(place) = film.keys().iter().flat_map(under).find(|place| self.films[*place].shares_id(film)) {
            return Some(place);
        }
        let named: Vec<usize> = film.title_key().iter().flat_map(under).collect();
        match named[..] {
            [only] => Some(only).filter(|only| !self.films[*only].differs_from(film)),
            _ => named.into_iter().find(|place| !film.has_id() && !self.films[*place].has_id()),
        }
    }

    /// Finds the film and fills in what it adds, or adds it.
    pub fn place(&mut self, film: &Film) -> usize {
        match self.find(film) {
            Some(place) => self.learn(place, film),
            None => self.push(film),
        }
    }

    pub fn push(&mut self, film: &Film) -> usize {
        self.films.push(Film::default());
        self.learn(self.films.len() - 1, film)
    }

    pub fn film(&self, place: usize) -> &Film {
        &self.films[place]
    }

    fn learn(&mut self, place: usize, film: &Film) -> usize {
        self.films[place] = self.films[place].filled_from(film);
        for key in film.keys() {
            let places = self.by_key.entry(key).or_default();
            if !places.contains(&place) {
                places.push(place);
            }
        }
        place
    }
}
