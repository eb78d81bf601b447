//! Bookmarks, which share their list with other apps.

use matinee_core::{Bookmark, Listing};
use matinee_tests::{
    archive::Archive,
    author::Author,
    relay::{Mood, Relay, tags},
};
use nostr::{Event, nips::nip44};
use serde_json::{Value, json};

use crate::user::{User, all_words};

pub fn sealed(me: &Author, tags: &Value) -> String {
    nip44::encrypt(me.keys.secret_key(), &me.keys.public_key(), tags.to_string(), nip44::Version::V2).unwrap()
}

pub fn opened(me: &Author, list: &Event) -> Value {
    serde_json::from_str(&nip44::decrypt(me.keys.secret_key(), &me.keys.public_key(), &list.content).unwrap()).unwrap()
}

async fn bookmark(user: &User, post: &Event, bookmark: Option<Bookmark>) {
    user.profile.respond().set_bookmark(&post.id.to_hex(), bookmark).unwrap();
    assert!(user.profile.outbox().flush().await.unwrap().iter().all(|receipt| receipt.is_sent()));
}

#[tokio::test]
async fn a_private_bookmark_is_encrypted_and_keeps_what_other_apps_listed() {
    let (me, author, relay) = (Author::default(), Author::default(), Relay::start(Mood::Willing).await);
    let [open, secret, new] = ["open", "secret", "new"].map(|text| author.note(text));
    let ids = [&open, &secret, &new].map(|note| note.id.to_hex());
    let earlier = me.event(10003, &sealed(&me, &json!([["e", ids[1]]])), &[&["e", &ids[0]], &["t", "lakes"]]);
    relay.hold_only(&[earlier, open, secret.clone(), new.clone()]).await;
    let user = User::of(&me, &[&relay.url]).await;
    user.read(&Listing::Person { pubkey: author.hex.clone() }).await;

    bookmark(&user, &new, Some(Bookmark::Private)).await;

    let list = relay.only(10003);
    assert_eq!(tags(&list), [vec!["e", &ids[0]], vec!["t", "lakes"]]);
    assert_eq!(opened(&me, &list), json!([["e", ids[1]], ["e", ids[2], relay.url]]));
    let elsewhere = User::of(&me, &[&relay.url]).await.read(&Listing::Bookmarks).await;
    assert_eq!(all_words(&elsewhere), ["new", "secret", "open"]);
    let sorts: Vec<_> = elsewhere.iter().map(|entry| entry.bookmark.unwrap()).collect();
    assert_eq!(sorts, [Bookmark::Private, Bookmark::Private, Bookmark::Public]);

    bookmark(&user, &new, Some(Bookmark::Public)).await;
    bookmark(&user, &secret, None).await;

    let list = relay.received(10003).pop().unwrap();
    assert_eq!((tags(&list)[2][1], opened(&me, &list)), (&*ids[2], json!([])));
    assert_eq!(all_words(&user.cached(&Listing::Bookmarks)), ["new", "open"]);
    assert_eq!(user.profile.feed().entries(&Listing::Bookmarks, &ids[1..2]).unwrap(), [None]);
}

#[tokio::test]
async fn a_bookmark_counts_before_it_is_sent_and_outlasts_an_edit_of_its_review() {
    let author = Author::default();
    let review = |text| author.event(34259, text, &[&["d", "movie:tt0017136"], &["rating", "0.8"]]);
    let (first, page) = (review("First thoughts"), Listing::Person { pubkey: author.hex.clone() });
    let relay = Archive::of([first.clone()]).await;
    let user = User::new(&[&relay.url], &[]).await;
    user.read(&page).await;

    user.profile.respond().set_bookmark(&first.id.to_hex(), Some(Bookmark::Private)).unwrap();
    relay.add(&review("Second thoughts"));
    user.read(&page).await;

    assert_eq!(all_words(&user.cached(&Listing::Bookmarks)), ["Second thoughts"]);
    assert!(relay.of_kind(10003).is_empty());
}

#[tokio::test]
async fn a_private_part_that_is_unreadable_or_full_is_left_as_it_is() {
    let (me, note) = (Author::default(), Author::default().note("One more"));
    let many: Vec<_> = (0..560).map(|number| json!(["e", format!("{number:064x}")])).collect();
    for (content, why) in
        [("notes of another app".to_owned(), "cannot read"), (sealed(&me, &json!(many)), "560 private")]
    {
        let relay = Archive::of([me.event(10003, &content, &[]), note.clone()]).await;
        let user = User::of(&me, &[&relay.url]).await;
        user.profile.feed().refresh(None).await.unwrap();
        user.read(&Listing::Person { pubkey: note.pubkey.to_hex() }).await;

        let refusal = user
            .profile
            .respond()
            .set_bookmark(&note.id.to_hex(), Some(Bookmark::Private))
            .err()
            .map(|why| why.message);
        user.profile.outbox().flush().await.unwrap();

        let problem = refusal.or_else(|| user.profile.outbox().list().unwrap().remove(0).problem).unwrap();
        assert!(problem.contains(why), "{problem}");
        assert_eq!(relay.of_kind(10003).iter().map(|list| &list.content).collect::<Vec<_>>(), [&content]);
    }
}
