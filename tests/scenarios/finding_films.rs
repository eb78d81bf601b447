use std::fs;

use matinee_core::{Code, Film, FilmView, Listing};
use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, TMDB_KEY, classics},
    corpus, pictures,
};
use serde_json::{Value, json};

use crate::user::User;

fn lines(found: &[FilmView]) -> Vec<String> {
    found
        .iter()
        .map(|view| {
            format!("{} {} {}", view.name, view.film.year.unwrap_or_default(), view.directors.join(", "))
                .trim()
                .to_owned()
        })
        .collect()
}

async fn find(user: &User, typed: &str) -> Vec<String> {
    lines(&user.profile.films().find(typed).await.unwrap().unwrap())
}

async fn set_up(tmdb_key: &str) -> (User, Catalogue, Archive) {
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
    assert!(!view.uses_tmdb && view.poster.unwrap().link.unwrap().contains("/cinemeta/"));
}

#[tokio::test]
#[ignore = "needs the corpus: catalog"]
async fn the_corpus_of_recorded_answers_is_read() {
    let folder = corpus("catalog");
    let recorded = |name: &str| serde_json::from_slice::<Value>(&fs::read(folder.join(name)).unwrap()).unwrap();
    let (user, catalogue, _relay) = set_up(TMDB_KEY).await;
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
    assert_eq!(describe("tt1375666").await.name, "Inception");
    for series_or_episode in ["tt0436992", "tt1159991"] {
        assert!(!describe(series_or_episode).await.uses_tmdb);
    }
}
