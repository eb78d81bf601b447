//! What a row's type means. Types are compared as slugs without their dashes.

use crate::protocol::work::{Medium, slug};

/// In IMDb's old and new English, and in the languages of its site. A film's type is known whole.
const FILMS: [&str; 38] = [
    "movie",
    "featurefilm",
    "film",
    "filme",
    "pelicula",
    "tvmovie",
    "telefilm",
    "filmtv",
    "tvfilm",
    "fernsehfilm",
    "peliculadetv",
    "peliculaparatv",
    "filmeparatv",
    "filmeparatelevisao",
    "filmperlatv",
    "short",
    "shortfilm",
    "tvshort",
    "kurzfilm",
    "courtmetrage",
    "corto",
    "cortometraje",
    "cortometraggio",
    "curta",
    "curtametragem",
    "video",
    "documentary",
    "tvspecial",
    "fernsehspecial",
    "specialetv",
    "especialdetv",
    "emissionspeciale",
    "spielfilm",
    "longmetrage",
    "फिल्म",
    "फ़िल्म",
    "टीवीफ़िल्म",
    "शॉर्ट",
];

const SERIES: [&str; 7] = ["tv", "show", "shows", "tvshow", "tvshows", "anime", "television"];
const BOOKS: [&str; 10] = ["book", "books", "novel", "ebook", "audiobook", "buch", "livre", "libro", "livro", "boek"];
/// The others are known by a part.
const SERIES_PARTS: [&str; 2] = ["serie", "सीरीज"];
const EPISODE_PARTS: [&str; 4] = ["episod", "folge", "pilot", "एपिसोड"];
const OTHER_PARTS: [&str; 12] =
    ["podcast", "game", "spiel", "jeu", "juego", "gioco", "jogo", "music", "musik", "clip", "गेम", "पॉडकास्ट"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TitleType {
    Work(Medium),
    Episode,
    /// A game, a podcast or the like.
    Other,
}

/// `None` for a type that is not known.
pub fn read(name: &str) -> Option<TitleType> {
    let bare = |name: &str| slug(name).replace('-', "");
    let name = bare(name);
    let is_one_of = |names: &[&str]| names.iter().any(|known| bare(known) == name);
    let has_one_of = |parts: &[&str]| parts.iter().any(|part| name.contains(&bare(part)));
    if is_one_of(&FILMS) || is_one_of(&["movies", "films"]) {
        Some(TitleType::Work(Medium::Film))
    } else if is_one_of(&BOOKS) {
        Some(TitleType::Work(Medium::Book))
    } else if has_one_of(&OTHER_PARTS) {
        Some(TitleType::Other)
    } else if has_one_of(&EPISODE_PARTS) {
        Some(TitleType::Episode)
    } else {
        (is_one_of(&SERIES) || has_one_of(&SERIES_PARTS)).then_some(TitleType::Work(Medium::Series))
    }
}
