//! A new key's first steps, and then writing, reacting and muting.

use matinee_tests::{
    author::{Author, link},
    relay::{Mood, Relay},
};
use serde_json::json;

use super::{LARGE, LONG, SMALL, Tour};
use crate::{
    desktop::Desktop,
    first_run::choose_servers,
    first_steps::{fill_with_people, make_key},
};

/// From the welcome screen to the first of the three steps.
pub(super) async fn join(tour: &Tour<'_>, relay: &Relay) {
    tour.window.click("Join Nostr").await;
    choose_servers(&tour.window, &relay.url).await;
    make_key(&tour.window).await;
}

async fn everyday(is_dark: bool, size: (u32, u32)) {
    let (mut desktop, relay) = (Desktop::start().await.with_keychain().await, Relay::start(Mood::Willing).await);
    desktop.is_dark = is_dark;
    fill_with_people(&relay).await;
    let writer = Author::default();
    let article = writer.event(30023, "", &[&["d", "long"], &["title", LONG], &["summary", "A sample essay."]]);
    let note = writer.note(&format!("Worth an evening {}", link(&article, &[])));
    let reactions = ["🎬", "🎬", "👏🏽"].map(|sign| Author::default().event(7, sign, &[&["e", &note.id.to_hex()]]));
    for event in [writer.named("Long reads"), article, note].iter().chain(&reactions) {
        relay.publish(event).await;
    }
    let mut tour = Tour::begin(&desktop, size).await;
    join(&tour, &relay).await;
    tour.check("step profile").await;
    tour.open("Skip", "step history").await;
    tour.window.click("Skip").await;
    tour.window.sees("Silent era").await;
    tour.check("step people").await;
    tour.open("See who is in it: Coasts and harbours", "step pack").await;
    tour.close_dialog().await;
    tour.window.click("Follow all 2").await;
    tour.invoke("set_followed", json!({ "pubkey": writer.hex, "followed": true })).await;
    tour.window.click("Done").await;

    tour.window.find("//*[@aria-label='Reactions']").await;
    tour.window.sees("A sample essay.").await;
    tour.window.click_on("//footer/button[contains(., 'Bookmark')]").await;
    tour.check("reactions").await;
    tour.window.click_on("//button[@aria-label='React with an emoji']").await;
    tour.window.find("//*[@role='dialog']//*[@role='option']").await;
    tour.check("emoji").await;
    let has_room = "const { top, bottom } = document.querySelector('[role=listbox]').getBoundingClientRect();
        return top > 0 && bottom < innerHeight && bottom - top > 100";
    assert_eq!(tour.window.script(has_room).await, true);
    tour.close_dialog().await;
    tour.open("Bookmarks", "bookmarks").await;
    tour.window.click("New post").await;
    tour.window.fill("Text", "With @").await;
    tour.window.find("//*[@role='option'][contains(., 'Tide tables')]").await;
    tour.check("mention").await;
    tour.go("Settings").await;
    for typed in ["#spoilers".to_owned(), "long".repeat(24)] {
        tour.window.fill("What to mute", &typed).await;
        tour.window.click("Mute").await;
        tour.window.find(&format!("//ul[@aria-label='Muted']/li[contains(., '{typed}')]")).await;
    }
    tour.check("muted").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
async fn the_first_steps_and_everyday_screens_are_accessible_in_the_dark() {
    everyday(true, SMALL).await;
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn the_same_in_the_light() {
    everyday(false, LARGE).await;
}
