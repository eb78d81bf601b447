//! The user's own lists, as other computers and apps publish them.

use matinee_core::ListStanding::{Changed, Private, Published};
use matinee_tests::{
    archive::Archive,
    author::{Author, link, now},
    relay::{Mood, Relay, values},
};
use nostr::Event;

use super::{add, fetch, imdb, list_of, numbers, publish, shown, state};
use crate::user::User;

/// In x2nostr's form, with private entries.
pub fn from_other_app(me: &Author, time: u64, identifier: &str, numbers: &[u32]) -> Event {
    let ids: Vec<String> = numbers.iter().map(|number| format!("omdb:{}", imdb(*number))).collect();
    let works: Vec<[&str; 4]> = ids.iter().map(|id| ["i", id, "movie", "Some film"]).collect();
    let heading: [&[&str]; 3] = [&["d", identifier], &["title", "Noir"], &["t", "cinema"]];
    me.event_at(time, 30003, "sealed", &heading.into_iter().chain(works.iter().map(|tag| &tag[..])).collect::<Vec<_>>())
}

#[tokio::test]
async fn a_list_from_another_app_appears_and_an_edit_keeps_what_matinee_does_not_know() {
    let me = Author::default();
    let bookmarks = me.event(30003, "", &[&["d", "links"], &["r", "https://example.org/"]]);
    let relay = Archive::of([from_other_app(&me, now() + 60, "movies:rated", &[1, 2]), bookmarks]).await;
    let (user, other) = (User::of(&me, &[&relay.url]).await, User::of(&me, &[&relay.url]).await);
    let [list] = fetch(&user).await.try_into().unwrap();
    assert_eq!((state(&user, &list.id), &fetch(&other).await[0].id), ((vec![1, 2], Published), &list.id));

    add(&user, &list.id, 3, "");
    publish(&user, &list.id).await;

    let edited = relay.of_kind(30003).into_iter().max_by_key(|event| event.created_at).unwrap();
    assert_eq!(values(&edited, "i"), ["omdb:tt0000001", "omdb:tt0000002", "imdb:tt0000003"]);
    assert_eq!([values(&edited, "d"), values(&edited, "t")], [["movies:rated"], ["cinema"]]);
    assert_eq!(edited.content, "sealed");
}

#[tokio::test]
async fn an_unedited_list_follows_another_computer_to_its_withdrawal() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let (desk, laptop) = (User::of(&me, &[&relay.url]).await, User::of(&me, &[&relay.url]).await);
    let (id, library) = (list_of(&desk, &[1, 2, 3]), desk.profile.library());
    publish(&desk, &id).await;
    fetch(&laptop).await;
    let items = shown(&desk, &id).items;
    library.remove_from_list(&id, &items[0]).unwrap();
    library.move_in_list(&id, &items[2], 0).unwrap();
    add(&desk, &id, 4, "New.");
    publish(&desk, &id).await;

    assert_eq!(fetch(&laptop).await, [shown(&desk, &id)]);
    assert_eq!(state(&laptop, &id), (vec![3, 2, 4], Published));

    desk.send(&library.withdraw_list(&id).unwrap().unwrap()).await;
    fetch(&laptop).await;
    assert_eq!(state(&laptop, &id), (vec![3, 2, 4], Private));
}

#[tokio::test]
async fn what_another_app_cuts_off_is_kept_and_so_are_notes_that_it_does_not_know() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let user = User::of(&me, &[&relay.url]).await;
    let id = list_of(&user, &[]);
    (1..=3).for_each(|number| add(&user, &id, number, "Mine."));
    publish(&user, &id).await;

    relay.publish(&from_other_app(&me, now() + 10, &id, &[1])).await;

    let [list, earlier] = fetch(&user).await.try_into().unwrap();
    assert_eq!((numbers(&list), &*list.items[0].note, list.standing), (vec![1], "Mine.", Changed));
    assert_eq!(
        (numbers(&earlier), &*earlier.name, earlier.standing),
        (vec![1, 2, 3], "Noir (earlier version)", Private)
    );
}

#[tokio::test]
async fn a_version_that_is_replaced_before_the_library_opens_is_kept_too() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let user = User::of(&me, &[&relay.url]).await;
    for (age, numbers) in [(20, &[1, 2, 3][..]), (10, &[])] {
        relay.publish(&from_other_app(&me, now() - age, "rated", numbers)).await;
        // Looking a post up fills the profile, and leaves the library closed.
        let link = link(relay.received(30003).last().unwrap(), &[]);
        user.profile.outbox().find_and_delete(&link).await.unwrap_err();
    }
    let lists = user.profile.library().lists().unwrap();
    assert_eq!(lists.iter().map(numbers).collect::<Vec<_>>(), [vec![], vec![1, 2, 3]]);
}

#[tokio::test]
async fn a_deleted_list_is_withdrawn_and_does_not_come_back() {
    let me = Author::default();
    let relay = Archive::of([from_other_app(&me, now() - 20, "favourite-works", &[1])]).await;
    let user = User::of(&me, &[&relay.url]).await;
    let [list] = fetch(&user).await.try_into().unwrap();

    user.profile.library().delete_list(&list.id).unwrap();
    relay.add(&from_other_app(&me, now() - 10, "favourite-works", &[1, 2]));
    assert_eq!(fetch(&user).await, []);
    let anew = user.profile.library().favourites_list().unwrap();
    user.profile.outbox().flush().await.unwrap();

    assert_eq!(values(&relay.of_kind(5)[0], "a"), [format!("30003:{}:favourite-works", me.hex)]);
    assert_eq!((fetch(&user).await.len(), state(&user, &anew)), (1, (vec![], Private)));
}
