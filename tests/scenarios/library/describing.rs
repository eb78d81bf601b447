//! Works that were imported earlier get their ids, facts and posters in the background, once catalogues are on.

use matinee_core::{Medium, Profile, Scheme, Work};
use matinee_tests::{
    catalogue::{Catalogue, Quirk, classics, open_library, tvmaze},
    until,
};

use super::{
    RATINGS, add,
    editions::{goodreads, until_books},
    film, form, own,
};
use crate::{
    finding_books::{book, numbered, reader_of},
    user::User,
};

const EMMA: &str = "4,Emma,Jane Austen,,2,1815,,2015/01/01,read,,,\n";
const DUNE: &str = "1,Dune,Frank Herbert,9780441172719,3,1965,2012/03/04,2012/01/01,read,,,\n";

fn set_load_media(profile: &Profile, is_on: bool) {
    let mut preferences = profile.preferences().unwrap();
    preferences.load_media = is_on;
    profile.save_preferences(&preferences).unwrap();
}

#[tokio::test]
async fn turning_catalogues_on_is_all_that_earlier_imports_need() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.list_books(open_library::classics());
    catalogue.serve(&user.profile, "");
    add(&user, &[("ratings.csv", RATINGS, "2023-01-04,Nosferatu,1922,https://boxd.it/a,5\n")]);
    let by_tmdb = Work::from_typed(Medium::Film, "", "", ["tmdb:movie:19"]).unwrap();
    user.profile.library().rate(&by_tmdb, 8).unwrap();
    user.profile.library().add_import(&goodreads(&[DUNE, EMMA].concat()), false).unwrap();
    let (_app, profile) = user.app().await;
    let progress = profile.library().matching().unwrap();
    assert_eq!((progress.unasked, progress.waiting, progress.is_automatic, catalogue.asked("")), (1, 0, false, 0));

    catalogue.turn_on(&profile);
    until_books(&profile, 2, 2).await;
    let has_imdb = |work: &Work| own(&user, work).work.ids.contains_key(&Scheme::Imdb);
    until("the films have their ids", async || has_imdb(&film("Nosferatu", 1922)) && has_imdb(&by_tmdb)).await;
    until("the covers are fetched", async || catalogue.asked("/covers/") == 2).await;
    assert_eq!((own(&user, &by_tmdb).name.as_str(), own(&user, &book("OL893414W")).half_stars), ("Metropolis", 6));
    assert_eq!(profile.works().view(&book("9780441172719")).unwrap().genres, ["Science fiction"]);
}

#[tokio::test]
async fn the_consent_for_films_sends_no_book() {
    let (catalogue, user) = (Catalogue::of(classics()).await, User::new(&[], &[]).await);
    catalogue.serve(&user.profile, "");
    user.profile.library().add_import(&goodreads(&[DUNE, EMMA].concat()), true).unwrap();
    add(&user, &[("ratings.csv", RATINGS, "2023-01-04,Nosferatu,1922,https://boxd.it/a,5\n")]);
    user.profile.library().start_matching().unwrap();
    let _running = user.app().await;
    until("the film is matched", async || own(&user, &film("Nosferatu", 1922)).work.ids.len() > 1).await;
    assert_eq!(catalogue.asked("openlibrary"), 0);
}

#[tokio::test]
async fn stopped_matching_stays_stopped_while_works_with_ids_are_still_described() {
    let (user, catalogue) = reader_of(open_library::classics()).await;
    user.profile.library().stop_matching().unwrap();
    user.profile.library().add_import(&goodreads(&[DUNE, EMMA].concat()), false).unwrap();
    let (_app, profile) = user.app().await;
    until_books(&profile, 2, 1).await;
    let progress = profile.library().matching().unwrap();
    assert_eq!((progress.unasked, progress.waiting, catalogue.asked("emma")), (1, 0, 0));

    profile.library().start_matching().unwrap();
    until_books(&profile, 2, 2).await;
}

#[tokio::test]
async fn the_most_recent_come_first_and_a_restart_asks_for_nothing_twice() {
    let books = numbered(45);
    let (user, catalogue) = reader_of(books.clone()).await;
    set_load_media(&user.profile, false);
    for (listed, year) in books.iter().zip(1975..) {
        user.profile.library().log(&book(&listed.isbns[0]), &form(Some(&format!("{year}-01-01")), 0, "")).unwrap();
    }
    let (app, profile) = user.app().await;
    let early = until_books(&profile, 45, 40).await;
    assert!(early[..5].iter().all(|own| own.work.title.is_none()) && early[5].creators == ["Anonymous"]);
    drop((app, profile));

    let (_app, profile) = user.app().await;
    until_books(&profile, 45, 45).await;
    assert_eq!((catalogue.asked("search.json"), catalogue.asked("/covers/")), (2, 0));
    set_load_media(&profile, true);
    until("the latest cover is fetched", async || catalogue.asked("/covers/b/id/45-L.jpg?default=false") == 1).await;
    assert_eq!(catalogue.asked("search.json"), 2);
}

#[tokio::test]
async fn a_catalogue_that_fails_is_left_alone_until_the_settings_change() {
    let (user, failing) = reader_of(open_library::classics()).await;
    failing.set(Quirk::Moved(302, "gopher://nowhere".into()));
    user.profile.library().add_import(&goodreads(&[DUNE, EMMA].concat()), false).unwrap();
    let (_app, profile) = user.app().await;
    until("it says why", async || profile.library().matching().unwrap().problem.is_some()).await;
    profile.library().set_liked(&book("9780441172719"), true).unwrap();
    until("the book with an ISBN is tried", async || failing.asked("9780441172719") == 1).await;
    assert_eq!(failing.asked("emma"), 1);

    let catalogue = Catalogue::of(Vec::new()).await;
    catalogue.list_books(open_library::classics());
    catalogue.turn_on(&profile);
    until_books(&profile, 2, 2).await;
}

#[tokio::test]
async fn series_are_matched_by_title_and_year_and_get_their_facts() {
    let (user, catalogue) = reader_of(Vec::new()).await;
    catalogue.list_series(tvmaze::classics());
    let series =
        |title, year, ids: &[&str]| Work::from_typed(Medium::Series, title, year, ids.iter().copied()).unwrap();
    let works = [series("Sherlock", "2010", &[]), series("", "", &["tt7366338"]), series("Severance", "", &[])];
    for work in &works {
        user.profile.library().rate(work, 8).unwrap();
    }
    let (_app, profile) = user.app().await;
    let on_tvmaze = || works.each_ref().map(|work| own(&user, work).work.ids.get(&Scheme::Tvmaze).cloned());
    until("two have their ids", async || on_tvmaze() == [Some("335".into()), Some("30770".into()), None]).await;
    until("the one without a year is in doubt", async || profile.library().matching().unwrap().ambiguous == 1).await;
    until("their posters are fetched", async || catalogue.asked("/tvmaze/images/") == 2).await;
    assert_eq!(profile.works().view(&works[1]).unwrap().genres, ["Drama", "History"]);
}
