//! One library on two computers.

use matinee_tests::{
    author::Author,
    relay::{Mood, Relay},
};

use crate::{desktop::Desktop, relays::sign_in, window::Window};

const SWITCH: &str = "Keep my library on all my computers";

async fn log(desktop: &Desktop, title: &str, text: &str) {
    desktop.run_cli(&["log", "film", "--title", title, "--year", "1952", "--text", text], b"").await;
}

async fn show_sync_settings(window: &Window<'_>) {
    window.click("Settings").await;
    window.sees(SWITCH).await;
    window.script("document.querySelector('section[aria-label=Sync]').scrollIntoView({ block: 'center' })").await;
}

#[tokio::test]
async fn a_library_is_synced_offered_on_another_computer_and_deleted() {
    let (me, relay) = (Author::default(), Relay::start(Mood::Willing).await);
    let (laptop, mut desktop) = (Desktop::start().await, Desktop::start().await);
    desktop.is_dark = !laptop.is_dark;
    sign_in(&laptop, &me, &[&relay.url]).await;
    log(&laptop, "Ikiru", "The swing in the snow.").await;
    let first = Window::reopen(&laptop).await;
    show_sync_settings(&first).await;
    first.click(SWITCH).await;
    first.sees("They can see sizes and times.").await;
    first.screenshot("sync-turning-on").await;
    assert_eq!(relay.received(30078), []);
    first.click("Turn on sync").await;
    first.sees("Last synced just now.").await;
    first.screenshot("sync-settings").await;

    sign_in(&desktop, &me, &[&relay.url]).await;
    let second = Window::reopen(&desktop).await;
    second.resize(800, 600).await;
    second.sees("Your library is on your relays.").await;
    second.screenshot("sync-offer").await;
    second.click("Bring my library").await;
    second.click("Bring it").await;
    second.click("Library").await;
    second.pick("Diary").await;
    second.find("//button[@title='Ikiru (1952)']").await;

    // Both write a note while the relay takes nothing.
    relay.set(Mood::Refusing("closed for the night"));
    for (computer, note) in [(&laptop, "Snow."), (&desktop, "Song.")] {
        let mut config = matinee_core::Config::new(computer.profile());
        config.loopback_only = true;
        let profile = matinee_core::Profile::open(&config).unwrap();
        profile.library().set_note(&profile.library().works(None).unwrap()[0].work, note).unwrap();
    }
    second.sees("Your library is not fully synced.").await;
    second.click("Open Settings").await;
    show_sync_settings(&second).await;
    second.sees("1 change is waiting.").await;
    second.sees("closed for the night").await;
    second.screenshot("sync-refused").await;
    relay.set(Mood::Willing);
    first.click("Sync now").await;
    second.sees("Two computers changed the same text in Ikiru.").await;
    second.click("Show").await;
    second.sees("Snow.").await;
    second.sees("Song.").await;
    second.screenshot("sync-kept-both").await;
    second.click("Dismiss").await;
    second.stops_seeing("Two computers changed").await;

    show_sync_settings(&second).await;
    second.click(SWITCH).await;
    second.click("Delete the copy on my relays").await;
    second.screenshot("sync-turning-off").await;
    second.click("Turn off and delete").await;
    second.sees("The copy on your relays is deleted.").await;
    first.sees("Another computer deleted the copy on your relays.").await;
    first.screenshot("sync-deleted-elsewhere").await;
    assert_eq!(relay.held(30078).await, []);
}
