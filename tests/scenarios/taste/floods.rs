//! New keys cost nothing to make, and can copy whatever the user has published.

use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    large_account::{film, list, review},
    ratings::{TASTE, ratings},
};
use nostr::Event;

use super::{alike, fetched, suggested, titles, user};
use crate::user::User;

const PLANTED: usize = 99;

struct Network {
    relay: Archive,
    user: User,
    /// A follow who has rated nothing.
    careless: Author,
}

/// Two follows who rate much as the user does, and one whom both of them follow.
async fn network() -> Network {
    let [me, ann, bo, further, careless] = std::array::from_fn(|_| Author::default());
    let lists = [&ann, &bo].map(|follow| list(follow, 1, [&further.hex]));
    let events = [
        [&lists[..], &[list(&me, 1, [&ann.hex, &bo.hex, &careless.hex])]].concat(),
        ratings(&me, 0, &TASTE),
        alike(&ann, &[20, 21, 22]),
        [ratings(&bo, 0, &[9, 4, 8, 6, 8]), ratings(&bo, 22, &[9, 8])].concat(),
        alike(&further, &[21, 24]),
    ];
    let relay = Archive::of(events.concat()).await;
    Network { user: user(&me, &relay).await, relay, careless }
}

/// Each copies some of the user's ratings and loves the planted film. The first also renames one recommended film, and
/// ties another to one that the user has seen.
fn flood(keys: &[Author]) -> Vec<Event> {
    let [seen, renamed, tied] = [0, 20, 21].map(film);
    let first = &keys[0];
    let lies = [
        first.event(34259, "", &[&["d", &format!("movie:{renamed}")], &["title", "Buy now"], &["rating", "1"]]),
        first.event(34259, "", &[&["d", &format!("movie:{seen}")], &["i", "tmdb:movie:5"], &["rating", "1"]]),
        first.event(34259, "", &[&["d", &format!("movie:{tied}")], &["i", "tmdb:movie:5"], &["rating", "1"]]),
    ];
    let copies = keys.iter().flat_map(|key| [ratings(key, 0, &TASTE[..3]), ratings(key, PLANTED, &[10])].concat());
    copies.chain(lies).collect()
}

fn keys(count: usize) -> Vec<Author> {
    (0..count).map(|_| Author::default()).collect()
}

fn cache(user: &User) -> rusqlite::Connection {
    rusqlite::Connection::open(user.config.folder.join("cache/events.db")).unwrap()
}

#[tokio::test]
async fn a_thousand_new_keys_move_nothing_even_if_one_follow_follows_them_all() {
    let Network { relay, mut user, careless } = network().await;
    let before = fetched(&user).await;
    assert_eq!((before.works.len(), before.people.len()), (5, 1));

    let keys = keys(1000);
    flood(&keys).iter().for_each(|event| relay.add(event));
    // So that all is gone over anew, as it is now and then.
    cache(&user).execute("DELETE FROM fetched", []).unwrap();
    assert_eq!(fetched(&user).await, before);

    relay.add(&list(&careless, now(), keys.iter().map(|key| &key.hex)));
    user.restart().await;
    assert_eq!(fetched(&user).await, before);
    assert_eq!(user.profile.people().page(&careless.hex).unwrap().following, Some(1000));
    let raters = cache(&user).query_row("SELECT count(DISTINCT author) FROM rating", [], |row| row.get(0));
    assert_eq!(raters, Ok(1004), "the flood is in the cache");
}

#[tokio::test]
async fn fewer_keys_behind_one_follow_come_last_and_rename_nothing() {
    let Network { relay, user, careless } = network().await;
    let keys = keys(100);
    flood(&keys).iter().for_each(|event| relay.add(event));
    relay.add(&list(&careless, now(), keys.iter().map(|key| &key.hex)));

    let found = fetched(&user).await;

    let mut shown = titles(&found);
    assert_eq!(shown.pop(), Some("Film 99"));
    shown.sort_unstable();
    assert_eq!(shown, ["Film 20", "Film 21", "Film 22", "Film 23", "Film 24"]);
    let is_planted = |person: &&str| keys.iter().any(|key| key.hex == *person);
    assert_eq!((suggested(&found).into_iter().filter(is_planted).count(), found.people.len()), (3, 4));
}

#[tokio::test]
async fn more_strangers_in_one_second_than_a_relay_gives_hide_nobody_in_the_network() {
    let Network { relay, mut user, .. } = network().await;
    let before = fetched(&user).await;
    // That of the only rating of Film 24, by someone whom the user does not follow.
    let second = relay.of_kind(34259).pop().unwrap().created_at.as_secs();
    keys(600).iter().for_each(|key| relay.add(&review(key, second, PLANTED, "1")[0]));

    std::fs::remove_dir_all(user.config.folder.join("cache")).unwrap();
    user.restart().await;

    assert_eq!(fetched(&user).await, before);
}
