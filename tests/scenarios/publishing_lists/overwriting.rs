//! A list never replaces a version that it has not seen.

use std::time::Duration;

use matinee_core::ListStanding::{ChangedElsewhere, Published, Updating};
use matinee_tests::{
    author::{Author, now},
    relay::{Mood, Relay, values},
    signer::{Manner, Signer},
    until,
};

use super::{add, elsewhere::from_other_app, fetch, list_of, publish, shown, state, try_publishing};
use crate::user::{self, User};

#[tokio::test]
async fn changes_on_two_computers_are_merged_and_shown_before_they_are_published() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let (desk, laptop) = (User::of(&me, &[&relay.url]).await, User::of(&me, &[&relay.url]).await);
    let id = list_of(&desk, &[1, 2, 3, 4]);
    publish(&desk, &id).await;
    fetch(&laptop).await;
    let items = shown(&desk, &id).items;
    for (user, removed, added, note) in [(&desk, 1, 5, "At the desk."), (&laptop, 2, 6, "On the train.")] {
        user.profile.library().remove_from_list(&id, &items[removed]).unwrap();
        user.profile.library().set_list_note(&id, &items[0], note).unwrap();
        add(user, &id, added, "");
    }
    publish(&desk, &id).await;

    let receipt = try_publishing(&laptop, &id).await;

    assert!(receipt.id.is_none() && receipt.problem.unwrap().contains("on another computer"));
    assert_eq!(state(&laptop, &id), (vec![1, 4, 5, 6], ChangedElsewhere));
    assert_eq!(shown(&laptop, &id).items[0].note, "On the train.\n\nAt the desk.");
    laptop.profile.outbox().flush().await.unwrap();
    assert_eq!(relay.received(30003).len(), 2);

    publish(&laptop, &id).await;
    assert_eq!(fetch(&desk).await, [shown(&laptop, &id)]);
    assert_eq!(shown(&desk, &id).standing, Published);
}

#[tokio::test]
async fn first_favourites_do_not_replace_those_from_elsewhere() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    relay.publish(&from_other_app(&me, now() - 10, "favourite-works", &[1])).await;
    let user = User::of(&me, &[&relay.url]).await;
    let id = user.profile.library().favourites_list().unwrap();
    add(&user, &id, 2, "");

    assert!(!try_publishing(&user, &id).await.is_sent());
    assert_eq!(state(&user, &id), (vec![2, 1], ChangedElsewhere));
}

#[tokio::test]
async fn an_edit_waits_for_a_silent_relay_unless_the_user_says_not_to() {
    let (me, near, far) = (Author::default(), Relay::start(Mood::Willing).await, Relay::start(Mood::Down).await);
    let user = User::of(&me, &[&near.url, &far.url]).await;
    let (id, library) = (list_of(&user, &[1]), user.profile.library());
    // No relay can hold a new list.
    publish(&user, &id).await;
    add(&user, &id, 2, "");

    let receipt = try_publishing(&user, &id).await;

    assert!(receipt.id.is_none() && receipt.problem.unwrap().contains("could not be read"));
    assert!(library.list_status(&id).unwrap().waits_for_relay && shown(&user, &id).standing == Updating);
    library.publish_list_anyway(&id).unwrap();
    user.profile.outbox().flush().await.unwrap();
    assert_eq!(values(&near.received(30003)[1], "i").len(), 2);
}

#[tokio::test]
async fn a_version_that_appears_while_the_signer_thinks_is_not_replaced() {
    let (signer, relay) = (Signer::start().await, Relay::start(Mood::Willing).await);
    let mut account = user::account(&[&relay.url], &[]);
    account.bunker = Some(signer.bunker());
    let user = User::with(account).await;
    let id = list_of(&user, &[1]);
    signer.set(Manner::Undecided);
    let meanwhile = async {
        until("the signer is asked", async || signer.asked() > 0).await;
        relay.publish(&from_other_app(&signer.user, now() - 5, &id, &[2])).await;
        signer.set(Manner::Slow(Duration::from_millis(1100)));
    };

    let (receipt, ()) = tokio::join!(try_publishing(&user, &id), meanwhile);

    assert!(!receipt.is_sent() && relay.received(30003).len() == 1);
    assert_eq!(state(&user, &id), (vec![1, 2], ChangedElsewhere));
}
