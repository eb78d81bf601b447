//! What is offered after `@` and `#`.

use matinee_core::{Listing, Mute};
use matinee_tests::{archive::Archive, author::Author};

use crate::user::{User, text};

#[tokio::test]
async fn people_are_offered_by_the_start_of_a_name_with_follows_first() {
    let names = ["Coast pictures", "West Côast", "Coasting", "Coastal spam", "東京の映画館"];
    let (me, people) = (Author::default(), names.map(|_| Author::default()));
    let follows = me.event(3, "", &[&["p", &people[1].hex], &["p", &people[4].hex]]);
    let profiles = people.iter().zip(names).map(|(person, name)| person.named(name));
    let relay = Archive::of(profiles.chain([follows, me.event(10000, "", &[&["p", &people[3].hex]])])).await;
    let user = User::of(&me, &[&relay.url]).await;
    let suggestions = user.profile.suggestions();
    let offered = |typed| suggestions.people(typed).unwrap().into_iter().map(|one| one.person.name).collect::<Vec<_>>();
    user.profile.feed().refresh(None).await.unwrap();
    for stranger in [0, 2, 3] {
        user.profile.people().followers(&people[stranger].hex).await.unwrap();
    }
    assert_eq!(offered("coa"), ["Coast pictures", "Coasting"]);

    suggestions.fetch_followed_names().await.unwrap();

    let asked = relay.messages().len();
    assert_eq!(offered("COA"), ["West Côast", "Coast pictures", "Coasting"]);
    assert_eq!(offered(""), ["West Côast", "東京の映画館"]);
    assert_eq!([offered("coast p"), offered("映画"), offered("oast")].concat(), ["Coast pictures", "東京の映画館"]);
    assert!(relay.messages()[asked..].iter().all(|message| message[0] == "CLOSE"));
    let typed = format!("@{}", people[0].npub());
    let mentions = suggestions.mentions_in(&format!("hi {typed}!")).unwrap();
    assert_eq!((&mentions[0].code, &*mentions[0].person.name), (&typed, "Coast pictures"));
}

#[tokio::test]
async fn hashtags_are_the_users_own_first_and_a_flood_counts_once() {
    let [friend, bot, one, other] = [(); 4].map(|()| Author::default());
    let notes = [(&friend, "#filmnoir #filmspoilers"), (&one, "#FilmMusic #lakes"), (&other, "#filmmusic")];
    let flood = (0..5).map(|_| bot.event(1, "#filmcoin", &[&["t", "film night"]]));
    let relay = Archive::of(notes.map(|(author, text)| author.note(text)).into_iter().chain(flood)).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.follow(&friend.hex).await;
    user.read(&Listing::Pictures { everyone: true }).await;
    user.profile.people().set_mute(&Mute::Hashtag("filmspoilers".into()), true).unwrap();
    assert_eq!(user.profile.suggestions().hashtags("Film").unwrap(), ["filmnoir", "filmmusic", "filmcoin"]);

    user.publish(text("#film-stills"), &[]).await;

    assert_eq!(user.profile.suggestions().hashtags("＃fi").unwrap()[..2], ["film-stills", "filmnoir"]);
}
