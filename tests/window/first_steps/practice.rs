//! Leaving practice: the samples go, and the user's own library comes along.

use matinee_tests::{archive::Archive, author::Author};
use nostr::ToBech32;

use super::{log_while_practising, sees_in_diary};
use crate::{desktop::Desktop, first_run::choose_servers, window::Window};

#[tokio::test]
async fn samples_are_removed_and_what_the_user_made_follows_them_to_a_key_that_they_had() {
    let (desktop, relay) = (Desktop::start().await.with_keychain().await, Archive::of([]).await);
    log_while_practising(&desktop).await;
    let window = Window::open(&desktop).await;
    window.click("Practise on this computer").await;
    window.click("Leave them off").await;
    window.click("Add samples").await;
    window.sees("Remove samples").await;
    window.find("//article").await;
    sees_in_diary(&window, &["Stalker", "Metropolis"]).await;

    window.click("Remove samples").await;
    window.screenshot("remove-samples").await;
    window.click("Remove").await;
    window.sees("Add samples").await;
    window.sees("Drop a picture on this window").await;
    sees_in_diary(&window, &["Stalker"]).await;
    assert!(!window.text().await.contains("Metropolis"));

    let Ok(nsec) = Author::default().keys.secret_key().to_bech32();
    window.click("Switch to Nostr").await;
    choose_servers(&window, &relay.url).await;
    window.click("I have a key").await;
    window.fill("Secret key", &nsec).await;
    window.click("Join").await;
    window.click("Leave them off").await;
    window.sees("You added 1 title while practising.").await;
    window.screenshot("practice-library-offer").await;
    window.click("Bring it along").await;
    window.stops_seeing("while practising").await;
    sees_in_diary(&window, &["Stalker"]).await;
}
