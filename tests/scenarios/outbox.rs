use matinee_core::{App, Code, Stage};
use matinee_tests::{
    cli::{Cli, assert_says},
    eventually,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta, values},
    until,
};
use serde_json::json;

use crate::{
    posting::set_up,
    user::{self, User},
};

#[tokio::test]
async fn an_offline_post_waits_with_its_reason_and_is_sent_once() {
    let (cli, relay, media) = set_up(Quirk::None).await;
    relay.set(Mood::Down);
    let file = cli.file("a.png", &pictures::png(20, 20));

    let waiting = cli.json(&["post", file, "--text", "later"]).await.line(3);
    assert_eq!((&waiting["accepted"], &waiting["refused"][0]["relay"]), (&json!([]), &json!(relay.url)));
    assert_says(&cli.json(&["outbox", "list"]).await.line(0)["problem"], "No relay has accepted it");
    cli.json(&["outbox", "flush"]).await.line(3);

    relay.set(Mood::Willing);
    assert_eq!(cli.json(&["outbox", "flush"]).await.line(0)["id"], waiting["id"]);
    assert!(cli.json(&["outbox", "flush"]).await.lines(0).is_empty());
    assert!(cli.json(&["outbox", "list"]).await.lines(0).is_empty());
    assert_eq!(waiting["id"], relay.only(1).id.to_hex());
    assert_eq!(media.attempts(), 1);
}

#[tokio::test]
async fn each_relays_answer_is_reported_and_a_missed_one_catches_up() {
    let willing = Relay::start(Mood::Willing).await;
    let (refusing, silent) = (Relay::start(Mood::Refusing("members only")).await, Relay::start(Mood::Silent).await);
    let cli = Cli::joined(&[&willing.url, &refusing.url, &silent.url], &[]).await;

    let receipt = cli.json(&["post", "--text", "hello"]).await.line(0);

    assert_eq!(receipt["accepted"], json!([willing.url]));
    let reason = |relay: &Relay| {
        receipt["refused"].as_array().unwrap().iter().find(|no| no["relay"] == relay.url).unwrap()["reason"].clone()
    };
    assert_says(&reason(&refusing), "members only");
    assert_says(&reason(&silent), "did not answer in time");
    silent.set(Mood::Willing);
    cli.json(&["outbox", "flush"]).await.lines(0);
    assert_eq!(silent.only(1), willing.only(1));
    assert_eq!(refusing.connections(), 1);
}

#[tokio::test]
async fn a_refused_upload_is_not_signed_and_outlives_its_source_file() {
    let (cli, relay, media) = set_up(Quirk::Refusing(413, "10 KB at most")).await;
    let file = cli.file("a.png", &pictures::png(20, 20));

    let waiting = cli.json(&["post", file]).await.line(3);
    assert!(waiting["id"].is_null());
    assert_says(&waiting["problem"], "too large for it (“10 KB at most”); use the Standard size");
    assert!(relay.received(1).is_empty());

    std::fs::remove_file(cli.folder.path().join(file)).unwrap();
    media.set(Quirk::None);
    cli.json(&["outbox", "flush"]).await.line(0);
    pictures::assert_upright(&media.blob(imeta(&relay.only(1), "x")[0]), (20, 20));
}

#[tokio::test]
async fn a_process_killed_in_mid_upload_loses_nothing() {
    let (cli, relay, media) = set_up(Quirk::Stalling).await;
    let mut posting = cli.command().args(["post", cli.file("a.png", &pictures::png(20, 20))]).spawn().unwrap();
    until("the upload begins", async || media.attempts() == 1).await;
    posting.kill().await.unwrap();

    media.set(Quirk::None);
    let (first, second) = tokio::join!(cli.json(&["outbox", "flush"]), cli.json(&["outbox", "flush"]));

    assert!(!(first.lines(0).is_empty() && second.lines(0).is_empty()));
    assert_eq!(imeta(&relay.only(1), "dim"), ["20x20"]);
}

