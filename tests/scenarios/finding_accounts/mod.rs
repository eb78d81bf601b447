//! Finding where an account keeps its lists, and telling others where a new one does.

mod defaults;
mod new_keys;

use matinee_core::NewAccount;
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::{Cli, Run, assert_says},
    relay::{Mood, Relay, values},
    until,
};
use nostr::Event;

use crate::user::{self, User};

const DAY: u64 = 24 * 3600;

fn follows(me: &Author, days_ago: u64, person: &Author) -> Event {
    me.event_at(now() - days_ago * DAY, 3, "", &[&["p", &person.hex]])
}

fn relay_list(me: &Author, days_ago: u64, relay: &str) -> Event {
    me.event_at(now() - days_ago * DAY, 10002, "", &[&["r", relay]])
}

fn account(me: &Author, relays: &[&str], indexer: &str) -> NewAccount {
    let mut account = user::account(relays, &[]);
    account.secret_key = Some(me.keys.secret_key().to_secret_hex());
    account.settings.indexers = vec![indexer.to_owned()];
    account
}

async fn signed_in(me: &Author, servers: &[&str]) -> Cli {
    let (cli, key) = (Cli::default(), me.keys.secret_key().to_secret_hex());
    Run::of(cli.command().args(["--json", "init", "--key-stdin"]).args(servers), key.as_bytes()).await.line(0);
    cli
}

async fn in_the_window(account: NewAccount) -> User {
    let mut user = User::with(account).await;
    user.config.asks_before_new_list = true;
    user.restart().await;
    user
}

#[tokio::test]
async fn a_follow_starts_from_the_current_list_on_a_relay_that_only_an_indexer_names() {
    let [me, old, current, new] = std::array::from_fn(|_| Author::default());
    let (stale, home) = (Archive::of([follows(&me, 700, &old)]).await, Archive::of([follows(&me, 2, &current)]).await);
    let indexer = Archive::of([relay_list(&me, 300, &home.url)]).await;
    let cli = signed_in(&me, &["--relay", &stale.url, "--indexer", &indexer.url]).await;

    cli.json(&["follow", &new.hex]).await.line(0);

    for relay in [&stale, &home] {
        assert_eq!(values(&relay.of_kind(3).pop().unwrap(), "p"), [&current.hex, &new.hex]);
    }
    assert_eq!(indexer.asked("\"EVENT\""), 0);
}

#[tokio::test]
async fn an_account_that_has_moved_since_it_was_found_is_found_again() {
    let [me, old, here, current, new] = std::array::from_fn(|_| Author::default());
    let (first, second, third) = (Archive::of([]).await, Archive::of([]).await, Archive::of([]).await);
    first.add(&follows(&me, 700, &old));
    let indexer = Archive::of([relay_list(&me, 700, &first.url)]).await;
    let user = in_the_window(account(&me, &[], &indexer.url)).await;
    user.profile.find_lists().await.unwrap();
    user.follow(&here.hex).await;

    // The indexer is a move behind.
    indexer.add(&relay_list(&me, 1, &second.url));
    second.add(&relay_list(&me, 0, &third.url));
    third.add(&me.event_at(now() + 60, 3, "", &[&["p", &current.hex]]));
    user.follow(&new.hex).await;

    assert_eq!(values(&third.of_kind(3).pop().unwrap(), "p"), [&current.hex, &new.hex]);
}

#[tokio::test]
async fn an_old_copy_is_not_edited_while_the_indexer_or_the_relay_that_it_names_is_down() {
    let [me, old, current, new] = std::array::from_fn(|_| Author::default());
    let (home, indexer) = (Relay::start(Mood::Willing).await, Relay::start(Mood::Willing).await);
    home.publish(&follows(&me, 2, &current)).await;
    indexer.publish(&relay_list(&me, 300, &home.url)).await;
    home.set(Mood::Down);
    indexer.set(Mood::Down);
    let stale = Archive::of([follows(&me, 700, &old)]).await;
    let cli = signed_in(&me, &["--relay", &stale.url, "--indexer", &indexer.url]).await;

    assert_says(&cli.json(&["follow", &new.hex]).await.line(3)["problem"], "No indexer has said");
    indexer.set(Mood::Willing);
    assert_says(&cli.json(&["outbox", "flush"]).await.line(3)["problem"], "drop it in Relays");
    assert_eq!(stale.of_kind(3).len(), 1);

    home.set(Mood::Willing);
    cli.json(&["outbox", "flush"]).await.line(0);
    assert_eq!(values(&stale.of_kind(3)[1], "p"), [&current.hex, &new.hex]);
}

#[tokio::test]
async fn without_a_list_of_relays_the_window_asks_once_before_it_edits_an_old_list() {
    let [me, old, new, next] = std::array::from_fn(|_| Author::default());
    let (list, recent_mutes) = (follows(&me, 700, &old), me.event_at(now() - DAY, 10000, "", &[]));
    let (relay, indexer) = (Archive::of([list.clone(), recent_mutes]).await, Archive::of([]).await);
    let mut user = in_the_window(account(&me, &[&relay.url], &indexer.url)).await;
    user.send(&user.profile.people().set_muted(&old.hex, true).unwrap()).await;

    let item = user.profile.people().set_followed(&new.hex, true).unwrap();
    assert!(user.profile.outbox().deliver(&item).await.unwrap().problem.unwrap().contains("700 days old"));
    user.restart().await;
    let waiting = user.profile.outbox().list().unwrap().remove(0);
    let asked = waiting.old_list.unwrap();
    assert_eq!((asked.name.as_str(), u64::from(asked.at)), ("list of follows", list.created_at.as_secs()));
    assert_eq!((waiting.new_list, relay.of_kind(3).len()), (None, 1));

    user.profile.outbox().begin_list(&item).unwrap();
    user.send(&item).await;
    user.follow(&next.hex).await;
    assert_eq!(values(&relay.of_kind(3).pop().unwrap(), "p"), [&old.hex, &new.hex, &next.hex]);
}

#[tokio::test]
async fn the_app_finds_the_profile_and_looks_again_when_an_indexer_is_added() {
    let (me, relay, empty) = (Author::default(), Archive::of([]).await, Archive::of([]).await);
    let indexer = Archive::of([me.named("Ada")]).await;
    let user = User::with(account(&me, &[&relay.url], &empty.url)).await;
    let (_app, profile) = user.app().await;
    until("the first look", async || empty.asked("REQ") > 0).await;

    profile.save_settings(&account(&me, &[&relay.url], &indexer.url).settings).unwrap();

    until("the name is known", async || profile.people().own_description().unwrap().name == "Ada").await;
}

#[tokio::test]
async fn commands_that_read_or_post_look_for_the_account_only_once() {
    let me = Author::default();
    let home = Archive::of([me.note("at home")]).await;
    let indexer = Archive::of([relay_list(&me, 300, &home.url)]).await;
    let cli = signed_in(&me, &["--indexer", &indexer.url]).await;

    assert_eq!(cli.json(&["query", "--kind", "1"]).await.line(0)["content"], "at home");
    let asked = indexer.asked(&me.hex);
    cli.json(&["query", "--kind", "1"]).await.line(0);
    cli.json(&["post", "--text", "again"]).await.line(0);

    assert_eq!((indexer.asked(&me.hex), home.of_kind(1).len(), home.of_kind(10002).len()), (asked, 2, 0));
}
