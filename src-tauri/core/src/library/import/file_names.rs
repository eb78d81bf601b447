//! What a file's name says. A name is the path within the import, with `/` between its parts.

use super::FilePurpose;

/// Those of Letterboxd's export and of backups of Trakt.
const INNER_FOLDERS: [&str; 13] = [
    "likes",
    "lists",
    "orphaned",
    "deleted",
    "ratings",
    "watched",
    "watchlist",
    "history",
    "comments",
    "collection",
    "notes",
    "hidden",
    "user",
];

/// Without its folders.
pub fn last_part(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or(name)
}

/// Without its folders and its extension.
pub fn stem(name: &str) -> &str {
    let name = last_part(name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

pub fn has_extension(name: &str, extensions: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// The folder of the export that it is part of. Exports of one service that are given together differ in it.
pub fn export_of(name: &str) -> &str {
    let folders = name[..name.len() - last_part(name).len()].split_inclusive('/');
    let is_outer = |folder: &&str| !INNER_FOLDERS.contains(&folder.to_lowercase().trim_end_matches('/'));
    &name[..folders.take_while(is_outer).map(str::len).sum()]
}

/// In lower case, from the export's own folder down.
pub fn within_export(name: &str) -> String {
    name[export_of(name).len()..].to_lowercase()
}

/// Of its stem, in lower case, without what a browser or a file manager adds to a copy.
pub fn words(name: &str) -> Vec<String> {
    let words = stem(name).split(|sign: char| !sign.is_alphabetic()).map(str::to_lowercase);
    words.filter(|word| !matches!(&**word, "" | "copy" | "of" | "letterboxd")).collect()
}

/// "Not watched" and "to be watched" also have that word, so it counts only alone.
pub fn purpose(name: &str) -> Option<FilePurpose> {
    match &*words(name).concat() {
        "films" if within_export(name).starts_with("likes/") => Some(FilePurpose::Liked),
        "likes" | "liked" | "likesfilms" | "likedfilms" => Some(FilePurpose::Liked),
        "watched" => Some(FilePurpose::Watched),
        words => words.contains("watchlist").then_some(FilePurpose::Watchlist),
    }
}

/// For a list that has no other. Matinee's own are written as `NAME-list-SLUG.csv`.
pub fn list_name(name: &str) -> String {
    let stem = stem(name);
    let words = stem.split_once("-list-").map_or(stem, |(_, slug)| slug).replace(['-', '_'], " ");
    let mut letters = words.trim().chars();
    letters.next().map_or_else(|| "List".to_owned(), |first| first.to_uppercase().chain(letters).collect())
}
