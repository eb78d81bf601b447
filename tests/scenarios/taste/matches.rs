use matinee_core::{Medium, SharedWork, Work};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::assert_says,
    large_account::{film, review},
    ratings::{TASTE, fraction, ratings},
};
use serde_json::{Value, json};

use super::{alike, cli, opposite, user, work};

#[tokio::test]
async fn the_command_tells_the_alike_from_the_opposite_and_from_too_few() {
    let [me, twin, contrary, brief, barely, silent] = std::array::from_fn(|_| Author::default());
    let events =
        [alike(&twin, &[20]), opposite(&contrary), ratings(&brief, 0, &TASTE[..4]), ratings(&barely, 10, &[8; 9])];
    let relay = Archive::of(events.concat()).await;
    let cli = cli(&me, &relay, &TASTE).await;
    let taste = async |key: &str| {
        let line = cli.json(&["taste", key]).await.line(0);
        (line["match"].as_f64(), line["shared"].clone())
    };

    let (twin, contrary, brief) = (taste(&twin.npub()).await, taste(&contrary.hex).await, taste(&brief.hex).await);
    assert_eq!([&twin.1, &contrary.1, &brief.1], [12, 12, 4]);
    assert!(twin.0 > Some(0.8) && contrary.0.unwrap() < 0.2, "{twin:?} {contrary:?}");
    assert!(Some(0.6) < brief.0 && brief.0 < Some(0.75), "{brief:?}");
    assert_eq!([taste(&barely.hex).await, taste(&silent.hex).await], [(None, json!(2)), (None, json!(0))]);

    for (key, words) in [(&*me.hex, "your own key"), ("nobody", "public key")] {
        let line: Value = cli.json(&["taste", key]).await.line(1);
        assert_says(&line["error"]["message"], words);
    }
}

#[tokio::test]
async fn a_work_is_shared_under_any_of_its_names_and_only_the_newest_review_counts() {
    let (me, them) = (Author::default(), Author::default());
    let rated = |kind, d: &str, stars, more: &[&[&str]]| {
        them.event(kind, "", &[&[&["d", d][..], &["rating", &fraction(stars)]], more].concat())
    };
    let deleted = ratings(&them, 3, &[3]).remove(0);
    let mut events = vec![
        // Film 0 under two addresses, and Film 1 by title and year alone.
        ratings(&them, 0, &[1]).remove(0),
        rated(34259, "film:tmdb:7", 10, &[&["i", &format!("imdb:{}", film(0))]]),
        rated(34259, "film:title:film-1:1999", 9, &[&["title", "FILM 1"], &["year", "1999"]]),
        // A namesake of Film 2.
        rated(34259, "movie:tt7777777", 9, &[&["title", "Film 2"], &["year", "1999"]]),
        deleted.clone(),
        // Film 4 is no longer rated, and Film 5's review has expired.
        review(&them, 1_600_000_000, 4, "0.8")[1].clone(),
        them.event(34259, "No stars now.", &[&["d", &format!("movie:{}", film(4))]]),
        rated(34259, &format!("movie:{}", film(5)), 4, &[&["expiration", "1700000000"]]),
        rated(31985, "isbn:9780441172719", 8, &[&["title", "Dune"], &["year", "1965"]]),
        rated(34259, "tv:tt0052520", 2, &[&["m", "tv"]]),
    ];
    events.extend(review(&them, 1_600_000_000, 6, "1"));
    let relay = Archive::of(events).await;
    let user = user(&me, &relay).await;
    let (library, taste) = (user.profile.library(), user.profile.taste());
    library.rate(&Work::from_typed(Medium::Book, "Dune", "1965", ["9780441013593"]).unwrap(), 8).unwrap();
    library.rate(&Work::from_typed(Medium::Series, "The Twilight Zone", "1959", ["tt0052520"]).unwrap(), 10).unwrap();
    taste.fetch_person(&them.hex).await.unwrap();
    assert_eq!(taste.compare(&them.hex).unwrap().shared, 6);

    relay.add(&them.event_at(now(), 5, "", &[&["e", &deleted.id.to_hex()]]));
    taste.fetch_person(&them.hex).await.unwrap();

    let found = taste.compare(&them.hex).unwrap();
    let rows = |works: &[SharedWork]| {
        let row = |one: &SharedWork| (one.work.title.clone().unwrap(), one.own_half_stars, one.their_half_stars);
        json!(works.iter().map(row).collect::<Vec<_>>())
    };
    assert_eq!((found.shared, &found.agreements[0].work), (5, &work(0)));
    assert_eq!(rows(&found.agreements), json!([["Film 0", 10, 10], ["Film 6", 10, 10], ["Dune", 8, 8]]));
    assert_eq!(rows(&found.differences), json!([["The Twilight Zone", 10, 2], ["Film 1", 2, 9]]));

    user.profile.people().set_muted(&them.hex, true).unwrap();
    assert_eq!(taste.compare(&them.hex).unwrap().shared, 0);
}

#[tokio::test]
async fn reviews_that_an_earlier_release_cached_count() {
    let (me, them) = (Author::default(), Author::default());
    let relay = Archive::of([ratings(&them, 0, &TASTE), ratings(&them, 100, &[6; 600])].concat()).await;
    let mut user = user(&me, &relay).await;
    user.profile.taste().fetch_person(&them.hex).await.unwrap();
    let before = user.profile.taste().compare(&them.hex).unwrap();
    let cache = rusqlite::Connection::open(user.config.folder.join("cache/events.db")).unwrap();
    cache.execute_batch("DROP TABLE rating; DROP TABLE rated_work; DROP TABLE ratings_backlog").unwrap();
    cache.execute_batch(include_str!("../../../src-tauri/core/migrations/cache/008_ratings.sql")).unwrap();

    user.restart().await;

    assert_eq!((before.shared, before.rated), (12, 612));
    assert_eq!(user.profile.taste().compare(&them.hex).unwrap(), before);
}
