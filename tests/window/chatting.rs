use image::ImageFormat;
use matinee_tests::{
    archive::Archive,
    author::Author,
    eventually, exiftool,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::{imeta, values},
    until,
};

use crate::{desktop::Desktop, window::Window};

#[tokio::test]
async fn a_chat_is_live_and_a_reply_shows_its_parent_as_a_quote() {
    let (desktop, media, author) = (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default());
    let review = author.event(34259, "", &[&["d", "movie:tt0017136"], &["title", "Metropolis"], &["rating", "1"]]);
    let relay = Archive::of([author.named("Painter"), author.event(9, "Anyone here?", &[]), review]).await;
    let window = Window::joined(&desktop, &relay.url, &media.url).await;
    let sent = async |nth: usize| eventually("a message", async || relay.of_kind(9).get(nth).cloned()).await;

    window.click("Chat").await;
    window.sees("Anyone here?").await;
    let question = author.event(9, "Which cut did you see?", &[]);
    relay.add(&question);
    window.sees("Which cut did you see?").await;
    window.click("Reply to Painter").await;
    window.find("//footer//blockquote[contains(., 'Which cut')]").await;
    window.fill("Message", "The long one.\u{E007}").await;

    window
        .find(
            "//*[@role='log']//article[contains(., 'The long one.')]/blockquote[contains(., 'Which cut did you see?')]",
        )
        .await;
    assert!(!window.text().await.contains("nevent"));
    let reply = sent(2).await;
    assert!(reply.content.starts_with("nostr:nevent1") && reply.content.ends_with("\nThe long one."));
    assert_eq!(values(&reply, "q"), [question.id.to_hex()]);
    until("the field is empty", async || window.value("Message").await.is_empty()).await;
    window.screenshot("chat").await;

    window.click("Home").await;
    window.click("Join the chat").await;
    window.sees("Nobody has spoken yet").await;
    window
        .drop_files(&[
            desktop.file("still.jpg", &pictures::from_phone(pictures::quarters(300, 200), 1, ImageFormat::Jpeg))
        ])
        .await;
    window.fill("Description of still.jpg", "The robot").await;
    window.click("Send").await;
    window.find("//*[@role='log']//img[@alt='The robot']").await;
    let still = sent(3).await;
    assert_eq!((values(&still, "i"), values(&still, "q").len()), (vec!["imdb:tt0017136"], 0));
    exiftool::assert_clean(&media.blob(imeta(&still, "x")[0]));
}
