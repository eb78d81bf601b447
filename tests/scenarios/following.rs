use matinee_core::Listing;
use matinee_tests::{
    archive::{Archive, Habits},
    author::{Author, now},
    cli::{Cli, assert_says},
    relay::{Mood, Relay, assert_tags, values},
};
use nostr::nips::{nip04, nip44};

use crate::{
    large_events::roomy,
    user::{User, all_words},
};

#[tokio::test]
async fn a_follow_keeps_all_that_the_newest_list_on_any_relay_holds() {
    let [me, old, kept, new] = std::array::from_fn(|_| Author::default());
    let stale = Archive::of([me.event(3, "", &[&["p", &old.hex]])]).await;
    let ahead = me.event_at(
        now() + 100,
        3,
        "{\"wss://a.example\":{}}",
        &[&["p", &kept.hex, "wss://a.example", "pet"], &["p", &me.hex], &["t", "film"]],
    );
    let fresh = Archive::of([ahead.clone()]).await;
    let user = User::of(&me, &[&stale.url, &fresh.url]).await;

    user.follow(&new.npub()).await;

    let list = stale.of_kind(3).pop().unwrap();
    assert_tags(
        &list,
        &[&["p", &kept.hex, "wss://a.example", "pet"], &["p", &me.hex], &["t", "film"], &["p", &new.hex]],
    );
    assert!(list.content == ahead.content && list.created_at > ahead.created_at);
}

#[tokio::test]
async fn a_list_of_thousands_is_not_taken_for_no_list() {
    let (me, keys) = (Author::default(), (0..10_500).map(|number| format!("{number:064x}")).collect::<Vec<_>>());
    let tags: Vec<[&str; 2]> = keys.iter().map(|key| ["p", key]).collect();
    let list = me.event(3, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>());
    let relay = Archive::with(Habits { limits: roomy(), ..Habits::default() }, [list]).await;
    User::of(&me, &[&relay.url]).await.follow(&Author::default().hex).await;
    assert_eq!(relay.of_kind(3)[1].tags.len(), 10_501);
}

#[tokio::test]
async fn a_follow_waits_while_the_relay_that_may_hold_the_list_is_down() {
    let [me, kept, first, second] = std::array::from_fn(|_| Author::default());
    let (holder, empty) = (Relay::start(Mood::Willing).await, Archive::of([]).await);
    holder.publish(&me.event(3, "", &[&["p", &kept.hex]])).await;
    holder.set(Mood::Down);
    let mut user = User::of(&me, &[&holder.url, &empty.url]).await;

    for person in [&first, &second] {
        let item = user.profile.people().set_followed(&person.hex, true).unwrap();
        assert!(user.profile.outbox().deliver(&item).await.unwrap().problem.unwrap().contains("left as it is"));
    }
    assert!(empty.of_kind(3).is_empty());
    user.restart().await;
    assert!(user.profile.people().page(&first.hex).unwrap().person.is_followed);

    holder.set(Mood::Willing);
    assert!(user.profile.outbox().flush().await.unwrap().iter().all(|receipt| receipt.is_sent()));
    assert_eq!(values(&empty.of_kind(3).pop().unwrap(), "p"), [&kept.hex, &first.hex, &second.hex]);
}

#[tokio::test]
async fn a_follow_that_was_refused_is_signed_again_from_the_list_as_it_is_by_then() {
    let [me, here, elsewhere] = std::array::from_fn(|_| Author::default());
    let relay = Relay::start(Mood::Refusing("later")).await;
    let user = User::of(&me, &[&relay.url]).await;
    assert!(
        !user
            .profile
            .outbox()
            .deliver(&user.profile.people().set_followed(&here.hex, true).unwrap())
            .await
            .unwrap()
            .is_sent()
    );
    relay.set(Mood::Willing);
    relay.publish(&me.event(3, "", &[&["p", &elsewhere.hex]])).await;
    user.profile.outbox().flush().await.unwrap();
    assert_eq!(values(&relay.next(3, 1).await, "p"), [&elsewhere.hex, &here.hex]);
}

#[tokio::test]
async fn the_command_line_follows_and_unfollows_within_a_second() {
    let (relay, down) = (Relay::start(Mood::Willing).await, Relay::start(Mood::Down).await);
    let (cli, [first, second]) =
        (Cli::joined(&[&relay.url, &down.url], &[]).await, std::array::from_fn(|_| Author::default()));
    for (command, key) in
        [("follow", first.npub()), ("follow", second.hex.clone()), ("follow", second.npub()), ("unfollow", first.hex)]
    {
        assert_eq!(cli.json(&[command, &key]).await.line(0)["accepted"][0], relay.url);
    }
    let served = cli.json(&["query", "--kind", "3"]).await.line(0);
    assert_eq!(served["tags"], serde_json::json!([["p", second.hex]]));
    assert_says(&cli.json(&["follow", "npub1nope"]).await.line(2)["error"]["message"], "not a public key");
}

#[tokio::test]
async fn mutes_hide_posts_and_private_ones_are_read_and_kept_private() {
    let [me, secret, loud, friend] = std::array::from_fn(|_| Author::default());
    let private = format!(r#"[["p","{}"],["word","crypto"]]"#, secret.hex);
    let (own_key, own_secret) = (me.keys.public_key(), me.keys.secret_key());
    let relay = Archive::of([
        me.event(3, "", &[&["p", &secret.hex], &["p", &loud.hex], &["p", &friend.hex]]),
        me.event(10000, &nip04::encrypt(own_secret, &own_key, private).unwrap(), &[&["t", "politics"]]),
        secret.note("secret"),
        loud.note("loud"),
        friend.note("Buy CRYPTO"),
        friend.note("#Politics"),
        friend.note("fine"),
    ])
    .await;
    let user = User::of(&me, &[&relay.url]).await;
    user.profile.feed().refresh(None).await.unwrap();
    assert_eq!(all_words(&user.read(&Listing::Home).await), ["fine", "loud"]);

    user.send(&user.profile.people().set_muted(&loud.hex, true).unwrap()).await;
    user.send(&user.profile.people().set_muted(&secret.hex, false).unwrap()).await;

    assert_eq!(all_words(&user.cached(&Listing::Home)), ["fine", "secret"]);
    let list = relay.of_kind(10000).pop().unwrap();
    assert_tags(&list, &[&["t", "politics"], &["p", &loud.hex]]);
    assert_eq!(nip44::decrypt(own_secret, &own_key, &list.content).unwrap(), r#"[["word","crypto"]]"#);
}
