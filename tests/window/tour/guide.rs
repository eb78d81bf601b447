//! The guide's screenshots, which are written into `docs/guide/`. Each test takes the steps that the guide gives.

use image::{ImageFormat, Rgb, RgbImage};
use matinee_tests::{
    archive::{Archive, Habits},
    author::Author,
    catalogue::{Catalogue, classics},
    ffmpeg, pictures,
    relay::{Mood, Relay},
};

use super::{Tour, everyday::join};
use crate::{desktop::Desktop, exports, first_steps::fill_with_people, journey::set_up, window::Window};

const SIZE: (u32, u32) = (960, 680);
/// The composer's preview stands beside it from 1080 px.
const COMPOSER_SIZE: (u32, u32) = (1100, 810);
const NO_MEDIA_SERVER: &str = "http://127.0.0.1:1";

/// A sun over three ridges. The colours are those of the sky's top, the horizon and the nearest ridge.
fn hills([sky, horizon, land]: [[u8; 3]; 3]) -> RgbImage {
    let mix = |from: [u8; 3], to: [u8; 3], part: f32| {
        Rgb([0, 1, 2].map(|channel| (f32::from(from[channel]) * (1.0 - part) + f32::from(to[channel]) * part) as u8))
    };
    RgbImage::from_fn(2400, 1600, |x, y| {
        let (x, y) = (x as f32 / 1600.0, y as f32 / 1600.0);
        let crest = |ridge: f32| 0.42 + 0.13 * ridge + 0.05 * (5.0 * x + 2.0 * ridge).sin() + 0.01 * (17.0 * x).sin();
        match [3.0, 2.0, 1.0].into_iter().find(|ridge| y > crest(*ridge)) {
            Some(ridge) => mix(horizon, land, ridge / 3.0),
            None if (x - 0.95).hypot(y - 0.33) < 0.07 => Rgb([255, 250, 235]),
            None => mix(sky, horizon, (y / 0.6).min(1.0)),
        }
    })
}

