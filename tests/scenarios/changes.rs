//! Each counter rises for its own topic, and a live listing still follows whatever its plan depends on.

use matinee_core::{App, Changes, Film, Listing, Profile};
use matinee_tests::{archive::Archive, author::Author, until};

use crate::user::{User, all_words};

/// Which of library, follows and relays rise with `change`, after which something must be new to read.
async fn rises(app: &App, change: impl Future<Output = ()>) -> [bool; 3] {
    let topics = |changes: Changes| [changes.library, changes.follows, changes.relays];
    let before = *app.changes().borrow();
    change.await;
    // The app passes changes on in a task of its own.
    tokio::task::yield_now().await;
    until("the change is told", async || app.changes().borrow().feed != before.feed).await;
    let after = *app.changes().borrow();
    std::array::from_fn(|topic| topics(before)[topic] != topics(after)[topic])
}

async fn read_page_of(profile: &Profile, author: &Author) {
    profile.feed().fetch(&Listing::Person { pubkey: author.hex.clone() }, None).await.unwrap();
}

#[tokio::test]
async fn a_change_says_what_has_changed() {
    let (me, other, relay) = (Author::default(), Author::default(), Archive::of([]).await);
    let user = User::of(&me, &[&relay.url]).await;
    let (app, profile) = user.app().await;
    let review = |author: &Author| author.event(34259, "Vast.", &[&["d", "movie:tt0017136"], &["rating", "0.8"]]);

    relay.add(&other.note("hello"));
    relay.add(&review(&other));
    assert_eq!(rises(&app, read_page_of(&profile, &other)).await, [false, false, false]);

    relay.add(&review(&me));
    assert_eq!(rises(&app, read_page_of(&profile, &me)).await, [true, false, false]);

    let film = Film::parse("tt0112573").unwrap();
    assert_eq!(rises(&app, async { profile.films().set_wanted(&film, true).unwrap() }).await, [true, false, false]);

    let save = async { drop(profile.save_settings(&profile.settings().unwrap()).unwrap()) };
    assert_eq!(rises(&app, save).await, [false, false, true]);

    let follow = async { drop(profile.people().set_followed(&other.hex, true).unwrap()) };
    assert_eq!(rises(&app, follow).await, [false, true, false]);
}

#[tokio::test]
async fn what_another_process_writes_is_noticed() {
    let user = User::new(&[], &[]).await;
    let (app, profile) = user.app().await;

    // `user.profile` has connections of its own, as a command would.
    user.profile.films().set_wanted(&Film::parse("tt0017136").unwrap(), true).unwrap();

    until("the library's counter rises", async || app.changes().borrow().library > 0).await;
    assert_eq!(profile.films().diary().unwrap().len(), 1);
}

#[tokio::test]
async fn a_watched_feed_follows_someone_to_the_relay_that_they_move_to() {
    let (me, friend) = (Author::default(), Author::default());
    let own = Archive::of([me.event(3, "", &[&["p", &friend.hex]]), friend.note("from home")]).await;
    let new = Archive::of([friend.note("from afar")]).await;
    let user = User::of(&me, &[&own.url]).await;
    user.home().await;
    let shows = async |words: &str| all_words(&user.cached(&Listing::Home)).contains(&words.to_owned());

    let moving = async {
        until("the feed is live", async || shows("from home").await).await;
        assert_eq!(new.connections(), 0);
        own.add(&friend.event(10002, "", &[&["r", &new.url]]));
        user.profile.relays().refresh().await.unwrap();
        until("the post on the new relay", async || shows("from afar").await).await;
    };
    let feed = user.profile.feed();
    tokio::select! { () = feed.watch(&Listing::Home) => unreachable!(), () = moving => {} }
}
