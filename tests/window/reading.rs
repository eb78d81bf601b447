use std::{fs, process::Command};

use matinee_tests::{
    archive::Archive,
    author::{Author, link},
    eventually,
    media_server::{MediaServer, Quirk},
    pictures,
    relay::values,
    sha256, until,
};
use nostr::Event;
use serde_json::{Value, json};

use crate::{desktop::Desktop, window::Window};

const ONE_IN_ACTIVITY: &str = "//nav/button[contains(., 'Activity')][.//*[text()='1']]";
const SCROLLER: &str = "document.querySelector('[data-scroller]')";

/// With a picture of this description, which the site serves.
fn picture_post(
    author: &Author,
    site: &MediaServer,
    alt: &str,
    (width, height): (u32, u32),
    tags: &[&[&str]],
) -> Event {
    let bytes = pictures::png(width, height);
    let url = site.host(&format!("{}.png", sha256(&bytes)), &bytes);
    let fields = [
        format!("url {url}"),
        format!("dim {width}x{height}"),
        format!("alt {alt}"),
        "blurhash LEHV6nWB2yk8pyo0adR*.7kCMdnj".into(),
    ];
    let imeta: Vec<&str> = ["imeta"].into_iter().chain(fields.iter().map(String::as_str)).collect();
    author.event(1, &format!("Here is {alt} {url}"), &[&[&imeta[..]], tags].concat())
}

async fn set_up() -> (Desktop, MediaServer, Author) {
    (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default())
}

/// The first card in sight, and how far down the window it stands.
async fn being_read(window: &Window<'_>) -> Value {
    let script =
        "const card = [...document.querySelectorAll('article')].find((card) => card.getBoundingClientRect().top > 0);
                  return [card.querySelector('p').textContent, Math.round(card.getBoundingClientRect().top)]";
    window.script(script).await
}

#[tokio::test]
async fn new_posts_wait_older_ones_load_on_scroll_and_the_page_stays_small() {
    let (desktop, site, author) = set_up().await;
    let notes = (0..260).map(|number| author.note(&format!("Note number {number}.")));
    let relay = Archive::of(notes.chain([author.named("Painter")])).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&author.hex]).await;
    window.sees("Painter").await;
    window.script(&format!("{SCROLLER}.scrollTop = 1500")).await;
    window.stops_seeing("Note number 259.").await;
    let mut before = being_read(&window).await;
    until("it is at rest", async || {
        tokio::time::sleep(std::time::Duration::from_millis(500)).await;
        std::mem::replace(&mut before, being_read(&window).await) == before
    })
    .await;

    relay.add(&author.note("Just in."));
    window.sees("1 new").await;
    assert_eq!(being_read(&window).await, before);

    window.click("New post").await;
    window.fill("Text", "Half a").await;
    relay.add(&author.event(1, "Another.", &[&["p", &relay.of_kind(3)[0].pubkey.to_hex()]]));
    window.find(ONE_IN_ACTIVITY).await;
    desktop.xdotool(&["type", " thought"]);
    until("typing goes on", async || window.value("Text").await == "Half a thought").await;
    window.click("Close").await;
    window.sees("2 new").await;
    assert_eq!(being_read(&window).await, before);

    until("the oldest is reached", async || {
        assert!(
            window
                .script(&format!("{SCROLLER}.scrollTop += 1500; return document.querySelectorAll('article').length"))
                .await
                .as_u64()
                < Some(60)
        );
        window.text().await.contains("Note number 0.")
    })
    .await;
    // These were left far behind, and have to be read again.
    window.script(&format!("{SCROLLER}.scrollTop = {SCROLLER}.scrollHeight / 5")).await;
    window.find("//article[contains(., 'Note number 20') and not(contains(., 'Note number 20.'))]").await;
    window.click_on("//button[contains(., '2 new')]").await;
    window.sees("Just in.").await;
}

