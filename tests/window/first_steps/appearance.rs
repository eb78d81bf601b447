//! The theme, the size of text, and the locale of numbers.

use std::os::unix::fs::symlink;

use matinee_tests::{PASSPHRASE, archive::Archive, until};

use crate::{desktop::Desktop, keyboard::tab_to, window::Window};

const LIGHT_PAGE: &str = "rgb(250, 247, 241)";
const DARK_PAGE: &str = "rgb(21, 18, 15)";
/// The height of a line of a poster's title, as a share of the poster's width.
const TITLE_SHARE: &str = "const line = document.querySelector('.poster .title span');
    return line && line.offsetHeight / line.closest('.poster').clientWidth";

/// The zoom is told by how many of the page's pixels fit the window.
async fn looks(window: &Window<'_>, desktop: &Desktop, page: &str, percent: u64) {
    let id = desktop.activate("Matinee").await;
    until(&format!("the page is {page} at {percent}%"), async || {
        let shown = window.script("return [getComputedStyle(document.body).backgroundColor, innerWidth]").await;
        let width = u64::from(desktop.place(&id)[2]) * 100 / percent;
        shown[0] == page && shown[1].as_u64().unwrap().abs_diff(width) <= 1
    })
    .await;
}

#[tokio::test]
async fn a_theme_and_a_text_size_outlast_a_restart_and_numbers_follow_the_locale() {
    let (desktop, relay) = (Desktop::start().await, Archive::of([]).await);
    let log = "log film --title Stalker --year 1979 --stars 4.5".split(' ').collect();
    let window = Window::after(&desktop, &relay.url, "http://127.0.0.1:1", vec![log]).await;
    looks(&window, &desktop, LIGHT_PAGE, 100).await;
    window.click("Settings").await;
    window.pick("Dark").await;
    window.pick("110%").await;
    looks(&window, &desktop, DARK_PAGE, 110).await;
    window.press(&["ctrl+plus"]);
    window.sees("Text size: 125%").await;
    looks(&window, &desktop, DARK_PAGE, 125).await;
    window.screenshot("appearance-dark").await;
    drop(window);

    // The webview takes only the locale's name from the C library, so any locale's files will do.
    let locales = desktop.file("locales/none", b"").with_file_name("");
    symlink("/usr/lib/locale/C.utf8", locales.join("de_DE.UTF-8")).unwrap();
    let german = [("LANG", "de_DE.UTF-8"), ("LOCPATH", locales.to_str().unwrap()), ("MATINEE_PASSPHRASE", PASSPHRASE)];
    let window = Window::launch(&desktop, &german).await;
    window.sees("Home").await;
    looks(&window, &desktop, DARK_PAGE, 125).await;
    window.press(&["ctrl+3"]);
    tab_to(&window, "Discover").await;
    window.press(&["Right", "Right"]);
    window.find("//*[@aria-label='4,5 stars out of 5']").await;
    window.sees("1979").await;
    until("a poster's title is not zoomed twice", async || {
        window.script(TITLE_SHARE).await.as_f64().is_some_and(|share| (0.2..0.24).contains(&share))
    })
    .await;
    window.screenshot("appearance-posters").await;

    window.press(&["ctrl+minus"]);
    window.sees("Text size: 110\u{a0}%").await;
    // Before any click, since WebDriver aims as if the page were not zoomed.
    window.press(&["ctrl+0"]);
    looks(&window, &desktop, DARK_PAGE, 100).await;
    window.click("Settings").await;
    window.pick("System").await;
    looks(&window, &desktop, LIGHT_PAGE, 100).await;
    window.screenshot("appearance-light").await;
}
