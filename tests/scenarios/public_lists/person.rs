//! The tabs, the favourites and the histogram of a person's page.

use matinee_core::Listing;
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    gate::Limits,
    large_account::review,
    until,
};

use super::{address, list, titles, withdrawal};
use crate::user::{User, all_words};

#[tokio::test]
async fn each_tab_has_its_own_sort_and_imported_reviews_are_only_under_reviews() {
    let ann = Author::default();
    let reviewed = |d: &str, text: &str, more: &[&[&str]]| {
        ann.event(34259, text, &[&[&["d", d][..], &["rating", "0.8"]], more].concat())
    };
    let events = [
        ann.note("a note"),
        ann.note("a picture https://pictures.example/a.jpg"),
        reviewed("movie:tt0000001", "fresh", &[]),
        reviewed("movie:tt0000002", "imported", &[&["published_at", "1400000000"]]),
        list(&ann, "silent", "Silent", &["imdb:tt0000001"]),
        ann.event(30003, "", &[&["d", "links"], &["title", "Bookmarks"], &["r", "https://example.org/"]]),
        list(&Author::default(), "other", "Not hers", &["imdb:tt0000001"]),
    ];
    let relay = Archive::of(events).await;
    let (user, key) = (User::new(&[&relay.url], &[]).await, || ann.hex.clone());

    assert_eq!(all_words(&user.read(&Listing::PersonReviews { pubkey: key() }).await), ["imported", "fresh"]);
    assert_eq!(all_words(&user.read(&Listing::PersonPictures { pubkey: key() }).await), ["a picture"]);
    assert_eq!(all_words(&user.read(&Listing::PersonPosts { pubkey: key() }).await), ["fresh", "a picture", "a note"]);
    let (lists, feed) = (Listing::PersonLists { pubkey: key() }, user.profile.feed());
    assert_eq!(titles(&user.read(&lists).await), ["Silent"]);

    let live = async {
        relay.add(&list(&ann, "new", "New", &["tvmaze:1"]));
        relay.add(&withdrawal(&ann, &address(&ann, "silent")));
        until("the tab follows", async || titles(&user.cached(&lists)) == ["New"]).await;
    };
    tokio::select! { () = feed.watch(&lists) => unreachable!(), () = live => {} }
}

#[tokio::test]
async fn four_favourites_come_with_any_tab_until_they_are_withdrawn() {
    let ann = Author::default();
    let ids = ["imdb:tt0000005", "tvmaze:7", "isbn:0441172717", "imdb:tt0000002", "imdb:tt0000001"];
    let relay = Archive::of([list(&ann, "favourite-works", "", &ids), review(&ann, 1, 4, "1")[0].clone()]).await;
    let (user, posts) = (User::new(&[&relay.url], &[]).await, Listing::PersonPosts { pubkey: ann.hex.clone() });
    let favourites = || user.profile.public_lists().favourites(&ann.hex).unwrap();
    assert_eq!(favourites(), None);

    user.read(&posts).await;
    let works = favourites().unwrap().first_works;
    let shown: Vec<&str> = works.iter().map(|work| work.ids.values().next().unwrap().as_str()).collect();
    assert_eq!(shown, ["tt0000005", "7", "9780441172719", "tt0000002"]);
    assert_eq!(works[0].title.as_deref(), Some("Film 4"), "her review names it");

    relay.add(&withdrawal(&ann, &address(&ann, "favourite-works")));
    user.read(&posts).await;
    assert_eq!(favourites(), None);
}

#[tokio::test]
async fn the_histogram_counts_each_work_once_by_its_newest_review() {
    let ann = Author::default();
    let (replaced, deleted) = (review(&ann, 100, 0, "0.2"), review(&ann, 100, 1, "0.2"));
    let events = [
        replaced[1].clone(),
        review(&ann, 500, 0, "1")[0].clone(),
        deleted[0].clone(),
        // A label alone, and one that is signed just after its review and disagrees with it.
        review(&ann, 100, 2, "0.6")[1].clone(),
        review(&ann, 100, 3, "0.8")[0].clone(),
        review(&ann, 101, 3, "0.2")[1].clone(),
        // The same film again, by its title alone.
        ann.event_at(50, 34259, "", &[&["d", "film:title:film-3:1999"], &["rating", "0.1"]]),
        ann.event(31985, "", &[&["d", "isbn:0441172717"], &["rating", "0.8"]]),
        ann.event(34259, "no stars", &[&["d", "movie:tt0000099"]]),
        ann.event(31987, "", &[&["d", "wss://relay.example/"], &["rating", "0.1"]]),
    ];
    let relay = Archive::of(events).await;
    let user = User::new(&[&relay.url], &[]).await;
    let reviews = user.profile.reviews();

    reviews.fetch_by(&ann.hex).await.unwrap();
    assert_eq!(reviews.stars_by(&ann.hex).unwrap().histogram, [0, 1, 0, 0, 0, 1, 0, 2, 0, 1]);

    relay.add(&ann.event(5, "", &[&["e", &deleted[0].id.to_hex()]]));
    reviews.fetch_by(&ann.hex).await.unwrap();
    let score = reviews.stars_by(&ann.hex).unwrap();
    assert_eq!((score.histogram, score.mean), ([0, 0, 0, 0, 0, 1, 0, 2, 0, 1], Some(4.0)));

    user.profile.people().set_muted(&ann.hex, true).unwrap();
    assert_eq!(reviews.stars_by(&ann.hex).unwrap().count, 0);
}

#[tokio::test]
async fn five_thousand_reviews_are_counted_whole_from_where_they_are_written_and_fetched_once() {
    let (ann, bob) = (Author::default(), Author::default());
    let rated = |number: u64| {
        let (d, rating) = (format!("movie:tt{number:07}"), ((number % 10 + 1) as f64 / 10.0).to_string());
        ann.event_at(now() - 7200 - number / 3, 34259, "", &[&["d", &d], &["rating", &rating]])
    };
    let written = Archive::with(Limits::khatru().into(), (1..=5000).map(rated)).await;
    let routes = [&ann, &bob].map(|person| person.event(10002, "", &[&["r", &written.url]]));
    let own = Archive::of(routes).await;
    let mut user = User::new(&[&own.url], &[]).await;

    assert!(user.profile.reviews().fetch_by(&ann.hex).await.unwrap());
    assert_eq!(user.profile.reviews().stars_by(&ann.hex).unwrap().histogram, [500; 10]);
    let first = written.take_traffic();

    // Neither a restart nor another person's page makes it forget.
    user.restart().await;
    user.profile.reviews().fetch_by(&bob.hex).await.unwrap();
    written.add(&review(&ann, now(), 9000, "1")[0]);
    user.profile.reviews().fetch_by(&ann.hex).await.unwrap();
    assert_eq!(user.profile.reviews().stars_by(&ann.hex).unwrap().count, 5001);
    assert!(written.traffic().bytes_down < first.bytes_down / 50, "{first:?} {:?}", written.traffic());
}
