//! Links to articles, and to whatever else Matinee does not show.

use matinee_core::{Block, Listing};
use matinee_tests::{
    archive::Archive,
    author::{Author, link},
};

use crate::user::{User, words};

#[tokio::test]
async fn each_is_a_card_with_its_title_or_its_alt_and_never_its_content() {
    let author = Author::default();
    let article: [&[&str]; 4] =
        [&["d", "a"], &["title", "On silence"], &["summary", "An essay."], &["alt", "Blog post"]];
    let quoted = [
        author.event(30023, "# Markdown, and much of it", &article),
        author.event(32123, r#"{"json":true}"#, &[&["d", "b"], &["alt", "A piece of music"]]),
        author.event(4, "c2VjcmV0?iv=c2VjcmV0", &[]),
        author.note("A note"),
    ];
    let note = author.note(&quoted.each_ref().map(|event| link(event, &[])).join("\n"));
    let relay = Archive::of(quoted.into_iter().chain([note])).await;
    let user = User::new(&[&relay.url], &[]).await;

    let blocks = user.read(&Listing::Person { pubkey: author.hex.clone() }).await.remove(0).card.blocks;

    let cards = blocks.iter().map(|block| {
        let Block::Quote { entry: Some(entry), .. } = block else { panic!("{block:?}") };
        let elsewhere = entry.card.elsewhere.as_ref();
        assert!(elsewhere.is_none_or(|elsewhere| elsewhere.url.ends_with(&entry.link["nostr:".len()..])));
        (elsewhere.map(|elsewhere| &*elsewhere.noun), entry.card.title.as_deref(), words(entry))
    });
    let expected = [
        (Some("Article"), Some("On silence"), "An essay."),
        (Some("Made in another app"), None, "A piece of music"),
        (Some("Made in another app"), None, ""),
        (None, None, "A note"),
    ];
    assert_eq!(cards.collect::<Vec<_>>(), expected.map(|(noun, title, words)| (noun, title, words.to_owned())));
}
