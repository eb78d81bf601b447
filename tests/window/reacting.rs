//! Custom emoji, reactions, bookmarks, muted words and cards for articles.

use matinee_tests::{
    archive::Archive,
    author::{Author, link},
    eventually,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::values,
    until,
};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

const LOADED_EMOJI: &str = "return [...document.querySelectorAll('img[alt=\":reel:\"]')]
    .filter((image) => image.naturalWidth > 0 && !image.closest('[inert]')).length";

#[tokio::test]
async fn emoji_show_and_a_post_is_answered_with_one_bookmarked_and_muted() {
    let (desktop, site) = (Desktop::start().await, MediaServer::start(Quirk::None).await);
    let (friend, stranger) = (Author::default(), Author::default());
    let reel: &[&str] = &["emoji", "reel", &site.host("reel.png", &pictures::png(40, 40))];
    let strangers: &[&str] = &["emoji", "other", &site.host("other.png", &pictures::png(50, 50))];
    let article = stranger.event(
        30023,
        "# Much Markdown",
        &[&["d", "silence"], &["title", "What silent films say"], &["summary", "An essay."]],
    );
    let aside = stranger.event(1, "An aside :other:", &[strangers]);
    let note =
        friend.event(1, &format!("Matinee at noon :reel: {} {}", link(&article, &[]), link(&aside, &[])), &[reel]);
    let id = note.id.to_hex();
    let given = [friend.event(7, ":reel:", &[&["e", &id], reel]), stranger.event(7, "🎬", &[&["e", &id]])];
    let named = [friend.event(0, r#"{"name":"Coast pictures :reel:"}"#, &[reel]), stranger.named("Long reads")];
    let relay = Archive::of([article, aside, note].into_iter().chain(given).chain(named)).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&friend.hex]).await;

    window.sees("What silent films say").await;
    window.find("//button[@role='link'][contains(@title, 'https://njump.me/naddr1')]").await;
    until("it shows in the name, the post and the reaction", async || window.script(LOADED_EMOJI).await == 3).await;
    assert_eq!((site.asked("GET /other.png"), window.text().await.contains("Markdown")), (0, false));
    window.click_on("//button[.=':other:']").await;
    until("the stranger's emoji is loaded", async || site.asked("GET /other.png") == 1).await;

    window.click("React with an emoji").await;
    window.focuses("[role=dialog] input").await;
    desktop.xdotool(&["type", "popcorn"]);
    window.find("//*[@role='dialog']//*[@aria-selected='true'][contains(., '🍿')]").await;
    window.press(&["Return"]);
    window.find("//*[@aria-label='Reactions']/button[@aria-pressed='true'][contains(., '🍿')]").await;
    let sent =
        eventually("the reaction is sent", async || relay.of_kind(7).into_iter().find(|one| one.content == "🍿")).await;
    assert_eq!(values(&sent, "e"), [&id]);

    window.click_on("//footer/button[contains(., 'Bookmark')]").await;
    let list = eventually("the bookmark is sent", async || relay.of_kind(10003).pop()).await;
    assert_eq!((json!(list.tags), list.content.contains(&id)), (json!([]), false));
    window.click("Bookmarks").await;
    window.find("//h1[.='Bookmarks']").await;
    window.sees("Matinee at noon").await;
    window.screenshot("bookmarks").await;

    window.click("Settings").await;
    window.fill("What to mute", "at noon").await;
    window.click("Mute").await;
    window.find("//ul[@aria-label='Muted']/li[contains(., 'at noon')]").await;
    window.screenshot("muted").await;
    window.click("Bookmarks").await;
    window.sees("No bookmarks yet").await;
    window.click("Settings").await;
    window.click("Unmute at noon").await;
    window.click("Bookmarks").await;
    window.click_on("//footer/button[@aria-pressed='true'][contains(., 'Bookmark')][not(ancestor::*[@inert])]").await;
    window.sees("No bookmarks yet").await;
}
