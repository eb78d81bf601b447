//! The app syncs by itself.

use matinee_tests::until;

use super::*;

#[tokio::test]
async fn a_burst_of_edits_is_one_event_and_reaches_the_other_open_app() {
    let (me, relay) = (Author::default(), Relay::with(Limits { reconciles: false, ..Limits::default() }).await);
    let (first, second) = (User::of(&me, &[&relay.url]).await, User::of(&me, &[&relay.url]).await);
    let (_first_app, first) = first.app().await;
    log(&first, "Ikiru", "Before sync.");
    first.library_sync().turn_on().unwrap();
    relay.next(SHARD, 0).await;

    let (_second_app, second) = second.app().await;
    until("it is offered", async || second.library_sync().status().unwrap().is_offered).await;
    assert!(texts(&second).is_empty());
    second.library_sync().turn_on().unwrap();
    until("it has come", async || texts(&second).len() == 1).await;

    for number in 0..10 {
        log(&first, &format!("Film {number}"), "In a burst.");
    }
    until("they have come", async || texts(&second).len() == 11).await;
    assert_eq!(relay.received(SHARD).len(), 2);

    second.library_sync().delete_from_relays().await.unwrap();
    until("the other hears", async || first.library_sync().status().unwrap().was_deleted_elsewhere).await;
    assert_eq!((relay.held(SHARD).await.len(), texts(&first).len()), (0, 11));
}