#[tokio::test]
async fn a_lost_answer_never_makes_a_second_post() {
    let relay = Relay::start(Mood::LosingAnswers).await;
    let user = User::new(&[&relay.url], &[]).await;
    assert!(!user.publish(user::text("once"), &[]).await.is_sent());
    let first = relay.only(1);
    until("the clock moves on", async || nostr::Timestamp::now() > first.created_at).await;

    let outbox = user.profile.outbox();
    let draft = outbox.take_back(&outbox.list().unwrap()[0].id).unwrap().unwrap();
    relay.set(Mood::Willing);

    assert_eq!(user.post(&draft.id).await.id, Some(first.id.to_hex()));
    assert_eq!(relay.only(1), first);
    assert_eq!(outbox.take_back(&outbox.list().unwrap()[0].id).unwrap_err().code, Code::AlreadySent);
}

#[tokio::test]
async fn a_post_changed_after_a_lost_answer_deletes_the_version_in_doubt() {
    let relay = Relay::start(Mood::LosingAnswers).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.publish(user::text("frist"), &[]).await;
    let outbox = user.profile.outbox();
    let draft = outbox.take_back(&outbox.list().unwrap()[0].id).unwrap().unwrap();
    user.profile.drafts().save(&draft.id, user::text("first"), &[]).unwrap();
    relay.set(Mood::Willing);

    let receipt = user.post(&draft.id).await;

    assert_eq!(values(&relay.only(5), "e"), [relay.received(1)[0].id.to_hex()]);
    assert_eq!(user.home().await.into_iter().map(|card| card.id).collect::<Vec<_>>(), [receipt.id.unwrap()]);
}

#[tokio::test]
async fn the_same_words_posted_twice_are_two_posts() {
    let relay = Relay::start(Mood::Willing).await;
    let user = User::new(&[&relay.url], &[]).await;
    for _ in 0..3 {
        user.publish(user::text("again"), &[]).await;
    }
    assert_eq!(relay.received(1).len(), 3);
}

#[tokio::test]
async fn the_wait_doubles_with_each_failure() {
    let relay = Relay::start(Mood::Down).await;
    let user = User::new(&[&relay.url], &[]).await;
    let item = user.profile.drafts().post(&user::draft(&user.profile, user::text("wait"), &[]).await).unwrap();
    for wait in [5, 10, 20, 40] {
        let before = nostr::Timestamp::now().as_secs();
        user.profile.outbox().deliver(&item).await.unwrap();
        let failed_at = u64::from(user.profile.outbox().list().unwrap()[0].retry_at.unwrap()) - wait;
        assert!((before..=nostr::Timestamp::now().as_secs()).contains(&failed_at));
    }
}

#[tokio::test]
async fn the_app_retries_by_itself_after_a_restart_and_after_a_wait() {
    let relay = Relay::start(Mood::Down).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.publish(user::text("patient"), &[]).await;

    let app = App::new(user.config.clone());
    app.start().await.unwrap();
    until("a second try fails", async || user.profile.outbox().list().unwrap()[0].attempts >= 2).await;
    relay.set(Mood::Willing);

    assert_eq!(relay.next(1, 0).await.content, "patient");
}

#[tokio::test]
async fn cancelling_an_upload_gives_the_draft_back_whole() {
    let (relay, media) = (Relay::start(Mood::Willing).await, MediaServer::start(Quirk::Stalling).await);
    let folder = tempfile::tempdir().unwrap();
    let app = App::new(user::config(&folder));
    app.join(user::account(&[&relay.url], &[&media.url])).await.unwrap();
    let profile = app.profile().await.unwrap();
    let draft = user::draft(&profile, user::text("oops"), &[pictures::png(20, 20)]).await;
    let item = profile.drafts().post(&draft).unwrap();
    until("the upload begins", async || media.attempts() == 1).await;
    assert_eq!(profile.outbox().list().unwrap()[0].progress.unwrap().stage, Stage::Uploading);

    let draft = profile.outbox().take_back(&item).unwrap().unwrap();

    assert_eq!((draft.writing.text.as_str(), draft.pictures.len()), ("oops", 1));
    assert!(profile.outbox().list().unwrap().is_empty());
    media.set(Quirk::None);
    profile.drafts().post(&draft.id).unwrap();
    eventually("it is sent", async || profile.outbox().list().unwrap()[0].sent_at).await;
    assert!(relay.only(1).content.starts_with("oops\nhttp"));
}
