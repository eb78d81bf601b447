//! For `make bench`: the page's elements and the app's memory, while 2,000 picture posts are scrolled through.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod usage;
mod window;

use std::{env, time::Duration};

use image::ImageFormat;
use matinee_tests::{
    archive::Archive,
    author::Author,
    media_server::{MediaServer, Quirk},
    pictures, until,
};
use serde_json::json;
use tokio::time::sleep;

use crate::{desktop::Desktop, window::Window};

const STRETCHES: usize = 8;
const AUTHORS: usize = 20;
/// So that the last stretch loads older posts, as the others do.
const BEYOND_THE_LAST: usize = 200;
const BETWEEN_READINGS: Duration = Duration::from_millis(400);
/// Scrolls on whenever every picture in sight is shown, and notes the most elements in each stretch.
const SCROLL: &str = "window.elements = [];
    setInterval(() => {
        const inSight = [...document.querySelectorAll('CARD')].filter((card) => {
            const { top, bottom } = card.getBoundingClientRect();
            return bottom > 0 && top < innerHeight - 120;
        });
        if (inSight.length === 0 || !inSight.every((card) => card.querySelector('.picture.loaded'))) return;
        const stretch = Math.floor((Number(inSight.at(-1).querySelector('.picture img').alt) - 1) / STRETCH);
        elements[stretch] = Math.max(elements[stretch] ?? 0, document.querySelectorAll('*').length);
        document.querySelector('[data-scroller]').scrollTop += innerHeight;
    }, 50)";

#[tokio::main]
async fn main() {
    let posts: usize = env::var("MATINEE_POSTS").map_or(2000, |posts| posts.parse().unwrap());
    for (screen, card) in [("Home", "article"), ("Pictures", "button:has(.picture)")] {
        measure(screen, card, posts).await;
    }
}

async fn measure(screen: &str, card: &str, posts: usize) {
    let stretch = posts / STRETCHES;
    let (desktop, site) = (Desktop::start().await, MediaServer::start(Quirk::None).await);
    let authors: [Author; AUTHORS] = Default::default();
    let relay = feed(&site, &authors, posts + BEYOND_THE_LAST).await;
    let followed = authors.each_ref().map(|author| author.hex.as_str());
    let window = Window::following(&desktop, &relay.url, &site.url, &followed).await;

    window.click(screen).await;
    window.find(&format!("//h1[.='{screen}']")).await;
    window.script(&SCROLL.replace("CARD", card).replace("STRETCH", &stretch.to_string())).await;
    let mut readings = Vec::new();
    for mark in (1..=STRETCHES).map(|count| count * stretch) {
        // Many readings: one swings by 20 MB with the pictures that happen to be decoded.
        let mut memory = Vec::new();
        // Asking the page would cost it memory with each script from WebDriver.
        while site.downloads() < mark + AUTHORS {
            let before = site.downloads();
            sleep(BETWEEN_READINGS).await;
            memory.push(usage::memory(&desktop));
            until("it scrolls on", async || site.downloads() > before).await;
        }
        memory.sort_by(f64::total_cmp);
        readings.push((mark, memory[memory.len() / 2], memory[memory.len() - 1]));
    }
    until("the page is past the last post", async || {
        window.script(&format!("return elements.length > {STRETCHES}")).await == true
    })
    .await;
    let elements: Vec<f64> = serde_json::from_value(window.script("return elements").await).unwrap();

    println!("\n{screen}\nPosts scrolled  Most elements  Memory: median  highest");
    for ((mark, median, highest), elements) in readings.iter().zip(&elements) {
        println!("{mark:14}  {elements:13}  {median:11.0} MB  {highest:4.0} MB");
    }
    let last = STRETCHES - 1;
    println!(
        "Last to first: elements {:.2}×, memory {:.2}×",
        elements[last] / elements[0],
        readings[last].1 / readings[0].1
    );
}

/// Posts whose text and description are their place in the feed, by authors with a name and a portrait.
async fn feed(site: &MediaServer, authors: &[Author], posts: usize) -> Archive {
    let (photo, portrait) =
        (pictures::encode(pictures::grainy(1800, 600), ImageFormat::Jpeg), pictures::jpeg(400, 400));
    let profiles = authors.iter().enumerate().map(|(number, author)| {
        let picture = site.host(&format!("author-{number}.jpg"), &portrait);
        author.event(0, &json!({ "name": format!("Author {number}"), "picture": picture }).to_string(), &[])
    });
    let posts = (1..=posts).rev().map(|number| {
        let url = site.host(&format!("{number}.jpg"), &photo);
        let (address, alt) = (format!("url {url}"), format!("alt {number}"));
        let imeta = ["imeta", &address, &alt, "dim 1800x600", "blurhash LEHV6nWB2yk8pyo0adR*.7kCMdnj"];
        authors[number % authors.len()].event(1, &format!("{number} {url}"), &[&imeta])
    });
    Archive::of(profiles.chain(posts)).await
}
