//! Lists, a person's page, taste and sync.

use matinee_tests::archive::Archive;

use super::{LARGE, SMALL, Tour};
use crate::{desktop::Desktop, window::Window};

async fn lists_and_taste(is_dark: bool, size: (u32, u32)) {
    let mut desktop = Desktop::start().await;
    desktop.is_dark = is_dark;
    let mut tour = Tour::begin(&desktop, size).await;
    tour.practise_with_samples().await;
    tour.go("Library").await;
    tour.check("shelves").await;
    tour.window.click_on("//button[contains(., 'Metropolis')]").await;
    tour.open("On 2 lists by people you follow", "work on lists").await;
    tour.open("A way into silent film", "their list").await;
    tour.window.click_on("//button[@role='radio'][starts-with(normalize-space(), 'Comments')]").await;
    tour.check("list comments").await;
    tour.open("Sample: Silent films", "their page").await;
    tour.open("Compare", "taste match").await;
    tour.window.pick("Lists").await;
    tour.check("their lists").await;
    tour.window.click("Back").await;
    tour.window.click("Copy to my lists").await;
    tour.window.sees("This list is private.").await;
    tour.check("own list").await;
    for (button, screen) in [
        ("Edit details", "list details"),
        ("Add a note on Metropolis", "list note"),
        ("Move Metropolis", "list position"),
        ("Publish", "publish list"),
    ] {
        tour.open(button, screen).await;
        tour.close_dialog().await;
    }
    tour.window.click("Metropolis").await;
    tour.open("On 1 list", "add to list").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

async fn sync(is_dark: bool, size: (u32, u32)) {
    let (mut desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    desktop.is_dark = is_dark;
    let mut tour = Tour::of(Window::joined(&desktop, &relay.url, "http://127.0.0.1:1").await, &desktop, size).await;
    tour.go("Settings").await;
    tour.open("Keep my library on all my computers", "sync question").await;
    tour.window.click("Turn on sync").await;
    tour.window.sees("Last synced").await;
    tour.check("sync settings").await;
    tour.open("Keep my library on all my computers", "sync off").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
async fn every_screen_of_lists_taste_and_sync_is_accessible() {
    tokio::join!(lists_and_taste(false, SMALL), sync(true, SMALL));
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn the_same_in_the_other_theme() {
    tokio::join!(lists_and_taste(true, LARGE), sync(false, LARGE));
}
