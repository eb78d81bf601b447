//! Making a list, publishing it, editing it and withdrawing it.

use matinee_tests::{
    author::{Author, now},
    catalogue::{Catalogue, classics},
    relay::{Mood, Relay, values},
    until,
};
use serde_json::{Value, json};

use crate::{desktop::Desktop, window::Window};

async fn open_lists(window: &Window<'_>) {
    window.click("Library").await;
    window.pick("Lists").await;
}

async fn add(window: &Window<'_>, title: &str, year: &str) {
    window.fill("Add to this list", title).await;
    window.click_on(&format!("//*[@role='option'][contains(., '{year}')]")).await;
    until("the field is empty", async || window.value("Add to this list").await.is_empty()).await;
}

async fn publish_changes(window: &Window<'_>) {
    window.click("Publish changes").await;
    window.sees("Publish your changes?").await;
    window.click("Publish").await;
}

#[tokio::test]
async fn a_list_is_made_published_edited_and_withdrawn() {
    let (desktop, catalogue) = (Desktop::start().await, Catalogue::of(classics()).await);
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let key = me.keys.secret_key().to_secret_hex();
    desktop.run_cli(&["init", "--key-stdin", "--relay", &relay.url], key.as_bytes()).await;
    for command in [catalogue.command(), vec!["catalogues", "--on"]] {
        desktop.run_cli(&command, b"").await;
    }
    let window = Window::reopen(&desktop).await;
    open_lists(&window).await;
    window.click("New list").await;
    window.fill("Name", "Long nights").await;
    window.fill("Description", "For the dark half of the year.").await;
    window.click("Create").await;
    window.sees("This list is private.").await;
    add(&window, "Metropolis", "1927").await;

    window.click("Publish").await;
    window.sees("Anyone can read its name, its description and 1 work.").await;
    window.screenshot("list-publishing").await;
    assert!(relay.received(30003).is_empty());
    window.click("Publish").await;
    let first = relay.next(30003, 0).await;
    assert_eq!([values(&first, "title"), values(&first, "i")], [["Long nights"], ["imdb:tt0017136"]]);
    window.focuses("[aria-label=Publishing] [role=status]").await;
    window.click("Copy link").await;
    window.sees("The link is copied.").await;

    add(&window, "Amélie", "2001").await;
    window.sees("Your latest changes are private.").await;
    window.resize(800, 600).await;
    window.screenshot("list-changed").await;
    relay.set(Mood::Down);
    publish_changes(&window).await;
    window.sees("Your changes are not published yet.").await;
    window.screenshot("list-offline").await;

    let identifier = values(&first, "d")[0];
    let tags: [&[&str]; 3] =
        [&["d", identifier], &["i", "imdb:tt0017136"], &["i", "omdb:tt0013442", "movie", "Nosferatu"]];
    relay.publish(&me.event_at(now() + 1, 30003, "", &tags)).await;
    relay.set(Mood::Willing);
    window.sees("This list was changed in another app").await;
    window.sees("Nosferatu").await;
    window.screenshot("list-changed-elsewhere").await;
    publish_changes(&window).await;
    assert_eq!(values(&relay.next(30003, 2).await, "i"), ["imdb:tt0017136", "omdb:tt0013442", "imdb:tt0211915"]);

    window.click("Withdraw").await;
    window.sees("Withdraw this list?").await;
    window.click("Withdraw").await;
    assert_eq!(values(&relay.next(5, 0).await, "a"), [format!("30003:{}:{identifier}", me.hex)]);
    window.sees("This list is private.").await;
    window.sees("Amélie").await;
}

#[tokio::test]
async fn a_list_that_is_too_long_says_so_before_it_is_published() {
    let (mut desktop, relay) = (Desktop::start().await, Relay::start(Mood::Willing).await);
    desktop.is_dark = true;
    let item =
        |number: u32| json!({ "medium": "film", "title": format!("Reel {number}"), "note": "Worth it. ".repeat(90) });
    let list = json!({ "name": "Every reel", "ranked": true, "items": (1..=100).map(item).collect::<Vec<Value>>() });
    let file = tempfile::Builder::new().suffix(".json").tempfile().unwrap();
    let export = json!({ "format": "matinee-library", "version": 1, "works": [], "lists": [list] });
    std::fs::write(&file, export.to_string()).unwrap();
    let import = vec!["import", file.path().to_str().unwrap(), "--no-match"];
    for command in [vec!["init", "--relay", &relay.url], import] {
        desktop.run_cli(&command, b"").await;
    }
    let window = Window::reopen(&desktop).await;
    window.resize(800, 600).await;
    open_lists(&window).await;
    window.click("Every reel").await;

    window.click("Publish").await;
    window.sees("There is room for the first 69 of its 100 works.").await;
    window.screenshot("list-too-long").await;
    window.click("Publish the first 69").await;

    assert_eq!(values(&relay.next(30003, 0).await, "note").len(), 69);
    window.sees("Its first 69 works of 100 are published.").await;
}
