use std::time::Duration;

use matinee_tests::{
    PASSPHRASE, eventually,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Limits, Relay, imeta},
    tls::{Authority, Certificate},
};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

#[tokio::test]
async fn the_whole_journey_goes_over_tls_and_about_counts_it() {
    let (desktop, authority) = (Desktop::start().await, Authority::default());
    let relay = Relay::with(Limits { needs_user_agent: true, ..Limits::default() }).await;
    let media = MediaServer::start(Quirk::None).await;
    let (wss, https) = (
        authority.secure(&relay.url, Certificate::Valid).await,
        authority.secure(&media.url, Certificate::Valid).await,
    );
    media.answer_as(&https.url);
    desktop.run_cli(&["init", "--relay", &wss.url, "--media-server", &https.url], b"").await;
    let roots = authority.file();
    let environment = [("MATINEE_PASSPHRASE", PASSPHRASE), ("SSL_CERT_FILE", roots.to_str().unwrap())];
    let window = Window::launch(&desktop, &environment).await;
    window.sees("Home").await;

    window.drop_files(&[desktop.file("lake.png", &pictures::png(640, 400))]).await;
    window.fill("Description of lake.png", "Four colours").await;
    window.click("Post").await;
    window.sees("Sent to 1 relay").await;
    assert_eq!((window.picture("Four colours").await, media.downloads()), (json!([640, 400]), 1));
    assert!(imeta(&relay.only(1), "url")[0].starts_with(&https.url));

    window.press(&["ctrl+k"]);
    window.focuses("[placeholder^='Go to']").await;
    window.click_on("//*[@role='option'][contains(., 'Review a film')]").await;
    window.fill("Title", "Metropolis").await;
    window.fill("Year", "1927").await;
    window.script("document.querySelector('[role=slider]').focus()").await;
    window.press(&["End"]);
    window.sees("5 stars out of 5").await;
    window.click("Post").await;
    window.sees("reviewed a film").await;
    relay.next(1985, 0).await;

    window.click("Settings").await;
    window.click("About Matinee, and its log").await;
    let picture = media.uploads()[0].bytes.len();
    let shown = async |name: &str| -> usize {
        let data = window.find(&format!("//*[@aria-label='Traffic']//dt[.='{name}']/following-sibling::dd/data")).await;
        data.attr("value").await.unwrap().unwrap().parse().unwrap()
    };
    // About reads its counts once a second, so it lags while the background still asks the relay for more.
    let (sent, received, carried) = eventually("the relay is quiet for two readings", async || {
        let before = relay.traffic();
        tokio::time::sleep(Duration::from_secs(2)).await;
        let (sent, received, carried) = (shown("Sent").await, shown("Received").await, relay.traffic());
        (carried == before).then_some((sent, received, carried))
    })
    .await;
    window.screenshot("about").await;
    // Beside these come the relay's document and the upload's answer; and a frame may be on its way.
    assert!(sent.abs_diff(carried.bytes_up + picture) < 1500, "{sent} {carried:?} {picture}");
    assert!(received.abs_diff(carried.bytes_down + picture) < 1500, "{received} {carried:?} {picture}");
}
