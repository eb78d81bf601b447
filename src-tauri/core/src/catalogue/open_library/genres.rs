//! Genres from a work's subjects, which are free text in any language and mostly name topics, prizes and shelves.

use std::cmp::Reverse;

use crate::protocol::work::slug;

const MOST: usize = 4;
/// Each with the subjects that mean it.
const GENRES: [(&str, &[&str]); 28] = [
    ("Science fiction", &["science-fiction", "american-science-fiction", "english-science-fiction"]),
    ("Fantasy", &["fantasy", "fantasy-fiction", "english-fantasy-fiction", "american-fantasy-fiction"]),
    ("Mystery", &["mystery", "mystery-detective", "mystery-fiction", "detective-and-mystery-stories"]),
    ("Crime", &["crime", "crime-fiction", "true-crime"]),
    ("Thriller", &["thriller", "thrillers", "suspense", "suspense-fiction"]),
    ("Horror", &["horror", "horror-fiction", "horror-tales", "horror-stories", "ghost-stories"]),
    ("Romance", &["romance", "romance-fiction", "love-stories"]),
    ("Historical fiction", &["historical", "historical-fiction"]),
    ("Adventure", &["adventure", "action-adventure", "adventure-stories", "adventure-fiction"]),
    ("Dystopia", &["dystopian", "dystopias"]),
    ("Literary fiction", &["literary", "literary-fiction"]),
    ("Classics", &["classics", "classic-literature"]),
    ("Humour", &["humor", "humour", "humorous", "humorous-stories", "satire"]),
    ("Children’s", &["juvenile-fiction", "childrens-fiction", "childrens-stories", "childrens-literature"]),
    ("Young adult", &["young-adult", "young-adult-fiction"]),
    ("Comics", &["comics-graphic-novels", "graphic-novels", "comic-books", "manga"]),
    ("Short stories", &["short-stories", "short-stories-single-author"]),
    ("Poetry", &["poetry", "american-poetry", "english-poetry"]),
    ("Drama", &["drama", "plays"]),
    ("Essays", &["essays"]),
    ("Biography", &["biography", "biography-autobiography", "autobiography", "memoir", "memoirs"]),
    ("History", &["history", "world-history"]),
    ("Philosophy", &["philosophy"]),
    ("Psychology", &["psychology"]),
    ("Science", &["science", "popular-science"]),
    ("Business", &["business", "business-economics", "economics"]),
    ("Self-help", &["self-help"]),
    ("Cooking", &["cooking", "cookbooks", "cookery"]),
];

/// The most often named first. One that is named far less often is a stray, such as an adaptation's.
pub fn genres<'a>(subjects: impl Iterator<Item = &'a str>) -> Vec<String> {
    let parts: Vec<String> = subjects.flat_map(|subject| subject.split([',', '/'])).map(slug).collect();
    let count = |meaning: &[&str]| parts.iter().filter(|part| meaning.contains(&part.as_str())).count();
    let mut counted = GENRES.map(|(genre, meaning)| (count(meaning), genre));
    counted.sort_by_key(|(count, _)| Reverse(*count));
    let least = counted[0].0 / 3;
    counted.iter().filter(|(count, _)| *count > least).take(MOST).map(|(_, genre)| (*genre).to_owned()).collect()
}
