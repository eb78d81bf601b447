//! The lists that a new key publishes with its first post.

use matinee_core::Role;
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::Cli,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, values},
};
use serde_json::json;

use super::{DAY, account};
use crate::user::{self, User};

async fn new_key(me: &Author, relays: &[&str], indexer: &str) -> User {
    let mut account = account(me, relays, indexer);
    (account.is_new_key, account.settings.media_servers) = (true, vec!["http://127.0.0.1:1".to_owned()]);
    User::with(account).await
}

#[tokio::test]
async fn the_first_post_publishes_both_lists_and_later_posts_keep_them_in_step_with_settings() {
    let (relay, indexer, cli) = (Archive::of([]).await, Archive::of([]).await, Cli::default());
    let (first, second) = (MediaServer::start(Quirk::None).await, MediaServer::start(Quirk::None).await);
    cli.json(&["init", "--relay", &relay.url, "--media-server", &first.url, "--indexer", &indexer.url]).await.line(0);

    assert_eq!(cli.json(&["post", "--text", "one"]).await.line(0)["accepted"], json!([relay.url]));
    cli.json(&["post", "--text", "two"]).await.line(0);

    let (relays, servers) = (relay.of_kind(10002), relay.of_kind(10063));
    assert_eq!((values(&relays[0], "r"), values(&servers[0], "server")), (vec![&*relay.url], vec![&*first.url]));
    assert_eq!((relay.asked("\"EVENT\""), indexer.asked("\"EVENT\""), indexer.of_kind(10002)), (4, 1, relays));

    cli.json(&["servers", "--media-server", &second.url]).await.line(0);
    cli.json(&["post", cli.file("a.png", &pictures::png(9, 9))]).await.line(0);
    assert_eq!((first.attempts(), second.attempts(), relay.of_kind(10002).len()), (0, 1, 1));
    assert_eq!(values(&relay.of_kind(10063)[1], "server"), [&second.url]);
}

#[tokio::test]
async fn the_app_publishes_them_too_and_the_users_own_edit_takes_over() {
    let (relay, added) = (Relay::start(Mood::Willing).await, Archive::of([]).await);
    let user = new_key(&Author::default(), &[&relay.url], &added.url).await;
    let (_app, profile) = user.app().await;
    profile.drafts().post_new(user::film("Wings", 8), Vec::new()).unwrap();
    relay.next(10002, 0).await;
    relay.next(10063, 0).await;

    profile.relays().set_role(&added.url, Some(Role::Read)).unwrap();

    assert_eq!(values(&relay.next(10002, 1).await, "r"), [&relay.url, &added.url]);
}

#[tokio::test]
async fn a_list_from_another_app_is_left_alone() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let indexer = Archive::of([me.event_at(now() - DAY, 10002, "", &[&["r", &relay.url]])]).await;
    let user = new_key(&me, &[&relay.url], &indexer.url).await;

    assert!(user.publish(user::text("first"), &[]).await.is_sent());

    assert_eq!((relay.of_kind(10002).len(), indexer.asked("\"EVENT\""), relay.of_kind(10063).len()), (0, 0, 1));
}

#[tokio::test]
async fn a_list_on_a_relay_that_is_down_stays_the_newer_one() {
    let (me, relay, down) = (Author::default(), Archive::of([]).await, Relay::start(Mood::Willing).await);
    let unseen = me.event_at(now() - 60, 10063, "", &[&["server", "http://127.0.0.1:2"]]);
    down.publish(&unseen).await;
    down.set(Mood::Down);
    let user = new_key(&me, &[&relay.url, &down.url], &relay.url).await;

    assert!(user.publish(user::text("first"), &[]).await.is_sent());

    assert!(relay.of_kind(10063)[0].created_at < unseen.created_at);
}

#[tokio::test]
async fn lists_that_did_not_get_through_hold_up_no_command_and_go_later() {
    let (me, relay, indexer) = (Author::default(), Archive::of([]).await, Relay::start(Mood::Down).await);
    let user = new_key(&me, &[&relay.url], &indexer.url).await;
    // As a key from an earlier release, whose lists cannot be dated safely, and so wait for everyone to answer.
    let db = rusqlite::Connection::open(user.config.folder.join("profile.db")).unwrap();
    db.execute("DELETE FROM setting WHERE name = 'key_made_at'", []).unwrap();

    assert!(user.publish(user::text("first"), &[]).await.is_sent());
    assert!(user.profile.outbox().flush().await.unwrap().is_empty());
    assert_eq!((user.profile.outbox().list().unwrap().len(), relay.of_kind(10002).len()), (1, 0));

    indexer.set(Mood::Willing);
    user.profile.outbox().flush().await.unwrap();
    assert_eq!((relay.of_kind(10002), relay.of_kind(10063).len()), (vec![indexer.only(10002)], 1));
}
