use matinee_core::{App, Code, Status};
use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::Author,
    cli::{Cli, Run, assert_says},
    folder_holds,
    relay::{Mood, Relay},
};
use nostr::{
    ToBech32,
    nips::nip49::{EncryptedSecretKey, KeySecurity},
};
use serde_json::json;

use crate::user::{self, User};

#[tokio::test]
async fn accounts_keep_their_drafts_and_outboxes_apart_and_each_sends_its_own() {
    let (first_relay, second_relay) = (Relay::start(Mood::Down).await, Relay::start(Mood::Willing).await);
    let user = User::new(&[&first_relay.url], &[]).await;
    user::draft(&user.profile, user::text("the first’s draft"), &[]).await;
    user.publish(user::text("the first’s post"), &[]).await;
    let (app, _) = user.app().await;

    app.add_account(user::account(&[&second_relay.url], &[])).await.unwrap();
    let second = app.profile().await.unwrap();
    assert!(second.drafts().list().unwrap().is_empty() && second.outbox().list().unwrap().is_empty());
    drop(app);

    first_relay.set(Mood::Willing);
    let app = App::new(user.config.clone());
    assert!(
        matches!(app.start().await.unwrap(), Status::Ready { account, .. } if account == second.account().unwrap())
    );
    assert_eq!(first_relay.next(1, 0).await.pubkey.to_hex(), user.key());
    assert!(second_relay.received(1).is_empty());
    app.switch_account(&user.key()).await.unwrap();
    assert_eq!(app.profile().await.unwrap().drafts().list().unwrap().len(), 1);
}

#[tokio::test]
async fn signing_out_removes_the_key_and_keeps_the_rest_for_the_next_sign_in() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let user = User::of(&me, &[&relay.url]).await;
    user::draft(&user.profile, user::text("kept"), &[]).await;
    let (app, _) = user.app().await;

    assert_eq!(app.sign_out().await.unwrap(), Status::Welcome);
    assert!(!folder_holds(&user.config.folder, b"ncryptsec1"));
    app.add_account(user::account(&[&relay.url], &[])).await.unwrap();
    assert!(app.profile().await.unwrap().drafts().list().unwrap().is_empty());

    let mut again = user::account(&[], &[]);
    again.secret_key = Some(me.keys.secret_key().to_secret_hex());
    app.add_account(again.clone()).await.unwrap();
    let profile = app.profile().await.unwrap();
    assert_eq!(
        (profile.drafts().list().unwrap().len(), profile.settings().unwrap().relays),
        (1, vec![relay.url.clone()])
    );
    assert_eq!(app.add_account(again).await.unwrap_err().code, Code::AccountExists);
}

#[tokio::test]
async fn the_command_line_names_an_account_and_goes_on_after_a_sign_out() {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    let second = cli.json(&["init", "--another", "--relay", &relay.url]).await.line(0)["pubkey"].clone();
    let first = cli.json(&["accounts"]).await.lines(0)[0]["pubkey"].clone();

    cli.json(&["post", "--text", "one"]).await.line(0);
    cli.json(&["--account", second.as_str().unwrap(), "post", "--text", "two"]).await.line(0);
    cli.json(&["sign-out"]).await.line(2);
    cli.json(&["sign-out", "--key-is-backed-up"]).await.line(0);
    cli.json(&["post", "--text", "three"]).await.line(0);

    let authors: Vec<String> = relay.received(1).iter().map(|note| note.pubkey.to_hex()).collect();
    assert_eq!(json!(authors), json!([first, second, second]));
    let gone = cli.json(&["--account", first.as_str().unwrap(), "outbox", "list"]).await.line(1);
    assert_says(&gone["error"]["message"], "not here");
}

#[tokio::test]
async fn a_public_key_reads_and_its_ncryptsec_then_lets_it_publish() {
    let (me, cli) = (Author::default(), Cli::default());
    let relay = Archive::of([me.note("mine")]).await;
    assert_eq!(cli.json(&["init", "--read-only", &me.npub(), "--relay", &relay.url]).await.line(0)["pubkey"], me.hex);
    assert_eq!(cli.json(&["query", "--kind", "1"]).await.line(0)["content"], "mine");
    for command in [&["post", "--text", "no"][..], &["follow", &Author::default().hex]] {
        assert_eq!(cli.json(command).await.line(1)["error"]["code"], "read_only");
    }

    let sign_in = async |passphrase| {
        let sealed = EncryptedSecretKey::new(me.keys.secret_key(), passphrase, 8, KeySecurity::Unknown).unwrap();
        Run::of(cli.command().args(["--json", "init", "--key-stdin"]), sealed.to_bech32().unwrap().as_bytes()).await
    };
    assert_eq!(sign_in("another").await.line(1)["error"]["code"], "wrong_passphrase");
    assert_eq!(sign_in(PASSPHRASE).await.line(0)["pubkey"], me.hex);
    cli.json(&["post", "--text", "yes"]).await.line(0);
}

#[tokio::test]
async fn a_nip05_address_signs_in_to_read() {
    let (me, cli) = (Author::default(), Cli::default());
    let site = matinee_tests::media_server::MediaServer::start(Default::default()).await;
    site.host("nostr.json", json!({ "names": { "ada": me.hex } }).to_string().as_bytes());
    let at = |name: &str| format!("{name}@{}", site.url.trim_start_matches("http://"));
    assert_says(&cli.json(&["init", "--read-only", &at("bob")]).await.line(1)["error"]["message"], "knows nobody");
    assert_eq!(cli.json(&["init", "--read-only", &at("Ada")]).await.line(0)["pubkey"], me.hex);
}
