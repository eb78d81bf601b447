use std::fs;

use matinee_core::{Code, Film, FilmView, Listing};
use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, Listed, Quirk, TMDB_KEY, classics},
    corpus, pictures,
};
use serde_json::{Value, json};

use crate::user::User;

pub fn lines(found: &[FilmView]) -> Vec<String> {
    found
        .iter()
        .map(|view| {
            format!("{} {} {}", view.name, view.film.year.unwrap_or_default(), view.directors.join(", "))
                .trim()
                .to_owned()
        })
        .collect()
}

pub async fn find(user: &User, typed: &str) -> Vec<String> {
    lines(&user.profile.films().find(typed).await.unwrap().unwrap())
}

pub async fn set_up(tmdb_key: &str) -> (User, Catalogue, Archive) {
    let (catalogue, relay) = (Catalogue::of(classics()).await, Archive::of([]).await);
    let user = User::new(&[&relay.url], &[]).await;
    catalogue.serve(&user.profile, tmdb_key);
    (user, catalogue, relay)
}

#[tokio::test]
async fn a_title_or_any_link_finds_the_film_and_it_stays_found_offline() {
    let (mut user, catalogue, relay) = set_up("").await;
    assert_eq!(find(&user, "metro").await, ["Metropolis 1927 Fritz Lang", "Metropolis 2001 Rintaro"]);
    assert_eq!(find(&user, "Metropolis (2001)").await[0], "Metropolis 2001 Rintaro");
    for link in [
        "tt0013442",
        "https://m.imdb.com/title/tt0013442/?ref_=x",
        "themoviedb.org/movie/653-nosferatu",
        "https://letterboxd.com/someone/film/nosferatu-1922/1/",
    ] {
        assert_eq!(find(&user, link).await, ["Nosferatu 1922 F. W. Murnau"], "{link}");
    }
    assert!(user.profile.films().find("https://boxd.it/29Nu").await.unwrap_err().message.contains("short link"));
    assert!(find(&user, "\" } haswbstatement:P1 OR -x").await.is_empty());
    assert_eq!((catalogue.asked("\"Matinee/0."), catalogue.asked("/3/")), (catalogue.asked(""), 0));

    relay.add(&Author::default().event(
        34259,
        "",
        &[&["d", "movie:tt0015324"], &["title", "Sherlock Jr."], &["year", "1924"]],
    ));
    user.read(&Listing::Home).await;
    drop(catalogue);
    user.restart().await;
    assert_eq!(find(&user, "metro").await.len(), 2);
    for (typed, expected) in [("NOSF", "Nosferatu 1922 F. W. Murnau"), ("sherl", "Sherlock Jr. 1924")] {
        assert_eq!(lines(&user.profile.films().find_offline(typed).unwrap()), [expected]);
    }
    assert!(user.profile.films().find("crash").await.unwrap_err().message.starts_with("Wikidata could not be asked"));
}

#[tokio::test]
async fn a_later_search_cancels_an_earlier_and_a_busy_catalogue_is_left_alone() {
    let (user, catalogue, _relay) = set_up("").await;
    let films = user.profile.films();
    let (stale, fresh) = tokio::join!(biased; films.find("metro"), films.find("crash"));
    assert_eq!((stale.unwrap(), fresh.unwrap().unwrap().len()), (None, 2));

    catalogue.be_busy(1);
    assert_eq!(find(&user, "nosferatu").await.len(), 1);
    catalogue.be_busy(600);
    assert!(films.find("amélie").await.unwrap_err().message.contains("asks for a wait"));
    let before = catalogue.asked("");
    assert!(films.find("another").await.is_err() && catalogue.asked("") == before);
}

