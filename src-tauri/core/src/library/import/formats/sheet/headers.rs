//! What the names of a sheet's columns say: beyond doubt, or enough for a proposal.

use std::collections::HashSet;

use crate::{
    library::import::{
        ColumnMapping, ColumnRole as Role, cells,
        tables::{Header, Layout, Table},
        title_types,
    },
    protocol::work::Medium,
};

const WATCH_DATES: [&str; 4] = ["watcheddate", "datewatched", "watchedon", "watchedat"];
/// The header's keys that need no question. Of two for one role, the earlier wins.
const PLAIN: [(Role, &[&str]); 13] = [
    (Role::Title, &["name", "title", "originaltitle"]),
    (Role::Year, &["year"]),
    (Role::Imdb, &["const", "imdbid"]),
    (Role::Tmdb, &["tmdbid"]),
    (Role::Letterboxd, &["letterboxduri"]),
    (Role::Rating, &["yourrating", "yourated", "myrating", "rating10", "rating"]),
    (Role::Watched, &WATCH_DATES),
    (Role::Rated, &["daterated", "date", "created"]),
    (Role::Text, &["review", "myreview"]),
    (Role::Tags, &["tags"]),
    (Role::Rewatch, &["rewatch"]),
    (Role::Liked, &["liked"]),
    (Role::Type, &["titletype"]),
];
/// Keys that are worth a proposal, with spaces between them.
const LIKELY: [(Role, &str); 15] = [
    (
        Role::Title,
        "film movie filmtitle movietitle filmname moviename book booktitle show series titel filmtitel titre",
    ),
    (Role::Title, "titulo titolo pelicula filme tytul название фильм 片名 标题 电影 タイトル 제목"),
    (Role::Year, "releaseyear released jahr annee ano anno jaar rok год 年份 年"),
    (Role::Imdb, "imdb imdblink imdburl"),
    (Role::Tmdb, "tmdb"),
    (Role::Isbn, "isbn13 isbn isbn10"),
    (
        Role::Rating,
        "myscore score stars grade points bewertung wertung sterne nota voto puntuacion ocena оценка 评分 評価",
    ),
    (Role::Watched, "watched seen seenon dateseen viewed dateread read finished datefinished when gesehen gesehenam"),
    (Role::Watched, "datum fecha data vule дата 日期 日付"),
    (Role::Rated, "ratedon ratedat rated added dateadded"),
    (Role::Text, "comment comments thoughts opinion text kritik kommentar critique avis comentario отзыв 短评 感想"),
    (Role::Note, "notes note memo notizen"),
    (Role::Liked, "like favourite favorite loved"),
    (Role::Author, "author authors autor auteur autore автор 作者 著者"),
    (Role::Tags, "tag labels keywords"),
];
/// As Letterboxd's help spells them. No other program does so by chance.
const LETTERBOXD_NAMES: [&str; 5] = ["LetterboxdURI", "tmdbID", "imdbID", "Rating10", "WatchedDate"];

/// Whether it has the format that Letterboxd imports, which Matinee also writes.
pub fn is_for_letterboxd(header: &Header) -> bool {
    header.names.iter().any(|name| LETTERBOXD_NAMES.iter().any(|known| name.eq_ignore_ascii_case(known)))
}

/// Whether it names films and says something of them, in words that leave no doubt.
pub fn is_plain(header: &Header) -> bool {
    let has = |role| PLAIN.iter().any(|(own, keys)| *own == role && header.has_any(keys));
    let is_letterboxds = is_for_letterboxd(header);
    let names_films = has(Role::Imdb) || has(Role::Tmdb) || (has(Role::Title) && (has(Role::Year) || is_letterboxds));
    let says_more = [Role::Rating, Role::Text, Role::Watched].into_iter().any(has);
    let is_known = |key: &String| {
        matches!(&**key, "" | "position" | "directors") || PLAIN.iter().any(|(_, keys)| keys.contains(&&**key))
    };
    let may_be_books = header.has_any(&["author", "authors", "isbn", "isbn13"]);
    names_films && !may_be_books && (says_more || (is_letterboxds && header.keys().iter().all(is_known)))
}

/// Of a table in no known format. `None` for what is no text, or is a program's data.
pub fn layout(text: &str) -> Option<Layout> {
    let is_binary = text.chars().take(1000).any(|sign| sign.is_control() && !matches!(sign, '\n' | '\t' | '\u{1A}'));
    if is_binary || text.trim_start().starts_with(['{', '[', '<']) {
        return None;
    }
    let known_roles = |header: &Header| roles(header, true).into_iter().flatten().collect::<Vec<_>>();
    let is_header = |roles: &Vec<Role>| roles.len() > 1 && roles.iter().any(|role| role.names_work());
    let found = Layout::find(text, |header| Some(known_roles(header)).filter(is_header));
    found.map(|(layout, _)| layout).or_else(|| Layout::by_shape(text, |header| !known_roles(header).is_empty()))
}

/// For a plain header, only what is beyond doubt.
pub fn propose(table: &Table) -> ColumnMapping {
    let header = &table.header;
    let mut roles = roles(header, !is_plain(header));
    // These names may mean anything, so their cells must show it.
    let are_all = |position, is_known: fn(&str) -> bool| {
        let values: HashSet<&str> = table.column(Some(position)).collect();
        values.iter().any(|value| !value.is_empty()) && values.iter().all(|value| value.is_empty() || is_known(value))
    };
    for (position, key) in header.keys().iter().enumerate() {
        let role = match &**key {
            "type" | "medium" | "kind" | "typ" if are_all(position, |cell| title_types::read(cell).is_some()) => {
                Role::Type
            }
            "status" | "shelf" if are_all(position, |cell| cells::progress(cell).is_some()) => Role::Status,
            "watched" | "seen" | "read" if are_all(position, |cell| super::status(cell).is_some()) => Role::Status,
            _ => continue,
        };
        roles[position] = Some(role).filter(|role| !roles.contains(&Some(*role)));
    }
    let is_of_books = roles.contains(&Some(Role::Isbn)) || roles.contains(&Some(Role::Author));
    ColumnMapping { medium: if is_of_books { Medium::Book } else { Medium::Film }, roles }
}

fn roles(header: &Header, with_likely: bool) -> Vec<Option<Role>> {
    let plain = PLAIN.iter().flat_map(|(role, keys)| keys.iter().map(move |key| (*role, *key)));
    let likely = LIKELY.iter().flat_map(|(role, keys)| keys.split(' ').map(move |key| (*role, key)));
    // In a sheet that is asked about, a bare date is more often a viewing's.
    let date = with_likely.then_some((Role::Watched, "date")).filter(|_| !header.has_any(&WATCH_DATES));
    let mut roles = vec![None; header.names.len()];
    for (role, key) in date.into_iter().chain(plain).chain(likely.filter(|_| with_likely)) {
        let position = header.position(key).filter(|position| roles[*position].is_none());
        if let Some(position) = position.filter(|_| !roles.contains(&Some(role))) {
            roles[position] = Some(role);
        }
    }
    roles
}
