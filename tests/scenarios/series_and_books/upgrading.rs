//! Format 4 kept and cached these events, and took them for no reviews.

use matinee_core::{Listing, Medium, Profile};
use matinee_tests::{author::Author, repository};
use nostr::{Event, JsonUtil};
use rusqlite::Connection;

use super::{DUNE, TWILIGHT_ZONE, bookstr, work, x2nostr};
use crate::{
    film_ratings::review,
    saved_profiles::copy_of,
    user::{self, all_words},
};

fn address(event: &Event) -> String {
    format!("{}:{}:{}", event.kind, event.pubkey, event.tags.identifier().unwrap())
}

#[tokio::test]
async fn own_reviews_are_filed_and_series_and_books_are_saved_anew() {
    let (folder, me) = (copy_of("format-4"), Author::default());
    let db = Connection::open(folder.path().join("profile.db")).unwrap();
    for event in [bookstr(&me, DUNE, "0.8", "Sand."), review(&me, "tv:tt0052520", "0.8", "Twists.", &[])] {
        let row = (event.id.to_hex(), event.kind.as_u16(), address(&event), event.as_json());
        db.execute("INSERT INTO own_event VALUES (?, ?, ?, 1700000000, NULL, NULL, 0, ?)", row).unwrap();
    }
    db.execute_batch("DELETE FROM changed_event; DELETE FROM work_key WHERE key LIKE 'isbn:%' OR key LIKE 'tv:%'")
        .unwrap();
    drop(db);

    let profile = Profile::open(&user::config(&folder)).unwrap();

    for (medium, id, text) in [(Medium::Book, DUNE, "Sand."), (Medium::Series, TWILIGHT_ZONE, "Twists.")] {
        let own = profile.library().work(&work(medium, id)).unwrap().unwrap();
        assert_eq!((own.is_published, own.half_stars, own.entries[0].text.as_str()), (true, 8, text));
        for own in profile.library().works(Some(medium)).unwrap() {
            assert!(profile.library().work(&own.work).unwrap().is_some(), "{} has no keys", own.name);
        }
    }
}

#[tokio::test]
async fn cached_reviews_are_indexed_anew() {
    let (folder, friend) = (copy_of("format-4"), Author::default());
    std::fs::create_dir_all(folder.path().join("cache")).unwrap();
    let db = Connection::open(folder.path().join("cache/events.db")).unwrap();
    for name in ["001_events", "002_index", "003_deletions", "004_follow_lists_fetched", "005_filled"] {
        let path = repository().join(format!("src-tauri/core/migrations/cache/{name}.sql"));
        db.execute_batch(&std::fs::read_to_string(path).unwrap()).unwrap();
    }
    db.pragma_update(None, "user_version", 5).unwrap();
    for event in [
        bookstr(&friend, DUNE, "1", "book"),
        review(&friend, "tv:tt0052520", "1", "series", &[]),
        x2nostr(&friend, "movie", "tt0017136", "film"),
    ] {
        let row = (event.id.to_hex(), &friend.hex, address(&event), event.as_json());
        db.execute("INSERT INTO event VALUES (NULL, ?, ?, 1700000000, ?, NULL, 1700000000, '[]', ?)", row).unwrap();
    }
    drop(db);

    let profile = Profile::open(&user::config(&folder)).unwrap();

    let page = profile.feed().page(&Listing::Person { pubkey: friend.hex }, None, 9).unwrap();
    assert_eq!(all_words(&page.entries), ["film", "series", "book"]);
}
