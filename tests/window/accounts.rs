mod refusal;

use std::fs;

use image::ImageFormat;
use matinee_tests::{
    PASSPHRASE,
    archive::Archive,
    author::{Author, now},
    eventually, exiftool, folder_holds,
    media_server::{MediaServer, Quirk},
    pictures,
    proxy::Proxy,
    relay::{Mood, Relay, values},
    signer::{Manner, Signer},
    until,
};
use nostr::{
    ToBech32,
    nips::nip49::{EncryptedSecretKey, KeySecurity},
};
use serde_json::Value;

use crate::{desktop::Desktop, first_run::choose_servers, journey::set_up, window::Window};

#[tokio::test]
async fn a_signer_is_paired_by_its_code_and_a_post_waits_for_it() {
    let (desktop, mut signer) = (Desktop::start().await, Signer::start().await);
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    window.screenshot("join").await;
    choose_servers(&window, &signer.relay.url).await;
    window.click("Use a signer").await;
    window.click("Show a code to scan").await;
    window.fill("Passphrase", PASSPHRASE).await;
    window.fill("Once more", PASSPHRASE).await;
    window.click("Lock my pairing").await;
    window.click("Show a code to scan").await;
    window.sees("Scan this with your signer").await;
    let shot = window.screenshot("pairing").await;

    let scanned = desktop.output("zbarimg", &["--quiet", "--raw", "--nodbus", shot.to_str().unwrap()]).unwrap();
    signer.take_up(&scanned).await;
    window.click("Leave them off").await;
    window.sees("Drop a picture on this window").await;
    drop(window);

    signer.set(Manner::Undecided);
    let window = Window::reopen(&desktop).await;
    window.click("New post").await;
    window.fill("Text", "Signed elsewhere").await;
    window.click("Post").await;
    window.click("Send now").await;
    window.sees("Waiting for your signer. Open it").await;
    signer.send_user_to("http://127.0.0.1:1/approve");
    window.sees("approve this at 127.0.0.1:1").await;
    window.screenshot("signer-wait").await;
    signer.set(Manner::Prompt);
    window.sees("Sent to 1 relay").await;
    assert_eq!(signer.relay.of_kind(1)[0].pubkey.to_hex(), signer.user.hex);
    assert!(!window.text().await.contains("Your signer needs you"));
}

#[tokio::test]
async fn a_reader_signs_in_and_no_list_is_lost() {
    let (desktop, proxy, me) = (Desktop::start().await, Proxy::start().await, Author::default());
    let people: [Author; 6] = std::array::from_fn(|_| Author::default());
    let tags: Vec<[&str; 2]> = people.iter().map(|person| ["p", &person.hex]).collect();
    let follows = me.event(3, "", &tags.iter().map(|tag| &tag[..]).collect::<Vec<_>>());
    let relay = Archive::of([follows, people[0].named("Loud"), people[0].note("From a friend")]).await;
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    window.click("Choose servers").await;
    window.fill("Proxy address", &proxy.address).await;
    window.click("Use proxy").await;
    window.sees("Stop using it").await;
    window.click("Done").await;
    choose_servers(&window, &relay.url).await;
    window.click("Only read").await;
    window.fill("An npub", &me.npub()).await;
    window.click("Read").await;
    window.click("Leave them off").await;
    window.sees("From a friend").await;
    window.sees("You are only reading.").await;

    window.click("Sign in").await;
    window.click("I have a key").await;
    let sealed = EncryptedSecretKey::new(me.keys.secret_key(), "old words", 8, KeySecurity::Unknown).unwrap();
    window.fill("Secret key", &sealed.to_bech32().unwrap()).await;
    window.click("Join").await;
    window.fill("Passphrase", "old words").await;
    window.click("Join").await;
    window.click("Loud").await;
    window.click("More about this person").await;
    window.click("Mute").await;
    window.sees("Your list of mutes was not found.").await;
    relay.add(&me.event_at(now(), 3, "", &[]));
    window.sees("Another app cut it from 6 entries to 0.").await;
    window.screenshot("lists").await;

    assert!(relay.of_kind(10000).is_empty());
    window.click("I have none").await;
    window.click("Restore them").await;
    until("both lists are sent", async || relay.of_kind(3).len() == 3 && relay.of_kind(10000).len() == 1).await;
    assert_eq!(values(&relay.of_kind(3)[2], "p").len(), 6);
    window.stops_seeing("has shrunk").await;
    assert_eq!(proxy.requests(&relay.url), relay.connections());
}

