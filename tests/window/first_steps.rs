//! The three steps that follow a new key.

mod appearance;
mod practice;

use image::ImageFormat;
use matinee_tests::{
    author::Author,
    exiftool,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, values},
    sha256, until,
};
use serde_json::Value;

use crate::{
    desktop::Desktop,
    exports,
    first_run::{add_media_server, choose_servers},
    keyboard::{choose, tab_to},
    window::Window,
};

/// A pack of two people, and a third who reviews. Gives the keys of those three.
pub async fn fill_with_people(relay: &Relay) -> Vec<String> {
    let [maker, first, second, reviewer] = std::array::from_fn(|_| Author::default());
    let pack: [&[&str]; 5] = [
        &["d", "coasts"],
        &["title", "Coasts and harbours"],
        &["description", "Pictures from where the land ends."],
        &["p", &first.hex],
        &["p", &second.hex],
    ];
    let film: [&[&str]; 4] = [&["d", "movie:tt0018455"], &["title", "Sunrise"], &["year", "1927"], &["rating", "0.9"]];
    let names =
        [(&maker, "Pack shelf"), (&first, "Tide tables"), (&second, "Harbour lights"), (&reviewer, "Silent era")];
    let posts =
        [maker.event(39089, "", &pack), reviewer.event(34259, "Luminous.", &film), first.note("Low tide at six")];
    relay.hold_only(&names.map(|(author, name)| author.named(name)).into_iter().chain(posts).collect::<Vec<_>>()).await;
    vec![first.hex, second.hex, reviewer.hex]
}

async fn log_while_practising(desktop: &Desktop) {
    desktop
        .run_cli(&["--practice", "log", "film", "--title", "Stalker", "--year", "1979", "--stars", "4.5"], b"")
        .await;
}

pub async fn make_key(window: &Window<'_>) {
    choose(window, "Make a new key").await;
    tab_to(window, "I have saved my key").await;
    window.press(&["space"]);
    choose(window, "Continue").await;
    choose(window, "Leave them off").await;
    window.focuses("input").await;
}

async fn sees_in_diary(window: &Window<'_>, titles: &[&str]) {
    window.press(&["ctrl+3"]);
    window.pick("Diary").await;
    for title in titles {
        window.find(&format!("//main//button[contains(., '{title}')]")).await;
    }
}

#[tokio::test]
async fn the_three_steps_need_no_mouse() {
    let (desktop, relay) = (Desktop::start().await.with_keychain().await, Relay::start(Mood::Willing).await);
    let (media, mut people) = (MediaServer::start(Quirk::None).await, fill_with_people(&relay).await);
    log_while_practising(&desktop).await;
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    choose_servers(&window, &relay.url).await;
    add_media_server(&window, &media.url).await;
    make_key(&window).await;

    desktop.xdotool(&["type", "Coast pictures"]);
    choose(&window, "Choose a picture").await;
    let photo = pictures::from_phone(pictures::quarters(400, 400), 1, ImageFormat::Jpeg);
    desktop.choose_file("Add pictures", &desktop.file("face.jpg", &photo)).await;
    window.sees("Leave it out").await;
    window.screenshot("first-steps-profile").await;
    choose(&window, "Publish").await;
    let profile = relay.next(0, 0).await;
    let (described, upload) = (serde_json::from_str::<Value>(&profile.content).unwrap(), &media.uploads()[0].bytes);
    assert_eq!(described["display_name"], "Coast pictures");
    assert!(described["picture"].as_str().unwrap().contains(&sha256(upload)), "{described}");
    exiftool::assert_clean(upload);

    window.sees("You added 1 title while practising.").await;
    window.screenshot("first-steps-history").await;
    choose(&window, "Bring it along").await;
    window.sees("1 title went into your private library.").await;
    choose(&window, "Choose another export").await;
    desktop.choose_file("Import from Letterboxd.*", &exports::letterboxd(&desktop)).await;
    window.sees("Found 4 films").await;
    window.screenshot("first-steps-import").await;
    choose(&window, "Add to my library").await;
    choose(&window, "Continue").await;

    choose(&window, "See who is in it: Coasts and harbours").await;
    window.sees("Harbour lights").await;
    window.screenshot("first-steps-pack").await;
    window.press(&["Escape"]);
    choose(&window, "Follow all 2").await;
    window.sees("Following all").await;
    choose(&window, "Follow Silent era").await;
    window.focuses("[aria-label='Following Silent era']").await;
    window.screenshot("first-steps-people").await;
    choose(&window, "Done").await;

    window.sees("Low tide at six").await;
    people.sort();
    until("the relay has the three follows", async || {
        relay.held(3).await.iter().any(|list| {
            let mut followed = values(list, "p");
            followed.sort_unstable();
            list.pubkey == profile.pubkey && followed == people
        })
    })
    .await;
    sees_in_diary(&window, &["Stalker", "Metropolis"]).await;
    assert!(relay.received(34259).is_empty(), "the library is private");
}

#[tokio::test]
async fn offline_every_step_can_be_skipped_and_taken_later() {
    let (mut desktop, relay) = (Desktop::start().await.with_keychain().await, Relay::start(Mood::Willing).await);
    desktop.is_dark = true;
    let people = fill_with_people(&relay).await;
    relay.set(Mood::Down);
    log_while_practising(&desktop).await;
    let window = Window::open(&desktop).await;
    window.resize(800, 600).await;
    window.click("Join Nostr").await;
    choose_servers(&window, &relay.url).await;
    make_key(&window).await;

    let _clipboard = desktop.copy("image/png", &pictures::png(200, 200)).await;
    window.press(&["ctrl+v"]);
    window.sees("Leave it out").await;
    window.press(&["ctrl+Return"]);
    window.sees("You can leave the picture out").await;
    window.screenshot("first-steps-dark-profile").await;
    choose(&window, "Skip").await;
    window.sees("Bring your history").await;
    window.screenshot("first-steps-dark-history").await;
    window.drop_files(&[exports::letterboxd(&desktop)]).await;
    window.click("Cancel").await;
    choose(&window, "Skip").await;
    window.sees("No relay answered").await;
    window.screenshot("first-steps-dark-offline").await;
    choose(&window, "Skip").await;

    relay.set(Mood::Willing);
    choose(&window, "Find people to follow").await;
    window.sees("Silent era").await;
    window.screenshot("first-steps-dark-later").await;
    assert!(relay.received(0).is_empty() && relay.received(3).iter().all(|list| values(list, "p").is_empty()));
    choose(&window, "Follow Silent era").await;
    until("the relay has the follow", async || {
        relay.held(3).await.iter().any(|list| values(list, "p") == [&people[2]])
    })
    .await;
    window.click("Close").await;
    window.click("Library").await;
    window.click("Import and export").await;
    window.click("Bring my practice library…").await;
    window.click("Bring it along").await;
    window.sees("1 title went into your private library.").await;
    sees_in_diary(&window, &["Stalker"]).await;
    assert!(!window.text().await.contains("Metropolis"), "the cancelled import was added");
}
