//! Which reviews are of one film, when they name it by different ids or only by title and year.
//!
//! Anyone can publish a review that ties two ids together, or invents a namesake. So what only strangers say
//! brings reviews onto a page, and never into the ratings of the user's network.

use std::collections::HashMap;

use nostr::PublicKey;

use super::reviews_by_keys;
use crate::{
    Result,
    catalogue::Works,
    follows::Network,
    protocol::{film::Film, review::Subject},
    view::Lens,
};

pub struct Sameness {
    /// By the catalogue and the user's network.
    sure: Claim,
    /// With what strangers say as well.
    hearsay: Claim,
}

struct Claim {
    film: Film,
    /// Another film has its title and year, so those alone name neither.
    has_namesake: bool,
}

impl Sameness {
    pub fn of(catalogue: &Works, lens: &Lens, network: &Network, film: &Film) -> Result<Self> {
        let mut sure = catalogue.known(film).map_or_else(|| film.clone(), |facts| facts.film.filled_from(film));
        let (mut hearsay, mut claimed) = (sure.clone(), Vec::new());
        // What one round learns, such as a TMDB id, finds more in the next.
        for _ in 0..3 {
            let named = |(author, subject): (PublicKey, Subject)| {
                if let Subject::Film(film) = subject { Some((author, film)) } else { None }
            };
            let found = reviews_by_keys(lens, network, &[sure.keys(), hearsay.keys()].concat())?;
            claimed =
                found.into_iter().filter_map(|(cached, review)| named((cached.event.pubkey, review.subject))).collect();
            let listed: Vec<Film> = catalogue.namesakes(&hearsay).into_iter().map(|facts| facts.film).collect();
            let trusted = claimed.iter().filter(|(author, _)| network.weight(author).is_some()).map(|(_, film)| film);
            let before = hearsay.keys();
            sure = completed(&sure, listed.iter().chain(trusted));
            hearsay = completed(&sure, claimed.iter().map(|(_, film)| film));
            if hearsay.keys() == before {
                break;
            }
        }
        let claim = |film: Film, all: bool| {
            let others = claimed
                .iter()
                .filter(|(author, _)| all || network.weight(author).is_some())
                .map(|(_, other)| other.clone());
            let mut others = others.chain(catalogue.namesakes(&film).into_iter().map(|facts| facts.film));
            Claim {
                has_namesake: film.has_id()
                    && others.any(|other| other.title_key() == film.title_key() && other.differs_from(&film)),
                film,
            }
        };
        Ok(Self { sure: claim(sure, false), hearsay: claim(hearsay, true) })
    }

    pub fn film(&self) -> &Film {
        &self.hearsay.film
    }

    pub fn keys(&self) -> Vec<String> {
        [self.sure.film.keys(), self.hearsay.film.keys()].concat()
    }

    pub fn surely_holds(&self, other: &Film) -> bool {
        self.sure.holds(other)
    }

    pub fn may_hold(&self, other: &Film) -> bool {
        self.hearsay.holds(other)
    }
}

impl Claim {
    fn holds(&self, other: &Film) -> bool {
        match other.has_id() {
            true => self.film.shares_id(other),
            false => !self.has_namesake && other.title_key().is_some() && other.title_key() == self.film.title_key(),
        }
    }
}

/// The film, with what most of the others that are the same film say of its missing ids, title and year.
fn completed<'a>(film: &Film, others: impl Iterator<Item = &'a Film>) -> Film {
    let mut votes: HashMap<&Film, usize> = HashMap::new();
    others.filter(|other| other.has_id()).for_each(|other| *votes.entry(other).or_default() += 1);
    let mut others: Vec<(&Film, usize)> = votes.into_iter().collect();
    others.sort_by_key(|(other, votes)| (std::cmp::Reverse(*votes), other.keys()));
    let mut film = film.clone();
    if !film.has_id() {
        let named: Vec<&Film> =
            others.iter().map(|(other, _)| *other).filter(|other| other.title_key() == film.title_key()).collect();
        match named.first() {
            Some(first) if named.iter().all(|other| !other.differs_from(first)) => film = film.filled_from(first),
            _ => return film,
        }
    }
    for (other, _) in others {
        if film.shares_id(other) {
            film = film.filled_from(other);
        }
    }
    film
}