#[tokio::test]
async fn a_post_is_undone_scheduled_and_sent_again_where_it_was_missed() {
    let ((desktop, relay, media), refuser) = (set_up().await, Relay::start(Mood::Refusing("not now")).await);
    let servers = vec!["servers", "--relay", &relay.url, "--relay", &refuser.url];
    let window = Window::after(&desktop, &relay.url, &media.url, vec![servers]).await;
    window.click("Settings").await;
    window.click_on("//button[normalize-space()='20 s']").await;
    window.click("New post").await;
    window.fill("Text", "Too soon").await;
    window.click("Post").await;
    window.sees("Sending in").await;
    window.screenshot("undo").await;
    window.press(&["ctrl+z"]);
    assert_eq!(window.value("Text").await, "Too soon");

    window.click("Later").await;
    window.screenshot("schedule").await;
    window.click("Schedule").await;
    window.sees("Scheduled for").await;
    window.sees("It is sent while Matinee is open").await;
    assert!(relay.received(1).is_empty());
    window.click("Send now").await;
    window.sees("Sent to 1 of 2 relays").await;
    refuser.set(Mood::Willing);
    window.click("Send to the relays that lack it").await;
    assert_eq!(refuser.next(1, 0).await, relay.only(1));
}

#[tokio::test]
async fn a_profile_gets_a_dropped_avatar_and_moves_by_its_backup() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    window.click("Settings").await;
    window.click("Edit profile").await;
    window.fill("Name", "Ada").await;
    let photo = pictures::from_phone(pictures::quarters(300, 300), 1, ImageFormat::Jpeg);
    window.drop_files(&[desktop.file("me.jpg", &photo)]).await;
    window.sees("Location, camera details").await;
    window.screenshot("profile-editor").await;
    window.click("Publish").await;
    let described: Value = serde_json::from_str(&relay.next(0, 0).await.content).unwrap();
    assert!(
        described["name"] == "Ada" && described["picture"].as_str().unwrap().starts_with(&media.url),
        "{described}"
    );
    exiftool::assert_clean(&media.uploads()[0].bytes);

    let backup = desktop.file("saved/marker", b"").with_file_name("mine.matinee");
    window.click("Back up").await;
    window.fill("Passphrase", "far away").await;
    window.fill("Once more", "far away").await;
    window.screenshot("back-up").await;
    window.click("Save…").await;
    desktop.choose_file("Save a backup", &backup).await;
    window.sees("The backup is saved.").await;
    window.click("Sign out").await;
    window.field("I have my key somewhere else").await.click().await.unwrap();
    window.click("Sign out").await;
    window.sees("Welcome to Matinee").await;
    assert!(!folder_holds(&desktop.profile(), b"ncryptsec1"));
    drop(window);

    fs::remove_dir_all(desktop.profile()).unwrap();
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    window.click("Restore a backup").await;
    window.fill("passphrase", "far away").await;
    window.click("Choose the file…").await;
    desktop.choose_file("Restore a backup", &backup).await;
    window.sees("Ada").await;
}

#[tokio::test]
async fn accounts_are_switched_and_a_strange_relay_is_asked_about() {
    let (desktop, media) = (Desktop::start().await, MediaServer::start(Quirk::None).await);
    let (relay, strange) = (Relay::start(Mood::Willing).await, Relay::demanding_sign_in().await);
    let second = vec!["init", "--another", "--relay", &relay.url];
    let window = Window::after(&desktop, &relay.url, &media.url, vec![second]).await;
    window.click("New post").await;
    window.fill("Text", "The first account’s draft").await;
    window.click("Settings").await;
    window.screenshot("accounts").await;
    window.click("Switch").await;
    window.sees("Drop a picture on this window").await;
    window.click("Drafts").await;
    window.sees("No drafts").await;

    window.click("Review a film").await;
    window.click_on("//button[normalize-space()='Relay']").await;
    window.find("//input[starts-with(@placeholder, 'wss:')]").await.send_keys(&strange.url).await.unwrap();
    window.script("document.querySelector('[role=slider]').focus()").await;
    window.press(&["End", "ctrl+Return"]);
    window.click("Send now").await;
    window.sees("asks who you are.").await;
    window.screenshot("sign-in").await;
    assert!(strange.received(31987).is_empty());
    window.click("Tell it").await;
    assert_eq!(eventually("the review", async || strange.received(31987).pop()).await, relay.only(31987));
}
