use matinee_tests::{
    media_server::Quirk,
    pictures,
    relay::{Mood, imeta},
    until,
};
use serde_json::json;

use crate::{journey::set_up, window::Window};

#[tokio::test]
async fn a_draft_survives_a_kill_and_a_post_survives_an_outage() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let files = [10, 20, 30].map(|edge| desktop.file(&format!("{edge}.png"), &pictures::png(edge, edge)));
    window.drop_files(&files).await;
    window.click("Remove 20.png").await;
    window.click("Move 30.png up").await;
    window.fill("Description of 30.png", "Large").await;
    window.fill("Text", "Unfinished").await;
    window.find("//*[@aria-label='Preview'][contains(., 'Unfinished')]").await;
    drop(window);
    files.iter().for_each(|file| std::fs::remove_file(file).unwrap());

    relay.set(Mood::Down);
    let window = Window::reopen(&desktop).await;
    assert_eq!(window.value("Text").await, "Unfinished");
    assert_eq!(window.picture("Large").await, json!([30, 30]));
    window.click("Post").await;
    window.sees("Not sent yet. Next try in").await;
    window.screenshot("offline").await;
    drop(window);

    relay.set(Mood::Willing);
    let window = Window::reopen(&desktop).await;
    window.click("Outbox").await;
    window.sees("Sent to 1 relay").await;
    assert_eq!(imeta(&relay.only(1), "dim"), ["30x30", "10x10"]);
}

#[tokio::test]
async fn an_upload_is_cancelled_back_into_the_composer() {
    let (desktop, relay, media) = set_up().await;
    media.set(Quirk::Stalling);
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let file = desktop.file("picked.png", &pictures::png(50, 40));

    window.click("Choose pictures").await;
    desktop.activate("Add pictures").await;
    desktop.xdotool(&["key", "ctrl+l", "sleep", "0.5", "type", file.to_str().unwrap()]);
    desktop.xdotool(&["sleep", "0.5", "key", "Return"]);
    window.fill("Description of picked.png", "Picked").await;
    window.click("Post").await;
    window.sees("Uploading pictures").await;
    window.click("Cancel").await;

    assert_eq!(window.value("Description of picked.png").await, "Picked");
    assert!(relay.received(1).is_empty());
    window.press(&["Escape"]);
    window.click("Drafts").await;
    window.click("Discard Post with 1 picture").await;
    window.click("Discard draft").await;
    window.sees("No drafts").await;
}

#[tokio::test]
async fn pasted_text_is_text_and_a_copied_file_is_a_picture() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    window.press(&["ctrl+n"]);
    window.field("Text").await;

    let _text = desktop.copy("UTF8_STRING", "déjà vu".as_bytes()).await;
    window.press(&["ctrl+v"]);
    until("the text is pasted", async || window.value("Text").await == "déjà vu").await;

    let file = desktop.file("my photo.png", &pictures::png(50, 40));
    let uri = format!("file://{}\r\n", file.display()).replace(' ', "%20");
    let _file = desktop.copy("text/uri-list", uri.as_bytes()).await;
    window.press(&["ctrl+v"]);
    window.field("Description of my photo.png").await;
    assert_eq!(window.value("Text").await, "déjà vu");

    // As the context menu's Paste does, without a key press.
    let _pixels = desktop.copy("image/png", &pictures::png(60, 40)).await;
    window.script("document.body.dispatchEvent(new ClipboardEvent('paste', { bubbles: true }))").await;
    window.fill("Description of Pasted picture", "Pixels").await;
    assert_eq!(window.picture("Pixels").await, json!([60, 40]));
}
