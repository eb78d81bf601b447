//! The numbers of a year, and of all time.

use matinee_core::{Medium, Ranking, WorkStatus, Year};

use super::{DIARY, RATINGS, REVIEWS, add, film, form};
use crate::user::User;

pub const GOODREADS: &str =
    "Book Id,Title,Author,ISBN13,My Rating,Original Publication Year,Date Read,Date Added,Exclusive Shelf\n";

pub fn ranked(ranking: &Ranking) -> Vec<(&str, u32)> {
    ranking.top.iter().map(|one| (one.name.as_str(), one.works)).collect()
}

/// Each month or year that has anything, with its viewings and its episodes.
pub fn timeline(year: &Year) -> Vec<(u16, u32, u32)> {
    let periods = year.timeline.iter().map(|period| (period.number, period.viewings, period.episodes));
    periods.filter(|(_, viewings, episodes)| viewings + episodes > 0).collect()
}

#[tokio::test]
async fn all_time_has_each_work_once_and_what_has_no_day() {
    let user = User::new(&[], &[]).await;
    let diary = "2020-02-05,Metropolis,1927,,3,,,2020-02-01\n2023-03-07,Metropolis,1927,,4.5,Yes,,2023-03-02\n\
        2023-03-09,Ran,1985,,4.5,,,2023-03-08\n";
    let review = "2023-06-01,Ran,1985,,,,Written from memory.,,\n";
    let rating = "2019-01-09,Nosferatu,1922,,2\n";
    add(&user, &[("diary.csv", DIARY, diary), ("reviews.csv", REVIEWS, review), ("ratings.csv", RATINGS, rating)]);
    let library = user.profile.library();
    library.set_status(&film("Sunrise", 1927), Some(WorkStatus::Done)).unwrap();
    library.set_status(&film("Shoah", 1985), Some(WorkStatus::InProgress)).unwrap();
    library.set_wanted(&film("Ikiru", 1952), true).unwrap();

    let ever = library.all_time(Medium::Film).unwrap();
    assert_eq!((ever.year, ever.films, ever.viewings, ever.rewatches, ever.reviews), (0, 4, 5, 1, 1));
    assert_eq!((timeline(&ever), ever.timeline.len()), (vec![(2020, 1, 0), (2023, 2, 0)], 4));
    assert_eq!(
        (ever.by_decade[0], ever.by_decade[6], &ever.years[..]),
        ((1920, 3), (1980, 1), &[2023, 2020, 2019][..])
    );
    assert_eq!((ever.facts.length.known, ever.facts.length.of, ever.facts.has_catalogues), (0, 4, false));

    let latest = library.year(Medium::Film, None).unwrap();
    assert_eq!((latest.year, latest.films, latest.viewings, latest.rewatches, latest.reviews), (2023, 2, 2, 1, 1));
    assert_eq!((timeline(&latest), latest.timeline.len(), latest.by_month[2]), (vec![(3, 2, 0)], 12, 2));
    let rated = library.year(Medium::Film, Some(2019)).unwrap();
    assert_eq!((rated.films, rated.viewings, rated.facts.length.of), (1, 0, 0));
    assert_eq!(library.all_time(Medium::Series).unwrap().films, 0);
}

#[tokio::test]
async fn among_works_of_equal_stars_the_liked_and_the_rewatched_are_best() {
    let user = User::new(&[], &[]).await;
    let library = user.profile.library();
    for (title, half_stars) in [("Once", 9), ("Twice", 9), ("Twice", 9), ("Liked", 9), ("Best", 10), ("Unrated", 0)] {
        library.log(&film(title, 1950), &form(Some("2021-05-05"), half_stars, "")).unwrap();
    }
    library.set_liked(&film("Liked", 1950), true).unwrap();
    let best = library.year(Medium::Film, Some(2021)).unwrap().best_works;
    assert_eq!(Vec::from_iter(best.iter().flat_map(|(work, _)| &work.title)), ["Best", "Liked", "Twice", "Once"]);
}

#[tokio::test]
async fn a_library_that_several_threads_read_is_counted_whole() {
    let user = User::new(&[], &[]).await;
    let row = |number| format!("2020-01-09,Film {number},1950,,{}\n", if number == 550 { 5 } else { 1 });
    add(&user, &[("ratings.csv", RATINGS, &(0..600).map(row).collect::<String>())]);
    let ever = user.profile.library().all_time(Medium::Film).unwrap();
    assert_eq!((ever.by_decade, ever.best_works[0].0.title.as_deref()), (vec![(1950, 600)], Some("Film 550")));
}

#[tokio::test]
async fn imported_books_have_their_authors_without_a_catalogue() {
    let user = User::new(&[], &[]).await;
    let books = "1,Emma,Jane Austen,,3,1815,2022/01/29,2020/01/01,read\n\
        2,Persuasion,Jane Austen,,4,1817,2022/02/01,2020/01/01,read\n\
        3,Dune,Frank Herbert,,2,1965,2022/02/11,2020/01/01,read\n\
        4,The Pillow Book,Sei Shōnagon,,5,1002,2022/11/29,2020/01/01,read\n\
        5,Beowulf,,,0,800,2022/12/01,2020/01/01,read\n";
    add(&user, &[("goodreads.csv", GOODREADS, books)]);
    let year = user.profile.library().year(Medium::Book, None).unwrap();
    let authors = &year.facts.creators;
    assert_eq!(ranked(authors), [("Jane Austen", 2), ("Sei Shōnagon", 1), ("Frank Herbert", 1)]);
    assert_eq!((authors.known, authors.distinct, year.films, year.by_decade[0]), (4, 3, 5, (800, 1)));
}
