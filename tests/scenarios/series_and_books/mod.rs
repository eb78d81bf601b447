//! Reviews of series and books, and the forms in which other apps review any medium.

mod editions;
mod reading;
mod replacing;
mod upgrading;
mod writing;

use matinee_core::{Medium, Work};
use matinee_tests::author::Author;
use nostr::Event;

const TWILIGHT_ZONE: &str = "tt0052520";
const DUNE: &str = "9780441172719";
const DUNE_IN_10_DIGITS: &str = "0441172717";

fn work(medium: Medium, reference: &str) -> Work {
    Work::from_typed(medium, "", "", [reference]).unwrap()
}

fn bookstr(by: &Author, isbn: &str, rating: &str, text: &str) -> Event {
    by.event(31985, text, &[&["d", &format!("isbn:{isbn}")], &["k", "isbn"], &["rating", rating]])
}

/// `sort` is `movie` or `tv`. It gives 6 of 10.
fn x2nostr(by: &Author, sort: &str, imdb: &str, text: &str) -> Event {
    let id = format!("omdb:{imdb}");
    let ratings: &[&[&str]] = &[&["rating", "0.6"], &["rating/value", "6"], &["rating/max", "10"]];
    by.event(
        31985,
        text,
        &[&[&["d", &id][..], &["k", sort], &["i", &id, "movie"], &["title", "A title"]], ratings].concat(),
    )
}

/// It gives three stars.
fn amethyst(by: &Author, mark: &str, identifier: &str, text: &str) -> Event {
    by.event(34259, text, &[&["d", identifier], &["m", mark], &["rating", "0.600"], &["s", "3"]])
}
