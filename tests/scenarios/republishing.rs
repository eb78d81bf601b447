//! Putting back on the user's relays what they lack.

use matinee_core::Listing;
use matinee_tests::{
    archive::{Archive, Habits},
    author::{Author, now},
    cli::assert_says,
    gate::Limits,
    relay::{Mood, Relay},
    until,
};
use nostr::Event;
use serde_json::json;

use crate::{
    own_events::{label, review},
    traffic::signed_in,
    user::{self, User},
};

fn contents(events: Vec<Event>) -> Vec<String> {
    events.into_iter().map(|event| event.content).collect()
}

#[tokio::test]
async fn the_command_sends_what_is_public_and_current_and_does_not_offer_a_refused_event_again() {
    let (me, time) = (Author::default(), now() - 100);
    let (note, deleted) = (me.event_at(time, 1, "kept", &[]), me.event_at(time, 1, "deleted", &[]));
    let keeper = Archive::of([
        note.clone(),
        me.event_at(now() - 4 * 365 * 24 * 3600, 1, "too old", &[]),
        me.event_at(time + 1, 5, "", &[&["e", &deleted.id.to_hex()]]),
        deleted,
        review(&me, time, "replaced"),
        label(&me, time, "replaced"),
        review(&me, time + 1, "current"),
        label(&me, time + 1, "current"),
        me.event_at(time, 1, "protected", &[&["-"]]),
        me.event_at(time, 1, "for a group", &[&["h", "club"]]),
        me.event_at(time, 9, "chat", &[]),
        me.event_at(time, 4, "private", &[]),
    ])
    .await;
    let (loser, down) = (Archive::of([]).await, Relay::start(Mood::Down).await);
    let cli = signed_in(&me, &[&keeper.url, &loser.url, &down.url]).await;
    let nothing = json!({ "posts": 0, "reviews": 0, "others": 0 });

    let found = cli.json(&["republish", "--dry-run"]).await.lines(0);
    assert_eq!(found[1]["missing"], json!({ "posts": 2, "reviews": 1, "others": 1 }));
    assert_eq!((&found[0]["missing"], &found[2]["missing"], loser.asked("\"EVENT\"")), (&nothing, &nothing, 0));
    assert!(found[0]["problem"].is_null() && found[2]["problem"].is_string());

    let sent = cli.json(&["republish"]).await.lines(0).remove(1);
    let refused = json!([{ "reason": "invalid: created_at too early", "count": 1 }]);
    assert_eq!((&sent["sent"], &sent["refused"]), (&json!(3), &refused));
    assert_eq!(loser.of_kind(1), [note]);
    assert_eq!([contents(loser.of_kind(34259)), contents(loser.of_kind(1985))], [["current"], ["current"]]);

    let again = cli.json(&["republish"]).await.lines(0).remove(1);
    assert_eq!((&again["missing"], &again["sent"], &again["refused"]), (&nothing, &json!(0), &refused));
    assert_eq!((loser.asked("\"EVENT\""), keeper.asked("\"EVENT\"")), (3, 0));
    let refusal = cli.json(&["republish", "--relay", "ws://127.0.0.1:1"]).await.line(1);
    assert_says(&refusal["error"]["message"], "not one of the relays");
}

#[tokio::test]
async fn a_relay_that_cuts_its_answers_lacks_exactly_what_it_lacks_with_or_without_nip_77() {
    let me = Author::default();
    let notes: Vec<Event> = (0..620).map(|age| me.event_at(now() - 100 - age, 1, "a note", &[])).collect();
    let keeper = Archive::of(notes.clone()).await;
    for reconciles in [true, false] {
        let habits = Habits { cut: 100, ..Limits { reconciles, ..Limits::default() }.into() };
        let loser = Archive::with(habits, notes[7..].to_vec()).await;
        let user = User::of(&me, &[&keeper.url, &loser.url]).await;

        let losses = user.profile.republishing().check().await.unwrap();

        assert_eq!((losses[0].missing.posts, losses[1].missing.posts, &losses[1].problem), (0, 7, &None));
        assert_eq!(loser.asked("NEG-OPEN"), usize::from(reconciles));
    }
}

#[tokio::test]
async fn what_was_seen_only_elsewhere_or_is_deleted_after_the_check_is_not_sent() {
    let (me, time) = (Author::default(), now() - 100);
    let [kept, regretted] = ["kept", "regretted"].map(|text| me.event_at(time, 1, text, &[]));
    let other =
        Archive::of([me.event_at(time, 20, "for that relay alone", &[&["imeta", "url http://127.0.0.1:1/a.png"]])])
            .await;
    let (keeper, loser) = (Archive::of([kept.clone(), regretted.clone()]).await, Archive::of([]).await);
    let user = User::of(&me, &[&keeper.url, &loser.url]).await;
    assert_eq!(
        user.read(&Listing::RelayPictures { url: user.profile.relays().typed(&other.url).unwrap() }).await.len(),
        1
    );
    let republishing = user.profile.republishing();
    assert_eq!(republishing.check().await.unwrap()[1].missing.posts, 2);

    republishing.queue(None, false).unwrap();
    user.profile.outbox().delete(&regretted.id.to_hex()).unwrap();
    republishing.send_queued().await.unwrap();

    assert_eq!((loser.of_kind(1), keeper.asked("\"EVENT\"")), (vec![kept], 0));
}

#[tokio::test]
async fn a_rate_limit_is_waited_out_and_a_refusal_stands_until_the_user_tries_again() {
    let (keeper, loser) = (Archive::of([]).await, Relay::start(Mood::Refusing("pay first")).await);
    let user = User::new(&[&keeper.url], &[]).await;
    user.publish(user::text("mine"), &[]).await;
    user.profile.save_settings(&user::account(&[&keeper.url, &loser.url], &[]).settings).unwrap();
    let republishing = user.profile.republishing();
    assert!(republishing.check().await.unwrap()[1].is_news);
    republishing.dismiss().unwrap();
    let dismissed = republishing.check().await.unwrap().remove(1);
    assert_eq!((dismissed.is_news, dismissed.missing.posts), (false, 1));

    republishing.queue(None, false).unwrap();
    assert_eq!(republishing.send_queued().await.unwrap()[1].refused[0].reason, "blocked: pay first");
    loser.set(Mood::Refusing("rate-limited: slow down"));
    republishing.queue(None, false).unwrap();
    assert_eq!(republishing.losses().unwrap()[1].queued, 0);

    republishing.queue(None, true).unwrap();
    let before = loser.traffic().bytes_down;
    let relenting = async {
        until("it has said to slow down", async || loser.traffic().bytes_down > before + 80).await;
        loser.set(Mood::Willing);
    };
    let (losses, ()) = tokio::join!(republishing.send_queued(), relenting);
    assert_eq!((losses.unwrap()[1].refused.len(), loser.only(1).content.as_str()), (0, "mine"));
}
