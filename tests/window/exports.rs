//! Small exports to drop on the window.

use std::path::PathBuf;

use matinee_tests::zip;

use crate::desktop::Desktop;

const DIARY: &str = r#"Date,Name,Year,Letterboxd URI,Rating,Rewatch,Tags,Watched Date
2020-02-05,Metropolis,1927,https://boxd.it/1,3,,"cinema, with Mum",2020-02-01
2022-03-07,Metropolis,1927,https://boxd.it/2,4.5,Yes,home,2022-03-02
2021-06-07,Amélie,2001,https://boxd.it/3,4,,home,2021-06-06
"#;
const REVIEWS: &str = r#"Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date
2020-02-05,Metropolis,1927,https://boxd.it/1,3,,Too long by an hour.,"cinema, with Mum",2020-02-01
2022-03-07,Metropolis,1927,https://boxd.it/2,4.5,Yes,"I was wrong: the city is the star, and it needs the time.",home,2022-03-02
"#;
const RATINGS: &str = "Date,Name,Year,Letterboxd URI,Rating
2022-03-07,Metropolis,1927,https://boxd.it/metropolis,4.5
2021-06-07,Amélie,2001,https://boxd.it/amelie,4
2019-01-09,Nosferatu,1922,https://boxd.it/nosferatu,2
";
const LIST: &str = r#"Letterboxd list export v7
Date,Name,Tags,URL,Description
2023-05-01,Long nights,"winter, silent",https://boxd.it/list,For the dark half of the year.

Position,Name,Year,URL,Description
2,Metropolis,1927,https://boxd.it/metropolis,
1,Nosferatu,1922,https://boxd.it/nosferatu,Begin with this one.
"#;
const BOOKS: &str = "Book Id,Title,Author,ISBN,ISBN13,My Rating,Original Publication Year,Date Read,Date Added,Exclusive Shelf,My Review
7,Dune,Frank Herbert,,9780441013593,4,1965,2022/11/29,2020/01/01,read,Dry and good.
8,Emma,Jane Austen,,,0,1815,,2021/01/01,currently-reading,
";

/// Three films seen, one of them twice and with two reviews; one liked; one wanted; a list; and a deleted review.
pub fn letterboxd(desktop: &Desktop) -> PathBuf {
    let files = [
        ("diary.csv", DIARY),
        ("reviews.csv", REVIEWS),
        ("ratings.csv", RATINGS),
        ("likes/films.csv", "Date,Name,Year,Letterboxd URI\n2021-06-07,Amélie,2001,https://boxd.it/amelie\n"),
        ("watchlist.csv", "Date,Name,Year,Letterboxd URI\n2023-01-01,Ikiru,1952,https://boxd.it/ikiru\n"),
        ("lists/long-nights.csv", LIST),
        ("deleted/reviews.csv", &REVIEWS.replace("Metropolis", "Regretted")),
    ];
    desktop.file("letterboxd.zip", &zip(&files.map(|(name, table)| (name, table.as_bytes()))))
}

pub fn goodreads(desktop: &Desktop) -> PathBuf {
    desktop.file("goodreads.csv", BOOKS.as_bytes())
}

/// Neither its columns nor its scale show.
pub fn home_made_sheet(desktop: &Desktop) -> PathBuf {
    desktop.file("filme.csv", "Streifen;Anno;Urteil;Gedanken\nHeat;1995;4;Laut.\nRan;1985;5;Rot und gelb.\n".as_bytes())
}
