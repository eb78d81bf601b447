use image::ImageFormat;
use matinee_tests::{
    exiftool,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{Mood, Relay, imeta, values},
    sha256,
};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

pub async fn set_up() -> (Desktop, Relay, MediaServer) {
    (Desktop::start().await, Relay::start(Mood::Willing).await, MediaServer::start(Quirk::None).await)
}

#[tokio::test]
async fn a_dropped_photo_is_cleaned_posted_and_seen_in_the_feed() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let sideways = pictures::from_phone(pictures::quarters(1800, 2400), 6, ImageFormat::Jpeg);

    window.drop_files(&[desktop.file("été à Zürich #1.jpg", &sideways), desktop.file("notes.png", b"%PDF-1.7")]).await;

    window.sees("“notes.png” is a PDF document").await;
    window.sees("Location, camera details").await;
    window.fill("Description of été à Zürich #1.jpg", "Four colours").await;
    window.fill("Text", "At dusk #Lake").await;
    window.screenshot("composer").await;
    assert_eq!(media.attempts(), 0);
    window.click("Post").await;

    window.sees("Sent to 1 relay").await;
    assert_eq!(window.picture("Four colours").await, json!([960, 1280]));
    window.screenshot("home").await;
    let (note, uploads) = (relay.only(1), media.uploads());
    assert_eq!((uploads.len(), media.downloads()), (1, 1));
    exiftool::assert_clean(&uploads[0].bytes);
    pictures::assert_upright(&uploads[0].bytes, (1536, 2048));
    let hash = sha256(&uploads[0].bytes);
    assert_eq!(note.content, format!("At dusk #Lake\n{}/{hash}.jpg", media.url));
    let fields = ["x", "dim", "m", "alt"].map(|field| imeta(&note, field));
    assert_eq!(fields, [[hash.as_str()], ["1536x2048"], ["image/jpeg"], ["Four colours"]]);
    assert_eq!(values(&note, "t"), ["lake"]);
}

#[tokio::test]
async fn a_pasted_picture_under_a_warning_stays_covered_until_clicked() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let _clipboard = desktop.copy("image/png", &pictures::png(640, 400)).await;

    window.press(&["ctrl+v"]);
    window.fill("Description of Pasted picture", "A screenshot").await;
    window.click("Content warning").await;
    window.fill("Reason for the warning", "bright colours").await;
    window.press(&["ctrl+Return"]);

    window.sees("Sent to 1 relay").await;
    window.sees("bright colours").await;
    assert_eq!(media.downloads(), 0);
    window.click("Show").await;
    assert_eq!(window.picture("A screenshot").await, json!([640, 400]));
    let note = relay.only(1);
    assert_eq!(values(&note, "content-warning"), ["bright colours"]);
    assert_eq!(pictures::decode(&media.blob(imeta(&note, "x")[0])).into_rgb8(), pictures::quarters(640, 400));
}

#[tokio::test]
async fn a_film_is_reviewed_edited_and_deleted() {
    let (desktop, relay, media) = set_up().await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;

    window.click("Review a film").await;
    window.fill("Title", "Metropolis").await;
    window.fill("Year", "1927").await;
    window.fill("IMDb or TMDB link", "https://m.imdb.com/title/tt0017136/?ref_=x").await;
    window.click("Post").await;
    window.find("//*[@role='alert'][contains(., 'Choose how many stars')]").await;
    window.script("document.querySelector('[role=slider]').focus()").await;
    window.press(&["End", "Left"]);
    window.sees("4.5 stars out of 5").await;
    window.fill("Text", "The robot did it.").await;
    window.click("Spoilers").await;
    window.screenshot("film-review").await;
    window.click("Post").await;

    window.sees("Sent to 1 relay").await;
    window.sees("Contains spoilers").await;
    assert!(!window.text().await.contains("The robot did it."));
    let (review, label) = (relay.only(34259), relay.next(1985, 0).await);
    let fields = ["d", "rating", "title", "content-warning"].map(|name| values(&review, name));
    assert_eq!(fields, [["movie:tt0017136"], ["0.900"], ["Metropolis"], ["spoilers"]]);
    assert_eq!(values(&label, "r"), ["https://www.imdb.com/title/tt0017136/", "Metropolis | 1927"]);

    window.click("Edit review").await;
    assert_eq!(window.value("Text").await, "The robot did it.");
    window.click("Spoilers").await;
    window.click("Post").await;
    let edited = relay.next(34259, 1).await;
    assert!(edited.created_at > review.created_at && values(&edited, "content-warning").is_empty());
    assert_eq!(values(&relay.next(5, 0).await, "e"), [label.id.to_hex()]);

    window.stops_seeing("Contains spoilers").await;
    window.click("Delete review").await;
    window.click("Delete").await;
    assert_eq!(values(&relay.next(5, 1).await, "a"), [format!("34259:{}:movie:tt0017136", review.pubkey)]);
    window.stops_seeing("reviewed a film").await;
}

#[tokio::test]
async fn a_relay_is_reviewed_by_keyboard_alone() {
    let ((desktop, relay, media), reviewed) = (set_up().await, Relay::start(Mood::Refusing("members only")).await);
    let window = Window::joined(&desktop, &relay.url, &media.url).await;

    window.press(&["ctrl+k"]);
    window.focuses("[placeholder^='Go to']").await;
    desktop.xdotool(&["type", "a relay"]);
    window.find("//*[@data-selected][contains(., 'Review a relay')]").await;
    window.press(&["Return"]);
    window.focuses("[placeholder^='wss:']").await;
    desktop.xdotool(&["type", &reviewed.url]);
    window.press(&["Tab", "Right", "Right", "Right", "Tab", "O", "K", "ctrl+Return"]);

    window.sees("Sent to 1 of 2 relays").await;
    window.sees("members only").await;
    window.sees("reviewed a relay").await;
    window.screenshot("relay-review").await;
    let (review, label) = (relay.only(31987), relay.next(1985, 0).await);
    assert_eq!([values(&review, "d"), values(&review, "rating")], [[reviewed.url.as_str()], ["0.3"]]);
    assert_eq!((review.content.as_str(), values(&label, "r")), ("OK", vec![reviewed.url.as_str()]));
}
