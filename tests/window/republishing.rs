use matinee_tests::{
    archive::Archive,
    author::{Author, now},
    relay::{Mood, Relay},
};

use crate::{desktop::Desktop, relays::sign_in, window::Window};

async fn lost_posts_are_offered_and_put_back(is_dark: bool) {
    let (mut desktop, me) = (Desktop::start().await, Author::default());
    desktop.is_dark = is_dark;
    let screenshot = |name: &str| format!("{name}-{}", if is_dark { "dark" } else { "light" });
    let days_ago = |days: u64| now() - days * 24 * 3600;
    let review = me.event_at(days_ago(30), 34259, "Vast.", &[&["d", "movie:tt0017136"], &["rating", "0.9"]]);
    let (recent, ancient) = (me.event_at(days_ago(9), 1, "recent", &[]), me.event_at(days_ago(2000), 1, "old", &[]));
    let keeper = Archive::of([review.clone(), recent.clone(), ancient]).await;
    let (loser, down) = (Archive::of([]).await, Relay::start(Mood::Down).await);
    sign_in(&desktop, &me, &[&keeper.url, &loser.url, &down.url]).await;
    let window = Window::reopen(&desktop).await;

    window.sees("lacks 2 posts and 1 review of yours").await;
    window.screenshot(&screenshot("lost-banner")).await;
    window.click("Leave it").await;
    window.stops_seeing("lacks 2 posts").await;

    window.click("Relays").await;
    window.click("Check now").await;
    window.stops_seeing("Checking…").await;
    for words in ["Nothing is missing.", "Lacks 2 posts and 1 review.", "No answer"] {
        window.sees(words).await;
    }
    assert_eq!(loser.asked("\"EVENT\""), 0);
    window.click("Put back").await;
    window.sees("Put back 2 items. Refused 1 item: “invalid: created_at too early”.").await;
    window.screenshot(&screenshot("lost-events")).await;
    assert_eq!((loser.of_kind(1), loser.of_kind(34259)), (vec![recent], vec![review]));
}

#[tokio::test]
async fn lost_posts_are_put_back_in_the_light() {
    lost_posts_are_offered_and_put_back(false).await;
}

#[tokio::test]
async fn lost_posts_are_put_back_in_the_dark() {
    lost_posts_are_offered_and_put_back(true).await;
}
