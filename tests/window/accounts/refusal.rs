use matinee_tests::{PASSPHRASE, archive::Archive, author::Author, signer::ScriptedSigner};
use nostr::nips::nip44;

use crate::{desktop::Desktop, first_run::choose_servers, window::Window};

#[tokio::test]
async fn a_code_names_several_relays_and_try_now_opens_the_mutes_that_a_signer_refused() {
    let (desktop, signer) = (Desktop::start().await, ScriptedSigner::start().await);
    let (me, [relay, second], third) = (&signer.user, &*signer.relays, Archive::of([]).await);
    let private = r#"[["word","ending"]]"#;
    let sealed = nip44::encrypt(me.keys.secret_key(), &me.keys.public_key(), private, nip44::Version::V2).unwrap();
    relay.add(&me.event(10000, &sealed, &[]));
    let film: [&[&str]; 4] =
        [&["d", "movie:tt0017136"], &["title", "Metropolis"], &["year", "1927"], &["rating", "0.8"]];
    ["What an ending", "Still astonishing"]
        .iter()
        .for_each(|text| relay.add(&Author::default().event(34259, text, &film)));
    signer.change(|script| script.refused = &["nip44_decrypt"]);
    let window = Window::open(&desktop).await;
    window.click("Join Nostr").await;
    choose_servers(&window, &relay.url).await;
    window.click("Choose servers").await;
    for more in [&second.url, &third.url] {
        window.fill("New relay", more).await;
        window.click("Add relay").await;
        window.sees(more).await;
    }
    window.click("Done").await;
    window.resize(800, 600).await;
    window.click("Use a signer").await;
    window.click("Show a code to scan").await;
    window.fill("Passphrase", PASSPHRASE).await;
    window.fill("Once more", PASSPHRASE).await;
    window.click("Lock my pairing").await;
    window.click("Show a code to scan").await;
    window.sees(&format!("or {}.", third.url.trim_start_matches("ws://").trim_end_matches('/'))).await;
    let shot = window.screenshot("pairing-relays").await;
    let scanned = desktop.output("zbarimg", &["--quiet", "--raw", "--nodbus", shot.to_str().unwrap()]).unwrap();
    assert_eq!(scanned.matches("relay=").count(), 3);

    window.click("Back").await;
    window.fill("Your signer’s address", &signer.bunker()).await;
    window.click("Connect").await;
    window.click("Leave them off").await;
    window.sees("Your signer refused: not now.").await;
    window.sees("What an ending").await;
    window.screenshot("signer-refused").await;
    signer.change(|script| script.refused = &[]);
    window.click("Try now").await;
    window.stops_seeing("What an ending").await;
    window.click("Metropolis").await;
    window.sees("Your mutes hide 1 review. Its stars still count.").await;
    window.screenshot("muted-review").await;
    assert!(!window.text().await.contains("Your signer refused"));
}