#[tokio::test]
async fn every_class_of_film_is_found_by_search_title_and_id_and_no_series_or_episode() {
    let listed = |number, title: &str, classes, episodes| Listed {
        title: format!("Spirited {title}"),
        year: Some(2001),
        imdb: format!("tt024542{number}"),
        director: "Someone".into(),
        classes,
        episodes,
        ..Listed::default()
    };
    let films = [
        listed(0, "Away", &["Q20650540"], None),
        listed(1, "film of a class that nobody has listed", &["Q999999999"], None),
        listed(2, "television film that is an episode too", &["Q21191270", "Q506240"], None),
        listed(3, "silent serial", &["Q226730"], Some(10)),
    ];
    let others = [
        listed(4, "anime series", &["Q63952888"], None),
        listed(5, "episode", &["Q21191270"], None),
        listed(6, "series of a class that nobody has listed", &["Q999999998"], Some(26)),
        listed(7, "game", &["Q7889"], None),
    ];
    let all = [&films[..], &others].concat();
    let catalogue = Catalogue::of(all.clone()).await;
    let new_user = async || {
        let user = User::new(&[], &[]).await;
        catalogue.serve(&user.profile, "");
        user
    };
    let expected: Vec<String> = films.iter().map(|film| format!("{} 2001 Someone", film.title)).collect();
    for quirk in [Quirk::None, Quirk::FailsToSearch] {
        catalogue.set(quirk);
        assert_eq!(find(&new_user().await, "spirited").await, expected);
    }
    let by_title = |listed: &Listed| {
        let mut film = Film::default();
        (film.title, film.year) = (Some(listed.title.clone()), listed.year);
        film
    };
    let by_id = |listed: &Listed| Film::parse(&listed.imdb).unwrap();
    for asked in [all.iter().map(by_title).collect::<Vec<_>>(), all.iter().map(by_id).collect()] {
        let user = new_user().await;
        user.profile.films().look_up(&asked).await.unwrap();
        let views = asked.iter().map(|film| user.profile.films().view(film).unwrap());
        assert_eq!(lines(&views.filter(|view| view.film.wikidata.is_some()).collect::<Vec<_>>()), expected);
    }
}

#[tokio::test]
async fn what_an_earlier_release_cached_as_not_found_is_asked_again() {
    let (mut user, _catalogue, _relay) = set_up("").await;
    let cache = rusqlite::Connection::open(user.config.folder.join("cache/answers.db")).unwrap();
    let as_released = "INSERT INTO answer VALUES ('search nosferatu haswbstatement:P345', '[]', unixepoch());
        INSERT INTO answer VALUES ('wdt:P345 tt0211915', '[]', unixepoch()); PRAGMA user_version = 1";
    cache.execute_batch(as_released).unwrap();
    user.restart().await;
    assert_eq!(find(&user, "nosferatu").await, ["Nosferatu 1922 F. W. Murnau"]);
    assert_eq!(find(&user, "tt0211915").await, ["Amélie 2001 Jean-Pierre Jeunet"]);
}

#[tokio::test]
async fn a_mirror_whose_query_service_cannot_search_is_searched_through_its_api() {
    for quirk in [Quirk::FailsToSearch, Quirk::FindsNothing] {
        let (user, catalogue, _relay) = set_up("").await;
        catalogue.set(quirk);
        assert_eq!(find(&user, "metro").await, ["Metropolis 1927 Fritz Lang", "Metropolis 2001 Rintaro"]);
        assert_eq!(find(&user, "nosferatu").await, ["Nosferatu 1922 F. W. Murnau"]);
        assert_eq!(catalogue.asked("/sparql"), 1);
    }
}

#[tokio::test]
async fn redirects_are_followed_with_the_question_and_the_user_agent() {
    for status in [301, 302, 307, 308] {
        let ((user, old, _relay), new) = (set_up("").await, Catalogue::of(classics()).await);
        old.set(Quirk::Moved(status, new.url.clone()));
        assert_eq!(find(&user, "amélie").await, ["Amélie 2001 Jean-Pierre Jeunet"]);
        assert_eq!(find(&user, "tt0013442").await, ["Nosferatu 1922 F. W. Murnau"], "{status}");
        assert_eq!((new.asked(""), new.asked("a desktop film diary")), (2, 2));
    }
    let (user, catalogue, _relay) = set_up("").await;
    catalogue.set(Quirk::Moved(302, String::new()));
    let endless = user.profile.films().describe(&Film::parse("tt0013442").unwrap()).await.unwrap_err();
    assert!(endless.message.contains("redirects too often"), "{endless}");
}

#[tokio::test]
async fn the_tmdb_key_follows_a_redirect_only_within_its_origin() {
    let ((user, catalogue, _relay), elsewhere) = (set_up(TMDB_KEY).await, Catalogue::of(classics()).await);
    let describe = async |id| user.profile.films().describe(&Film::parse(id).unwrap()).await;
    catalogue.set(Quirk::Moved(301, "/new".into()));
    assert!(describe("tt0017136").await.unwrap().synopsis.is_some());

    for key in [TMDB_KEY, "a.read.token"] {
        catalogue.serve(&user.profile, key);
        catalogue.set(Quirk::Moved(301, elsewhere.url.clone()));
        assert!(describe("tt0013442").await.unwrap_err().message.contains("has moved to another address"));
        catalogue.set(Quirk::Moved(301, format!("{}/{key}", elsewhere.url)));
        assert_eq!(describe("tt0013442").await.unwrap_err().code, Code::NotAllowed);
        assert!(catalogue.asked(key) > 0 && elsewhere.asked("/3/") > 0 && elsewhere.asked(key) == 0);
    }
}

