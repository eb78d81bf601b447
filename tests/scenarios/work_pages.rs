//! The ways to a work's page, and the pages of the people behind it.

use matinee_core::{Code, EntryForm, Medium, Part, Scheme, Work, WorkStatus};
use matinee_tests::catalogue::{Catalogue, classics_and_more_by_lang, open_library, tvmaze};

use crate::user::User;

async fn set_up() -> (User, Catalogue) {
    let (user, catalogue) = (User::new(&[], &[]).await, Catalogue::of(classics_and_more_by_lang()).await);
    catalogue.list_series(tvmaze::classics());
    catalogue.list_books(open_library::classics());
    catalogue.turn_on(&user.profile);
    (user, catalogue)
}

fn turn_off(user: &User) {
    let mut chosen = user.profile.films().catalogues().unwrap();
    chosen.are_on = Some(false);
    user.profile.films().save_catalogues(&chosen).unwrap();
}

async fn linked(user: &User, typed: &str) -> Option<(Medium, String)> {
    user.profile.library().linked_work(typed).await.unwrap().map(|view| (view.work.medium, view.name))
}

#[tokio::test]
async fn a_link_to_any_catalogue_opens_its_work_in_the_right_medium() {
    let (user, catalogue) = set_up().await;
    for (link, medium, name) in [
        ("https://www.imdb.com/title/tt0017136/?ref_=x", Medium::Film, "Metropolis"),
        ("https://www.themoviedb.org/movie/653-nosferatu", Medium::Film, "Nosferatu"),
        ("letterboxd.com/film/nosferatu-1922/", Medium::Film, "Nosferatu"),
        ("https://m.imdb.com/de/title/tt7366338/", Medium::Series, "Chernobyl"),
        ("https://www.themoviedb.org/tv/19885-sherlock/season/2", Medium::Series, "Sherlock"),
        (" https://www.tvmaze.com/shows/44933/severance\n", Medium::Series, "Severance"),
        ("https://openlibrary.org/works/OL66513W/Emma?edition=x", Medium::Book, "Emma"),
        ("978-0-14-032872-1", Medium::Book, "Fantastic Mr Fox"),
        ("0 441 17271 7", Medium::Book, "Dune"),
        ("https://www.imdb.com/title/tt9999999/", Medium::Film, "tt9999999"),
    ] {
        assert_eq!(linked(&user, link).await, Some((medium, name.to_owned())), "{link}");
    }
    let by_tmdb = Work::from_typed(Medium::Series, "", "", ["themoviedb.org/tv/19885"]).unwrap();
    assert!(user.profile.works().view(&by_tmdb).unwrap().poster.is_some());

    let asked = catalogue.asked("");
    for other in ["Metropolis", "https://notimdb.com/title/tt0017136", "see https://www.tvmaze.com/shows/335", ""] {
        assert_eq!(linked(&user, other).await, None, "{other}");
    }
    assert_eq!(catalogue.asked(""), asked);
    let wrong = user.profile.library().linked_work("https://www.tvmaze.com/people/3/someone").await.unwrap_err();
    assert_eq!(wrong.message, "That is not a series’s IMDb, TMDB or TVmaze link.");
}

#[tokio::test]
async fn with_catalogues_off_a_link_or_a_title_and_year_still_name_a_work() {
    let (user, catalogue) = set_up().await;
    turn_off(&user);
    let (library, works) = (user.profile.library(), user.profile.works());
    let series = Work::from_typed(Medium::Series, "Chernobyl", "2019", ["tt7366338"]).unwrap();
    library.set_wanted(&series, true).unwrap();
    assert_eq!(linked(&user, "imdb.com/title/tt7366338").await, Some((Medium::Series, "Chernobyl".into())));
    assert_eq!(library.linked_work("letterboxd.com/film/m/").await.unwrap_err().code, Code::NotAllowed);

    let typed = |typed| works.as_typed(Medium::Film, typed).unwrap().map(|view| (view.name, view.work.year.unwrap()));
    for text in ["Stalker (1979)", "Stalker 1979", " Stalker, 1979 "] {
        assert_eq!(typed(text), Some(("Stalker".into(), 1979)), "{text}");
    }
    assert_eq!(typed("Blade Runner 2049 (2017)"), Some(("Blade Runner 2049".into(), 2017)));
    assert_eq!(["Stalker", "1917", "THX 1138", "(1979)", "The Room"].map(typed), [const { None }; 5]);
    assert_eq!(works.find(Medium::Film, "Metropolis").await.unwrap().unwrap(), []);
    assert_eq!(catalogue.asked(""), 0);
}

#[tokio::test]
async fn a_directors_page_has_what_the_user_has_seen_and_stays_offline() {
    let (mut user, catalogue) = set_up().await;
    let film = |title, year, ids: &[&str]| Work::from_typed(Medium::Film, title, year, ids.iter().copied()).unwrap();
    let library = user.profile.library();
    library.rate(&film("Metropolis", "1927", &["tt0017136"]), 9).unwrap();
    // As an import left it, without an id.
    library.log(&film("M", "1931", &[]), &EntryForm::default()).unwrap();
    library.set_wanted(&film("The Big Heat", "1953", &["tt0045555"]), true).unwrap();
    library.rate(&film("Metropolis", "2001", &["tt0293416"]), 4).unwrap();

    let view = user.profile.works().describe(&film("", "", &["tt0017136"])).await.unwrap();
    let lang = view.creators[0].id.clone().unwrap();
    assert_eq!(library.contributor_page(&lang).unwrap(), None);
    user.profile.works().look_up_contributor(&lang).await.unwrap();
    drop(catalogue);
    user.restart().await;

    user.profile.works().look_up_contributor(&lang).await.unwrap();
    let page = user.profile.library().contributor_page(&lang).unwrap().unwrap();
    let [(Part::Director, directed), (Part::Actor, acted)] = &page.parts[..] else { panic!("{:?}", page.parts) };
    let done = Some(WorkStatus::Done);
    assert_eq!(
        directed
            .iter()
            .map(|one| (one.work.year.unwrap(), one.status, one.half_stars, one.is_wanted))
            .collect::<Vec<_>>(),
        [
            (1953, None, 0, true),
            (1945, None, 0, false),
            (1933, None, 0, false),
            (1931, done, 0, false),
            (1927, done, 9, false)
        ]
    );
    assert_eq!((page.name.as_str(), acted[0].work.ids[&Scheme::Imdb].as_str()), ("Fritz Lang", "tt0057345"));
}

#[tokio::test]
async fn two_walls_of_the_same_films_at_once_ask_once() {
    let (user, catalogue) = set_up().await;
    let film =
        |listed: matinee_tests::catalogue::Listed| Work::from_typed(Medium::Film, "", "", [&*listed.imdb]).unwrap();
    let wall: Vec<Work> = classics_and_more_by_lang().into_iter().map(film).collect();
    let works = user.profile.works();
    tokio::try_join!(works.look_up(&wall), works.look_up(&wall)).unwrap();
    assert_eq!(catalogue.asked(""), 3);
}
