//! Follow packs and reviewers, for someone who follows nobody.

use matinee_tests::{archive::Archive, author::Author, relay::values};
use nostr::Event;

use crate::user::User;

fn review(author: &Author, number: u32, text: &str) -> Event {
    let (address, title) = (format!("movie:tt{number:07}"), format!("Film {number}"));
    author.event(34259, text, &[&["d", &address], &["title", &title], &["rating", "0.8"]])
}

#[tokio::test]
async fn an_empty_relay_offers_nobody_and_a_silent_one_is_an_error() {
    let relay = Archive::of([]).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.profile.people().fetch_whom_to_follow().await.unwrap();
    let offered = user.profile.people().whom_to_follow().unwrap();
    assert!(offered.packs.is_empty() && offered.reviewers.is_empty());
    assert!(User::new(&["ws://127.0.0.1:1"], &[]).await.profile.people().fetch_whom_to_follow().await.is_err());
}

#[tokio::test]
async fn those_who_write_and_packs_about_films_come_first_and_a_pack_is_one_edit() {
    let [me, writer, importer, curator, muted] = [(); 5].map(|()| Author::default());
    let everyone = [&me, &writer, &importer, &muted].map(|person| ["p", &*person.hex]);
    let pack = |kind, title| {
        let named = [["d", title], ["title", title], ["p", "nonsense"]];
        curator.event(kind, "", &named.iter().chain(&everyone).map(|tag| &tag[..]).collect::<Vec<_>>())
    };
    let events = [
        vec![pack(39089, "Silent films"), pack(39092, "Gardens"), pack(39089, ""), review(&muted, 1, "Loud.")],
        vec![writer.named("Long reviews"), me.event(10000, "", &[&["p", &muted.hex]])],
        (1..=2).map(|number| review(&writer, number, "Many words.")).collect(),
        (1..=30).map(|number| review(&importer, number, "")).collect(),
    ];
    let relay = Archive::of(events.concat()).await;
    let user = User::of(&me, &[&relay.url]).await;
    let people = user.profile.people();
    user.profile.feed().refresh(None).await.unwrap();

    people.fetch_whom_to_follow().await.unwrap();

    let offered = people.whom_to_follow().unwrap();
    let reviewers: Vec<_> = offered.reviewers.iter().map(|one| (&one.person.pubkey, one.reviews)).collect();
    assert_eq!(reviewers, [(&writer.hex, 2), (&importer.hex, 30)]);
    assert_eq!(
        (&*offered.reviewers[0].person.name, &offered.reviewers[0].titles[0]),
        ("Long reviews", &"Film 2".into())
    );
    let packs: Vec<_> = offered.packs.iter().map(|pack| (&*pack.title, pack.size, pack.unfollowed)).collect();
    assert_eq!(packs, [("Silent films", 2, 2), ("Gardens", 2, 2)]);

    let item = people.follow_pack(&offered.packs[0].address).unwrap();

    assert_eq!(people.whom_to_follow().unwrap().packs[0].unfollowed, 0);
    user.send(&item).await;
    let [list] = &relay.of_kind(3)[..] else { panic!() };
    assert_eq!(values(list, "p"), [&writer.hex, &importer.hex]);

    // The later edit holds, even where it is sent first.
    let again = people.follow_pack(&offered.packs[1].address).unwrap();
    user.send(&people.set_followed(&importer.hex, false).unwrap()).await;
    user.send(&again).await;
    assert_eq!(values(&relay.of_kind(3).pop().unwrap(), "p"), [&writer.hex]);
}