#[tokio::test]
async fn a_strangers_picture_waits_for_a_click_and_following_them_makes_home_theirs() {
    let (desktop, site, author) = set_up().await;
    let post = picture_post(&author, &site, "a lake", (300, 200), &[]);
    let relay = Archive::of([author.named("Painter"), author.note("Only words."), post.clone()]).await;
    let window = Window::joined(&desktop, &relay.url, &site.url).await;
    window.sees("Painter").await;
    window.screenshot("newcomer").await;
    assert_eq!(site.downloads(), 0);
    window.click("Show a lake").await;
    window.picture("a lake").await;

    window.click("Like").await;
    window.click("Reply").await;
    window.sees("Reply to Painter").await;
    window.fill("Text", "Lovely light.").await;
    window.click("Post").await;
    window.sees("replied to Painter").await;
    window.sees("1 reply").await;
    window.screenshot("thread").await;
    assert_eq!(
        [values(&relay.of_kind(7)[0], "e"), values(&relay.of_kind(1)[2], "e")],
        [[post.id.to_hex()], [post.id.to_hex()]]
    );

    window.click("Painter").await;
    window.sees("0 followers").await;
    window.click("Follow").await;
    window.sees("1 follower").await;
    window.screenshot("person").await;
    window.click("Home").await;
    window.sees("Only words.").await;

    relay.add(&author.event(
        7,
        "+",
        &[&["e", &relay.of_kind(1)[2].id.to_hex()], &["p", &relay.of_kind(1)[2].pubkey.to_hex()]],
    ));
    window.click_on(ONE_IN_ACTIVITY).await;
    window.sees("Painter liked").await;
    window.click("Home").await;
    window.click("More").await;
    window.click("Mute Painter").await;
    window.stops_seeing("Only words.").await;
}

#[tokio::test]
async fn the_viewer_zooms_steps_through_the_grid_and_saves_the_file() {
    let (desktop, site, author) = set_up().await;
    let sizes = [
        ("the first", (1600, 1000), &[][..]),
        ("the warned", (310, 200), &[&["content-warning"][..]]),
        ("the last", (320, 200), &[]),
    ];
    let relay = Archive::of(sizes.map(|(alt, size, tags)| picture_post(&author, &site, alt, size, tags))).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&author.hex]).await;
    window.click("Pictures").await;
    until("a small copy", async || window.picture("the first").await == json!([640, 400])).await;
    window.screenshot("pictures").await;

    window.click_on("//button[starts-with(@aria-label, 'View the last, by')]").await;
    window.sees("1 of 2").await;
    window.press(&["Right"]);
    window.find("//*[@role='dialog']//p[.='the first']").await;
    let shown = "const image = document.querySelector('[role=dialog] img'); return [image?.naturalWidth, image?.getBoundingClientRect().width]";
    let fitted =
        eventually("the whole picture", async || Some(window.script(shown).await).filter(|sizes| sizes[0] == 1600))
            .await;
    window.press(&["plus"]);
    window.sees("150%").await;
    assert_eq!(window.script(shown).await[1].as_f64(), fitted[1].as_f64().map(|width| width * 1.5));
    window.screenshot("viewer").await;

    let path = desktop.file("placeholder", b"").with_file_name("saved.png");
    window.click("Save").await;
    desktop.choose_file("Save picture", &path).await;
    window.sees("The picture is saved").await;
    assert_eq!(fs::read(path).unwrap(), pictures::png(1600, 1000));
    window.press(&["Escape"]);
    window.stops_seeing("2 of 2").await;
    assert_eq!(site.downloads(), 2);
}