#[tokio::test]
async fn tmdb_adds_a_poster_and_a_synopsis_and_neither_goes_into_a_review() {
    let (user, catalogue, relay) = set_up("wrong").await;
    let (films, film) = (user.profile.films(), Film::parse("tt0017136").unwrap());
    assert_eq!(films.describe(&film).await.unwrap_err().code, Code::InvalidKey);

    catalogue.serve(&user.profile, TMDB_KEY);
    let view = films.describe(&film).await.unwrap();
    assert!(view.uses_tmdb && view.minutes == Some(148) && view.synopsis.is_some());
    pictures::assert_upright(
        &user.profile.feed().picture_within(&view.poster.unwrap().ticket, 640).await.unwrap().0,
        (200, 300),
    );
    let mut draft = user.profile.drafts().review_film(&view.film).unwrap();
    draft.writing.half_stars = 9;
    user.profile.drafts().save(&draft.id, draft.writing, &[]).unwrap();
    user.post(&draft.id).await;
    assert!(relay.asked("tmdb:movie:19") > 0);
    assert_eq!(["synopsis", "poster", TMDB_KEY].map(|text| relay.asked(text)), [0; 3]);

    catalogue.serve(&user.profile, "");
    assert!(films.describe(&film).await.unwrap().poster.is_none() && catalogue.asked("/meta/") == 0);
    let mut chosen = films.catalogues().unwrap();
    chosen.use_cinemeta = true;
    films.save_catalogues(&chosen).unwrap();
    let view = films.describe(&film).await.unwrap();
    user.profile.feed().picture(&view.poster.unwrap().ticket, None).await.unwrap();
    assert!(!view.uses_tmdb && catalogue.asked("/cinemeta/poster.png") == 1);
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn the_corpus_of_recorded_answers_is_read() {
    let folder = corpus("catalog");
    let recorded = |name: &str| serde_json::from_slice::<Value>(&fs::read(folder.join(name)).unwrap()).unwrap();
    let (user, catalogue, _relay) = set_up(TMDB_KEY).await;
    // The recordings are of the API.
    catalogue.set(Quirk::FailsToSearch);
    catalogue.replay("srsearch=playboy", json!({ "query": { "search": [{ "title": "Q3987899" }] } }));
    catalogue
        .replay("ids=Q3987899", json!({ "entities": { "Q3987899": recorded("wikidata/entity-film-Q3987899.json") } }));
    catalogue.replay("ids=Q20676404", recorded("wikidata/wbgetentities-nonfilm.json"));
    catalogue.replay("srsearch=matrix", recorded("wikidata/query-search-nonfilm.json"));
    catalogue.replay("search/movie", recorded("tmdb/search-movie-matrix.json"));
    catalogue.replay("movie/603", recorded("tmdb/movie-603.json"));
    for id in ["tt0436992", "tt1159991", "tt0827573", "tt1375666"] {
        catalogue.replay(&format!("find/{id}"), recorded(&format!("tmdb/find-{id}.json")));
    }
    catalogue.replay("movie/27205", recorded("tmdb/find-tt1375666.json")["movie_results"][0].clone());

    assert_eq!(find(&user, "playboy").await, ["The Last International Playboy 2008"]);
    assert!(find(&user, "matrix").await.contains(&"The Matrix 1999".to_owned()));
    let describe = async |reference| user.profile.films().describe(&Film::parse(reference).unwrap()).await.unwrap();
    let matrix = describe("tmdb:movie:603").await;
    assert_eq!((matrix.film.imdb.as_deref(), matrix.minutes), (Some("tt0133093"), Some(136)));
    assert_eq!([matrix.genres, matrix.countries].concat(), ["action", "science fiction", "United States"]);
    assert_eq!(describe("tt1375666").await.name, "Inception");
    for series_or_episode in ["tt0436992", "tt1159991"] {
        assert!(!describe(series_or_episode).await.uses_tmdb);
    }
}
