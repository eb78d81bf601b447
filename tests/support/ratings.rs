//! People who rate films, for comparing tastes.

use nostr::Event;

use crate::{author::Author, large_account::film};

/// Half stars for films 0 to 11: someone with clear likes and dislikes.
pub const TASTE: [u8; 12] = [10, 2, 9, 3, 8, 4, 10, 1, 9, 5, 8, 2];

/// A review without words, as an import publishes it.
pub fn rating(by: &Author, imdb: &str, title: &str, year: &str, half_stars: u8) -> Event {
    let (d, i, rating) = (format!("movie:{imdb}"), format!("imdb:{imdb}"), fraction(half_stars));
    by.event(34259, "", &[&["d", &d], &["i", &i], &["title", title], &["year", year], &["rating", &rating]])
}

pub fn fraction(half_stars: u8) -> String {
    (f64::from(half_stars) / 10.0).to_string()
}

/// Of "Film 0", "Film 1" and so on, from the film with the number `first`.
pub fn ratings(by: &Author, first: usize, half_stars: &[u8]) -> Vec<Event> {
    let rated = |(stars, number): (&u8, usize)| rating(by, &film(number), &format!("Film {number}"), "1999", *stars);
    half_stars.iter().zip(first..).map(rated).collect()
}

/// The user's own, as a file for `import`.
pub fn export(half_stars: &[u8]) -> Vec<u8> {
    let row = |(number, stars): (usize, &u8)| {
        format!("{number},{},,{},3,Film {number} (1999)\n", &film(number)[2..], f64::from(*stars) / 2.0)
    };
    let rows: String = half_stars.iter().enumerate().map(row).collect();
    format!("movie_id,imdb_id,tmdb_id,rating,average_rating,title\n{rows}").into()
}
