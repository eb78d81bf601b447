//! What films and series share on the wire.

use super::{film::parse_year, marks::marked_id};
use crate::protocol::{
    Message, kind,
    query::Query,
    stars::Stars,
    work::{Medium, Scheme, Work},
};

/// How one of the two is told from the other.
pub struct Screen {
    pub medium: Medium,
    /// Its name in the `m` tag, in TMDB's ids and in x2nostr's `k` tag.
    pub name: &'static str,
    /// Every mark that is read.
    pub marks: &'static [&'static str],
}

impl Screen {
    pub fn write(&self, work: &Work, stars: Option<Stars>, has_text: bool, message: &mut Message) {
        if has_text {
            message.tag(&["c", "true"]);
        }
        // `s` overrides `rating` in other clients, and cannot hold a half.
        if let Some(whole) = stars.and_then(Stars::whole) {
            message.tag(&["s", &whole.to_string()]);
        }
        // Pollerama takes whatever is marked `movie` for an IMDb id.
        if self.medium != Medium::Film || work.id(Scheme::Imdb).is_some() {
            message.tag(&["m", self.name]);
        }
        for id in self.external_ids(work) {
            message.tag(&["i", &id]);
        }
        work.write_name(message);
    }

    pub fn read(&self, message: &Message) -> Option<Work> {
        let mut work = Work::from_tags(self.medium, message);
        if message.kind == kind::BOOK_REVIEW {
            // x2nostr's form. Its "OMDb id" is IMDb's.
            let identifier = message.value("d").filter(|_| message.value("k") == Some(self.name))?;
            work.add_reference(identifier.trim_start_matches("omdb:"));
        } else {
            let reference = marked_id(message, self.marks)?;
            if !work.add_reference(reference) {
                work.add_reference(&reference.replace("tmdb:", &format!("tmdb:{}:", self.name)));
            }
            if let Some((name, year)) = reference.strip_prefix("title:").and_then(|rest| rest.rsplit_once(':')) {
                work.title = work.title.or_else(|| Some(name.replace('-', " ")));
                work.year = work.year.or(parse_year(year));
            }
        }
        work.identifier().map(|_| work)
    }

    /// `spellings` are the starts of other clients' `d` tags, before an IMDb id.
    pub fn queries(&self, work: &Work, spellings: &[&str]) -> Vec<Query> {
        let elsewhere = spellings.iter().filter_map(|start| Some(format!("{start}{}", work.id(Scheme::Imdb)?)));
        vec![
            Query::of_kinds(Medium::review_kinds()).tag("d", work.keys().into_iter().chain(elsewhere)),
            Query::of_kinds([kind::FILM_REVIEW]).tag("i", self.external_ids(work)),
        ]
    }

    /// The values of its `i` tags (NIP-73).
    fn external_ids(&self, work: &Work) -> impl Iterator<Item = String> {
        let named = |scheme, prefix: &str| Some(format!("{prefix}:{}", work.id(scheme)?));
        let on_tmdb = named(Scheme::Tmdb, &format!("tmdb:{}", self.name));
        [named(Scheme::Imdb, "imdb"), on_tmdb, named(Scheme::Tvmaze, "tvmaze")].into_iter().flatten()
    }
}
