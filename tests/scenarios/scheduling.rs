use matinee_core::Code;
use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    cli::{Cli, assert_says},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay},
    until,
};

use crate::user::{self, User};

#[tokio::test]
async fn nothing_leaves_while_a_post_can_be_undone() {
    let (relay, media) = (Archive::of([]).await, MediaServer::start(Quirk::None).await);
    let user = User::new(&[&relay.url], &[&media.url]).await;
    let (_app, profile) = user.app().await;
    let regretted = user::draft(&profile, user::text("oops"), &[pictures::png(9, 9)]).await;
    let meant = user::draft(&profile, user::text("meant"), &[]).await;
    let [regretted, _] = [regretted, meant].map(|draft| profile.drafts().post_undoably(&draft).unwrap());
    let held_until = profile.outbox().list().unwrap()[1].held_until.unwrap();
    assert!(profile.outbox().flush().await.unwrap().is_empty());

    let draft = profile.outbox().take_back(&regretted).unwrap().unwrap();
    until("the other post is sent", async || !relay.of_kind(1).is_empty()).await;

    assert_eq!((draft.writing.text.as_str(), draft.pictures.len(), media.asked("")), ("oops", 1, 0));
    let sent = relay.of_kind(1);
    assert_eq!((sent.len(), sent[0].content.as_str()), (1, "meant"));
    assert!(sent[0].created_at.as_secs() >= held_until.into());
}

#[tokio::test]
async fn a_scheduled_post_waits_for_its_time_or_the_users_word() {
    let relay = Relay::start(Mood::Willing).await;
    let cli = Cli::joined(&[&relay.url], &[]).await;
    for text in ["ahead", "dropped"] {
        let receipt = cli.json(&["post", "--text", text, "--at", "2100-01-01T01:00+01:00"]).await.line(3);
        assert_says(&receipt["problem"], "scheduled");
    }
    let listed = cli.json(&["outbox", "list"]).await.lines(0);
    assert_eq!(listed[0]["scheduled_for"], 4_102_444_800u32);
    assert!(cli.json(&["outbox", "flush"]).await.lines(0).is_empty());
    assert_eq!(relay.connections(), 0);

    cli.json(&["outbox", "send", listed[0]["item"].as_str().unwrap()]).await.line(0);
    cli.json(&["outbox", "cancel", listed[1]["item"].as_str().unwrap()]).await.line(0);
    let soon = now() + 6;
    cli.json(&["post", "--text", "soon", "--at", &soon.to_string()]).await.line(3);
    until("its time", async || now() >= soon).await;
    cli.json(&["outbox", "flush"]).await.line(0);
    assert_eq!(relay.received(1).into_iter().map(|note| note.content).collect::<Vec<_>>(), ["ahead", "soon"]);

    assert_says(
        &cli.json(&["post", "--text", "x", "--at", "2001-01-01T00:00:00Z"]).await.line(1)["error"]["message"],
        "passed",
    );
    assert_says(
        &cli.json(&["post", "--text", "x", "--at", "2100-01-01T01:00"]).await.line(2)["error"]["message"],
        "offset",
    );
}

#[tokio::test]
async fn a_sent_post_is_sent_again_as_it_was_to_the_relays_that_lack_it() {
    let (holder, refuser, added) =
        (Archive::of([]).await, Relay::start(Mood::Refusing("no")).await, Archive::of([]).await);
    let cli = Cli::joined(&[&holder.url, &refuser.url], &[]).await;
    let id = cli.json(&["post", "--text", "everywhere"]).await.line(0)["id"].clone();
    refuser.set(Mood::Willing);
    cli.json(&["servers", "--relay", &holder.url, "--relay", &refuser.url, "--relay", &added.url]).await.line(0);

    let receipt = cli.json(&["outbox", "send", id.as_str().unwrap()]).await.line(0);

    assert_eq!((receipt["accepted"].as_array().unwrap().len(), holder.asked("everywhere")), (3, 1));
    assert_eq!([refuser.only(1).id.to_hex(), added.of_kind(1)[0].id.to_hex()], [id.clone(), id]);
}

#[tokio::test]
async fn a_secret_key_in_any_part_of_a_post_is_caught() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let user = User::of(&me, &[&relay.url]).await;
    let mut in_warning = user::text("fine");
    in_warning.warning = Some(matinee_core::new_secret_key().to_uppercase());
    for writing in [user::text(&format!("id={}", me.keys.secret_key().to_secret_hex())), in_warning] {
        let draft = user::draft(&user.profile, writing, &[]).await;
        let refusal = user.profile.drafts().post(&draft).unwrap_err();
        assert!(refusal.code == Code::InvalidInput && refusal.message.contains("secret key"), "{refusal}");
    }
    assert_eq!((user.profile.drafts().list().unwrap().len(), relay.connections()), (2, 0));
    assert!(user.publish(user::text(&me.hex), &[]).await.is_sent());
}
