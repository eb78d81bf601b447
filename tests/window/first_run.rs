use matinee_tests::{
    exiftool, folder_holds,
    media_server::{MediaServer, Quirk},
    pictures, program,
    relay::{Mood, Relay, values},
};
use nostr::{Keys, ToBech32};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

/// Puts this relay in place of every default server, before anything could be contacted.
pub async fn choose_servers(window: &Window<'_>, relay: &str) {
    window.click("Choose servers").await;
    let defaults = matinee_core::Settings::default();
    for address in [defaults.relays, defaults.media_servers, defaults.indexers, defaults.search_relays].iter().flatten()
    {
        window.click(&format!("Remove {address}")).await;
        window.stops_seeing(address).await;
    }
    window.fill("New relay", relay).await;
    window.click("Add relay").await;
    window.sees(relay).await;
    window.click("Done").await;
}

pub async fn add_media_server(window: &Window<'_>, address: &str) {
    window.click("Choose servers").await;
    window.fill("New media server", address).await;
    window.click("Add media server").await;
    window.sees(address).await;
    window.click("Done").await;
}

async fn skip_first_steps(window: &Window<'_>) {
    for step in ["A name and a picture", "Bring your history", "People to follow"] {
        window.sees(step).await;
        window.click("Skip").await;
    }
}

/// `make test-installed` runs this on the installed app, so it reads nothing of the repository.
#[tokio::test]
async fn a_newcomer_posts_a_dropped_picture_and_a_review() {
    let (desktop, relay) = (Desktop::start().await.with_keychain().await, Relay::start(Mood::Willing).await);
    let (window, media) = (Window::open(&desktop).await, MediaServer::start(Quirk::None).await);
    window.click("Join Nostr").await;
    choose_servers(&window, &relay.url).await;
    add_media_server(&window, &media.url).await;
    window.click("Make a new key").await;
    window.field("I have saved my key").await.click().await.unwrap();
    window.click("Continue").await;
    window.click("Leave them off").await;
    skip_first_steps(&window).await;
    window.sees("Drop a picture on this window").await;

    let photo = pictures::from_phone(pictures::quarters(600, 400), 1, image::ImageFormat::Jpeg);
    window.drop_files(&[desktop.file("first.jpg", &photo)]).await;
    window.fill("Description of first.jpg", "My first").await;
    window.click("Post").await;
    window.click("Send now").await;
    window.sees("Sent to 1 relay").await;
    assert_eq!(window.picture("My first").await, json!([600, 400]));
    exiftool::assert_clean(&media.uploads()[0].bytes);

    window.click("Review a film").await;
    window.fill("Title", "Metropolis").await;
    window.fill("Year", "1927").await;
    window.script("document.querySelector('[role=slider]').focus()").await;
    window.press(&["End", "ctrl+Return"]);
    window.sees("reviewed a film").await;
    assert_eq!(values(&relay.next(34259, 0).await, "title"), ["Metropolis"]);
    let accounts = desktop.output(program("matinee-cli").to_str().unwrap(), &["--json", "accounts"]).unwrap();
    assert!(accounts.contains(&relay.only(1).pubkey.to_hex()), "{accounts}");
}

#[tokio::test]
async fn a_newcomer_practises_and_finds_it_all_after_a_restart() {
    let desktop = Desktop::start().await;
    let window = Window::open(&desktop).await;
    window.sees("Welcome to Matinee").await;
    window.screenshot("welcome").await;

    window.click("Practise on this computer").await;
    window.click("Leave them off").await;
    window.sees("You are practising. Nothing leaves this computer.").await;
    window.drop_files(&[desktop.file("first.jpg", &pictures::jpeg(600, 400))]).await;
    window.fill("Description of first.jpg", "My first").await;
    window.click("Post").await;
    window.sees("Sent to 1 relay").await;
    drop(window);
    std::fs::remove_dir_all(desktop.profile().join("practice/cache")).unwrap();

    let window = Window::open(&desktop).await;
    assert_eq!(window.picture("My first").await, json!([600, 400]));
    window.click("Switch to Nostr").await;
    window.sees("Make a new key").await;
    window.click("Back").await;
    window.sees("You are practising.").await;
}

#[tokio::test]
async fn without_a_keychain_a_new_key_is_backed_up_and_locked_with_a_passphrase() {
    let (desktop, relay) = (Desktop::start().await, Relay::start(Mood::Willing).await);
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    choose_servers(&window, &relay.url).await;
    window.click("Make a new key").await;
    window.click("Copy").await;
    window.sees("Copied.").await;
    let nsec = desktop.output("xclip", &["-selection", "clipboard", "-out"]).unwrap();
    window.field("I have saved my key").await.click().await.unwrap();
    window.click("Continue").await;
    window.fill("Passphrase", "two words").await;
    window.fill("Once more", "two words").await;
    assert_eq!(relay.connections(), 0);
    window.click("Lock my key").await;
    window.click("Leave them off").await;
    skip_first_steps(&window).await;
    window.sees("Drop a picture on this window").await;
    drop(window);
    assert!(folder_holds(&desktop.profile(), b"ncryptsec1") && !folder_holds(&desktop.profile(), nsec.as_bytes()));

    let window = Window::open(&desktop).await;
    window.fill("Passphrase", "two word").await;
    window.click("Unlock").await;
    window.sees("That passphrase does not open your key.").await;
    window.fill("Passphrase", "s").await;
    window.click("Unlock").await;
    window.click("New post").await;
    window.fill("Text", "Hello").await;
    window.click("Post").await;
    assert_eq!(relay.next(1, 0).await.pubkey, Keys::parse(&nsec).unwrap().public_key());
}

#[tokio::test]
async fn a_pasted_key_lives_in_the_keychain_and_settings_take_effect() {
    let (desktop, keys) = (Desktop::start().await.with_keychain().await, Keys::generate());
    let (down, relay) = (Relay::start(Mood::Down).await, Relay::start(Mood::Willing).await);
    let Ok(nsec) = keys.secret_key().to_bech32();
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    choose_servers(&window, &down.url).await;
    window.click("I have a key").await;
    window.fill("Secret key", &nsec).await;
    window.click("Join").await;
    window.click("Leave them off").await;
    window.sees("No relay answered").await;
    drop(window);
    assert_eq!(desktop.output("secret-tool", &["lookup", "service", "matinee"]), Some(nsec.clone()));
    assert!(!folder_holds(&desktop.profile(), b"ncryptsec1") && !folder_holds(&desktop.profile(), nsec.as_bytes()));

    let window = Window::open(&desktop).await;
    window.click("New post").await;
    window.fill("Text", "Hello").await;
    window.click("Post").await;
    window.sees("Not sent yet").await;
    window.click("Settings").await;
    window.fill("New relay", &relay.url).await;
    window.click("Add relay").await;
    assert_eq!(relay.next(1, 0).await.pubkey, keys.public_key());
    window.screenshot("settings").await;

    window.click("Practise on this computer").await;
    window.click("Switch to Nostr").await;
    window.sees("Hello").await;
}