#[tokio::test]
async fn warned_and_reported_posts_are_neither_shown_nor_fetched_until_asked_for() {
    let ((desktop, site, author), friend) = (set_up().await, Author::default());
    let reported = picture_post(&author, &site, "an advert", (300, 100), &[]);
    let report = friend.event(1984, "", &[&["e", &reported.id.to_hex(), "spam"], &["p", &author.hex]]);
    let warned = picture_post(&author, &site, "a spider", (320, 100), &[&["content-warning", "creepy things"]]);
    let relay = Archive::of([friend.named("Neighbour"), reported, report, warned]).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&author.hex, &friend.hex]).await;

    window.sees("Neighbour reported this: spam").await;
    window.screenshot("warnings").await;
    let page = window.script("return document.body.innerHTML").await.to_string();
    assert!(!page.contains("spider") && !page.contains("advert"));
    assert_eq!(site.downloads(), 0);
    let overhangs = "return [...document.querySelectorAll('.cover')].map((cover) => {
        const right = (part) => cover.querySelector(part).getBoundingClientRect().right;
        return right('.label') > right('.picture');
    })";
    assert_eq!(window.script(overhangs).await, json!([false, false]));
    window.click_on("//button[contains(., 'creepy things')]").await;
    window.picture("a spider").await;
    // WebKit never frees the styles under an element that sets a custom property, so scrolling would leak.
    let setters = r#"return [...document.querySelectorAll('.line, .line *')]
        .map((element) => element.style.cssText).filter((style) => /(^|; )--/.test(style))"#;
    assert_eq!(window.script(setters).await, json!([]));
    assert_eq!(site.downloads(), 1);

    window.click("Settings").await;
    window.fill("A reason or a label", "spam").await;
    window.click("Add rule").await;
    window.click_on("//*[@aria-label='spam']/button[contains(., 'Hide')]").await;
    window.find("//*[@aria-label='spam']/button[@data-state='checked'][contains(., 'Hide')]").await;
    window.screenshot("reading-settings").await;
    window.click("Home").await;
    window.sees("Here is a spider").await;
    assert!(!window.text().await.contains("reported"));

    window.click("More").await;
    window.click("Label this post…").await;
    window.fill("Label", "macro").await;
    window.click("Publish label").await;
    window.find("//ul[@aria-label='Labels'][contains(., 'macro') and contains(., 'by you')]").await;
    window.click("More").await;
    window.click("Labels on this post").await;
    window.sees("in ugc").await;
    window.screenshot("labels").await;
}

#[tokio::test]
async fn a_search_is_counted_widened_and_saved_and_markup_in_a_result_stays_text() {
    let (desktop, site, author) = set_up().await;
    let markup = "A heron <img src=x onerror=alert(1)><script>alert(1)</script> **bold** [here](javascript:alert(1)) javascript://a/%0Aalert(1)";
    let other = author.event(1, "Only a kingfisher", &[&["t", "birds"]]);
    let relay =
        Archive::of([author.named("Painter"), author.note(markup), author.note("Nothing of note"), other.clone()])
            .await;
    let window = Window::joined(&desktop, &relay.url, &site.url).await;

    window.press(&["ctrl+f"]);
    window.fill("Search for", "herons\u{E007}").await;
    window.sees("1 result").await;
    assert_eq!(window.find("//article//p").await.prop("textContent").await.unwrap().unwrap(), markup);
    assert_eq!(window.script("return document.querySelectorAll('article p :not(span), a[href]').length").await, 0);

    window.click("Filters").await;
    window.click("Or another search").await;
    window.find("(//label[contains(., 'Hashtag')]//input)[2]").await.send_keys("Birds\u{E007}").await.unwrap();
    window.sees("2 results").await;
    window.screenshot("search").await;
    window.click("Save as a feed").await;
    window.fill("Its name", "Waterside\u{E007}").await;
    window.click("Waterside").await;
    window.stops_seeing("Filters").await;
    window.sees("Only a kingfisher").await;
    assert!(!window.text().await.contains("Nothing of note"));

    window.click("Search").await;
    window.fill("Search for", &format!("{}\u{E007}", link(&other, &[]))).await;
    window.sees("Conversation").await;
    window.sees("Only a kingfisher").await;
}

#[tokio::test]
async fn a_video_is_fetched_on_a_click_and_plays_from_its_start_time() {
    let (desktop, site, author) = set_up().await;
    let path = desktop.file("clip.webm", b"");
    let pipeline = "-q videotestsrc num-buffers=300 ! video/x-raw,width=160,height=90,framerate=5/1 ! vp8enc keyframe-max-dist=5 ! webmmux ! filesink";
    assert!(
        Command::new("gst-launch-1.0")
            .args(pipeline.split(' '))
            .arg(format!("location={}", path.display()))
            .status()
            .unwrap()
            .success()
    );
    let relay = Archive::of([author.note(&format!("{}#t=42", site.host("clip.webm", &fs::read(path).unwrap())))]).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&author.hex]).await;

    window.sees("Play from 0:42").await;
    assert_eq!(site.downloads(), 0);
    window.click("Play from 0:42").await;
    let played = "const { played, currentTime } = document.querySelector('video') ?? {}; return currentTime > 42.5 ? played.start(played.length - 1) : null";
    assert!(eventually("it plays", async || window.script(played).await.as_f64()).await > 41.0);
}
