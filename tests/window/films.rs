use matinee_tests::{
    archive::Archive,
    author::Author,
    catalogue::{Catalogue, classics},
    eventually,
    relay::values,
};

use crate::{desktop::Desktop, window::Window, works::log_and_review};

#[tokio::test]
async fn a_film_is_found_reviewed_edited_and_shared() {
    let (desktop, catalogue, [friend, stranger]) =
        (Desktop::start().await, Catalogue::of(classics()).await, std::array::from_fn(|_| Author::default()));
    let relay = Archive::of([
        friend.named("Neighbour"),
        friend.event(34259, "The city is the star.", &[&["d", "film:tmdb:19"], &["rating", "0.8"]]),
        stranger.event(
            34259,
            "The robot did it.",
            &[&["d", "movie:tt0017136"], &["rating", "0.2"], &["content-warning", "spoilers"]],
        ),
    ])
    .await;
    let window =
        Window::after(&desktop, &relay.url, &catalogue.url, vec![catalogue.command(), vec!["follow", &friend.hex]])
            .await;
    let own = async |nth: usize| eventually("a review", async || relay.of_kind(34259).get(2 + nth).cloned()).await;

    window.click("Library").await;
    window.sees("NEW FROM PEOPLE YOU FOLLOW").await;
    window.fill("Find a film", "metro").await;
    window.sees("2001 · Rintaro").await;
    window.screenshot("film-search").await;
    window.click_on("//*[@role='option'][contains(., 'Fritz Lang')]").await;
    window.sees("from people you follow").await;
    window.sees("Contains spoilers").await;
    assert_eq!(window.find("//*[@aria-label='Ratings']//strong").await.text().await.unwrap(), "4.0");
    assert!(!window.text().await.contains("The robot did it."));

    window.click("Turn catalogues on").await;
    window.find("//*[contains(@class, 'top')]//img[contains(@class, 'loaded')]").await;
    log_and_review(&window, "Still ahead of us.").await;
    assert_eq!(values(&own(0).await, "i"), ["imdb:tt0017136", "tmdb:movie:19"]);
    window.screenshot("film").await;

    window.click("Edit your review").await;
    window.fill("Text", " Twice.").await;
    window.click("Post").await;
    window.find("//article[contains(., 'Still ahead of us. Twice.')]").await;
    assert_eq!(values(&own(1).await, "d"), ["movie:tt0017136"]);

    window.click_on("//div[not(ancestor::*[@inert])]/article[contains(., 'Twice.')]//button[@aria-label='More']").await;
    window.click("Share as a note").await;
    window.sees("Quote yourself").await;
    window.click("Post").await;
    let note = eventually("the note", async || relay.of_kind(1).pop()).await;
    assert!(
        note.content.starts_with("Metropolis (1927) ★★★★★\n\nStill ahead of us. Twice.")
            && note.content.contains("nostr:naddr1"),
        "{note:?}"
    );
}
