//! Lists and posts that are past a relay's limits.

use matinee_tests::{
    archive::{Archive, Habits},
    author::{Author, now},
    cli::{Cli, assert_says},
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Limits, Mood, Relay},
};
use nostr::Event;

use crate::user::{self, User};

fn following(me: &Author, people: usize) -> Event {
    let keys: Vec<String> = (0..people).map(|number| format!("{number:064x}")).collect();
    let tags: Vec<[&str; 2]> = keys.iter().map(|key| ["p", key]).collect();
    me.event_at(now() - 60, 3, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>())
}

async fn limited(limits: Limits, events: impl IntoIterator<Item = Event>) -> Archive {
    Archive::with(Habits { limits, ..Habits::default() }, events).await
}

pub fn roomy() -> Limits {
    Limits { frame_bytes: 1_000_000, event_bytes: 1_000_000, tags: 20_000, ..Limits::default() }
}

#[tokio::test]
async fn a_list_that_is_too_large_is_called_so_and_the_post_behind_it_is_sent() {
    for (people, has_document, detail) in
        [(2000, true, "and it takes 131,062"), (2000, false, "it hangs up"), (1000, true, "event too large")]
    {
        let me = Author::default();
        let relay = limited(Limits { has_document, ..Limits::default() }, [following(&me, people)]).await;
        let user = User::of(&me, &[&relay.url]).await;
        user.profile.people().set_followed(&Author::default().hex, true).unwrap();
        user.profile.drafts().post_new(user::text("behind it"), Vec::new()).unwrap();

        let receipts = user.profile.outbox().flush().await.unwrap();

        let problem = receipts[0].problem.clone().unwrap();
        assert!(problem.starts_with("Your list of follows is too large") && problem.contains(detail), "{problem}");
        assert!(receipts[1].is_sent(), "{receipts:?}");
        assert_eq!(user.profile.outbox().list().unwrap()[0].retry_at, None);
    }
}

#[tokio::test]
async fn a_list_that_one_relay_takes_is_sent_and_the_outbox_says_which_does_not() {
    let me = Author::default();
    let (large, small) = (limited(roomy(), [following(&me, 2000)]).await, Archive::of([]).await);
    let user = User::of(&me, &[&large.url, &small.url]).await;

    for _ in 0..2 {
        user.follow(&Author::default().hex).await;
    }

    let [item] = &user.profile.outbox().list().unwrap()[..] else { panic!("only the last should be listed") };
    let refusal = item.answers.iter().find(|answer| !answer.accepted).unwrap();
    assert!(refusal.relay == small.url && refusal.reason.starts_with("too large"), "{refusal:?}");
    assert_eq!((item.retry_at, large.of_kind(3)[2].tags.len()), (None, 2002));
}

#[tokio::test]
async fn a_lost_answer_to_a_long_post_is_not_taken_for_its_size() {
    let relay = Relay::start(Mood::LosingAnswers).await;
    let receipt = User::new(&[&relay.url], &[]).await.publish(user::text(&"word ".repeat(4000)), &[]).await;
    assert_eq!((receipt.is_sent(), receipt.id), (true, Some(relay.only(1).id.to_hex())));
}

#[tokio::test]
async fn no_picture_is_uploaded_for_a_post_that_no_relay_would_take() {
    let brief = Habits { document: r#"{"limitation":{"max_content_length":8196}}"#, ..Habits::default() };
    let (brief, usual, large) = (Archive::with(brief, []).await, Archive::of([]).await, limited(roomy(), []).await);
    let media = MediaServer::start(Quirk::None).await;
    let cli = Cli::joined(&[&brief.url, &usual.url], &[&media.url]).await;
    // Each line break is two bytes in JSON.
    let (file, text) = (cli.file("a.png", &pictures::png(9, 9)), "a\n".repeat(24_000));

    let receipt = cli.json(&["post", file, "--text", &text]).await.line(3);

    for words in ["nothing was uploaded", "characters, and it takes 8,196", "bytes, and it takes 65,536"] {
        assert_says(&receipt["problem"], words);
    }
    assert_eq!((media.asked(""), brief.asked("\"EVENT\""), usual.asked("\"EVENT\"")), (0, 0, 0));
    cli.json(&["servers", "--relay", &usual.url, "--relay", &large.url]).await.line(0);
    assert_eq!(cli.json(&["outbox", "flush"]).await.line(0)["accepted"], serde_json::json!([large.url]));
}