fn clip_of(scene: RgbImage) -> Vec<u8> {
    let options = format!(
        "-f image2 -loop 1 -framerate 5 -i 0 -f lavfi -i sine -t 12 -s 720x480 -c:v libx264 -g 5 -pix_fmt yuv420p \
         -c:a aac -metadata location={}",
        ffmpeg::LOCATION
    );
    ffmpeg::make(&[&pictures::encode(scene, ImageFormat::Png)], &options, "mp4")
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn signing_in() {
    let desktop = Desktop::start().await;
    let mut tour = Tour::begin(&desktop, SIZE).await;
    // WebDriver's pointer would stay over one of the next screen's choices.
    tour.window
        .script("[...document.querySelectorAll('button')].find((one) => /Join Nostr/.test(one.innerText)).click()")
        .await;
    tour.window.sees("Choose servers").await;
    tour.illustrate(&desktop, "guide/join").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn finding_people_and_mentioning_one() {
    let (desktop, relay) = (Desktop::start().await.with_keychain().await, Relay::start(Mood::Willing).await);
    fill_with_people(&relay).await;
    let mut tour = Tour::begin(&desktop, SIZE).await;
    join(&tour, &relay).await;
    tour.window.click("Skip").await;
    tour.window.sees("Bring your history").await;
    tour.window.click("Skip").await;
    tour.window.sees("Silent era").await;
    tour.illustrate(&desktop, "guide/people").await;
    tour.window.click("Follow all 2").await;
    tour.window.click("Done").await;
    tour.window.click("New post").await;
    tour.window.fill("Text", "A sample post, with thanks to @").await;
    tour.window.find("//*[@role='option'][contains(., 'Tide tables')]").await;
    tour.illustrate(&desktop, "guide/mention").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn posting_a_picture_and_a_clip() {
    let (desktop, relay, media) = set_up().await;
    let mut tour = Tour::of(Window::joined(&desktop, &relay.url, &media.url).await, &desktop, COMPOSER_SIZE).await;
    let photo = pictures::from_phone(hills([[75, 63, 140], [247, 198, 163], [36, 27, 63]]), 1, ImageFormat::Jpeg);
    let clip = clip_of(hills([[95, 160, 200], [244, 241, 208], [15, 59, 58]]));
    tour.window.drop_files(&[desktop.file("dusk.jpg", &photo), desktop.file("morning.mp4", &clip)]).await;
    tour.window.fill("Description of dusk.jpg", "Violet hills under a low sun").await;
    tour.window.fill("Description of morning.mp4", "The same hills in the morning").await;
    tour.window.fill("Text", "A sample picture, and a sample clip.").await;
    tour.illustrate(&desktop, "guide/post").await;
    tour.window.click("Post").await;
    tour.window.sees("Sent to 1 relay").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn moving_in_from_letterboxd() {
    let (desktop, catalogue, relay) = (Desktop::start().await, Catalogue::of(classics()).await, Archive::of([]).await);
    let commands = vec![catalogue.command(), vec!["catalogues", "--on"]];
    let window = Window::after(&desktop, &relay.url, NO_MEDIA_SERVER, commands).await;
    let mut tour = Tour::of(window, &desktop, SIZE).await;
    tour.window.drop_files(&[exports::letterboxd(&desktop)]).await;
    tour.window.sees("Adding publishes nothing.").await;
    tour.illustrate(&desktop, "guide/import").await;
    tour.window.click("Add to my library").await;
    tour.window.sees("The days you watched them are private.").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn following_logging_and_listing() {
    let desktop = Desktop::start().await;
    let mut tour = Tour::begin(&desktop, SIZE).await;
    tour.practise_with_samples().await;

    tour.go("Library").await;
    tour.window.pick("For you").await;
    tour.window.click_on("//button[contains(., 'Sample: Like-minded') and contains(., 'alike')]").await;
    tour.window.sees("you have both rated").await;
    tour.illustrate(&desktop, "guide/follow").await;
    tour.window.click("Follow").await;
    tour.window.sees("Unfollow").await;

    tour.go("Library").await;
    tour.window.fill("Find a film", "Nosferatu").await;
    tour.window.click_on("//button[@role='option'][contains(., '1922')]").await;
    tour.window.click("Log an entry").await;
    tour.window.fill("Your words", "A sample entry. The shadow on the stairs still works.").await;
    tour.window.script("document.querySelector('[role=dialog] [role=slider]').focus()").await;
    tour.window.press(&["End", "Left"]);
    tour.window.sees("4.5 stars out of 5").await;
    tour.illustrate(&desktop, "guide/log").await;
    tour.window.click("Save").await;
    tour.window.sees("Publish this entry").await;
    tour.window.resize(SIZE.0, 860).await;
    tour.illustrate(&desktop, "guide/review").await;
    tour.window.resize(SIZE.0, SIZE.1).await;
    tour.window.click("Publish this entry").await;
    tour.window.click("Publish").await;
    tour.window.sees("Your public review").await;

    tour.go("Library").await;
    tour.window.pick("Lists").await;
    tour.window.click("New list").await;
    tour.window.fill("Name", "Silent films to start with").await;
    tour.window.fill("Description", "A sample list.").await;
    tour.window.click("Ranked").await;
    tour.window.click("Create").await;
    for title in ["Sherlock Jr.", "Metropolis", "The Cabinet of Dr. Caligari"] {
        tour.window.fill("Add to this list", title).await;
        tour.window.click_on(&format!("//button[@role='option'][contains(., '{title}')]")).await;
        tour.window.sees(&format!("Added “{title}”")).await;
    }
    tour.window.stops_seeing("Added “").await;
    tour.illustrate(&desktop, "guide/list").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn choosing_a_relay() {
    let (desktop, friend) = (Desktop::start().await, Author::default());
    let document = r#"{"name":"Sample relay","description":"It runs on this computer.","supported_nips":[9,45]}"#;
    let other = Archive::with(Habits { document, ..Habits::default() }, [friend.note("A sample post.")]).await;
    let own = Archive::of([
        friend.named("Sample: Hills"),
        friend.event(10002, "", &[&["r", &other.url]]),
        friend.event(31987, "A sample review.", &[&["d", &other.url], &["rating", "0.8"]]),
    ])
    .await;
    let window = Window::following(&desktop, &own.url, NO_MEDIA_SERVER, &[&friend.hex]).await;
    let mut tour = Tour::of(window, &desktop, SIZE).await;
    tour.go("Relays").await;
    tour.window.click(&other.url.replace("ws://", "").replace('/', "")).await;
    tour.window.sees("Sample relay").await;
    tour.window.sees("1 rating").await;
    tour.illustrate(&desktop, "guide/relay").await;
    tour.window.click("Add to my relays").await;
    tour.window.sees("Drop from my relays").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}

#[tokio::test]
#[ignore = "`make tour` runs it"]
async fn a_post_that_is_stuck() {
    let (desktop, relay) = (Desktop::start().await, Relay::start(Mood::Refusing("members only")).await);
    let mut tour = Tour::of(Window::joined(&desktop, &relay.url, NO_MEDIA_SERVER).await, &desktop, SIZE).await;
    tour.window.click("New post").await;
    tour.window.fill("Text", "A sample post.").await;
    tour.window.click("Post").await;
    tour.window.sees("members only").await;
    tour.go("Outbox").await;
    tour.window.sees("Not sent: every relay has refused it").await;
    tour.illustrate(&desktop, "guide/outbox").await;
    relay.set(Mood::Willing);
    tour.window.click("Try now").await;
    tour.window.sees("Sent to 1 relay").await;
    assert!(tour.faults.is_empty(), "{:#?}", tour.faults);
}
