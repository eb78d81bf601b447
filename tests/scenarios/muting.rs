//! Muted words and hashtags, on the pages of works and relays.

use matinee_core::About;
use matinee_tests::{
    archive::Archive,
    author::Author,
    cli::{Cli, Run},
};
use nostr::Event;
use serde_json::json;

use crate::user::{User, words};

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
