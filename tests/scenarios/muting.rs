//! Muted words, hashtags and conversations.

use matinee_core::{About, Listing, Mute};
use matinee_tests::{
    archive::Archive,
    author::{Author, link},
    cli::{Cli, Run},
    relay::{Mood, Relay, tags},
};
use nostr::Event;
use serde_json::json;

use crate::{
    bookmarks::opened,
    user::{User, all_words, words},
};

fn mutes(me: &Author) -> Event {
    me.event(10000, "", &[&["word", "robot double"], &["t", "#Ending"], &["word", "metropolis"], &["word", "127"]])
}

/// Four stars each, by a new author each.
fn reviews(kind: u16, identifier: &str) -> [Event; 3] {
    ["The Robot Double did it", "That #ending", "Fine"].map(|text| {
        Author::default().event(kind, text, &[&["d", identifier], &["title", "Metropolis"], &["rating", "0.8"]])
    })
}

#[tokio::test]
async fn a_command_leaves_out_muted_text_and_counts_its_stars() {
    let (me, cli) = (Author::default(), Cli::default());
    let relay = Archive::of(reviews(34259, "movie:tt0017136").into_iter().chain([mutes(&me)])).await;
    let key = me.keys.secret_key().to_secret_hex();
    Run::of(cli.command().args(["--json", "init", "--key-stdin", "--relay", &relay.url]), key.as_bytes()).await.line(0);

    let found = cli.json(&["reviews", "film", "tt0017136"]).await.line(0);

    let rows = found["reviews"].as_array().unwrap().iter().map(|row| json!([row["text"], row["muted"], row["stars"]]));
    assert_eq!(json!(rows.collect::<Vec<_>>()), json!([["Fine", false, 4.0], ["", true, 4.0], ["", true, 4.0]]));
    assert_eq!(found["everyone"], json!({ "mean": 4.0, "count": 3 }));
}

#[tokio::test]
async fn a_page_hides_muted_reviews_but_not_for_its_subjects_name_nor_the_users_own() {
    let (me, relay) = (Author::default(), Archive::of([]).await);
    let own = me.event(31987, "My #ending", &[&["d", &relay.url], &["rating", "0.8"]]);
    reviews(31987, &relay.url).iter().chain([&own, &mutes(&me)]).for_each(|event| relay.add(event));
    let (user, about) = (User::of(&me, &[&relay.url]).await, About::Relay(relay.url.clone()));

    user.profile.reviews().fetch(&about).await.unwrap();

    let page = user.profile.reviews().page(&about, 10).unwrap();
    assert_eq!(page.entries.iter().map(|(_, entry)| words(entry)).collect::<Vec<_>>(), ["Fine"]);
    assert_eq!((page.muted, page.ratings.everyone.count, words(&page.own.unwrap())), (2, 4, "My #ending".into()));
}

#[tokio::test]
async fn words_hashtags_and_conversations_are_muted_in_private_and_unmuted_again() {
    let (me, other, relay) = (Author::default(), Author::default(), Relay::start(Mood::Willing).await);
    let root = me.note("My question");
    let about: [&[&str]; 2] = [&["e", &root.id.to_hex(), "", "root"], &["p", &me.hex]];
    let reply = other.event(1, "An answer", &about);
    let notes = ["Robots doubled!", "So ＃Ｓｃｉ-Fi", "An old Spoiler", "Fine"].map(|text| other.note(text));
    let earlier = me.event(10000, "", &[&["word", "SPOILER"]]);
    relay.hold_only(&[&notes[..], &[root.clone(), reply.clone(), other.event(7, "+", &about), earlier]].concat()).await;
    let (user, page) = (User::of(&me, &[&relay.url]).await, Listing::Person { pubkey: other.hex.clone() });
    user.profile.feed().refresh(None).await.unwrap();
    assert_eq!((user.read(&page).await.len(), user.read(&Listing::Activity).await.len()), (4, 2));
    let people = user.profile.people();

    for mute in [Mute::Word(" Robot Double ".into()), Mute::Hashtag("#Sci-Fi".into()), Mute::Thread(link(&reply, &[]))]
    {
        people.set_mute(&mute, true).unwrap();
    }

    assert_eq!((all_words(&user.cached(&page)), user.cached(&Listing::Activity)), (vec!["Fine".into()], vec![]));
    user.profile.outbox().flush().await.unwrap();
    let (list, mutes) = (relay.received(10000).pop().unwrap(), people.mutes().unwrap());
    assert_eq!(tags(&list), [["word", "SPOILER"]]);
    assert_eq!(opened(&me, &list), json!([["word", "robot double"], ["t", "sci-fi"], ["e", root.id]]));
    assert_eq!(words(mutes.threads[0].1.as_ref().unwrap()), "My question");

    let listed = mutes.words.into_iter().map(Mute::Word).chain(mutes.hashtags.into_iter().map(Mute::Hashtag));
    for mute in listed.chain(mutes.threads.into_iter().map(|(name, _)| Mute::Thread(name))) {
        user.send(&people.set_mute(&mute, false).unwrap()).await;
    }

    let list = relay.received(10000).pop().unwrap();
    assert_eq!((tags(&list).len(), opened(&me, &list), user.cached(&page).len()), (0, json!([]), 5));
}

#[tokio::test]
async fn what_could_mute_nothing_is_refused() {
    let user = User::new(&[], &[]).await;
    for (mute, why) in [
        (Mute::Word("?!".into()), "punctuation"),
        (Mute::Word("long ".repeat(30)), "up to 100"),
        (Mute::Word(matinee_core::new_secret_key()), "secret key"),
        (Mute::Hashtag("#two words".into()), "not a hashtag"),
        (Mute::Thread("a post".into()), "does not name a post"),
    ] {
        let refusal = user.profile.people().set_mute(&mute, true).unwrap_err();
        assert!(refusal.message.contains(why), "{refusal}");
    }
}
