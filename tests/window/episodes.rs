//! Ticking a series' episodes, and Up next.

use matinee_tests::{
    archive::Archive,
    catalogue::{Catalogue, tvmaze},
};

use crate::{desktop::Desktop, window::Window};

async fn ticks_episodes_and_uses_up_next(is_dark: bool, (width, height): (u32, u32)) {
    let (mut desktop, catalogue, relay) =
        (Desktop::start().await, Catalogue::of(Vec::new()).await, Archive::of([]).await);
    desktop.is_dark = is_dark;
    catalogue.list_series(tvmaze::classics());
    let typed = [
        "catalogues --on",
        "log series --imdb tt7366338 --title Chernobyl --year 2019 --episode S01E01 --date 2024-03-01",
        "log series --imdb tt11280740 --title Severance --year 2022 --episode S01E09",
        "log series --imdb tt1475582 --title Sherlock --year 2010 --episode S01E01",
    ];
    let commands = [catalogue.command()].into_iter().chain(typed.map(|line| line.split(' ').collect())).collect();
    let window = Window::after(&desktop, &relay.url, &catalogue.url, commands).await;
    let picture =
        async |name: &str| window.screenshot(&format!("{name}-{}", if is_dark { "dark" } else { "light" })).await;
    // The offer to undo may cover a row, and may have left by itself.
    let clear_the_way = async || window.script("document.querySelector('section [aria-label=Dismiss]')?.click()").await;
    window.resize(width, height).await;
    window.click("Library").await;
    window.pick("Series").await;
    window.pick("Up next").await;
    for words in
        ["S1 E2 The Blind Banker", "Please Remain Calm", "Hello, Ms. Cobel", "Goodbye, Mrs. Selvig", "In 2 days"]
    {
        window.sees(words).await;
    }
    picture("up-next").await;
    window.click("Watched Chernobyl S1 E2").await;
    window.sees("Open Wide, O Earth").await;
    // It is now the most recently watched, and stays under the pointer.
    window.find("//ul[@aria-label='Up next']/li[3][contains(., '2 of 5 watched')]").await;
    window.click("Undo").await;
    window.sees("Please Remain Calm").await;

    window.click("Sherlock").await;
    window.click("Season 2").await;
    window.click("Tick all up to S2 E2, The Hounds of Baskerville").await;
    window.sees("4 episodes marked as watched").await;
    window.sees("5 of 12 watched").await;
    clear_the_way().await;
    assert!(!window.text().await.contains("What happens in"));
    window.click("Summary of S2 E3, The Reichenbach Fall").await;
    window.sees("What happens in The Reichenbach Fall.").await;
    window.click("Note, stars and day of S2 E1, A Scandal in Belgravia").await;
    window.fill("Note", "The <b>phone</b> was locked.").await;
    window.click_on("//*[@role='dialog']//*[@data-rating-group-item][4]").await;
    picture("episode-note").await;
    window.click("Save").await;
    window.sees("The <b>phone</b> was locked.").await;
    window.click_on("//input[@aria-label='S2 E1, A Scandal in Belgravia']").await;
    window.sees("4 of 12 watched").await;
    window.find("//li[contains(., 'was locked')]//*[contains(@aria-label, 'stars out of 5')]").await;
    window.script("document.querySelector('section[aria-label=Episodes]').scrollIntoView()").await;
    picture("episodes").await;

    clear_the_way().await;
    window.click("Add an episode by number").await;
    window.fill("Season", "0").await;
    window.click("Mark as watched").await;
    window.sees("Not in the catalogue").await;
    clear_the_way().await;
    window.click("Tick all of Season 3").await;
    window.sees("7 of 12 watched").await;
    window.click("Back").await;
    window.find("//ul[@aria-label='Up next']/li[contains(., 'The Six Thatchers')]").await;
}

#[tokio::test]
async fn episodes_are_ticked_and_noted_in_a_small_dark_window() {
    ticks_episodes_and_uses_up_next(true, (800, 600)).await;
}

#[tokio::test]
#[ignore = "the same again, for its screenshots"]
async fn episodes_in_a_large_light_window() {
    ticks_episodes_and_uses_up_next(false, (1280, 860)).await;
}
