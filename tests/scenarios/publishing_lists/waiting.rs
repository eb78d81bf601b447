//! Lists in the outbox.

use matinee_core::ListStanding::{Changed, Private, Waiting, Withdrawing};
use matinee_tests::relay::{Mood, Relay, values};

use super::{add, list_of, shown, state, try_publishing};
use crate::user::User;

#[tokio::test]
async fn a_list_that_waits_offline_goes_out_as_it_was_when_it_was_published() {
    let relay = Relay::start(Mood::Down).await;
    let mut user = User::new(&[&relay.url], &[]).await;
    let id = list_of(&user, &[1, 2]);
    assert!(!try_publishing(&user, &id).await.is_sent());
    user.profile.library().remove_from_list(&id, &shown(&user, &id).items[0]).unwrap();
    add(&user, &id, 3, "Not for now.");
    assert_eq!(
        (&*user.profile.outbox().list().unwrap()[0].title, shown(&user, &id).standing),
        ("List “Noir”", Waiting)
    );

    relay.set(Mood::Willing);
    user.restart().await;
    user.profile.outbox().flush().await.unwrap();

    assert_eq!(values(&relay.only(30003), "i"), ["imdb:tt0000001", "imdb:tt0000002"]);
    assert_eq!(state(&user, &id), (vec![2, 3], Changed));

    let item = user.profile.library().withdraw_list(&id).unwrap().unwrap();
    assert_eq!(shown(&user, &id).standing, Withdrawing);
    user.profile.outbox().take_back(&item).unwrap();
    assert_eq!(shown(&user, &id).standing, Changed);
}

#[tokio::test]
async fn withdrawing_tells_relays_only_of_a_list_that_they_may_have() {
    let relay = Relay::start(Mood::Refusing("rate-limited: later")).await;
    let user = User::new(&[&relay.url], &[]).await;
    let (id, library) = (list_of(&user, &[1]), user.profile.library());
    library.publish_list(&id, None).await.unwrap();
    assert_eq!((library.withdraw_list(&id).unwrap(), shown(&user, &id).standing), (None, Private));
    assert!(user.profile.outbox().list().unwrap().is_empty());

    let signed = try_publishing(&user, &id).await.id.unwrap();
    assert_eq!(user.profile.outbox().flush().await.unwrap()[0].id.as_ref(), Some(&signed));
    relay.set(Mood::Willing);
    user.send(&library.withdraw_list(&id).unwrap().unwrap()).await;

    assert_eq!((values(&relay.only(5), "e"), relay.received(30003).len()), (vec![&*signed], 0));
}
