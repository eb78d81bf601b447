use matinee_tests::{
    PASSPHRASE,
    archive::{Archive, Counting, Habits, Searching},
    author::{Author, now},
    cli::{Run, store_setting},
    eventually,
    media_server::{MediaServer, Quirk},
    program,
    relay::{Mood, Relay, tags, values},
};
use serde_json::json;

use crate::{desktop::Desktop, window::Window};

const DOCUMENT: &str = r#"{"name":"The Reading Room","description":"For <b>film</b> people.","supported_nips":[9,45,50],"limitation":{"max_limit":500},"software":"quiet-relay"}"#;

pub async fn sign_in(desktop: &Desktop, me: &Author, relays: &[&str]) {
    let mut init = tokio::process::Command::from(desktop.command(program("matinee-cli")));
    init.env("MATINEE_PASSPHRASE", PASSPHRASE).stdin(std::process::Stdio::piped());
    init.args(["init", "--key-stdin"]).args(relays.iter().flat_map(|url| ["--relay", url]));
    Run::of(&mut init, me.keys.secret_key().to_secret_hex().as_bytes()).await.lines(0);
}

async fn follow(window: &Window<'_>, person: &Author) {
    window.click("Search").await;
    window.fill("Search for", &format!("{}\u{E007}", person.npub())).await;
    window.click("Follow").await;
}

#[tokio::test]
async fn a_relay_is_opened_measured_reviewed_and_added() {
    let (desktop, media, friend) = (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default());
    let other = Archive::with(
        Habits { counting: Counting::Never, searching: Searching::Works, document: DOCUMENT, ..Habits::default() },
        [friend.note("Lanterns over water")],
    )
    .await;
    let review =
        friend.event(1986, "Quiet and quick.", &[&["l", "review/relay"], &["r", &other.url], &["rating", "0.6"]]);
    let own = Archive::of([friend.named("Neighbour"), friend.event(10002, "", &[&["r", &other.url]]), review]).await;
    let name = |relay: &Archive| relay.url.replace("ws://", "").replace('/', "");
    let window = Window::following(&desktop, &own.url, &media.url, &[&friend.hex]).await;

    window.click("Relays").await;
    window.sees("1 from people you follow").await;
    window.sees("Answers in").await;
    for relay in [&own, &other] {
        window.click_on(&format!("//input[@aria-label='Compare {}']", name(relay))).await;
    }
    window.sees("Side by side").await;
    window.screenshot("relays").await;
    // The one that the friend's posts are read over: being listed measures nothing.
    assert!(other.connections() <= 1);

    window.click(&name(&other)).await;
    for words in
        ["For <b>film</b> people.", "Advertised, but does not work", "Up to 500 posts in one answer", "Neighbour"]
    {
        window.sees(words).await;
    }
    assert_eq!(other.asked("\"EVENT\""), 0);
    window.click("Test posting").await;
    window.sees("Accepted in").await;

    window.click("Review it").await;
    window.click("Add measurements to the text").await;
    for (slider, keys) in [("Rating", &["End"][..]), ("speed", &["End", "Left"])] {
        window.script(&format!("document.querySelector('[role=slider][aria-label={slider}]').focus()")).await;
        window.press(keys);
        window
            .find(&format!(
                "//*[@aria-label='{slider}'][@aria-valuenow='{}']",
                if keys.len() == 1 { "5" } else { "4.5" }
            ))
            .await;
    }
    window.sees("Measured with Matinee").await;
    window.screenshot("relay-composer").await;
    window.click("Post").await;
    window.sees("Sent to 2 relays").await;
    window.sees("Quiet and quick.").await;
    let review = other.of_kind(31987).remove(0);
    assert!(review.content.contains("Counting is advertised, but does not work. Search works."), "{}", review.content);
    assert!(tags(&review).contains(&vec!["rating", "0.9", "speed"]) && review == own.of_kind(31987)[0]);

    window.click("Add to my relays").await;
    window.sees("Drop from my relays").await;
    // The list that went out with the first post may reach it first.
    let list = eventually("the list", async || other.of_kind(10002).pop().filter(|list| list.tags.len() > 1)).await;
    assert_eq!(values(&list, "r"), [&own.url, &other.url]);
    window.click("Dismiss").await;
    window.click_on("//button[@role='radio'][contains(., 'About')]").await;
    window.sees("Accepted 2 of 2").await;
    window.screenshot("relay").await;
}

#[tokio::test]
async fn a_returning_user_is_asked_about_an_old_list_and_a_dead_default_and_names_an_indexer() {
    let (desktop, [me, old, current, new]) = (Desktop::start().await, std::array::from_fn(|_| Author::default()));
    let days_ago = |days: u64| now() - days * 24 * 3600;
    let stale = Archive::of([me.event_at(days_ago(700), 3, "", &[&["p", &old.hex]]), new.named("Newcomer")]).await;
    let home = Archive::of([me.event_at(days_ago(2), 3, "", &[&["p", &current.hex]])]).await;
    let indexer = Archive::of([me.event_at(days_ago(90), 10002, "", &[&["r", &home.url]])]).await;
    let dead = Relay::start(Mood::Down).await;
    sign_in(&desktop, &me, &[&stale.url, &dead.url]).await;
    let silence = json!({ "since": days_ago(7), "last": days_ago(1), "days": 4, "is_kept": false });
    store_setting(&desktop.profile(), "unchosen_relays", &json!([dead.url]));
    store_setting(&desktop.profile(), "silent_relays", &json!({ &dead.url: silence }));
    let window = Window::reopen(&desktop).await;
    window.sees("has not answered for a week").await;

    follow(&window, &new).await;
    window.sees("Your list of follows may be out of date").await;
    window.screenshot("old-list").await;
    assert_eq!(stale.of_kind(3).len(), 1);
    window.click("Keep it").await;
    window.stops_seeing("has not answered for a week").await;

    window.click("Settings").await;
    window.fill("New search relay", &stale.url).await;
    window.click("Add search relay").await;
    window.find(&format!("//section[.//h2='Search relays']//*[.='{}']", stale.url)).await;
    window.fill("New indexer", &indexer.url).await;
    window.click("Add indexer").await;
    window.stops_seeing("may be out of date").await;
    let list = eventually("the list", async || home.of_kind(3).get(1).cloned()).await;
    assert_eq!(values(&list, "p"), [&current.hex, &new.hex]);
    window.screenshot("indexers").await;
}

#[tokio::test]
async fn a_follow_that_makes_the_list_too_large_is_not_left_looking_done() {
    let (desktop, me) = (Desktop::start().await, Author::default());
    let relay = Archive::of([me.event_at(now() - 60, 3, &"x".repeat(140_000), &[])]).await;
    sign_in(&desktop, &me, &[&relay.url]).await;
    let window = Window::reopen(&desktop).await;

    follow(&window, &Author::default()).await;

    window.sees("too large for it").await;
    window.click("Open the outbox").await;
    window.sees("Not sent: every relay has refused it").await;
    window.screenshot("too-large").await;
}
