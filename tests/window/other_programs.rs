//! Matinee among other programs: a second start, quitting, notifications and the log.

use std::{ffi::OsStr, fs, os::unix::ffi::OsStrExt};

use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::{Author, link, now},
    folder_holds, pictures, program,
    relay::{Mood, Relay},
    until,
};

use crate::{
    desktop::{Desktop, Family},
    journey::set_up,
    window::Window,
};

/// As a launcher does, from the home folder.
async fn start_again(desktop: &Desktop, argument: impl AsRef<OsStr>) {
    let mut second = tokio::process::Command::from(desktop.command(program("matinee")));
    assert!(second.current_dir(desktop.profile().parent().unwrap()).arg(argument).status().await.unwrap().success());
}

#[tokio::test]
async fn pictures_and_links_that_the_desktop_opens_reach_the_one_window() {
    let (desktop, author) = (Desktop::start().await, Author::default());
    let window = Window::open(&desktop).await;
    window.sees("Welcome to Matinee").await;
    let early = desktop.file("100% early #1.png", &pictures::png(20, 20));
    start_again(&desktop, url::Url::from_file_path(&early).unwrap().as_str()).await;
    window.sees("Finish setting up").await;
    window.click("Practise on this computer").await;
    window.click("Leave them off").await;
    window.field("Description of 100% early #1.png").await;

    let latin_1 = OsStr::from_bytes(b"caf\xE9.png");
    fs::write(early.with_file_name(latin_1), pictures::png(30, 20)).unwrap();
    start_again(&desktop, latin_1).await;
    window.field("Description of caf\u{FFFD}.png").await;
    start_again(&desktop, "gone.png").await;
    window.sees("gone.png").await;

    let note = author.note("Opened from a link");
    let relay = Archive::of([note.clone()]).await;
    start_again(&desktop, link(&note, &[&relay.url])).await;
    window.sees("Opened from a link").await;
    start_again(&desktop, "nostr:nonsense").await;
    window.sees("That link names no person and no post.").await;
    assert_eq!(
        desktop.output("xdotool", &["search", "--onlyvisible", "--name", "^Matinee$"]).unwrap().lines().count(),
        1
    );
}

#[tokio::test]
async fn quitting_warns_of_unsent_posts_and_the_window_comes_back_where_it_was() {
    let (desktop, relay) = (Desktop::start().await, Relay::start(Mood::Down).await);
    let cli = async |arguments: &[&str]| {
        let mut command = tokio::process::Command::from(desktop.command(program("matinee-cli")));
        command.env("MATINEE_PASSPHRASE", PASSPHRASE).args(arguments).status().await.unwrap().code().unwrap()
    };
    assert_eq!([cli(&["init", "--relay", &relay.url]).await, cli(&["post", "--text", "waiting"]).await], [0, 3]);
    let start = || Family::start(desktop.command(program("matinee")).env("MATINEE_PASSPHRASE", PASSPHRASE));
    let (before, mut app) = (relay.connections(), start());
    let id = desktop.activate("Matinee").await;
    desktop.xdotool(&["windowsize", "--sync", &id, "900", "700", "windowmove", "--sync", &id, "310", "220"]);
    until("the account is open", async || relay.connections() > before).await;
    let left_at = desktop.place(&id);

    desktop.xdotool(&["key", "alt+F4"]);
    desktop.activate("Quit Matinee\\?").await;
    desktop.xdotool(&["key", "Escape"]);
    desktop.activate("Matinee").await;
    assert!(!app.has_ended());
    until("the question again", async || {
        desktop.xdotool(&["key", "ctrl+q", "sleep", "0.3"]);
        desktop.output("xdotool", &["search", "--onlyvisible", "--name", "^Quit Matinee"]).is_some()
    })
    .await;
    desktop.activate("Quit Matinee\\?").await;
    desktop.xdotool(&["key", "Return"]);
    until("it has quit", async || app.has_ended()).await;

    relay.set(Mood::Willing);
    assert_eq!(cli(&["outbox", "flush"]).await, 0);
    let mut app = start();
    let id = desktop.activate("Matinee").await;
    until(&format!("the window is at {left_at:?}"), async || desktop.place(&id) == left_at).await;
    desktop.xdotool(&["key", "ctrl+q"]);
    until("it has quit without a question", async || app.has_ended()).await;
}

#[tokio::test]
async fn news_is_told_to_the_desktop_only_while_the_window_is_behind() {
    let (desktop, relay, media) = set_up().await;
    let (mut desktop, friend) = (desktop.with_keychain().await, Author::default());
    let shown = desktop.show_notifications().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let user = window.script("return window.__TAURI_INTERNALS__.invoke('accounts')").await[0][0]["pubkey"].clone();
    let mention = |text| friend.event_at(now(), 1, text, &[&["p", user.as_str().unwrap()]]);
    window.sees("Drop a picture").await;
    relay.publish(&mention("in front")).await;
    window.find("//button[contains(., 'Activity')]/span[.='1']").await;

    relay.set(Mood::Refusing("no"));
    window.click("New post").await;
    window.fill("Text", "Refused").await;
    window.click("Post").await;
    let _other_window = desktop.pick_up(&[]).await;
    until("it tells of the post", async || !fs::read(&shown).unwrap().is_empty()).await;
    relay.set(Mood::Willing);
    relay.publish(&mention("behind")).await;

    until("it tells of the mention", async || fs::read_to_string(&shown).unwrap().lines().count() > 1).await;
    assert_eq!(fs::read_to_string(&shown).unwrap(), "A post has not been sent\nNew activity\n");
}

#[tokio::test]
async fn the_menu_leads_to_a_log_that_says_why_and_holds_no_secret() {
    let (desktop, relay) = (Desktop::start().await, Relay::start(Mood::Down).await);
    let window =
        Window::joined(&desktop, &format!("{}?token=hunter2", relay.url), &relay.url.replace("ws:", "http:")).await;
    window.sees("No relay answered").await;

    window.press(&["alt+h", "a"]);

    window.sees("under the MIT licence").await;
    window.screenshot("about").await;
    let log = window.find("//textarea").await.prop("value").await.unwrap().unwrap();
    assert!(
        log.contains(" started on linux") && log.contains(&format!("{}[left out] was not reached", relay.url)),
        "{log}"
    );
    assert!(!folder_holds(&desktop.profile().join("logs"), b"hunter2"));
}
