//! Default servers. None is ever asked for anything here: a relay on this computer is recorded as one in their place.

use std::collections::HashSet;

use matinee_core::{Profile, Role, Settings};
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::{Cli, store_setting},
    relay::{Mood, Relay, values},
};
use serde_json::{Value, json};

use super::{DAY, account, relay_list};
use crate::user::{self, User};

fn lengths(servers: &Value) -> [usize; 4] {
    ["relays", "media_servers", "indexers", "search_relays"].map(|name| servers[name].as_array().unwrap().len())
}

/// An account with `default` as a relay that it never chose, silent on these many days since `days_ago`.
async fn with_default(me: &Author, default: &str, other: &str, indexer: &str, (days_ago, days): (u64, u32)) -> User {
    let user = User::with(account(me, &[default, other], indexer)).await;
    store_setting(&user.config.folder, "unchosen_relays", &json!([default]));
    let silence = json!({ "since": now() - days_ago * DAY, "last": now() - DAY, "days": days, "is_kept": false });
    store_setting(&user.config.folder, "silent_relays", &json!({ default: silence }));
    user
}

#[tokio::test]
async fn naming_any_server_in_init_drops_every_default_and_servers_replaces_only_what_is_named() {
    let (plain, url) = (Cli::default(), "ws://127.0.0.1:1/");
    plain.json(&["init"]).await.line(0);
    let defaults = plain.json(&["servers"]).await.line(0);
    assert_eq!(lengths(&defaults), [5, 3, 4, 2]);
    let domain = |url: &String| url.rsplit('.').take(2).collect::<String>();
    assert_eq!(Settings::default().relays.iter().map(domain).collect::<HashSet<_>>().len(), 5);

    let changed = plain.json(&["servers", "--search-relay", url]).await.line(0);
    assert_eq!((lengths(&changed), &changed["search_relays"]), ([5, 3, 4, 1], &json!([url])));
    plain.json(&["servers", "--no-indexers"]).await.line(0);
    assert_eq!(lengths(&plain.json(&["servers"]).await.line(0)), [5, 3, 0, 1]);
    plain.json(&["servers", "--indexer", "no address"]).await.line(1);

    for (flag, expected) in [("--relay", [1, 0, 0, 0]), ("--media-server", [0, 1, 0, 0]), ("--indexer", [0, 0, 1, 0])] {
        let cli = Cli::default();
        cli.json(&["init", flag, url]).await.line(0);
        assert_eq!(lengths(&cli.json(&["servers"]).await.line(0)), expected, "{flag}");
    }
}

#[tokio::test]
async fn a_program_that_sets_only_its_relays_gets_no_default_indexer() {
    let user = User::new(&["ws://127.0.0.1:1/"], &[]).await;
    let settings = user.profile.settings().unwrap();
    assert_eq!((settings.indexers.len(), settings.search_relays.len()), (0, 0));

    // The window shows all four lists, so what comes from it is meant.
    let shown = serde_json::to_value(user::account(&["ws://127.0.0.1:1/"], &[]).settings).unwrap();
    let saved = user.profile.save_settings(&serde_json::from_value(shown).unwrap()).unwrap();
    assert_eq!(saved.indexers, Settings::default().indexers);
}

#[tokio::test]
async fn an_older_profile_gets_the_default_indexers_only_if_it_uses_a_default_relay() {
    let (user, defaults) = (User::new(&[], &[]).await, Settings::default());
    for (relay, gets_them) in [(defaults.relays[0].as_str(), true), ("ws://127.0.0.1:1/", false)] {
        let stored = json!({
            "relays": [relay], "mediaServers": defaults.media_servers, "usePublishedServers": true,
            "pictureSize": "standard", "reviewLabels": true,
        });
        store_setting(&user.config.folder, "settings", &stored);
        let settings = Profile::open(&user.config).unwrap().settings().unwrap();
        assert_eq!(settings.relays, [relay]);
        let expected = if gets_them { [&defaults.indexers[..], &defaults.search_relays] } else { [&[][..]; 2] };
        assert_eq!([settings.indexers, settings.search_relays], expected);
    }
}

#[tokio::test]
async fn a_dead_default_blocks_a_first_follow_only_until_an_indexer_answers_or_once_the_user_chooses_it() {
    let [me, friend] = std::array::from_fn(|_| Author::default());
    let (dead, indexer) = (Relay::start(Mood::Down).await, Relay::start(Mood::Down).await);
    let other = Archive::of([]).await;
    let user = with_default(&me, &dead.url, &other.url, &indexer.url, (1, 1)).await;
    let (people, outbox) = (user.profile.people(), user.profile.outbox());

    let follow = people.set_followed(&friend.hex, true).unwrap();
    assert!(!outbox.deliver(&follow).await.unwrap().is_sent());
    indexer.set(Mood::Willing);
    user.send(&follow).await;
    assert_eq!(values(&other.of_kind(3)[0], "p"), [&friend.hex]);

    user.profile.relays().set_role(&dead.url, Some(Role::Both)).unwrap();
    let mute = outbox.deliver(&people.set_muted(&friend.hex, true).unwrap()).await.unwrap();
    assert!(mute.problem.unwrap().contains("drop it in Relays"));
}

#[tokio::test]
async fn a_default_that_is_the_accounts_only_listed_relay_keeps_its_veto() {
    let (me, dead, other) = (Author::default(), Relay::start(Mood::Down).await, Archive::of([]).await);
    let indexer = Archive::of([relay_list(&me, 5, &dead.url)]).await;
    let user = with_default(&me, &dead.url, &other.url, &indexer.url, (1, 1)).await;
    let item = user.profile.people().set_followed(&Author::default().hex, true).unwrap();
    assert!(user.profile.outbox().deliver(&item).await.unwrap().problem.unwrap().contains("left as it is"));
}

#[tokio::test]
async fn a_default_is_dead_after_a_week_of_silence_while_others_answer() {
    for (silence, default, others, is_dead) in [
        ((7, 2), Mood::Down, Mood::Willing, true),
        ((6, 5), Mood::Down, Mood::Willing, false),
        ((30, 1), Mood::Down, Mood::Willing, false),
        ((7, 6), Mood::Down, Mood::Down, false),
        ((30, 9), Mood::Willing, Mood::Willing, false),
    ] {
        let (relay, other) = (Relay::start(default).await, Relay::start(others).await);
        let user = with_default(&Author::default(), &relay.url, &other.url, &other.url, silence).await;
        user.profile.find_lists().await.unwrap();
        assert_eq!(user.profile.relays().dead_default().unwrap().is_some(), is_dead, "{silence:?} {others:?}");
    }
}

#[tokio::test]
async fn a_dead_default_is_replaced_here_and_in_the_published_list() {
    for is_published in [false, true] {
        let (me, dead) = (Author::default(), Relay::start(Mood::Down).await);
        let other = Archive::of(is_published.then(|| relay_list(&me, 50, &dead.url))).await;
        let user = with_default(&me, &dead.url, &other.url, &other.url, (8, 5)).await;
        user.profile.find_lists().await.unwrap();
        let offer = user.profile.relays().dead_default().unwrap().unwrap();

        user.profile.relays().settle_dead_default(&offer.url, true).unwrap();

        assert_eq!(user.profile.settings().unwrap().relays, [other.url.clone(), offer.replacement.unwrap()]);
        assert_eq!(user.profile.relays().dead_default().unwrap(), None);
        assert_eq!(user.profile.outbox().list().unwrap().len(), if is_published { 2 } else { 0 });
    }
}
