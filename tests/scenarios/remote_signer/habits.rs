//! Signers that answer in their own ways, and connections that drop.

use matinee_core::{Invitation, Profile};
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, assert_says},
    folder_holds,
    relay::{Mood, Relay},
    signer::{ScriptedSigner, Signer},
    until,
};
use serde_json::{Value, json};

use crate::user::{self, User};

pub async fn paired(signer: &ScriptedSigner, relays: &[&str], media_servers: &[&str]) -> User {
    let mut account = user::account(relays, media_servers);
    account.bunker = Some(signer.bunker());
    User::with(account).await
}

fn add_tag(event: &mut Value, tag: Value) {
    event["tags"].as_array_mut().unwrap().push(tag);
}

#[tokio::test]
async fn both_ways_of_pairing_name_matinee_and_each_kind_and_nip04_is_read() {
    let (signer, relay) = (ScriptedSigner::start().await, Archive::of([]).await);
    signer.change(|script| script.answers_in_nip04 = true);
    assert!(paired(&signer, &[&relay.url], &[]).await.publish(user::text("older"), &[]).await.is_sent());

    let connect = &signer.asked("connect")[0];
    assert_eq!((&connect[1], &connect[3]), (&json!(""), &json!(r#"{"name":"Matinee"}"#)));
    let permissions: Vec<&str> = connect[2].as_str().unwrap().split(',').collect();
    for kind in [
        0, 1, 3, 5, 6, 7, 9, 16, 20, 21, 22, 1063, 1111, 1984, 1985, 10000, 10002, 10063, 22242, 24242, 27235, 30300,
        31985, 31987, 34259,
    ] {
        assert!(permissions.contains(&&*format!("sign_event:{kind}")), "{kind}");
    }
    let relays: Vec<String> = (1..6).map(|port| format!("ws://127.0.0.1:{port}/")).collect();
    let code = url::Url::parse(&Invitation::on_relays(&relays).unwrap().uri).unwrap();
    let given = |wanted: &str| -> Vec<String> {
        code.query_pairs().filter(|(name, _)| name == wanted).map(|(_, value)| value.into()).collect()
    };
    assert_eq!((given("relay"), given("name")), (relays[..3].to_vec(), vec!["Matinee".into()]));
    assert_eq!(given("perms"), [permissions.join(",")]);
    assert!(Invitation::on_relays(&[]).is_err());
}

#[tokio::test]
async fn an_event_that_says_something_else_is_never_sent() {
    let (signer, relay) = (ScriptedSigner::start().await, Archive::of([]).await);
    let user = paired(&signer, &[&relay.url], &[]).await;
    let alterations: [fn(&mut Value); 7] = [
        |event| event["content"] = json!("Dawn #lake"),
        |event| event["kind"] = json!(20),
        |event| event["pubkey"] = json!(nostr::Keys::generate().public_key()),
        |event| event["created_at"] = json!(event["created_at"].as_u64().unwrap() + 1),
        |event| event["tags"] = json!([]),
        |event| add_tag(event, json!(["e", "ab".repeat(32), "", "root"])),
        |event| add_tag(event, json!(["expiration", "4000000000"])),
    ];
    for alter in alterations {
        signer.change(|script| script.alter = alter);
        assert_says(&json!(user.publish(user::text("Dusk #lake"), &[]).await.problem), "something other than");
    }
    signer.change(|script| script.alter = |event| add_tag(event, json!(["p", "ab".repeat(32)])));
    let follow = user.profile.people().set_followed(&Author::default().hex, true).unwrap();
    assert_says(&json!(user.profile.outbox().deliver(&follow).await.unwrap().problem), "something other than");

    assert_eq!(relay.asked("\"EVENT\""), 0);
    assert!(user.profile.outbox().list().unwrap().iter().all(|item| item.retry_at.is_none()));
}

#[tokio::test]
async fn a_signers_own_id_is_signed_once_and_the_same_words_twice_are_two_posts() {
    let (signer, relay) = (ScriptedSigner::start().await, Relay::start(Mood::Willing).await);
    signer.change(|script| script.alter = |event| add_tag(event, json!(["client", "a signer"])));
    let user = paired(&signer, &[&relay.url], &[]).await;
    let drafts = [
        user::draft(&user.profile, user::text("Again"), &[]).await,
        user::draft(&user.profile, user::text("Again"), &[]).await,
    ];
    let (one, other) = tokio::join!(user.post(&drafts[0]), user.post(&drafts[1]));
    assert!(one.id != other.id && relay.received(1).len() == 2);

    let lists = Archive::of([]).await;
    let user = paired(&signer, &[&lists.url], &[]).await;
    let before = signer.asked("sign_event").len();
    let follows = [(); 2].map(|()| user.profile.people().set_followed(&Author::default().hex, true));
    for follow in follows {
        user.send(&follow.unwrap()).await;
    }
    assert_eq!((signer.asked("sign_event").len() - before, lists.of_kind(3).len()), (1, 1));
}

#[tokio::test]
async fn pairing_and_signing_outlast_a_dropped_connection() {
    let (mut signer, relay) = (Signer::start().await, Archive::of([]).await);
    let (mut account, invitation) = (user::account(&[&relay.url], &[]), Invitation::new(&signer.relay.url).unwrap());
    account.invitation = Some(invitation.clone());
    let client = &invitation.uri["nostrconnect://".len()..][..64];
    let scan_late = async {
        until("it waits", async || signer.relay.asked(client) == 1).await;
        signer.go_away();
        signer.relay.hang_up();
        until("it waits again", async || signer.relay.asked(client) == 2).await;
        signer.take_up(&invitation.uri).await;
    };
    let (user, ()) = tokio::join!(User::with(account), scan_late);
    assert_eq!(user.key(), signer.user.hex);

    let signer = ScriptedSigner::start().await;
    let user = paired(&signer, &[&relay.url], &[]).await;
    signer.change(|script| script.ignored = &["sign_event"]);
    let lose_the_answer = async {
        until("it is asked", async || signer.asked("sign_event").len() == 1).await;
        signer.change(|script| script.ignored = &[]);
        signer.relays[0].hang_up();
    };
    let (receipt, ()) = tokio::join!(user.publish(user::text("patient"), &[]), lose_the_answer);
    assert!(receipt.is_sent(), "{receipt:?}");
}

#[tokio::test]
async fn the_app_follows_a_later_switch_and_one_to_nowhere_loses_no_signer() {
    let (signer, relay, down) = (ScriptedSigner::start().await, Archive::of([]).await, Relay::start(Mood::Down).await);
    signer.change(|script| script.relays = json!(json!([down.url, "not an address"]).to_string()));
    let mut user = paired(&signer, &[&relay.url], &[]).await;

    signer.change(|script| script.relays = json!([signer.relays[1].url]));
    let (app, profile) = user.app().await;
    profile.drafts().post(&user::draft(&profile, user::text("before"), &[]).await).unwrap();
    let stored = signer.relays[1].url.as_bytes();
    until("the switch is stored", async || folder_holds(&user.config.folder, stored)).await;
    drop(app);

    user.restart().await;
    let on_the_old = signer.relays[0].of_kind(24133).len();
    assert!(user.publish(user::text("after"), &[]).await.is_sent());
    assert_eq!((relay.of_kind(1).len(), signer.relays[0].of_kind(24133).len()), (2, on_the_old));
}

#[tokio::test]
async fn signing_out_waits_for_neither_the_signer_nor_its_relay() {
    let (signer, cli, relay) = (ScriptedSigner::start().await, Cli::default(), Archive::of([]).await);
    signer.change(|script| script.ignored = &["logout"]);
    cli.json(&["init", "--bunker", &signer.bunker(), "--relay", &relay.url]).await.line(0);
    let user = paired(&signer, &[&relay.url], &[]).await;

    cli.json(&["sign-out", "--key-is-backed-up"]).await.line(0);
    until("it is told", async || signer.asked("logout").len() == 1).await;

    drop(signer);
    user.profile.sign_out().await.unwrap();
    assert!(!Profile::exists(&user.config).unwrap());
}
