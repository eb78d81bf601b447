//! Comments on a list (NIP-22).

use matinee_core::{Intent, Listing};
use matinee_tests::{archive::Archive, author::Author, relay::values};

use super::{address, list, open};
use crate::user::{User, words};

#[tokio::test]
async fn comments_name_the_address_outlast_an_edit_and_reach_the_authors_activity() {
    let ann = Author::default();
    let (relay, link) = (Archive::of([list(&ann, "a", "First", &["imdb:tt0000001"])]).await, address(&ann, "a"));
    let (bob, author) = (User::new(&[&relay.url], &[]).await, User::of(&ann, &[&relay.url]).await);
    open(&bob, &link).await;

    let comment = bob.answer(Intent::Reply { post: link.clone() }, "A fine list.").await;
    let sent = relay.of_kind(1111).remove(0);
    assert_eq!([values(&sent, "A"), values(&sent, "a")], [[&link], [&link]]);
    assert_eq!([values(&sent, "K"), values(&sent, "P")], [["30003"], [&ann.hex]]);

    relay.add(&list(&ann, "a", "Second", &["imdb:tt0000002"]));
    let news = author.read(&Listing::Activity).await.remove(0);
    let on_list = news.on_list.clone().unwrap();
    assert_eq!((words(&news), &on_list.address, on_list.title), ("A fine list.".into(), &link, Some("Second".into())));
    author.answer(Intent::Reply { post: comment }, "Thank you.").await;

    let reader = User::new(&[&relay.url], &[]).await;
    open(&reader, &link).await;
    let thread = reader.profile.feed().thread(&link, 10).unwrap();
    let said: Vec<_> = thread.replies.iter().map(|(depth, entry)| (*depth, words(entry))).collect();
    assert_eq!(said, [(0, "A fine list.".to_owned()), (1, "Thank you.".to_owned())]);
}
