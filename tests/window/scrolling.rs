//! For `make bench`: the page's elements and the app's memory, while 2,000 picture posts are scrolled through.

#![expect(dead_code, reason = "the window tests use the rest of these modules")]

mod desktop;
mod usage;
mod window;

use std::time::Duration;

use matinee_tests::{
    archive::Archive,
    author::Author,
    media_server::{MediaServer, Quirk},
    pictures, until,
};
use tokio::time::sleep;

use crate::{desktop::Desktop, window::Window};

const POSTS: u64 = 2000;
const STRETCH: u64 = 250;
const BETWEEN_READINGS: Duration = Duration::from_millis(400);
/// Scrolls on whenever every picture in sight is shown. In the page, since each script from WebDriver takes memory too.
const SCROLL: &str = "window.progress = { reached: 0, elements: 0 };
    setInterval(() => {
        const inSight = [...document.querySelectorAll('article')].filter((card) => {
            const { top, bottom } = card.getBoundingClientRect();
            return bottom > 0 && top < innerHeight - 120;
        });
        if (inSight.length === 0 || !inSight.every((card) => card.querySelector('.picture.loaded'))) return;
        progress.reached = Number(inSight.at(-1).querySelector('p').textContent);
        progress.elements = Math.max(progress.elements, document.querySelectorAll('*').length);
        document.querySelector('[data-scroller]').scrollTop += innerHeight;
    }, 50)";
const TAKE_PROGRESS: &str = "const taken = [progress.reached, progress.elements]; progress.elements = 0; return taken";

#[tokio::main]
async fn main() {
    let (desktop, site, author) = (Desktop::start().await, MediaServer::start(Quirk::None).await, Author::default());
    let picture = pictures::jpeg(1800, 600);
    let post = |number: u64| {
        let url = site.host(&format!("{number}.jpg"), &picture);
        author.event(
            1,
            &format!("{number} {url}"),
            &[&["imeta", &format!("url {url}"), "dim 1800x600", "blurhash LEHV6nWB2yk8pyo0adR*.7kCMdnj"]],
        )
    };
    let relay = Archive::of((1..=POSTS).rev().map(post)).await;
    let window = Window::following(&desktop, &relay.url, &site.url, &[&author.hex]).await;

    println!("\nPosts scrolled  Most elements  Memory: median  highest");
    window.script(SCROLL).await;
    let mut stretches = Vec::new();
    for mark in (STRETCH..=POSTS).step_by(STRETCH as usize) {
        // Many readings: one swings by 20 MB with the pictures that happen to be decoded.
        let (mut elements, mut memory) = (0, Vec::new());
        until("the stretch is scrolled through", async || {
            sleep(BETWEEN_READINGS).await;
            memory.push(usage::memory(&desktop));
            let progress = window.script(TAKE_PROGRESS).await;
            elements = elements.max(progress[1].as_u64().unwrap());
            progress[0].as_u64().unwrap() >= mark
        })
        .await;
        memory.sort_by(f64::total_cmp);
        let (median, highest) = (memory[memory.len() / 2], memory[memory.len() - 1]);
        println!("{mark:14}  {elements:13}  {median:11.0} MB  {highest:4.0} MB");
        stretches.push((elements as f64, median));
    }
    let (first, last) = (stretches[0], stretches[stretches.len() - 1]);
    println!(
        "Last to first: elements {:.2}×, memory {:.2}×; {} pictures fetched",
        last.0 / first.0,
        last.1 / first.1,
        site.downloads()
    );
}
