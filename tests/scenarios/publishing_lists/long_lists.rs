//! Lists that are too long for one event.

use matinee_core::ListStanding::{Changed, Published};
use matinee_tests::{
    archive::{Archive, Habits},
    author::Author,
    relay::{Mood, Relay, values},
    signer::ScriptedSigner,
};
use nostr::JsonUtil;
use serde_json::{Value, json};

use super::{add, fetch, imdb, import, publish, shown};
use crate::user::{self, User};

fn long_list(user: &User, length: u32) -> String {
    let item = |number| json!({ "medium": "film", "title": format!("Some Title {number:04}"), "year": 1950, "ids": { "imdb": imdb(number) } });
    import(user, &json!({ "name": "Long", "items": (1..=length).map(item).collect::<Vec<Value>>() }))
}

#[tokio::test]
async fn a_list_that_is_too_long_says_so_first_and_loses_nothing() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let (desk, laptop) = (User::of(&me, &[&relay.url]).await, User::of(&me, &[&relay.url]).await);
    let (id, library) = (long_list(&desk, 1300), desk.profile.library());
    let fitting = library.preview_list(&id).await.unwrap().fitting;
    assert!((1100..1300).contains(&fitting), "{fitting}");
    assert!(library.publish_list(&id, None).await.unwrap_err().message.contains("of its 1,300 works"));

    desk.send(&library.publish_list(&id, Some(fitting)).await.unwrap()).await;

    let event = relay.only(30003);
    assert!(event.as_json().len() > 65_000 && values(&event, "description")[0].ends_with("of 1,300 works."));
    assert_eq!(values(&event, "i").len(), fitting as usize);
    let [list] = fetch(&desk).await.try_into().unwrap();
    assert_eq!((list.items.len(), list.standing, &*list.description), (1300, Published, ""));
    assert_eq!(library.list_status(&id).unwrap().part, Some((fitting, 1300)));

    // The other computer has only the published part.
    let part = fetch(&laptop).await.remove(0);
    part.items[..3].iter().for_each(|item| drop(laptop.profile.library().remove_from_list(&id, item).unwrap()));
    add(&laptop, &id, 5000, "");
    publish(&laptop, &id).await;
    let [list] = fetch(&desk).await.try_into().unwrap();
    assert_eq!((list.items.len(), list.standing), (1298, Changed));
}

#[tokio::test]
async fn the_limits_that_relays_advertise_count() {
    let document = r#"{"limitation":{"max_event_tags":50}}"#;
    let (small, usual) = (Archive::with(Habits { document, ..Habits::default() }, []).await, Archive::of([]).await);
    let user = User::new(&[&small.url], &[]).await;
    let (id, library) = (long_list(&user, 100), user.profile.library());
    assert_eq!(library.preview_list(&id).await.unwrap().fitting, 45);

    user.profile.save_settings(&user::account(&[&small.url, &usual.url], &[]).settings).unwrap();

    let preview = library.preview_list(&id).await.unwrap();
    assert_eq!((preview.fitting, preview.small_relays.len()), (100, 1));
}

#[tokio::test]
async fn what_is_said_to_fit_also_passes_through_a_remote_signer() {
    let (signer, relay) = (ScriptedSigner::start().await, Relay::start(Mood::Willing).await);
    let mut account = user::account(&[&relay.url], &[]);
    account.bunker = Some(signer.bunker());
    let user = User::with(account).await;
    let (id, library) = (long_list(&user, 900), user.profile.library());
    let fitting = library.preview_list(&id).await.unwrap().fitting;

    user.send(&library.publish_list(&id, Some(fitting)).await.unwrap()).await;

    assert!((600..900).contains(&values(&relay.only(30003), "i").len()), "{fitting}");
    assert_eq!(shown(&user, &id).standing, Published);
}
