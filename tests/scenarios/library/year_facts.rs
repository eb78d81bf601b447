//! The numbers of a year that rest on catalogues.

use matinee_core::{CatalogueName, EpisodeForm, Length, Medium, Work, WorkStatus};
use matinee_tests::catalogue::{Catalogue, classics_and_more_by_lang, open_library, tvmaze};

use super::{
    add, film, form,
    year::{GOODREADS, ranked, timeline},
};
use crate::user::User;

async fn with_catalogues() -> (User, Catalogue) {
    let (user, catalogue) = (User::new(&[], &[]).await, Catalogue::of(classics_and_more_by_lang()).await);
    catalogue.turn_on(&user.profile);
    (user, catalogue)
}

fn parts(length: Length) -> (u32, u32, u32, u32) {
    (length.minutes, length.pages, length.known, length.of)
}

#[tokio::test]
async fn each_viewing_adds_its_minutes_and_each_film_counts_once_for_its_genres_and_director() {
    let (user, catalogue) = with_catalogues().await;
    let library = user.profile.library();
    let films = ["tt0017136", "tt0022100", "tt0211915", "tt0013442"];
    let films = films.map(|imdb| Work::from_typed(Medium::Film, "", "", [imdb]).unwrap());
    let [metropolis, m, amelie, nosferatu] = &films;
    for (work, day) in [
        (metropolis, "2021-01-01"),
        (metropolis, "2022-01-01"),
        (metropolis, "2022-02-01"),
        (m, "2022-03-01"),
        (amelie, "2022-04-01"),
        (&film("A Home Movie", 1990), "2022-05-01"),
    ] {
        library.log(work, &form(Some(day), 8, "")).unwrap();
    }
    library.set_status(nosferatu, Some(WorkStatus::Done)).unwrap();
    user.profile.works().look_up(&films).await.unwrap();
    let asked = catalogue.asked("");

    let year = library.year(Medium::Film, Some(2022)).unwrap();
    let facts = &year.facts;
    assert_eq!(parts(facts.length), (2 * 153 + 111 + 122, 0, 3, 4));
    assert_eq!((ranked(&facts.countries), facts.countries.known), (vec![("Germany", 3), ("France", 1)], 3));
    assert_eq!((ranked(&facts.genres)[0], facts.genres.distinct), (("drama", 2), 6));
    assert_eq!(ranked(&facts.creators), [("Fritz Lang", 2), ("Jean-Pierre Jeunet", 1)]);
    assert_eq!(facts.creators.top[0].id.as_ref().unwrap().id, catalogue.person_id("Fritz Lang"));
    assert!(facts.has_catalogues && facts.sources.contains(&CatalogueName::Wikidata));
    assert_eq!((year.best_works[0].0.title.as_deref(), year.by_decade[0]), (Some("Metropolis"), (1920, 1)));

    let ever = library.all_time(Medium::Film).unwrap().facts;
    assert_eq!((parts(ever.length), catalogue.asked("")), ((3 * 153 + 111 + 122 + 94, 0, 4, 5), asked));
}

#[tokio::test]
async fn books_have_pages_unless_dropped_and_an_imported_author_is_the_one_whom_the_catalogue_knows() {
    let (user, catalogue) = with_catalogues().await;
    catalogue.list_books(open_library::classics());
    let books = "1,Fantastic Mr Fox,Roald Dahl,9780140328721,5,1970,2022/01/29,2020/01/01,read\n\
        2,Matilda,Roald Dahl,,4,1988,2022/02/01,2020/01/01,read\n\
        3,Dune,Frank Herbert,9780441013593,2,1965,2022/02/11,2020/01/01,read\n";
    add(&user, &[("goodreads.csv", GOODREADS, books)]);
    let library = user.profile.library();
    let books = ["9780140328721", "9780441013593"].map(|isbn| Work::from_typed(Medium::Book, "", "", [isbn]).unwrap());
    library.log(&books[0], &form(Some("2022-12-24"), 0, "")).unwrap();
    user.profile.works().look_up(&books).await.unwrap();

    let facts = library.year(Medium::Book, None).unwrap().facts;
    assert_eq!((parts(facts.length), ranked(&facts.creators)[0]), ((0, 2 * 96 + 605, 2, 3), ("Roald Dahl", 2)));
    assert_eq!(facts.creators.top[0].id.as_ref().unwrap().id, "OL34184A");
    library.set_status(&books[1], Some(WorkStatus::Dropped)).unwrap();
    assert_eq!(parts(library.year(Medium::Book, None).unwrap().facts.length), (0, 2 * 96, 1, 2));
}

#[tokio::test]
async fn a_series_counts_its_episodes_on_their_days() {
    let (user, catalogue) = with_catalogues().await;
    catalogue.list_series(tvmaze::classics());
    let (library, works) = (user.profile.library(), user.profile.works());
    let open = async |id| works.describe(&Work::from_typed(Medium::Series, "", "", [id]).unwrap()).await.unwrap().work;
    let (sherlock, chernobyl) = (open("tvmaze:335").await, open("tvmaze:30770").await);
    for (place, day) in
        [((1, 1), Some("2021-12-31")), ((1, 2), Some("2022-01-01")), ((1, 3), Some("2022-03-05")), ((2, 1), None)]
    {
        let mut watched = EpisodeForm::default();
        (watched.is_watched, watched.day) = (true, day.map(str::to_owned));
        library.edit_episode(&sherlock, place, &watched).unwrap();
    }
    library.log(&chernobyl, &form(Some("2022-03-20"), 10, "")).unwrap();

    let year = library.year(Medium::Series, Some(2022)).unwrap();
    assert_eq!((year.films, year.episodes, timeline(&year)), (2, 2, vec![(1, 0, 1), (3, 1, 1)]));
    assert_eq!((parts(year.facts.length), ranked(&year.facts.genres)[0]), ((2 * 90, 0, 1, 2), ("Drama", 2)));
    assert_eq!(ranked(&year.facts.creators), [("Craig Mazin", 1), ("Mark Gatiss", 1), ("Steven Moffat", 1)]);
    let ever = library.all_time(Medium::Series).unwrap();
    assert_eq!((ever.episodes, ever.facts.length.minutes), (4, 4 * 90));
    assert_eq!(timeline(&ever), [(2021, 0, 1), (2022, 1, 2)]);
}
