//! The user's own events stay in the profile until they are deleted, whatever becomes of relays and the cache.

use std::fs;

use matinee_core::{Listing, Profile};
use matinee_tests::{
    PASSPHRASE,
    archive::{Archive, Habits},
    author::{Author, now},
    relay::values,
    until,
};
use nostr::{Event, JsonUtil};

use crate::{
    growth::{database, number, profile_holds},
    user::{self, User, all_words},
};

const FILM: &str = "movie:tt0017136";

pub fn review(author: &Author, time: u64, text: &str) -> Event {
    author.event_at(time, 34259, text, &[&["d", FILM], &["rating", "0.8"]])
}

pub fn label(author: &Author, time: u64, text: &str) -> Event {
    let film = ["l", "org.schema.thing.creativework.movie.review", "org.schema"];
    author.event_at(time, 1985, text, &[&film, &["rating", "0.8"], &["r", "https://www.imdb.com/title/tt0017136/"]])
}

/// The content of each kept event but the deletions, oldest first.
fn kept(user: &User) -> Vec<String> {
    let db = database(&user.config.folder);
    let sql = "SELECT json ->> 'content' FROM own_event WHERE kind != 5 ORDER BY created_at, kind";
    db.prepare(sql).unwrap().query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

fn own_page(profile: &Profile) -> Vec<String> {
    let listing = Listing::Person { pubkey: profile.account().unwrap().pubkey };
    let mut words = all_words(&profile.feed().page(&listing, None, 50).unwrap().entries);
    words.sort();
    words
}

fn use_relay(profile: &Profile, relay: &Archive) {
    profile.save_settings(&user::account(&[&relay.url], &[]).settings).unwrap();
}

/// From a relay that has only these.
async fn fetch(user: &User, events: impl IntoIterator<Item = Event>) {
    let relay = Archive::of(events).await;
    use_relay(&user.profile, &relay);
    user.profile.republishing().check().await.unwrap();
}

async fn lose_cache(user: &mut User) {
    fs::remove_dir_all(user.config.folder.join("cache")).unwrap();
    user.restart().await;
}

#[tokio::test]
async fn posts_and_reviews_show_offline_without_the_cache_and_after_a_restore_and_can_be_changed() {
    let relay = Archive::of([]).await;
    let mut user = User::new(&[&relay.url], &[]).await;
    let post = user.publish(user::text("A post."), &[]).await.id.unwrap();
    let review = user.publish(user::film("Wings", 8), &[]).await.id.unwrap();
    drop(relay);

    lose_cache(&mut user).await;
    assert_eq!(own_page(&user.profile), ["A post.", "Seen twice."]);

    let (elsewhere, backup) = (tempfile::tempdir().unwrap(), user.config.folder.join("backup"));
    user.profile.back_up(backup.clone(), PASSPHRASE.to_owned()).await.unwrap();
    let restored = Profile::restore(&user::config(&elsewhere), backup, PASSPHRASE.to_owned()).await.unwrap();
    assert_eq!(own_page(&restored), ["A post.", "Seen twice."]);
    assert_eq!(restored.library().diary().unwrap()[0].text, "Seen twice.");
    assert_eq!(restored.drafts().edit_review(&review).unwrap().writing.text, "Seen twice.");
    let relay = Archive::of([]).await;
    use_relay(&restored, &relay);
    restored.outbox().deliver(&restored.outbox().delete(&post).unwrap()).await.unwrap();
    assert_eq!(values(&relay.of_kind(5)[0], "e"), [post]);
    assert_eq!(own_page(&restored), ["Seen twice."]);
}

#[tokio::test]
async fn a_cache_that_is_found_damaged_while_in_use_is_filled_again() {
    let me = Author::default();
    let user = User::of(&me, &[]).await;
    fetch(&user, [me.note("mine")]).await;
    let cache = rusqlite::Connection::open(user.config.folder.join("cache/events.db")).unwrap();
    cache.execute_batch("UPDATE event SET json = 'damaged'").unwrap();
    drop(cache);

    assert_eq!(own_page(&user.profile), ["mine"]);
}

#[tokio::test]
async fn what_a_relay_accepts_and_never_serves_is_kept_and_is_not_in_home() {
    let relay = Archive::with(Habits { cut: 0, ..Habits::default() }, []).await;
    let mut user = User::new(&[&relay.url], &[]).await;
    let mut wings = user::film("Wings", 8);
    wings.film.links = "tt0018578".to_owned();
    let id = user.publish(wings, &[]).await.id.unwrap();
    user.restart().await;

    assert!(user.home().await.is_empty());
    let kinds = "SELECT count(*) FROM own_event WHERE kind IN (1985, 30300, 34259)";
    assert_eq!(number(&user.config.folder, kinds), 3);
    assert_eq!(user.profile.drafts().edit_review(&id).unwrap().writing.text, "Seen twice.");
}

#[tokio::test]
async fn of_other_apps_events_every_review_and_the_newest_list_stay_and_nothing_passing() {
    let (me, friend, time) = (Author::default(), Author::default(), now() - 100);
    let (user, carried) = (User::of(&me, &[]).await, me.event_at(time, 1, "carried", &[]));
    let relay = Archive::of([
        friend.event_at(time, 6, &carried.as_json(), &[&["e", &carried.id.to_hex()]]),
        review(&me, time + 1, "first"),
        review(&me, time + 2, "second"),
        me.event_at(time + 3, 10003, "old list", &[]),
        me.event_at(time + 4, 10003, "new list", &[]),
        me.event_at(time + 5, 4444, "unknown kind", &[]),
        me.event_at(time + 6, 24242, "token", &[]),
        me.event_at(time + 7, 1, "expired", &[&["expiration", &(time + 8).to_string()]]),
        friend.event_at(time + 9, 5, "", &[&["e", &carried.id.to_hex()], &["a", &format!("34259:{}:{FILM}", me.hex)]]),
    ])
    .await;
    use_relay(&user.profile, &relay);

    user.profile.republishing().check().await.unwrap();
    user.read(&Listing::Person { pubkey: friend.hex.clone() }).await;

    assert_eq!(kept(&user), ["carried", "first", "second", "new list", "unknown kind"]);
}

#[tokio::test]
async fn a_deletion_takes_every_version_and_label_in_any_order_and_they_do_not_come_back() {
    let (me, time) = (Author::default(), now() - 100);
    let current = review(&me, time + 1, "zebrafish again");
    let repost = me.event_at(time + 2, 16, &current.as_json(), &[]);
    let words = [review(&me, time, "zebrafish"), label(&me, time + 1, "zebrafish"), current.clone(), repost];
    for target in [["a", &format!("34259:{}:{FILM}", me.hex)], ["e", &current.id.to_hex()]] {
        let deletion = vec![me.event_at(time + 3, 5, "", &[&target])];
        for order in [[words.to_vec(), deletion.clone()], [deletion, words.to_vec()]] {
            let mut user = User::of(&me, &[]).await;
            for events in order {
                fetch(&user, events).await;
                user.profile.library().diary().unwrap();
            }
            user.profile.outbox().flush().await.unwrap();
            assert!(!profile_holds(&user.config.folder, "zebrafish"), "{target:?}: {:?}", kept(&user));

            lose_cache(&mut user).await;
            fetch(&user, words[..3].iter().cloned().chain([review(&me, time + 4, "anew")])).await;
            assert_eq!((kept(&user), own_page(&user.profile)), (vec!["anew".to_owned()], vec!["anew".to_owned()]));
        }
    }
}

#[tokio::test]
async fn deleting_an_earlier_version_leaves_the_current_one() {
    let (me, time) = (Author::default(), now() - 100);
    let (user, first) = (User::of(&me, &[]).await, review(&me, time, "first"));
    fetch(&user, [first.clone(), review(&me, time + 1, "second"), review(&me, time + 2, "third")]).await;

    fetch(&user, [me.event_at(time + 3, 5, "", &[&["e", &first.id.to_hex()]])]).await;

    assert_eq!(kept(&user), ["second", "third"]);
}

#[tokio::test]
async fn a_profile_that_kept_no_events_takes_those_of_its_cache_and_of_its_outbox() {
    let (me, time) = (Author::default(), now() - 100);
    let (deleted, unserving) = (me.note("deleted"), Archive::with(Habits { cut: 0, ..Habits::default() }, []).await);
    let mut user = User::of(&me, &[]).await;
    fetch(&user, [review(&me, time, "cached"), me.event(5, "", &[&["e", &deleted.id.to_hex()]])]).await;
    use_relay(&user.profile, &unserving);
    user.publish(user::text("sent long ago"), &[]).await;
    let earlier = "DELETE FROM own_event_name; DELETE FROM own_event; DELETE FROM own_deletion;
                   DELETE FROM setting WHERE name IN ('own_events_mark', 'holds_deleted_words');
                   UPDATE outbox SET sent_at = sent_at - 1e7";
    database(&user.config.folder).execute_batch(earlier).unwrap();

    user.restart().await;
    lose_cache(&mut user).await;
    fetch(&user, [deleted]).await;

    assert_eq!(number(&user.config.folder, "SELECT count(*) FROM outbox WHERE sent_at IS NOT NULL"), 0);
    assert_eq!(own_page(&user.profile), ["cached", "sent long ago"]);
}

#[tokio::test]
async fn the_app_fetches_ten_years_once_and_then_only_what_is_new() {
    let me = Author::default();
    let history = (1..=730).map(|nth| me.event_at(now() - nth * 5 * 24 * 3600, [1, 7][nth as usize % 2], "+", &[]));
    let relay = Archive::of(history).await;
    let mut user = User::of(&me, &[&relay.url]).await;
    let folder = user.config.folder.clone();
    let count = || number(&folder, "SELECT count(*) FROM own_event");

    let app = user.app().await;
    until("all is fetched and checked", async || user.profile.republishing().losses().unwrap()[0].checked_at.is_some())
        .await;
    drop(app);
    assert_eq!(count(), 730);
    let first = relay.take_traffic();

    relay.add(&me.event_at(now(), 7, "+", &[]));
    lose_cache(&mut user).await;
    user.profile.republishing().check().await.unwrap();
    assert_eq!(count(), 731);
    assert!(relay.traffic().bytes_down < first.bytes_down / 4, "{first:?} {:?}", relay.traffic());
}
